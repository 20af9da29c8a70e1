"""Estimates, with no simulation, how far boxes move in a manoeuvre, and which of them fall."""

from typing import NamedTuple

import numpy as np

from engine.checks.on_the_road import physics
from engine.checks.on_the_road.neighbours import UP, Aboard, Pairs
from engine.checks.on_the_road.physics import Acceleration
from engine.checks.report import Flags, Floats

FAR = 10.0
MOST_ROUNDS = 24  # of passing an effect from one box to the next
MOST_PUSHED = 4  # boxes in a row
BRIDGED = 0.12  # metres: a box slides across a gap as narrow as this
CLOSE = 0.1  # metres: a leaning box pushes a neighbour as close as this
LEVER = 1.6  # how much farther a leaning stack moves with each box upward


class Caution(NamedTuple):
    """How soon the estimate warns.

    `factor` multiplies the g, and `push` the force with which a box leans on the next. A box and
    a stack may lean to the slopes `box_lean` and `stack_lean`. A box must keep `hold` of its length
    behind an edge, and a neighbour holds it if it reaches to `high_enough` of its height.
    """

    factor: float = 1.0
    box_lean: float = physics.BOX_LEAN
    stack_lean: float = physics.STACK_LEAN
    hold: float = 0.5
    high_enough: float = 0.3
    push: float = 1.0


class Stacks(NamedTuple):
    """The mass and centre of gravity of each body together with its share of all that is on it."""

    mass: Floats
    centres: Floats


def stacks_of(bodies: Aboard) -> Stacks:
    upper, lower = bodies.resting
    (x0, x1), (y0, y1) = (bodies.shared(bodies.resting, axis) for axis in (0, 1))
    area = (x1 - x0) * (y1 - y0)
    share = area / np.bincount(upper, area, bodies.count)[upper]

    def with_those_above(own: Floats) -> Floats:
        total = own
        for _ in range(MOST_ROUNDS):
            total, before = own + np.bincount(lower, share * total[upper], bodies.count), total
            if np.array_equal(total, before):
                break
        return total

    mass = with_those_above(bodies.mass)
    moments = bodies.mass[:, None] * bodies.centre
    for axis, middle in enumerate(((x0 + x1) / 2, (y0 + y1) / 2)):
        shift = share * mass[upper] * (middle - bodies.centre[upper, axis])
        moments[:, axis] += np.bincount(lower, shift, bodies.count)
    moments = np.column_stack([with_those_above(own) for own in moments.T])
    return Stacks(mass, moments / mass[:, None].clip(1e-12))


class Motion(NamedTuple):
    """For each body: how far it moves, and whether it tips over or loses what it stands on."""

    travel: Floats
    tips: Flags
    drops: Flags


