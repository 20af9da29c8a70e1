"""What the last plan of a run says of itself."""

from dataclasses import replace

from engine.checks import Report
from engine.checks.proofs import is_merely_all_in
from engine.checks.report import counted
from engine.model import Job, Plan
from engine.model.names import isolated

MOST_NAMED = 3


def concluded(job: Job, plan: Plan, report: Report, proved: bool) -> Plan:
    left, optimal = sum(line.quantity for line in report.left_behind), proved and report.ok
    if not report.is_sound:
        message = "No plan was found that keeps the rules with the pinned boxes where they are."
    elif left and job.goal != "volume":
        message = (
            f"Not everything could be loaded. This is the best partial plan, {counted(left)} short."
        ) + _named(job, report)
    elif optimal and report.boxes and is_merely_all_in(job, report):
        message = "Everything is loaded."
    else:
        message = ""
    return replace(plan, optimal=optimal, message=message)


def _named(job: Job, report: Report) -> str:
    """An empty plan is told its reasons by whoever ran the solver."""
    lines = report.left_behind[: MOST_NAMED * bool(report.boxes)]
    return "".join(
        f" {isolated(job.cargo_by_id[key].label[:80])}: {reason[:200]}." for key, _, reason in lines
    )
