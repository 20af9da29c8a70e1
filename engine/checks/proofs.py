"""When a solver's proof shows that a plan is the best for its job."""

from engine.checks.report import Report
from engine.model import Job, Plan


def proved_best(job: Job, plan: Plan, report: Report) -> bool:
    """Getting everything in proves nothing of a plan where that is all that the goal asks."""
    is_proved = plan.optimal and proof_counts(job, report) and not plan.is_stale(job)
    return is_proved and not is_merely_all_in(job, report)


def proof_counts(job: Job, report: Report) -> bool:
    """Cylinders are planned as cuboids, and what is best for those need not be for them."""
    return report.ok and (not has_cylinders(job) or is_merely_all_in(job, report))


def has_cylinders(job: Job) -> bool:
    return any(line.shape == "cylinder" and line.quantity for line in job.cargo)


def is_merely_all_in(job: Job, report: Report) -> bool:
    asks_no_more = job.goal == "volume" or (job.goal == "vehicles" and report.vehicles == 1)
    return asks_no_more and not report.left_behind