class Response:
    """The bodies under one acceleration. Positions along its axis are signed: ahead is greater."""

    def __init__(
        self, bodies: Aboard, stacks: Stacks, acceleration: Acceleration, caution: Caution
    ) -> None:
        self.bodies, self.acceleration, self.caution = bodies, acceleration, caution
        self.axis, self.sign = axis, sign = acceleration.axis, acceleration.sign
        ends = sign * bodies.low[:, axis], sign * bodies.high[:, axis]
        self.back, self.front = ends[::sign]
        self.to_wall = ((bodies.room[axis] if sign > 0 else 0) - self.front).clip(0)
        self.facing = Pairs(*bodies.facing[axis][::sign])
        self.ahead = self.facing.where(self._can_hold(self.facing))
        self.gaps = self.gaps_of(self.ahead)
        self.slide = physics.SLIDE if acceleration.g > physics.FRICTION else 0.0
        self.carries = np.bincount(bodies.resting.second, minlength=bodies.count) > 0
        self._force = self._tipping_force(stacks)
        if not self.slide:
            self._force = np.maximum(self._force, (acceleration.g - physics.FRICTION) * stacks.mass)

    def gaps_of(self, pairs: Pairs) -> Floats:
        return self.back[pairs.second] - self.front[pairs.first]

    def _can_hold(self, pairs: Pairs) -> Flags:
        bodies, across = self.bodies, 1 - self.axis
        (start, end), (_, top) = bodies.shared(pairs, across), bodies.shared(pairs, UP)
        height = top - bodies.low[pairs.first, UP]
        is_wide = end - start >= physics.COVER * bodies.size[pairs.first, across]
        return is_wide & (height >= self.caution.high_enough * bodies.size[pairs.first, UP])

    def _over_supports(self, values: Floats, alone: Floats) -> Floats:
        """The greatest value among what each body stands on, and `alone` if it stands on none."""
        upper, lower = self.bodies.resting
        most = np.full(self.bodies.count, -np.inf)
        np.maximum.at(most, upper, values[lower])
        return np.where(np.isfinite(most), most, alone)

    def _gives_way(self, to_stop: Floats) -> Flags:
        """What tips by itself, or is pushed harder than it can bear by what leans on it."""
        count, own = self.bodies.count, self._force
        is_close = self.gaps < np.minimum(CLOSE, to_stop[self.ahead.first])
        behind, before = self.ahead.where(is_close)
        share = self.caution.push / np.bincount(behind, minlength=count)[behind]
        force = own
        for _ in range(MOST_PUSHED):
            force = own + np.bincount(before, share * force[behind].clip(0), count)
        return self.bodies.is_loose & (force > 0)

    def _tipping_force(self, stacks: Stacks) -> Floats:
        """The force at its top that keeps each stack upright. Below 0, it has that in reserve."""
        centres = stacks.centres
        edge = np.minimum(self.front, self._over_supports(self.front, self.front))
        height = centres[:, UP] - self.bodies.low[:, UP]
        to_edge = edge - self.sign * centres[:, self.axis]
        lever = self.caution.factor * self.acceleration.g * height - to_edge
        return stacks.mass * lever / self.bodies.size[:, UP].clip(1e-9)

    def motion(self, to_stop: Floats | None = None) -> Motion:
        """`to_stop` is the way from each body to whatever is fixed ahead of it."""
        travel, lean = self._travel(self.to_wall if to_stop is None else to_stop)
        slope = np.where(self.carries, self.caution.stack_lean, self.caution.box_lean)
        return Motion(travel, lean > slope * self.bodies.size[:, UP], self._drops(travel))

    def _travel(self, to_stop: Floats) -> tuple[Floats, Floats]:
        """How far each body moves, and how far its top goes if it is the foot of a tipping stack."""
        bodies, (upper, lower) = self.bodies, self.bodies.resting
        travel = lean = sway = np.zeros(bodies.count)
        gives_way = self._gives_way(to_stop)
        free = to_stop = to_stop * bodies.is_loose
        for _ in range(MOST_ROUNDS):
            room = to_stop.copy()
            np.minimum.at(room, self.ahead.first, self.gaps + travel[self.ahead.second])
            above = np.where(self.carries, 0.0, FAR)
            np.maximum.at(above, lower, free[upper] / LEVER)
            before, free = (travel, free), np.minimum(room, above)
            lean = free * gives_way
            drive = lean.copy()
            np.maximum.at(drive, upper, LEVER * sway[lower])
            sway = np.minimum(room, drive)
            travel = np.maximum(sway, np.minimum(room, self.slide))
            if np.array_equal(travel, before[0]) and np.array_equal(free, before[1]):
                break
        return travel, lean

    def _drops(self, travel: Floats) -> Flags:
        """A raised box falls if it slides over the edge, or if what it stands on slides away."""
        bodies, slid = self.bodies, np.minimum(travel, self.slide)
        length = bodies.size[:, self.axis]
        endless = np.full(bodies.count, np.inf)
        edge = self._over_supports(self._level_edges() + slid, endless)
        left_behind = -self._over_supports(-slid, endless) - slid > length / 2
        goes_over = self.back + slid + self.caution.hold * length > edge
        return (bodies.low[:, UP] > physics.DROP) & (goes_over | left_behind)

    def _level_edges(self) -> Floats:
        """How far ahead each body's top goes on, over neighbours that are level with it."""
        if not self.slide:
            return self.front
        tops, pairs = self.bodies.high[:, UP], self.facing
        step_down = tops[pairs.first] - tops[pairs.second]
        is_level = (step_down >= 0) & (step_down < physics.DROP) & (self.gaps_of(pairs) < BRIDGED)
        near, far = pairs.where(is_level & self._can_hold(pairs))
        edges = self.front.copy()
        for _ in range(MOST_ROUNDS):
            np.maximum.at(edges, near, edges[far])
        return edges

    def falling(self) -> Flags:
        """What tips or drops, and all that stands on it."""
        motion, (upper, lower) = self.motion(), self.bodies.resting
        falls = motion.tips | motion.drops
        for _ in range(MOST_ROUNDS):
            if not (more := falls[lower] & ~falls[upper]).any():
                break
            falls[upper[more]] = True
        return falls

    def clearance(self) -> Floats:
        """The gap between each body and the nearest thing ahead."""
        gaps = self.to_wall.copy()
        np.minimum.at(gaps, self.facing.first, self.gaps_of(self.facing))
        return gaps
