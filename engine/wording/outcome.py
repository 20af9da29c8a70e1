"""What a finished run says of itself."""

from collections.abc import Iterator

from engine.checks import Report
from engine.checks.proofs import has_cylinders
from engine.model import Job, Plan
from engine.wording.language import _
from engine.wording.reasons import Reason, lacks_room

NO_BETTER = _("The search found no better plan than the one that was kept, so this is that one.")
# An overrun is told once it is this many seconds, and this share of the limit.
LATE_SECONDS, LATE_SHARE = 0.5, 0.25


def remarks(
    job: Job, plan: Plan, report: Report, seconds: float, limit: float, stopped: bool = False
) -> Iterator[str]:
    """The sentences of the plan's message, the solver's own among them."""
    if not plan.box_count:
        yield _why_empty(report, stopped, seconds >= limit)
    if plan.message:
        yield plan.message
    if has_cylinders(job) and any(lacks_room(left.reason) for left in report.left_behind):
        yield _("Cylinders are planned as square boxes, so more may fit in staggered rows.")
    if seconds - limit > max(LATE_SECONDS, LATE_SHARE * limit):
        yield _(
            "It took {seconds:.1f} s, over the limit of {limit:g} s, to finish and check a plan.",
            seconds=seconds,
            limit=limit,
        )


def _why_empty(report: Report, stopped: bool, timed_out: bool) -> str:
    """One box has room in an empty vehicle, unless a rule that the reason names keeps it out."""
    reasons = dict.fromkeys(left.reason for left in report.left_behind)
    if any(
        (stopped and lacks_room(r)) or (timed_out and r.kind is Reason.NO_ROOM) for r in reasons
    ):
        return _("Nothing was loaded: the search ended before it had a plan.")
    if not reasons:
        return _("Nothing was loaded: the job has no cargo.")
    return _("Nothing was loaded: {reasons}.", reasons="; ".join(reasons))
