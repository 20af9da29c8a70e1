"""Numbers of boxes, one for each cargo line, and which such numbers the rules allow."""

import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from engine.checks.left_behind.misfits import never_travels
from engine.model import Box, Job, Vehicle
from engine.solvers.portable import dot

Counts = NDArray[np.int64]


class CargoLines:
    """The job's lines as arrays. `volumes` are shares of the vehicle's, and `stops` ranks of delivery.

    Where the job stands for one type of a fleet, `vehicle` is that type's number.
    """

    def __init__(self, job: Job, vehicle: int = 0) -> None:
        self.job, self.vehicle = job, vehicle
        self.line_of = {line.id: k for k, line in enumerate(job.cargo)}
        self.quantities = np.array([line.quantity for line in job.cargo], np.int64)
        rank = job.delivery_order()
        self.stops = np.array([rank(line.stop) for line in job.cargo], np.int64)
        self.volumes = np.array([line.volume / job.vehicle.volume for line in job.cargo])
        self.weights = np.array([float(line.weight) for line in job.cargo])
        self.fits = np.array([never_travels(job, line) is None for line in job.cargo])
        levels = [-line.priority * (job.goal == "volume") for line in job.cargo]
        self.ranks = np.unique(levels, return_inverse=True)[1]  # 0 is the highest priority
        self.kits = self._independent_kits()
        self.in_kits = np.zeros(len(job.cargo), bool)
        for lines, _ in self.kits:
            self.in_kits[lines] = True

    def count(self, boxes: Iterable[Box]) -> Counts:
        lines = [self.line_of[box.cargo] for box in boxes if box.cargo in self.line_of]
        return np.bincount(np.array(lines, np.int64), minlength=len(self.quantities))

    def worth(self, counts: Counts) -> tuple[float, ...]:
        """The volume of each priority, highest first, so that a greater tuple is a better load."""
        if not self.ranks.any():
            return (float(dot(counts, self.volumes)),)
        return tuple(np.bincount(self.ranks, counts * self.volumes).round(12).tolist())

    def within(self, vehicle: Vehicle, counts: Counts) -> bool:
        """Whether it has the payload and the volume for them."""
        is_light = dot(counts, self.weights) <= float(vehicle.most_cargo) * (1 + 1e-12)
        volume = dot(counts, self.volumes) * self.job.vehicle.volume
        return bool(is_light and volume <= vehicle.volume * (1 + 1e-12))

    def _independent_kits(self) -> list[tuple[Counts, Counts]]:
        """Kits as (lines, how many of each). Kits that share a line become one.

        Where they contradict each other, the one needs more boxes than there are.
        """
        merged: list[dict[int, int]] = []
        impossible = int(self.quantities.max()) + 1
        for kit in self.job.rules.kits:
            new = {self.line_of[name]: each for name, each in kit}
            for old in [old for old in merged if old.keys() & new.keys()]:
                merged.remove(old)
                ratios = {Fraction(old[line], new[line]) for line in old.keys() & new.keys()}
                ratio = min(ratios)
                new = {k: n * ratio.numerator for k, n in new.items()} | {
                    k: n * ratio.denominator for k, n in old.items()
                }
                if len(ratios) > 1 or max(new.values()) >= impossible:
                    new = dict.fromkeys(new, impossible)
            merged.append(new)
        return [(np.array(list(kit)), np.array(list(kit.values()))) for kit in merged]

    def whole_kits(self, counts: Counts, share: float = 1.0) -> Counts:
        """The counts, cut down to a share of the whole kits that they hold."""
        counts = counts.copy()
        for lines, each in self.kits:
            counts[lines] = each * math.ceil(share * int((counts[lines] // each).min()) - 1e-9)
        return counts

    def allowed(self, wanted: Counts, remaining: Counts, aboard: Counts | int = 0) -> Counts:
        """The most of `wanted` that one vehicle may take on top of what is `aboard`.

        `remaining` is all that is not loaded yet, so a stop is whole where none of it is missing.
        """
        rules, wanted = self.job.rules, wanted * self.fits
        while True:
            kept = np.clip(self.whole_kits(wanted + aboard) - aboard, 0, None)
            short = self.stops[kept < remaining]
            if rules.whole_stops:
                kept[np.isin(self.stops, short)] = 0
            if rules.order == "strict" and len(short):
                kept[self.stops < short.max()] = 0
            if (kept == wanted).all():
                return kept
            wanted = kept
