"""The places that a loaded vehicle has left for one more box of a line.

Every level is tried with every position that is flush with a wall or with the side of another box,
however far away. Shape, support, doors, the boxes just beneath and unloading are tested here. The
checker has the last word on the rest.

A rule that keeps a box from a height goes into `_bar_at`, and one that keeps it off another box into
`_bar_on`. Searches then pass over such places, and a box that is left behind gets the reason.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter, le
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.footing import Footing, strength
from engine.checks.geometry.stowage import Stowage, solids, triples
from engine.checks.report import Flags, Floats, Ints
from engine.checks.rules.balance import drive_axle_limit
from engine.checks.rules.doors import ACROSS, facing, serving, usable_doors
from engine.checks.rules.handling import layers
from engine.checks.rules.unloading import arm_length, costs_toward, in_field
from engine.checks.rules.weight import carried_weights
from engine.model import Box, Cargo, Side, Triple, Vehicle
from engine.model.cached import cached_property
from engine.wording.figures import Kilograms, Length
from engine.wording.phrases import Phrase
from engine.wording.reasons import Bar

MOST_AN_AXIS, MOST_A_LEVEL = 400, 1000  # beyond these, the positions are thinned
JUDGED_A_LEVEL = 12
LEAST_SHARE = 0.25  # of a box's weight, that each box beneath it must be able to take


class Tops(NamedTuple):
    """Solids by the height of their tops, with their `sides` and `bare` areas.

    The first of the `heights` is the floor's. Those at each other one begin at its entry in `starts`.
    """

    heights: Ints
    starts: Ints
    sides: Floats
    bare: Floats


class PlacesLeft:
    """The solids are the load's boxes, and then the obstacles, whose line is None."""

    def __init__(self, stowage: Stowage) -> None:
        self.stowage, self.job, self.vehicle = stowage, stowage.job, stowage.job.vehicle
        self.footing, self._drive = Footing(self.job), drive_axle_limit(self.job)
        self.low, self.high = solids(self.vehicle, stowage.boxes)
        fixed = len(self.vehicle.obstacles)
        self.lines: list[Cargo | None] = [*stowage.cargo, *[None] * fixed]
        self._delivery = np.pad(stowage.rank, (0, fixed))
        contacts = find_contacts(stowage)
        self._carried = np.pad(carried_weights(stowage, contacts), (0, fixed))
        self._strength = np.pad(self.footing.strengths(stowage), (0, fixed), constant_values=np.inf)
        self._bare = (self.high - self.low)[:, :2].prod(1, dtype=float)
        self._bare[: stowage.count] -= np.bincount(contacts.lower, contacts.area, stowage.count)
        taken = stowage.size[stowage.low[:, 2] == 0, :2].prod(1, dtype=float).sum()
        self._bare_floor = self.vehicle.length * self.vehicle.width - float(taken)
        self._layer = np.pad(layers(stowage, contacts), (0, fixed))
        self._known_heights: dict[Triple, list[int]] = {}
        self._too_large = defaultdict[tuple[int, bytes], list[Triple]](list)  # by level and bearers

    def of(self, line: Cargo, may_go_on: Callable[[], bool] = lambda: True) -> Iterator[Box]:
        """The lowest first. Of those at one level, only the outermost."""
        for way, z, bears in self._chances(
            line.orientations, partial(self._might_bear, line), may_go_on
        ):
            if not self._is_allowed(line, way, z):
                continue
            if not may_go_on():
                return
            low = self._usable(line, self._standing(way, z, bears), way)
            yield from (Box(line.id, corner, way) for corner in _outermost(low))

    def bars(
        self, line: Cargo, ways: Sequence[Triple], may_go_on: Callable[[], bool], barred_too: bool
    ) -> Iterator[Phrase | None]:
        """For a few places at each level: the handling that bars it, or None. Doors are ignored.

        Without `barred_too`, the places that are sure to be barred are not sought.
        """

        def may_bear(solid: int) -> bool:
            return barred_too or not self._bar_on(line, solid, LEAST_SHARE)

        for way, z, bears in self._chances(ways, may_bear, may_go_on):
            too_large = self._too_large[z, bears.tobytes()]
            if any(all(map(le, own, way)) for own in too_large):
                continue
            if (bar := self._bar_at(line, way, z)) and not barred_too:
                continue
            if not may_go_on():
                return
            if not len(low := self._standing(way, z, bears, is_thorough=False)):
                too_large.append(way)
            elif bar:
                yield bar
            else:
                low = low[:: 1 + len(low) // JUDGED_A_LEVEL]
                beneath = self._bars_beneath(line, way, low)
                for own, x in zip(beneath, low[:, 0].tolist(), strict=True):
                    yield own or self._bar_along(line, x + way[0] / 2)

    def _bar_at(self, line: Cargo, way: Triple, z: int) -> Phrase | None:
        footing, lift, unit = self.footing, self.job.rules.lift, self.job.unit
        if not z and footing.floor_spare(line, way) < 0:
            return Bar.FLOOR_TOO_SHORT()
        if z and line.floor_only:
            return Bar.FLOOR_IS_FULL()
        if not lift or (excess := z - footing.highest_base(line, way)) <= 0:
            return None
        if headroom := footing.headroom(line):
            return Bar.NO_HEADROOM(headroom=Length(headroom, unit), length=Length(excess, unit))
        weight = min(most for most, height in lift.limits if height < z)
        return Bar.TOO_HEAVY_TO_LIFT(weight=Kilograms(weight))

    def _bar_along(self, line: Cargo, centre: float) -> Phrase | None:
        """Whether the drive axle keeps the box from there. Other boxes still to come might mend that."""
        if not (drive := self._drive):
            return None
        own, rank = self.stowage, self.stowage.rank_of(line.stop)
        moments = own.weight * ((own.low[:, 0] + own.high[:, 0]) / 2 - drive.at)
        legs = np.unique(np.append(own.rank[own.rank < rank], rank))
        for leg in legs[: None if self.job.rules.every_leg else 1]:
            moment = moments[own.rank >= leg].sum() + float(line.weight) * (centre - drive.at)
            if drive.side * (moment - drive.moment) > 0:
                return Bar.TOO_FAR_BACK() if drive.side > 0 else Bar.TOO_FAR_FORWARD()
        return None

    def _bar_on(self, line: Cargo, solid: int, share: float) -> Bar | None:
        """`share` is how much of the box's weight the solid would take."""
        if not (lower := self.lines[solid]):
            return None
        if lower.max_load == 0:
            return Bar.NOTHING_ON_TOP
        if lower.id != line.id and lower.like_on_top:
            return Bar.ONLY_ITS_LIKE
        if lower.id == line.id and line.max_layers and self._layer[solid] >= line.max_layers:
            return Bar.STACK_IS_FULL
        if lower.id != line.id and self._is_slender(lower, solid):
            return Bar.TOO_SLENDER
        carried = (self._carried[solid] + share * float(line.weight)) * (1 - 1e-9)
        if carried > self._strength[solid]:
            return Bar.TOO_HEAVY if carried > strength(lower) else Bar.FLOOR_UNDER
        return None

    def _is_slender(self, line: Cargo, solid: int) -> bool:
        size = (self.high[solid] - self.low[solid]).tolist() if self.job.rules.firm_base else None
        return bool(size and self.footing.is_slender(line, size))

    def _bars_beneath(self, line: Cargo, way: Triple, low: Ints) -> Iterator[Phrase | None]:
        """For each of some places at one level."""
        is_level = self.high[:, 2] == low[0, 2]
        for areas in self._resting(low, way, is_level):
            bars = (
                bar(cargo=lower.mention, layers=line.max_layers)
                for k, area in zip(
                    np.flatnonzero(is_level)[areas > 0], areas[areas > 0], strict=True
                )
                if (lower := self.lines[k]) and (bar := self._bar_on(line, k, area / areas.sum()))
            )
            yield next(bars, None)

    def _tops(self, bears: Flags) -> Tops:
        solids = np.flatnonzero(bears & (self._bare > 0))
        solids = solids[np.argsort(self.high[solids, 2], kind="stable")]
        heights, starts = np.unique(self.high[solids, 2], return_index=True)
        sides = (self.high - self.low)[solids, None, :2].astype(float)
        return Tops(np.append(0, heights), starts, sides, self._bare[solids, None])

    @cached_property
    def _all_tops(self) -> Tops:
        return self._tops(self._bare > 0)

    def _heights(self, ways: Sequence[Triple], tops: Tops) -> dict[Triple, list[int]]:
        """For each way, the heights that have the room, and might have enough bare top for it."""
        sizes, needed = triples(ways), np.array([self._needed(way) for way in ways])
        seats = np.minimum(np.minimum(tops.sides, sizes[:, :2]).prod(2), tops.bare)
        fits = np.vstack(
            [self._bare_floor >= needed, np.add.reduceat(seats, tops.starts) >= needed]
        )
        fits &= tops.heights[:, None] <= self.vehicle.height - sizes[:, 2]
        fits &= (sizes <= self.vehicle.size).all(1)
        return {way: tops.heights[own].tolist() for way, own in zip(ways, fits.T, strict=True)}

    def _chances(
        self, ways: Sequence[Triple], may_bear: Callable[[int], bool], may_go_on: Callable[[], bool]
    ) -> Iterator[tuple[Triple, int, Flags]]:
        """From the floor up: a way, a height worth trying, and the solids there that may bear it."""
        if new := [way for way in ways if way not in self._known_heights]:
            if not may_go_on():
                return
            self._known_heights |= self._heights(new, self._all_tops)
        levels = sorted(
            ((z, way) for way in ways for z in self._known_heights[way]), key=itemgetter(0)
        )
        for z, own in groupby(levels, key=itemgetter(0)):
            bears = (self._bare > 0) & (self.high[:, 2] == z)
            bears[bears] = list(map(may_bear, np.flatnonzero(bears).tolist()))
            area = self._bare[bears].sum() if z else np.inf
            yield from ((way, z, bears) for _, way in own if area >= self._needed(way))

    def _is_allowed(self, line: Cargo, way: Triple, z: int) -> bool:
        reach = self.job.rules.reach
        return not ((reach and z > reach.height) or self._bar_at(line, way, z))

    def _needed(self, way: Triple) -> float:
        return max(1.0, float(self.job.rules.support) * way[0] * way[1] * (1 - 1e-12))

    def _might_bear(self, line: Cargo, solid: int) -> bool:
        rules, rank = self.job.rules, self.stowage.rank_of
        if not (lower := self.lines[solid]):
            return True
        if rules.max_unloading_cost == 0 and rank(lower.stop) < rank(line.stop):
            return False
        if lower.max_load is None and 0 < lower.weight * (rules.heavy_below or 0) < line.weight:
            return False
        return not self._bar_on(line, solid, LEAST_SHARE)

    def _standing(
        self, way: Triple, z: int, bears: Flags, from_x: int = 0, is_thorough: bool = True
    ) -> Ints:
        """The low corners at which it would be clear and supported.

        Whether there is any shows without being thorough, from what lies around the bearers alone.
        """
        is_level = self.high[:, 2] == z
        under = is_level & bears & (self._bare > 0)
        beside = (self.low[:, 2] < z + way[2]) & (self.high[:, 2] > z) | is_level & ~bears
        under, beside = (own & (self.high[:, 0] >= from_x) for own in (under, beside))
        if z and not is_thorough:
            start, end = self.low[under, :2].min(0) - way[:2], self.high[under, :2].max(0) + way[:2]
            beside &= ((self.low[:, :2] < end) & (self.high[:, :2] > start)).all(1)
        edges = self._edges if is_thorough else self._edges_of
        xs, ys = (
            self._positions(axis, way, edges(axis, way, under | beside), under if z else None)
            for axis in (0, 1)
        )
        xs = xs[xs >= from_x]

        fits = np.ones((len(xs), len(ys)), bool)
        if z:
            along, across = self._shared(xs, 0, way, under), self._shared(ys, 1, way, under)
            fits = np.einsum("xk,yk->xy", along, across) >= self._needed(way)
        if not fits.any():
            return np.empty((0, 3), np.int64)
        xs, ys, fits = xs[fits.any(1)], ys[fits.any(0)], fits[fits.any(1)][:, fits.any(0)]
        x, y = np.nonzero(fits & ~self._blocked(xs, ys, way, beside))
        return np.column_stack([xs[x], ys[y], np.full(len(x), z)])

    def _blocked(self, xs: Ints, ys: Ints, way: Triple, among: Flags) -> Flags:
        """[x, y]: whether it meets a solid. Each marks the corners of the positions that it bars."""
        (x0, x1), (y0, y1) = (
            (
                own.searchsorted(self.low[among, k] - way[k], "right"),
                own.searchsorted(self.high[among, k]),
            )
            for k, own in enumerate((xs, ys))
        )
        marks = np.zeros((len(xs) + 1, len(ys) + 1), np.int64)
        for x, y, sign in ((x0, y0, 1), (x1, y1, 1), (x0, y1, -1), (x1, y0, -1)):
            np.add.at(marks, (x, y), sign)
        return marks.cumsum(0).cumsum(1)[:-1, :-1] > 0

    def _edges(self, axis: int, way: Triple, near: Flags) -> Ints:
        """Where it would start, with either of its sides flush with anything, `near` or not."""
        return self._edges_of(axis, way, np.ones_like(near))

    def _edges_of(self, axis: int, way: Triple, among: Flags) -> Ints:
        walls = 0, self.vehicle.size[axis]
        edges = np.concatenate([walls, self.low[among, axis], self.high[among, axis]])
        return np.concatenate([edges, edges - way[axis]])

    def _positions(self, axis: int, way: Triple, edges: Ints, under: Flags | None) -> Ints:
        found = np.unique(edges)
        found = found[(found >= 0) & (found + way[axis] <= self.vehicle.size[axis])]
        found = found if under is None else found[self._shared(found, axis, way, under).any(1)]
        return found[:: 1 + len(found) // MOST_AN_AXIS]

    def _shared(self, positions: Ints, axis: int, way: Triple, among: Flags) -> Floats:
        """[position, solid]: the length over which they overlap along an axis."""
        starts, ends = positions[:, None], positions[:, None] + way[axis]
        low, high = self.low[among, axis], self.high[among, axis]
        return np.maximum(np.minimum(ends, high) - np.maximum(starts, low), 0.0)

    def _resting(self, low: Ints, way: Triple, among: Flags) -> Floats:
        """[place, solid]: the area that they share, seen from above."""
        return self._shared(low[:, 0], 0, way, among) * self._shared(low[:, 1], 1, way, among)

    def _usable(self, line: Cargo, low: Ints, way: Triple) -> Ints:
        """Those from which it can leave by some door, while every other box still can."""
        if not len(low := low[:: 1 + len(low) // MOST_A_LEVEL]):
            return low
        lifted = (*way[:2], way[2] + self.footing.headroom(line))
        ways_out, own = serving(self.vehicle, low, low + lifted), self.stowage
        if self.job.rules.max_unloading_cost != 0:
            return low[ways_out.any(0)]
        rank = own.rank_of(line.stop)
        meets = (self.low < (low + way).max(0)) & (self.high > low.min(0))
        in_lanes = meets.T[[int(door.side == "rear") for door in self.vehicle.doors]]
        is_safe = (self._ways_out & ~in_lanes[:, : own.count]).any(0)
        earlier = np.flatnonzero((own.rank < rank) & ~is_safe)
        starts, ends = np.vstack([self.low, low]), np.vstack([self.high, low + way])
        places = len(self.low) + np.arange(len(low))[:, None]
        others_leave = np.tile(~self._ways_out[:, earlier].any(0), (len(low), 1))
        for number, door in enumerate(self.vehicle.doors):
            later = np.flatnonzero((self._delivery > rank) & in_lanes[number])
            ways_out[number] &= ~self._blocks(door.side, starts, ends, places, later).any(1)
            is_blocked = self._blocks(door.side, starts, ends, earlier, places)
            others_leave |= self._ways_out[number, earlier] & ~is_blocked
        return low[ways_out.any(0) & others_leave.all(1)]

    def _blocks(self, side: Side, low: Ints, high: Ints, i: Ints, j: Ints) -> Flags:
        """Whether j lies in the field of i."""
        low, high = facing(side, low, high)
        over, hiding, distant = in_field(
            low, high, arm_length(self.job.rules.reach, low[:, 2]), i, j
        )
        in_lane = (low[j, ACROSS] < high[i, ACROSS]) & (high[j, ACROSS] > low[i, ACROSS])
        return in_lane & (over | hiding | distant)

    @cached_property
    def _ways_out(self) -> Flags:
        """[door, box]: whether the box comes out that way with nothing to move."""
        own = self.stowage
        is_clear = [costs_toward(own, door.side) == 0 for door in self.vehicle.doors]
        return usable_doors(own) & is_clear


def loading_steps(vehicle: Vehicle, low: Ints, high: Ints) -> tuple[int, int]:
    """The earliest and the latest step at which the last box can go in among the others.

    It follows what is under it or deeper in its lane, and precedes what is over it or nearer the door.
    """
    over = ((low[:-1, :2] < high[-1, :2]) & (high[:-1, :2] > low[-1, :2])).all(1)
    below, above = over & (high[:-1, 2] <= low[-1, 2]), over & (low[:-1, 2] >= high[-1, 2])
    ranges = []
    for side in dict.fromkeys(door.side for door in vehicle.doors):
        near, far = facing(side, low, high)
        in_lane = ((near[:-1, 1:] < far[-1, 1:]) & (far[:-1, 1:] > near[-1, 1:])).all(1)
        deeper = far[:-1, 0] <= near[-1, 0]
        earliest = np.flatnonzero(below | (in_lane & deeper)).max(initial=-1) + 1
        latest = np.flatnonzero(above | (in_lane & ~deeper)).min(initial=len(low) - 1)
        ranges.append((int(earliest), int(latest)))
    return next((pair for pair in ranges if pair[0] <= pair[1]), ranges[0])


def _outermost(low: Ints) -> list[Triple]:
    """The corners that lie furthest toward each corner of the floor, the front ones first."""
    if not len(low):
        return []
    slants = low[:, 0] + low[:, 1], low[:, 0] - low[:, 1]
    picked = dict.fromkeys([*map(np.argmin, slants), *map(np.argmax, slants)])
    return [(x, y, z) for x, y, z in low[list(picked)].tolist()]
