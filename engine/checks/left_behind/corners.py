"""Measures the room in the corners that boxes, obstacles and walls make, by shape alone.

It answers for many lines at once, so that the reasons for a large load are quick to give. It misses
places in mid-floor: to find a place for a box, use `PlacesLeft`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage, triples
from engine.checks.report import Flags, Ints

REGIONS_AT_ONCE, ROOMS_COMPARED = 96, 40
_HASH = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], np.uint64)


class Fits(NamedTuple):
    """Whether each trial `fits`. Trial `upper[k]` rests on solid `lower[k]` with `share[k]` of it."""

    fits: Flags
    upper: Ints
    lower: Ints
    share: np.ndarray


class Corners:
    """The loads stand one behind the other in a single space. Their boxes are its first solids.

    For each of the `corners`, `room` is how far it is clear along each axis, up to `longest`, and
    `under` is the solid that it lies on, or -1.
    """

    def __init__(self, stowages: Sequence[Stowage], shortest: int, longest: int) -> None:
        vehicles = [own.job.vehicle for own in stowages]
        self._support = float(stowages[0].job.rules.support)
        self._walls = triples(vehicle.size for vehicle in vehicles)
        self._pitch = 2 * int(self._walls[:, 0].max()) + longest
        starts = np.arange(len(vehicles))[:, None] * (self._pitch, 0, 0)
        low = [own.low + start for own, start in zip(stowages, starts, strict=True)]
        size = [own.size for own in stowages]
        for vehicle, start in zip(vehicles, starts, strict=True):
            low.append(triples(own.position for own in vehicle.obstacles) + start)
            size.append(triples(own.size for own in vehicle.obstacles))
        self._low = np.concatenate(low)
        self._high = self._low + np.concatenate(size)
        self._columns = np.ascontiguousarray(np.hstack([self._low, self._high]).T)
        corners = self._clear(self._beside_solids(starts), shortest)
        floor = corners[corners[:, 2] == 0]
        pushed = [self._pushed(floor, axis, shortest) for axis in (0, 1)]
        corners = _distinct(np.concatenate([corners, *pushed]))
        under = np.full(len(corners), -1)
        upper, lower = self._meeting(
            corners - (0, 0, 1), corners + np.array((shortest, shortest, 0))
        )
        under[upper] = lower
        stands = (under >= 0) | (corners[:, 2] == 0) | (self._support < 1)
        self.corners, self.under = corners[stands], under[stands]
        self.room = self._room(shortest, longest)

    def _beside_solids(self, starts: Ints) -> Ints:
        beside = [np.where(np.arange(3) == axis, self._high, self._low) for axis in range(3)]
        corners = _distinct(np.concatenate([starts, *beside]))
        return corners[~np.isin(_keys(corners), _keys(self._low))]

    def _to_walls(self, corners: Ints) -> Ints:
        load = (corners[:, 0] // self._pitch).clip(0, len(self._walls) - 1)
        inside = corners - load[:, None] * (self._pitch, 0, 0)
        return np.where(inside < 0, 0, self._walls[load] - inside)

    def _clear(self, corners: Ints, side: int) -> Ints:
        corners = corners[(self._to_walls(corners) >= side).all(1)]
        return np.delete(corners, self._meeting(corners, corners + side)[0], axis=0)

    def _pushed(self, corners: Ints, axis: int, side: int) -> Ints:
        """Toward the front or the left, until they meet something."""
        pushed = corners.copy()
        pushed[:, axis] = corners[:, 0] // self._pitch * self._pitch * (axis == 0)
        corner, solid = self._meeting(pushed, corners + side)
        np.maximum.at(pushed[:, axis], corner, self._high[solid, axis])
        return pushed

    def _room(self, shortest: int, longest: int) -> Ints:
        room = np.minimum(self._to_walls(self.corners), longest)
        for axis in range(3):
            ends = self.corners + np.where(np.arange(3) == axis, room, shortest)
            corner, solid = self._meeting(self.corners, ends)
            np.minimum.at(
                room[:, axis], corner, self._low[solid, axis] - self.corners[corner, axis]
            )
        return room

    def may_take(self, sizes: Ints) -> Flags:
        """False for the sizes that no corner has room for, whichever way they stand."""
        sizes, rooms = np.sort(sizes), np.sort(self.room)
        rooms = rooms[np.argsort(-rooms.astype(float).prod(1), kind="stable")]
        may = np.zeros(len(sizes), bool)
        for _ in range(ROOMS_COMPARED):
            if not len(rooms):
                return may
            may |= (sizes <= rooms[0]).all(1)
            rooms = rooms[(rooms > rooms[0]).any(1)]
        return may | (sizes <= rooms.max(0, initial=0)).all(1)

    def tried(self, corners: Ints, sizes: Ints) -> Fits:
        """Puts a box of each size at the corner of each number. The sizes are within its `room`."""
        low = self.corners[corners]
        high = low + sizes
        trial, solid = self._meeting(low - (0, 0, 1), high)
        rests = self._high[solid, 2] == low[trial, 2]
        upper, lower = trial[rests], solid[rests]
        shared = np.minimum(high[upper], self._high[lower]) - np.maximum(
            low[upper], self._low[lower]
        )
        area = shared[:, :2].astype(float).prod(1)
        resting = np.bincount(upper, area, len(low))
        needed = self._support * sizes[:, :2].astype(float).prod(1) * (1 - 1e-12)
        fits = (low[:, 2] == 0) | (resting >= needed)
        fits[trial[~rests]] = False
        return Fits(fits, upper, lower, area / resting[upper])

    def _meeting(self, low: Ints, high: Ints) -> tuple[Ints, Ints]:
        """Pairs of a region and a solid that overlaps it. Neighbouring regions are taken together."""
        regions, solids = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
        by_length = np.argsort(low[:, 0], kind="stable")
        for slab in np.array_split(by_length, len(low) // (8 * REGIONS_AT_ONCE) + 1):
            in_slab = self._near(low[slab], high[slab], np.arange(len(self._low)))
            by_width = slab[np.argsort(low[slab, 1], kind="stable")]
            for some in np.array_split(by_width, len(slab) // REGIONS_AT_ONCE + 1):
                near = self._near(low[some], high[some], in_slab)
                meets, columns = np.ones((len(some), len(near)), bool), self._columns[:, near]
                for axis in range(3):
                    meets &= low[some, axis, None] < columns[3 + axis]
                    meets &= high[some, axis, None] > columns[axis]
                region, solid = np.divmod(np.flatnonzero(meets), max(1, len(near)))
                regions.append(some[region])
                solids.append(near[solid])
        return np.concatenate(regions), np.concatenate(solids)

    def _near(self, low: Ints, high: Ints, solids: Ints) -> Ints:
        if not len(low):
            return solids[:0]
        for axis, (start, end) in enumerate(zip(low.min(0), high.max(0), strict=True)):
            is_near = (self._columns[axis, solids] < end) & (
                self._columns[3 + axis, solids] > start
            )
            solids = solids[is_near]
        return solids


def _keys(points: Ints) -> np.ndarray:
    """One number for each point, which sorts far faster than three."""
    mixed = points.astype(np.uint64) * _HASH
    return np.asarray((mixed ^ (mixed >> np.uint64(29))).sum(1))


def _distinct(points: Ints) -> Ints:
    return points[np.unique(_keys(points), return_index=True)[1]]
