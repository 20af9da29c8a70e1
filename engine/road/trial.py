"""One run of the road test as a value, which can be sent to another process and put in words."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from engine.checks import check_rules
from engine.checks.securing.planner import secured
from engine.model import Job, Load, Plan
from engine.road.manoeuvre import Manoeuvre
from engine.road.simulation import Outcome, simulate

DIVERGED = "the simulation diverged, so it says nothing about this load"
PLANNING_AID = "The road test is a planning aid with rigid boxes, and no lashing certificate."


@dataclass(frozen=True)
class Trial:
    """`leg` is the first stop that is still aboard.

    `secured` fits the load's securing, or if it has none the securing that a solve would give it.
    """

    job: Job
    load: Load
    leg: int
    manoeuvre: Manoeuvre = field(default_factory=Manoeuvre)
    secured: bool = False

    def run(
        self, frames: bool = False, progress: Callable[[float], None] = lambda _share: None
    ) -> Outcome:
        load = _with_securing(self.job, self.load) if self.secured else self.load
        where = self.job, load, self.leg, self.manoeuvre
        return simulate(*where, bare=not self.secured, frames=frames, progress=progress)


@lru_cache(maxsize=1)  # a load is tried on leg after leg
def _with_securing(job: Job, load: Load) -> Load:
    plan = Plan((load,))
    return load if load.securing else secured(job, plan, check_rules(job, plan)).loads[0]


def is_secured(load: Load, wish: bool | None) -> bool:
    """Where nobody has said otherwise, a load is tried as it is planned."""
    return bool(load.securing) if wish is None else wish


def devices_text(outcome: Outcome) -> str:
    count = len(outcome.devices)
    return "with 1 securing device" if count == 1 else f"with {count or 'no'} securing devices"


def leg_name(job: Job, leg: int) -> str:
    return f"To {job.stop_label(leg)}"
