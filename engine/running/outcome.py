"""What a finished run says of itself, and whether it did better than the plan that it had to beat."""

from collections import Counter
from collections.abc import Iterator

from engine.checks import Report, objective
from engine.checks.left_behind.reasons import NO_ROOM
from engine.checks.proofs import has_cylinders
from engine.model import Job, Plan, Rule
from engine.solvers.context import Context

NO_BETTER = "The search found no better plan than the one that was kept, so this is that one."
# An overrun is told once it is this many seconds, and this share of the limit.
LATE_SECONDS, LATE_SHARE = 0.5, 0.25


def beats(job: Job, one: Report, other: Report) -> bool:
    """Whether the first plan breaks no rule and is the better of the two."""

    def standing(report: Report) -> tuple[float, ...]:
        left = Counter[int]()
        for key, quantity, _ in report.left_behind:
            line = job.cargo_by_id[key]
            left[line.priority * (job.goal == "volume")] += line.volume * quantity
        priorities = sorted({0, *(line.priority for line in job.cargo)}, reverse=True)
        figure = report.vehicles if job.goal == "volume" else objective(job, report)
        return _is_sound(report), *(-left[priority] for priority in priorities), -figure

    return _is_sound(one) and standing(one) > standing(other)


def _is_sound(report: Report) -> bool:
    return set(report.broken) <= {Rule.COMPLETE}


def remarks(job: Job, plan: Plan, report: Report, context: Context) -> Iterator[str]:
    """The sentences of the plan's message, the solver's own among them."""
    if not plan.box_count:
        yield _why_empty(report, context)
    if plan.message:
        yield plan.message
    if has_cylinders(job) and any(left.reason.startswith(NO_ROOM) for left in report.left_behind):
        yield "Cylinders are planned as square boxes, so more may fit in staggered rows."
    limit, seconds = context.time_limit, context.elapsed
    if seconds - limit > max(LATE_SECONDS, LATE_SHARE * limit):
        yield f"It took {seconds:.1f} s, over the limit of {limit:g} s, to finish and check a plan."


def _why_empty(report: Report, context: Context) -> str:
    """One box has room in an empty vehicle, unless a rule that the reason names keeps it out."""
    reasons = dict.fromkeys(left.reason for left in report.left_behind)
    was_stopped = context.stop_requested() and any(own.startswith(NO_ROOM) for own in reasons)
    if was_stopped or (context.should_stop() and NO_ROOM in reasons):
        return "Nothing was loaded: the search ended before it had a plan."
    return f"Nothing was loaded: {'; '.join(reasons) or 'the job has no cargo'}."
