"""Moves a finished load until its weight lies within the axle limits and the rule `balance`.

The load is cut across into slices wherever no block is in the way and the stops are in order. A
slice can then be mirrored, swapped or pushed without harm to any other rule. What leaves no gap is
tried first. Only if nothing helps do the last blocks stay behind.
"""

import itertools
import math
from dataclasses import replace

import numpy as np

from engine.solvers.auto.encoding.search import Packing
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.finish import shifts_across, shifts_along

MOST_REARRANGED = 24  # slices
ROUNDS, GAPS_TRIED = 3, 12
ROUNDING = 1e-9


def balanced(packing: Packing) -> Packing:
    """A load that fixed things keep from moving is left as it is, for the checker to judge."""
    chassis, count = packing.catalogue.problem.chassis, len(packing.items)
    if not (chassis.weight_matters and count):
        return packing
    if not chassis.movable:
        return _among_fixed_things(packing) or packing
    dropped = 0
    while dropped < count:
        load = _Slices(packing, packing.items[: count - dropped].copy())
        if load.balance_along() and load.balance_across():
            return replace(packing, items=load.items, exhausted=packing.exhausted and not dropped)
        dropped += 1 + min(dropped, count - dropped - 1) // 3
    return replace(packing, items=packing.items[:0], exhausted=False)


def _among_fixed_things(packing: Packing) -> Packing | None:
    """Moved as if the vehicle were bare, where that neither runs into nor leaves anything fixed."""
    load, fixed = _Slices(packing, packing.items.copy()), packing.task.bare.fixed
    if load.is_balanced or not (load.balance_along() and load.balance_across()):
        return None
    moved = (load.items != packing.items).any(1)
    for items in (packing.items[moved], load.items[moved]):
        low, high = items[:, None, : c.X1] - (0, 0, 1), items[:, None, c.X1 : c.BLOCK]
        if ((low < fixed[:, c.X1 : c.BLOCK]) & (high > fixed[:, : c.X1])).all(2).any():
            return None
    return replace(packing, items=load.items)


