"""One load as arrays, the form in which every rule reads it."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain

import numpy as np

from engine.checks.pairs import PairFinder
from engine.checks.report import BoxRef, Finding, Ints, box_name
from engine.model import Cargo, Job, Load, Rule, Triple

UNKNOWN = Cargo("", (0, 0, 0), stop=0)


def triples(values: Iterable[Triple]) -> Ints:
    return np.fromiter(chain.from_iterable(values), np.int64).reshape(-1, 3)


class Stowage:
    """The boxes of load number `index`. A box whose cargo line is gone has stop 0 and no weight.

    With a fleet or pallets, `job` is the load's own, from `engine.model.parts`.
    """

    def __init__(self, job: Job, load: Load, index: int = 0) -> None:
        self.job, self.boxes, self.index = job, load.boxes, index
        self.count = len(load.boxes)
        self.cargo = [job.cargo_by_id.get(box.cargo, UNKNOWN) for box in load.boxes]
        self.low = triples(box.position for box in load.boxes)
        self.size = triples(box.size for box in load.boxes)
        self.high = self.low + self.size
        self.stop = np.array([line.stop for line in self.cargo], np.int64)

    @property
    def has_walls(self) -> bool:
        return self.job.vehicle.body != "pallet"

    @cached_property
    def pairs(self) -> PairFinder:
        return PairFinder(self.low, self.high)

    @cached_property
    def weight(self) -> np.ndarray:
        return np.array([float(line.weight) for line in self.cargo])

    def name(self, step: int) -> str:
        return box_name(self.job, self.boxes[step].cargo, int(step))

    def finding(self, rule: Rule, sentence: str, steps: Iterable[int]) -> Finding:
        several = (
            self.index > 0 or self.job.vehicle.count > 1 or self.job.goal in ("vehicles", "cost")
        )
        where = f"vehicle {self.index + 1}: " if several else ""
        message = f"{where}{sentence}."
        boxes = tuple(BoxRef(self.index, int(step)) for step in steps)
        return Finding(rule, message[0].upper() + message[1:], boxes)
