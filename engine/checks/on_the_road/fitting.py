"""Finds a place for a load bar, a strap or a filler that holds a box on one leg."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from engine.checks.on_the_road.motion import Response
from engine.checks.on_the_road.neighbours import UP, Aboard, Neighbours
from engine.checks.on_the_road.physics import ACCELERATIONS
from engine.checks.report import Flags, Floats, Ints
from engine.model import Triple

Kind = Literal["load bar", "upright bar", "filler", "strap"]
Span = tuple[int, int] | Ints

# In metres.
BAR = 0.04
STRAP_WIDTH, STRAP_THICKNESS = 0.05, 0.02
WIDEST_FILLER = 0.6
SNUG = 0.03

STRAP_GAIN = 1.5  # a strap is hard to fit, so it must hold this many times as many boxes
HEIGHTS = (0.65, 0.5, 0.8)  # the shares of a box's height at which a device is tried
BODY = (0.4, 0.6)  # a device holds a box if it reaches this far up, and is this near the middle


class Fitting(NamedTuple):
    kind: Kind
    position: Triple
    size: Triple
    toward: str


class Fitter:
    """The devices of one leg. None overlaps a box, an obstacle or another device."""

    def __init__(self, near: Neighbours, bodies: Aboard) -> None:
        self.bodies, self.scale = bodies, near.scale
        self.low, self.high = near.low[bodies.step], near.high[bodies.step]
        self.room = np.array(near.stowage.job.vehicle.size)
        self.fitted: list[Fitting] = []
        self._distances: dict[tuple[str, Fitting], Floats] = {}

    def fit(self, response: Response, body: int, wanted: Flags) -> Flags:
        """Fits the device that holds this body and most of those wanted. Returns all it holds."""
        best, held = None, np.zeros(self.bodies.count, bool)
        for fitting in self._candidates(response, body, wanted):
            holds = self._distance(response, fitting) <= SNUG
            to_beat = (held & wanted).sum() * (STRAP_GAIN if fitting.kind == "strap" else 1)
            if holds[body] and (holds & wanted).sum() > to_beat and self._is_free(fitting):
                best, held = fitting, holds
        self.fitted += [best] if best else []
        return held

    def held_by(self, response: Response, fitting: Fitting) -> Flags:
        """The bodies that would meet the device if they went far enough."""
        return np.isfinite(self._known_distance(response, fitting))

    def to_stop(self, response: Response, fittings: list[Fitting]) -> Floats:
        distances = (self._known_distance(response, fitting) for fitting in fittings)
        return np.min([response.to_wall, *distances], axis=0)

    def still_fits(self, fitting: Fitting) -> bool:
        """After a stop a device needs cargo against it still, and a filler something on each side."""
        axis, sign = next((t.axis, t.sign) for t in ACCELERATIONS if t.toward == fitting.toward)
        low, high = _corners(fitting)
        sides = (-sign, sign) if fitting.kind == "filler" else (-sign,)
        return all(self._is_backed(low, high, axis, side) for side in sides)

    def _is_backed(self, low: Ints, high: Ints, axis: int, side: int) -> bool:
        low, high = low.copy(), high.copy()
        (high if side > 0 else low)[axis] += side * self._ticks(SNUG)
        return bool(low[axis] < 0 or high[axis] > self.room[axis] or self._meets(low, high).any())

    def _ticks(self, metres: float) -> int:
        return max(1, round(metres / self.scale))

    def _meets(self, low: Ints, high: Ints) -> Flags:
        return np.all((self.low < high) & (self.high > low), axis=1)

    def _is_free(self, fitting: Fitting) -> bool:
        low, high = _corners(fitting)
        if (low < 0).any() or (high > self.room).any() or (high <= low).any():
            return False
        others = np.reshape([_corners(other) for other in self.fitted], (-1, 2, 3))
        crosses = ((others[:, 0] < high) & (others[:, 1] > low)).all(1).any()
        return not (crosses or self._meets(low, high).any())

    def _known_distance(self, response: Response, fitting: Fitting) -> Floats:
        if (key := (response.acceleration.toward, fitting)) not in self._distances:
            self._distances[key] = self._distance(response, fitting)
        return self._distances[key]

    def _distance(self, response: Response, fitting: Fitting) -> Floats:
        """From each body to the device, or infinity if the device would not hold it."""
        bodies, axis, sign = self.bodies, response.axis, response.sign
        low, high = (corner * self.scale for corner in _corners(fitting))
        gaps = (low[axis] if sign > 0 else -high[axis]) - response.front
        across, (up, wide) = 1 - axis, BODY
        half = wide * bodies.size[:, across] / 2
        holds = (gaps > -self.scale / 2) & (low[UP] < bodies.high[:, UP] - SNUG / 3)
        holds &= high[UP] > bodies.low[:, UP] + up * bodies.size[:, UP]
        holds &= low[across] < bodies.centre[:, across] + half
        holds &= high[across] > bodies.centre[:, across] - half
        return np.where(holds, gaps.clip(0), np.inf)

    def _candidates(self, response: Response, body: int, wanted: Flags) -> Iterator[Fitting]:
        """In the order of preference."""
        axis, across = response.axis, 1 - response.axis
        low, high, bar = self.low[body], self.high[body], self._ticks(BAR)
        levels = [low[UP] + round(share * (high[UP] - low[UP])) for share in HEIGHTS]
        middle = (low[across] + high[across] - bar) // 2
        flush = np.abs(response.front - response.front[body]) < self.scale / 2
        for level in levels if axis == 0 else ():
            span = (0, level), (self.room[across], level + bar)
            yield self._against(response, body, "load bar", bar, *span)
        in_layer = (self.low[:, UP] == low[UP]) & (self.high[:, UP] == high[UP])
        for among in (flush & wanted, flush & wanted & in_layer, _only(body, len(flush))):
            yield from self._filler(response, body, self._patch(response, body, among))
        span = (middle, 0), (middle + bar, self.room[UP])
        yield self._against(response, body, "upright bar", bar, *span)
        thickness, width = self._ticks(STRAP_THICKNESS), self._ticks(STRAP_WIDTH)
        for level in levels:
            in_band = (self.low[:, UP] <= level) & (self.high[:, UP] > level)
            for members in (self._patch(response, body, flush & wanted & in_band), [body]):
                start, end = self.low[members, across].min(), self.high[members, across].max()
                span = (start, level), (end, level + width)
                yield self._against(response, body, "strap", thickness, *span)

    def _patch(self, response: Response, body: int, among: Flags) -> list[int]:
        """The body, and those of `among` that form an unbroken row with it, side by side."""
        across, members = 1 - response.axis, np.flatnonzero(among | _only(body, len(among)))
        members = members[np.argsort(self.low[members, across], kind="stable")]
        reached = np.maximum.accumulate(self.high[members, across])[:-1] + self._ticks(BAR)
        rows = np.split(members, np.flatnonzero(self.low[members[1:], across] > reached) + 1)
        return list(next(row for row in rows if body in row))

    def _filler(self, response: Response, body: int, members: list[int]) -> Iterator[Fitting]:
        """It covers the members' faces, and reaches to whatever is nearest ahead of them."""
        axis, plane = response.axis, [1 - response.axis, UP]
        start, end = self.low[members][:, plane].min(0), self.high[members][:, plane].max(0)
        gaps = response.back - response.front[body]
        in_line = np.all((self.low[:, plane] < end) & (self.high[:, plane] > start), axis=1)
        ahead = in_line & (gaps > -self.scale / 2)
        gap = gaps[ahead].min(initial=response.to_wall[body])
        at_door = axis == 0 and response.sign > 0 and not ahead.any() and gap > WIDEST_FILLER / 2
        if SNUG / 3 < gap <= WIDEST_FILLER and not at_door:
            yield self._against(response, body, "filler", round(gap / self.scale), start, end)

    def _against(
        self, response: Response, body: int, kind: Kind, depth: int, start: Span, end: Span
    ) -> Fitting:
        """A device on the body's leading face. `start` and `end` are across that face, and up."""
        axis, toward = response.axis, response.acceleration.toward
        face = self.high[body, axis] if response.sign > 0 else self.low[body, axis] - depth
        position, size = [face, start[0]], [depth, end[0] - start[0]]
        x, y, length, width = map(
            int, (position[axis], position[1 - axis], size[axis], size[1 - axis])
        )
        bottom, height = int(start[1]), int(end[1] - start[1])
        return Fitting(kind, (x, y, bottom), (length, width, height), toward)


def _only(body: int, count: int) -> Flags:
    return np.arange(count) == body


def _corners(fitting: Fitting) -> tuple[Ints, Ints]:
    return np.array(fitting.position), np.add(fitting.position, fitting.size)