class _Slices:
    """`slices` has the numbers of each one's items, from the front wall to the rear.

    Pinned boxes count as aboard on every leg.
    """

    def __init__(self, packing: Packing, items: c.Table) -> None:
        self.items, self.problem = items, packing.catalogue.problem
        self.chassis, self.room = self.problem.chassis, self.problem.grid.space
        self.figures = packing.catalogue.figures[items[:, c.BLOCK]]
        self.pinned_weight = packing.task.bare.weight
        self.pinned_moments = packing.task.bare.moments
        self.weights, batches = self.figures[:, c.WEIGHT], items[:, c.ITEM_BATCH]
        legs = np.flatnonzero(np.diff(batches)) if self.chassis.every_leg else ()
        self.leg_ends = np.array([*legs, len(items) - 1])
        order = np.argsort(items[:, c.X0], kind="stable")
        apart = items[order[1:], c.X0] >= np.maximum.accumulate(items[order[:-1], c.X1])
        to_come = np.minimum.accumulate(batches[order][::-1])[::-1]
        apart &= to_come[1:] >= np.maximum.accumulate(batches[order[:-1]])
        self.slices = np.split(order, np.flatnonzero(apart) + 1)

    @property
    def is_balanced(self) -> bool:
        return not (self._off_along() or self._wanted_across())

    def _moments(self, axis: int) -> c.Figures:
        items, lever = self.items, self.figures[:, c.LEVER + axis]
        from_high = self.weights * items[:, axis + c.HIGH] - lever
        return np.where(
            items[:, c.ANCHOR] >> axis & 1, from_high, self.weights * items[:, axis] + lever
        )

    def _span(self, part: np.ndarray, axis: int) -> tuple[int, int]:
        return int(self.items[part, axis].min()), int(self.items[part, axis + c.HIGH].max())

    def _push(self, part: np.ndarray, axis: int, by: int) -> None:
        self.items[part, axis] += by
        self.items[part, axis + c.HIGH] += by

    def _mirror(self, part: np.ndarray, axis: int, twice_middle: int) -> None:
        low, high = self.items[part, axis], self.items[part, axis + c.HIGH]
        self.items[part, axis] = twice_middle - high
        self.items[part, axis + c.HIGH] = twice_middle - low
        self.items[part, c.ANCHOR] ^= 1 << axis

    def _shifts(self, first_slice: int = 0) -> tuple[float, float]:
        """The least and the most by which the slices from this one on may be pushed rearward."""
        moved = np.zeros(len(self.items))
        part = np.concatenate(self.slices[first_slice:])
        moved[part] = self.weights[part]
        sums = (
            x.cumsum()[self.leg_ends].tolist() for x in (self.weights, self._moments(c.X0), moved)
        )
        least, most = -math.inf, math.inf
        for leg, (weight, lever, pushed) in enumerate(zip(*sums, strict=True)):
            weight, lever = weight + self.pinned_weight, lever + self.pinned_moments[c.X0]
            low, high = shifts_along(self.chassis, weight, lever, leg == len(self.leg_ends) - 1)
            factor = weight / pushed if pushed else 1e18
            least, most = max(least, low * factor - ROUNDING), min(most, high * factor + ROUNDING)
        return least, most

    def _off_along(self) -> float:
        least, most = self._shifts()
        return max(0.0, least, -most)

    def balance_along(self) -> bool:
        if not self._off_along():
            return True
        end = 0
        for part in self.slices:
            self._push(part, c.X0, end - self._span(part, c.X0)[0])
            end = self._span(part, c.X0)[1]
        if len(self.slices) <= MOST_REARRANGED:
            self._rearrange()
        count = len(self.slices)
        for first in range(0, count, 1 + count // GAPS_TRIED):
            part = np.concatenate(self.slices[first:])
            start, end = self._span(part, c.X0)
            before = self._span(self.slices[first - 1], c.X0)[1] if first else 0
            least, most = self._shifts(first)
            least, most = max(least, before - start), min(most, self.room[0] - end)
            if least <= most and math.ceil(least) <= most:
                self._push(part, c.X0, min(max(0, math.ceil(least)), math.floor(most)))
                return True
        return False

    def _rearrange(self) -> None:
        """Turns runs of one stop's slices end for end, while that brings the load nearer its limits."""
        off, batches = self._off_along(), self.items[:, c.ITEM_BATCH]
        runs = list(itertools.combinations(range(len(self.slices) + 1), 2))
        for _ in range(ROUNDS):
            before = off
            for first, last in sorted(runs, key=lambda run: run[0] - run[1]):
                part = np.concatenate(self.slices[first:last])
                if not off or np.ptp(batches[part]):
                    continue
                ends = sum(self._span(part, c.X0))
                self._mirror(part, c.X0, ends)
                if (now := self._off_along()) < off - ROUNDING:
                    off, self.slices[first:last] = now, self.slices[first:last][::-1]
                else:
                    self._mirror(part, c.X0, ends)
            if off in (0, before):
                return

    def _wanted_across(self) -> float:
        """How far the weight must move to the right."""
        weight = self.weights.sum() + self.pinned_weight
        lever = self._moments(c.Y0).sum() + self.pinned_moments[c.Y0]
        least, most = shifts_across(self.chassis, weight, lever)
        factor = weight / max(self.weights.sum(), ROUNDING)
        return factor * min(max(0.0, least - ROUNDING), most + ROUNDING)

    def balance_across(self) -> bool:
        sides = {door.side for door in self.problem.doors}
        for part in self.slices if ("left" in sides) == ("right" in sides) else ():
            if off := abs(self._wanted_across()):
                self._mirror(part, c.Y0, self.room[1])
                if abs(self._wanted_across()) >= off:
                    self._mirror(part, c.Y0, self.room[1])
        for _ in range(ROUNDS):
            if not (wanted := self._wanted_across()):
                return True
            spans = [self._span(part, c.Y0) for part in self.slices]
            free = [self.room[1] - end if wanted > 0 else start for start, end in spans]
            most = sum(
                self.weights[part].sum() * n for part, n in zip(self.slices, free, strict=True)
            )
            share = min(1.0, abs(wanted) * self.weights.sum() / max(most, ROUNDING))
            for part, room in zip(self.slices, free, strict=True):
                self._push(part, c.Y0, int(math.copysign(math.ceil(share * room), wanted)))
        return not self._wanted_across()
