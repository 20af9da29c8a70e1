"""One run of the road test as a value, which can be sent to another process and put in words."""

from collections.abc import Callable
from dataclasses import dataclass, field

from engine.model import Job, Load
from engine.road.manoeuvre import Manoeuvre
from engine.road.simulation import Outcome, simulate

DIVERGED = "the simulation diverged, so it says nothing about this load"
PLANNING_AID = "The road test is a planning aid with rigid boxes, and no lashing certificate."


@dataclass(frozen=True)
class Trial:
    """`leg` is the first stop that is still aboard. `secured` fits the proposed securing."""

    job: Job
    load: Load
    leg: int
    manoeuvre: Manoeuvre = field(default_factory=Manoeuvre)
    secured: bool = False

    def run(
        self, frames: bool = False, progress: Callable[[float], None] = lambda _share: None
    ) -> Outcome:
        where = self.job, self.load, self.leg, self.manoeuvre
        return simulate(*where, frames=frames, progress=progress)


def devices_text(outcome: Outcome) -> str:
    count = len(outcome.devices)
    return f"with {count or 'no'} securing device" + "s" * (count != 1)


def leg_name(job: Job, leg: int) -> str:
    return f"To {job.stop_label(leg)}"
