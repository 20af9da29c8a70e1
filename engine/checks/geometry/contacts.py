"""Which boxes overlap, and what each one rests on."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags, Ints
from engine.model import InputError, Rule, Vehicle
from engine.wording.findings import Fault

MAX_TOUCHING = 10_000_000

Rectangle = tuple[int, int, int, int]


@dataclass(frozen=True, eq=False)
class Contacts:
    """Box `upper[k]` rests on box `lower[k]` over `area[k]`.

    Per box: `resting` is its area on boxes and obstacles, `clash` a box that it overlaps, or -1.
    """

    upper: Ints
    lower: Ints
    area: Ints
    resting: Ints
    clash: Ints

    def with_all_above(self, boxes: Flags) -> Flags:
        """The boxes, and all that rest on them directly or through others."""
        return _reached(boxes, self.lower, self.upper)

    def with_all_below(self, boxes: Flags) -> Flags:
        """The boxes, and all that they rest on directly or through others."""
        return _reached(boxes, self.upper, self.lower)


def _reached(boxes: Flags, sources: Ints, targets: Ints) -> Flags:
    reached = boxes.copy()
    while (onward := reached[sources] & ~reached[targets]).any():
        reached[targets[onward]] = True
    return reached


def find_contacts(stowage: Stowage) -> Contacts:
    low, high = stowage.low, stowage.high
    clash = np.full(stowage.count, -1)
    uppers, lowers = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    seen = 0
    for i, j in stowage.pairs.meeting(low - (0, 0, 1), high, low, high):
        seen += len(i)
        if seen > MAX_TOUCHING:
            raise InputError(
                f"vehicle {stowage.index + 1} of the plan has more than {MAX_TOUCHING:,} pairs of "
                "boxes that overlap or rest on each other, which is too many to check"
            )
        rests = high[j, 2] == low[i, 2]
        uppers.append(i[rests])
        lowers.append(j[rests])
        overlaps = ~rests & (i != j)
        clash[i[overlaps]] = j[overlaps]
    upper, lower = np.concatenate(uppers), np.concatenate(lowers)
    shared = np.minimum(high[upper, :2], high[lower, :2]) - np.maximum(
        low[upper, :2], low[lower, :2]
    )
    area = shared[:, 0] * shared[:, 1]
    resting = np.zeros(stowage.count, np.int64)
    np.add.at(resting, upper, area)
    for level, (x0, y0, x1, y1) in obstacle_tops(stowage.job.vehicle):
        on_it = np.minimum(high[:, :2], (x1, y1)) - np.maximum(low[:, :2], (x0, y0))
        resting += on_it.clip(0).prod(1) * (low[:, 2] == level)
    return Contacts(upper, lower, area, resting, clash)


def obstacle_tops(vehicle: Vehicle) -> list[tuple[int, Rectangle]]:
    """The obstacles' tops as (height, rectangle), cut so that no area is there twice."""
    tops: list[tuple[int, Rectangle]] = []
    for obstacle in vehicle.obstacles:
        (x, y, z), (length, width, height) = obstacle.position, obstacle.size
        pieces = [(x, y, x + length, y + width)]
        for level, taken in tops:
            if level == z + height:
                pieces = [rest for piece in pieces for rest in without(piece, taken)]
        tops += [(z + height, piece) for piece in pieces]
    return tops


def without(piece: Rectangle, hole: Rectangle) -> list[Rectangle]:
    """The parts of a rectangle that lie round a hole."""
    x0, y0, x1, y1 = piece
    a0, b0, a1, b1 = max(x0, hole[0]), max(y0, hole[1]), min(x1, hole[2]), min(y1, hole[3])
    if a0 >= a1 or b0 >= b1:
        return [piece]
    around = [(x0, y0, a0, y1), (a1, y0, x1, y1), (a0, y0, a1, b0), (a0, b1, a1, y1)]
    return [part for part in around if part[0] < part[2] and part[1] < part[3]]


def overlap_findings(stowage: Stowage, contacts: Contacts) -> Iterator[Finding]:
    clashing = np.flatnonzero(contacts.clash >= 0).tolist()
    for i, j in sorted({tuple(sorted((i, int(contacts.clash[i])))) for i in clashing}):
        yield stowage.finding(Rule.OVERLAP, Fault.OVERLAPS, (j, i))
    for number, obstacle in enumerate(stowage.job.vehicle.obstacles, 1):
        start = np.array(obstacle.position)
        hits = ((stowage.low < start + obstacle.size) & (stowage.high > start)).all(1)
        for i in np.flatnonzero(hits).tolist():
            yield stowage.finding(Rule.OVERLAP, Fault.ON_OBSTACLE, [i], obstacle=number)


def support_findings(stowage: Stowage, contacts: Contacts) -> Iterator[Finding]:
    needed = Fraction(stowage.job.rules.support)
    if not needed:
        return
    base = stowage.size[:, 0] * stowage.size[:, 1]
    for i in np.flatnonzero((stowage.low[:, 2] > 0) & (contacts.resting < base)).tolist():
        resting, whole = int(contacts.resting[i]), int(base[i])
        if resting * needed.denominator < needed.numerator * whole:
            has, needs = 1000 * resting // whole / 10, float(needed * 100)
            yield stowage.finding(Rule.SUPPORT, Fault.UNSUPPORTED, [i], resting=has, needed=needs)
