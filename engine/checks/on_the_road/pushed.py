"""A load under the four pushes of the road, as far as that is known before any device is fitted.

Each body has a row for each push. A row's lengths are in metres along the push, ahead being greater,
so that one piece of arithmetic serves all four. Rows are sorted from the wall ahead backward.
"""

import numpy as np

from engine.checks.on_the_road import physics
from engine.checks.on_the_road.neighbours import UP, Aboard, Pairs
from engine.checks.on_the_road.stacks import Chain, Stacks, greatest
from engine.checks.report import Flags, Floats, Ints

NEAREST = 3  # of the bodies ahead that stop a row, and of those that it can lean on
STOPS, PROPS, IN_LINE = slice(NEAREST), slice(NEAREST, 2 * NEAREST), slice(2 * NEAREST, None)
COLUMNS = 2 * NEAREST + 1
LEDGE = 0.03  # the least height of what stops a sliding box
CURTAIN = 0.08  # a curtain bears cargo that stands this near, by EN 12642
SOFT = 1.05  # boxes give a little, so a stack tips at this much less g than a rigid one
PROP = 0.4  # a prop must reach this share of the way up to a box's middle
ON_THE_LINE = 0.3  # of the smaller one's width and height, which two boxes in a line share
MOST_PUSHED = 4  # boxes in a row
# A sliding box crosses a gap this narrow, to a top that is at most so much lower.
BRIDGED, STEP_DOWN = 0.15, 0.18


