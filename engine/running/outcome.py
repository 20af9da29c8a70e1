"""Whether a finished run did better than the plan that it had to beat."""

from collections import Counter

from engine.checks import Report, objective
from engine.model import Job


def beats(job: Job, one: Report, other: Report) -> bool:
    """Whether the first plan breaks no rule and is the better of the two."""

    def standing(report: Report) -> tuple[float, ...]:
        left = Counter[int]()
        for key, quantity, _ in report.left_behind:
            line = job.cargo_by_id[key]
            left[line.priority * (job.goal == "volume")] += line.volume * quantity
        priorities = sorted({0, *(line.priority for line in job.cargo)}, reverse=True)
        figure = report.vehicles if job.goal == "volume" else objective(job, report)
        return report.is_sound, *(-left[priority] for priority in priorities), -figure

    return one.is_sound and standing(one) > standing(other)
