"""What the vehicle does, and the pull that its cargo feels meanwhile."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.model import InputError, Job, Load

Direction = Literal["braking", "pulling away", "cornering left", "cornering right"]


class _Way(NamedTuple):
    """Where the cargo is thrown, and the g that EN 12195-1 asks it to withstand."""

    x: int
    y: int
    g: float


_WAYS: dict[Direction, _Way] = {
    "braking": _Way(-1, 0, 0.8),
    "pulling away": _Way(1, 0, 0.5),
    "cornering left": _Way(0, 1, 0.5),
    "cornering right": _Way(0, -1, 0.5),
}
DIRECTIONS: tuple[Direction, ...] = tuple(_WAYS)
FRICTION = 0.6  # an anti-slip mat
G_RANGE = (0.0, 2.0)
FRICTION_RANGE = (0.05, 1.5)
SECONDS = 1.8


def standard_g(direction: Direction) -> float:
    return _WAYS[direction].g


@dataclass(frozen=True)
class Manoeuvre:
    """A `g` left as None is that of EN 12195-1 for the direction."""

    direction: Direction = "braking"
    g: float | None = None
    friction: float = FRICTION

    def __post_init__(self) -> None:
        if self.direction not in _WAYS:
            raise InputError(f"direction: {self.direction!r} is none of {', '.join(DIRECTIONS)}")
        for name, value, (least, most) in (
            ("g", self.peak, G_RANGE),
            ("friction", self.friction, FRICTION_RANGE),
        ):
            if not least <= value <= most:
                raise InputError(f"{name}: {value:g} is not between {least:g} and {most:g}")

    @property
    def peak(self) -> float:
        return standard_g(self.direction) if self.g is None else self.g

    @property
    def label(self) -> str:
        return f"{self.direction} at {self.peak:g} g"

    @property
    def throw(self) -> tuple[int, int]:
        """The way in which the cargo is thrown, along x and y."""
        return _WAYS[self.direction][:2]

    def pull(self, time: float) -> tuple[float, float, float]:
        """In g. It builds up over 0.3 s, is held for a second, and lets go."""
        share = min(max(min((time - 0.1) / 0.3, (1.5 - time) / 0.1), 0), 1)
        x, y = self.throw
        return x * self.peak * share, y * self.peak * share, -1


def stop_of(job: Job, cargo: str) -> int:
    line = job.cargo_by_id.get(cargo)
    return line.stop if line else 1


def legs(job: Job, load: Load) -> tuple[int, ...]:
    """Each leg of the load's round, named by the first stop that is still aboard."""
    return tuple(sorted({stop_of(job, key) for key in {box.cargo for box in load.boxes}}))


def aboard(job: Job, load: Load, leg: int | None) -> tuple[int, ...]:
    """The places in `load.boxes` of the boxes that travel on a leg. None is the departure."""
    return tuple(
        k for k, box in enumerate(load.boxes) if leg is None or stop_of(job, box.cargo) >= leg
    )
