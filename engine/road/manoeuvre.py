"""What the vehicle does, and the pull that its cargo feels meanwhile."""

from dataclasses import dataclass, replace
from typing import get_args

from engine.checks.on_the_road.physics import FRICTION, Acceleration, Direction, accelerations
from engine.model import InputError, Job, Load
from engine.model.rules import Journey

DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
G_RANGE = (0.0, 2.0)
FRICTION_RANGE = (0.05, 1.5)
SECONDS = 1.8


@dataclass(frozen=True)
class Manoeuvre:
    """A `g` left as None is the standard one for the direction and the `journey`."""

    direction: Direction = "braking"
    g: float | None = None
    friction: float = FRICTION
    journey: Journey = "road"

    def __post_init__(self) -> None:
        if self.direction not in DIRECTIONS:
            raise InputError(f"direction: {self.direction!r} is none of {', '.join(DIRECTIONS)}")
        for name, value, (least, most) in (
            ("g", self.peak, G_RANGE),
            ("friction", self.friction, FRICTION_RANGE),
        ):
            if not least <= value <= most:
                raise InputError(f"{name}: {value:g} is not between {least:g} and {most:g}")

    def on(self, job: Job) -> "Manoeuvre":
        """The same on the job's journey."""
        return replace(self, journey=job.rules.journey)

    @property
    def peak(self) -> float:
        return self.standard.g if self.g is None else self.g

    @property
    def label(self) -> str:
        return f"{self.direction} at {self.peak:g} g"

    @property
    def standard(self) -> Acceleration:
        """The way in which the cargo is pulled, and the g of EN 12195-1 or, at sea, the CTU Code."""
        return next(own for own in accelerations(self.journey) if own.manoeuvre == self.direction)

    def pull(self, time: float) -> tuple[float, float, float]:
        """In g. It builds up over 0.3 s, is held for a second, and lets go."""
        share = min(max(min((time - 0.1) / 0.3, (1.5 - time) / 0.1), 0), 1)
        pull = self.standard.sign * self.peak * share
        return (pull, 0, -1) if self.standard.axis == 0 else (0, pull, -1)


def stop_of(job: Job, cargo: str) -> int:
    line = job.cargo_by_id.get(cargo)
    return line.stop if line else 1


def legs(job: Job, load: Load) -> tuple[int, ...]:
    """Each leg of the load's round, named by the first stop that is still aboard."""
    stops = {stop_of(job, key) for key in {box.cargo for box in load.boxes}}
    return tuple(sorted(stops, key=job.delivery_order(load)))


def aboard(job: Job, load: Load, leg: int | None) -> tuple[int, ...]:
    """The places in `load.boxes` of the boxes that travel on a leg. None is the departure."""
    rank = job.delivery_order(load)
    ranks = (rank(stop_of(job, box.cargo)) for box in load.boxes)
    return tuple(k for k, own in enumerate(ranks) if leg is None or own >= rank(leg))