class Pushed:
    """`ahead[row]` names the rows that stop it, those that prop it, and the next in line with it.

    They lie at `gaps`, which are infinite where there is none. A `prop` must reach `least_prop`.
    """

    def __init__(self, bodies: Aboard) -> None:
        self.bodies, self.count = bodies, 4 * bodies.count
        self.pushes = physics.accelerations(bodies.job.rules.journey)
        self._lay_out()
        self._stand(Stacks(bodies))
        facing = self._pairs([bodies.facing[own.axis][:: own.sign] for own in self.pushes])
        self._look_ahead(facing)
        self._find_brinks(facing)
        self.gives_way = self.is_loose & (self._force_with_pushing() > 0)

    def _lay_out(self) -> None:
        bodies, vehicle = self.bodies, self.bodies.job.vehicle
        axes, signs = np.array([(own.axis, own.sign) for own in self.pushes]).T
        fronts = np.where(signs > 0, bodies.high[:, axes], -bodies.low[:, axes])
        to_side = (np.where(signs > 0, bodies.room[axes], 0) - fronts).ravel()
        order = np.argsort(to_side, kind="stable")
        self._rows = np.argsort(order, kind="stable").reshape(-1, 4)
        self.body, self.way = body, way = np.divmod(order, 4)
        self.axis, self.sign = axes[way], signs[way]
        self.opposite = self._rows[body, way ^ 1]
        self.leg, self.step = bodies.leg[body], bodies.step[body]
        self.scene = 4 * self.leg + way
        self.is_loose, self.mass = bodies.is_loose[body], bodies.mass[body]
        self.front, self.depth = fronts[body, way], bodies.size[body, self.axis]
        self.back = self.front - self.depth
        self.left, self.right = bodies.low[body, 1 - self.axis], bodies.high[body, 1 - self.axis]
        self.base, self.top = bodies.low[body, UP], bodies.high[body, UP]
        self.g = np.array([own.g for own in self.pushes])[way]
        self.slide = np.where(self.g > physics.FRICTION, physics.SLIDE, 0.0)
        self.to_side = to_side[order].clip(0)
        bears = np.array([own.toward in vehicle.bearing_walls for own in self.pushes])[way]
        if vehicle.ratings.curtains:
            bears &= (self.axis == 0) | (self.to_side.round(6) <= CURTAIN)
        self.to_wall = np.where(bears, self.to_side, np.inf)

    def _pairs(self, by_way: list[tuple[Ints, ...]]) -> Pairs:
        return Pairs(*np.hstack([self._rows[np.array(own), way] for way, own in enumerate(by_way)]))

    def _stand(self, stacks: Stacks) -> None:
        """The further g that it takes `to_tip` each row as the foot of its stack."""
        rows, body = np.arange(self.count), self.body
        self.resting = upper, lower = self._pairs([self.bodies.resting] * 4)
        self.under, over = (self._rows[own[body], self.way] for own in (stacks.under, stacks.over))
        self.downward = Chain(self.under)
        self.floats = self.is_loose & (self.base > 0) & (self.under == rows)
        in_stack = (over != rows) | (self.under != rows)
        self.lean = np.where(in_stack, physics.STACK_LEAN, physics.BOX_LEAN)
        foremost = greatest(upper, lower, self.front[lower], self.count)
        self.rearmost = greatest(upper, lower, -self.back[lower], self.count)
        mass, height = stacks.mass[body], stacks.centre[body, UP]
        to_edge = np.minimum(self.front, self.front[foremost])
        to_edge -= self.sign * stacks.centre[body, self.axis]
        moment = mass * (SOFT * self.g * (height - self.base) - to_edge)
        self.to_tip = np.where(self.is_loose, -moment / mass / (height - self.base), np.inf)
        middle = self.base + PROP * (self.top - self.base) / 2
        self.least_prop = np.maximum(height - to_edge / self.g, middle).clip(max=self.top - LEDGE)
        # The force at a row's top that keeps it and its stack upright. Below 0, it has a reserve.
        foot = self.downward.end
        self._force = np.maximum(
            moment / (self.top - self.base), moment[foot] / (self.top - self.base[foot])
        )
        sliding = np.where(self.slide > 0, -np.inf, (self.g - physics.FRICTION) * mass)
        self._force = np.maximum(self._force, sliding)
        # A light box on top that is held cannot hold a heavy stack: that slips from under it.
        grips = (self.g + physics.FRICTION) * mass[over] * (self.top - self.base) >= moment
        self.upward = Chain(np.where(grips, over, rows))

    def _look_ahead(self, facing: Pairs) -> None:
        near, far = facing
        gaps, reach = self.back[far] - self.front[near], np.minimum(self.top[near], self.top[far])
        shared = reach - np.maximum(self.base[near], self.base[far])
        stops = self._covers(facing) & (
            shared >= np.minimum(LEDGE, (self.top - self.base)[near] / 2)
        )
        self.ahead = np.repeat(np.arange(self.count)[:, None], COLUMNS, 1)
        self.gaps, self.reach = np.full(self.ahead.shape, np.inf), np.zeros(self.ahead.shape)
        order = np.lexsort((gaps, near))
        props = stops & (reach >= self.least_prop[near])
        heights = self.top - self.base
        in_line = shared >= ON_THE_LINE * np.minimum(heights[near], heights[far])
        in_line &= self._covers(facing, ON_THE_LINE)
        for columns, kept in ((STOPS, stops), (PROPS, props), (IN_LINE, in_line)):
            first, end, _ = columns.indices(COLUMNS)
            own = order[kept[order]]
            place = np.arange(len(own)) - np.searchsorted(near[own], near[own])
            own, place = own[place < end - first], first + place[place < end - first]
            cells = near[own], place
            self.ahead[cells], self.gaps[cells], self.reach[cells] = far[own], gaps[own], reach[own]
        # In a slice, no row has another of the slice ahead of it.
        latest = np.maximum.accumulate(np.where(np.isfinite(self.gaps), self.ahead, -1).max(1))
        self.slices, start = list[slice](), 0
        while start < self.count:
            end = max(start + 1, int(np.searchsorted(latest, start)))
            self.slices.append(slice(start, end))
            start = end

    def _covers(self, pairs: Pairs, share: float = physics.COVER) -> Flags:
        near, far = pairs
        shared = np.minimum(self.right[near], self.right[far])
        shared -= np.maximum(self.left[near], self.left[far])
        widths = self.right - self.left
        return shared >= share * np.minimum(widths[near], widths[far])

    def _find_brinks(self, facing: Pairs) -> None:
        """How far each row's middle can go on what it rests on, `carrier`, before it comes to harm."""
        near, far = facing
        step, gaps = self.top[near] - self.top[far], self.back[far] - self.front[near]
        onward = (self.slide[near] > 0) & (step > -LEDGE) & (gaps < BRIDGED) & self._covers(facing)
        level = facing.where(onward & (step < physics.DROP / 2))
        edges = self.front[Chain(greatest(*level, self.front[level.second], self.count)).end]
        lower = facing.where(onward & (step < STEP_DOWN))
        lower_edges = np.maximum(edges, edges[greatest(*lower, edges[lower.second], self.count)])
        self.carrier = greatest(*self.resting, lower_edges[self.resting.second], self.count)
        self.is_heavy = self.mass > physics.HEAVY
        brink = np.where(self.is_heavy, edges[self.carrier], lower_edges[self.carrier])
        self.to_brink = brink - (self.front - self.depth / 2)
        lying = np.minimum(self.depth, self.top - self.base) / 2
        self.falling_harms = self.is_heavy | (
            (self.base + self.top) / 2 - lying > physics.HARMFUL_DROP
        )

    def _force_with_pushing(self) -> Floats:
        """A stack that leans on its neighbours pushes them, and a light one gives way."""
        gaps, others = self.gaps[:, PROPS], self.ahead[:, PROPS]
        is_close = gaps < np.minimum(self.lean * self.top, self.to_wall)[:, None]
        is_close &= gaps <= gaps[:, :1] + LEDGE
        share = is_close / is_close.sum(1, keepdims=True).clip(1)
        force = self._force
        for _ in range(MOST_PUSHED):
            passed = share * (force * self.is_loose).clip(0)[:, None]
            force = self._force + np.bincount(others.ravel(), passed.ravel(), self.count)
        return force
