"""One load as arrays, the form in which every rule reads it."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from engine.checks.geometry.pairs import PairFinder
from engine.checks.report import BoxRef, Finding, Ints, named_box
from engine.model import Box, Cargo, Job, Load, Obstacle, Rule, Triple, Vehicle
from engine.model.cached import cached_property
from engine.wording.figures import NamedBox
from engine.wording.findings import Fault

UNKNOWN = Cargo("", (0, 0, 0), stop=0)
LARGE, LOADS_REMEMBERED = 500, 16


def triples(values: Iterable[Triple]) -> Ints:
    return np.fromiter(chain.from_iterable(values), np.int64).reshape(-1, 3)


class _Same:
    """A key that is equal only to one for the very same object."""

    def __init__(self, things: Sequence[Box | Obstacle]) -> None:
        self.things = things

    def __hash__(self) -> int:
        return id(self.things)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.things is self.things


@lru_cache(LOADS_REMEMBERED)
def _placed(key: _Same) -> tuple[Ints, Ints]:
    return triples(own.position for own in key.things), triples(own.size for own in key.things)


def placed(things: Sequence[Box | Obstacle]) -> tuple[Ints, Ints]:
    """Their positions and their sizes. A large load is read by many, so its arrays are kept."""
    if len(things) < LARGE or not isinstance(things, tuple):
        return _placed.__wrapped__(_Same(things))
    low, size = _placed(_Same(things))
    return low.copy(), size.copy()


@lru_cache(LOADS_REMEMBERED)
def _refs(load: int, bits: int) -> list[BoxRef]:
    """Shared by all findings, of which one may name thousands of boxes."""
    return [BoxRef(load, step) for step in range(2**bits)]


def solids(vehicle: Vehicle, boxes: Sequence[Box]) -> tuple[Ints, Ints]:
    """The lowest and the highest corners of the boxes, and then of the obstacles."""
    low, size = map(np.vstack, zip(placed(boxes), placed(vehicle.obstacles), strict=True))
    return low, low + size


class Stowage:
    """The boxes of load number `index`. A box whose cargo line is gone has stop 0 and no weight.

    With a fleet or pallets, `job` is the load's own, from `engine.model.parts`.
    `stop` says whose each box is, and `rank` how late it is delivered.
    """

    def __init__(self, job: Job, load: Load, index: int = 0) -> None:
        self.job, self.boxes, self.index = job, load.boxes, index
        self.count, self.securing = len(load.boxes), load.securing
        lines = job.cargo_by_id
        self.cargo = [lines.get(box.cargo, UNKNOWN) for box in load.boxes]
        self.low, self.size = placed(load.boxes)
        self.high = self.low + self.size
        self.stop = np.array([line.stop for line in self.cargo], np.int64)
        self.rank_of = job.delivery_order(load)

    @cached_property
    def rank(self) -> Ints:
        return np.fromiter(map(self.rank_of, self.stop.tolist()), np.int64, self.count)

    @cached_property
    def route(self) -> list[int]:
        """The stops that have cargo aboard, in order of delivery."""
        return sorted(set(self.stop.tolist()), key=self.rank_of)

    @cached_property
    def last_leg(self) -> Ints:
        """For each box, the leg at whose end it is delivered. Leg k leads to `route[k - 1]`."""
        return np.unique(self.rank, return_inverse=True)[1] + 1

    @property
    def has_walls(self) -> bool:
        return self.job.vehicle.body != "pallet"

    @cached_property
    def pairs(self) -> PairFinder:
        return PairFinder(self.low, self.high)

    @cached_property
    def weight(self) -> np.ndarray:
        return self.by_line(lambda line: float(line.weight)).astype(float)

    @cached_property
    def _lines(self) -> tuple[list[Cargo], Ints]:
        keys = np.fromiter(map(id, self.cargo), np.uint64, self.count)
        _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        return [self.cargo[step] for step in firsts.tolist()], numbers

    @property
    def lines(self) -> list[Cargo]:
        """Each cargo line that is aboard, in no order."""
        return self._lines[0]

    def by_line(self, value: Callable[[Cargo], Any]) -> np.ndarray:
        """For each box, a value that is worked out once for its cargo line."""
        lines, numbers = self._lines
        return np.array([value(line) for line in lines])[numbers]

    def name(self, step: int) -> NamedBox:
        return named_box(self.job, self.boxes[step].cargo, int(step))

    def finding(self, rule: Rule, fault: Fault, steps: Iterable[int], **figures: Any) -> Finding:
        """Unless they are given, the fault's `box` and `other` are those of the first two steps."""
        boxes = tuple(map(_refs(self.index, self.count.bit_length()).__getitem__, steps))
        for place, box in zip(("box", "other"), boxes, strict=False):
            if place in fault.places:
                figures.setdefault(place, self.name(box.step))
        if self.index > 0 or self.job.vehicle.count > 1 or self.job.goal in ("vehicles", "cost"):
            figures["in_vehicle"] = self.index + 1
        return Finding(rule, fault(**figures), boxes)
