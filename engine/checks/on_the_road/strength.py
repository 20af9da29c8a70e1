"""Whether the straps, the other devices and the walls are strong enough, by EN 12195-1.

Each box's weight, less what straps over its top keep from sliding, passes to whatever blocks it, and
so on to a device or a wall. Mats count only under those straps, which keep a box pressed on them.
"""

import math

import numpy as np

from engine.checks.on_the_road import physics
from engine.checks.on_the_road.harm import VOID
from engine.checks.on_the_road.holds import HAIR, Held
from engine.checks.on_the_road.pushed import STOPS, Pushed
from engine.checks.report import Flags, Floats, Ints
from engine.model.usual_rules import BY_HAND

NEWTONS = 10  # in a daN
SAFETY_FORWARD, SAFETY = 1.25, 1.1
MOST_A_STRAP = 4000  # kg: cargo that friction alone would hold still wanders on a rough road
SHAKEN = 0.75  # the share of friction that counts where a device blocks cargo lifted by machine


def kilograms_a_strap(pushed: Pushed, rows: Ints, sine: float, friction: float) -> Floats:
    """What one strap over the top keeps from sliding."""
    tension = NEWTONS * float(pushed.bodies.job.vehicle.ratings.tension)
    safety = np.where(pushed.way[rows] == 0, SAFETY_FORWARD, SAFETY)
    sliding = physics.GRAVITY * (pushed.g[rows] - friction).clip(HAIR) * safety
    return (2 * friction * tension * sine / sliding).clip(max=MOST_A_STRAP)


class Strength:
    """`passed` is the kg that each row passes on, and `unheld` those that nothing is there to take.

    `on_walls` and `on_devices` are the daN that a kg of a row puts on them.
    """

    def __init__(self, pushed: Pushed, held: Held, loose_by: Floats, mats: bool) -> None:
        job = pushed.bodies.job
        self.pushed, self.held, self.ratings = pushed, held, job.vehicle.ratings
        by_machine = pushed.mass > float(job.rules.lift.machine if job.rules.lift else BY_HAND)
        by_machine &= pushed.bodies.is_weighed[pushed.body]
        bare = float(self.ratings.friction)
        self.on_walls, self.on_devices = (
            (pushed.g - friction).clip(HAIR) * physics.GRAVITY / NEWTONS
            for friction in (bare, bare * np.where(by_machine, SHAKEN, 1))
        )
        is_stopped = held.to_stop <= VOID + HAIR
        blocks = held.gaps[:, STOPS] + loose_by[pushed.ahead[:, STOPS]] <= VOID + HAIR
        blocks &= ~is_stopped[:, None]
        self.passed = self._passed(blocks, max(bare, physics.FRICTION) if mats else bare)
        must_stay = (by_machine[:, None] | held.is_lashed) & ~blocks.any(1)
        taken = np.where(is_stopped, self._taken(), ~must_stay)
        self.unheld = (
            self.passed * (1 - np.minimum(taken, self._through_fillers())).clip(0)
        ).round(1)

    def _in_all(self, rows: Ints, values: Floats) -> Floats:
        """For each of these rows, the sum of their values on its leg and under its push."""
        scenes = self.pushed.scene[rows]
        cells = scenes[:, None] * values.shape[1] + np.arange(values.shape[1])
        return np.bincount(cells.ravel(), values.ravel())[cells].clip(HAIR)

    def _passed(self, blocks: Flags, friction: float) -> Floats:
        pushed, choices = self.pushed, blocks.shape[2]
        weights = np.repeat((pushed.mass * pushed.is_loose)[:, None], choices, 1)
        for hold, used in zip(self.held.holds, self.held.uses, strict=True):
            if len(rows := hold.lashed):
                own = pushed.mass[rows, None]
                kept = kilograms_a_strap(pushed, rows, hold.sine, friction)[:, None]
                weights[rows] -= kept * own / self._in_all(rows, own) * used
        shares = blocks / blocks.sum(1, keepdims=True).clip(1)
        shares *= pushed.is_loose[pushed.ahead[:, STOPS], None]
        cells = pushed.ahead[:, STOPS, None] * choices + np.arange(choices)
        for rows in reversed(pushed.slices):
            onward = shares[rows] * np.maximum(weights[rows, None], 0)
            np.add.at(weights.reshape(-1), cells[rows].ravel(), onward.ravel())
        return weights.clip(0)

    def _taken(self) -> Floats:
        """The share of what each row passes on that the wall and the devices ahead of it can take."""
        pushed, held, ratings = self.pushed, self.held, self.ratings
        walls = (ratings.front, ratings.rear, ratings.side, ratings.side)
        bears = np.array([math.inf if own is None else float(own) for own in walls])[pushed.way]
        at_wall = held.to_wall <= VOID + HAIR
        force = self._in_all(
            np.arange(pushed.count), self.passed * at_wall * self.on_walls[:, None]
        )
        taken = np.where(at_wall, bears[:, None] / force, 0)
        for hold, used in zip(held.holds, held.uses, strict=True):
            if hold.kind != "filler" and len(rows := hold.rows[hold.distance <= VOID + HAIR]):
                rating = float(getattr(ratings, hold.kind)) * (2 if hold.kind == "strap" else 1)
                cells = rows[:, None], np.flatnonzero(used)
                force = self._in_all(rows, self.passed[cells] * self.on_devices[rows, None])
                taken[cells] += rating / force
        return taken

    def _through_fillers(self) -> Floats:
        through = np.ones(self.passed.shape)
        for hold, used in zip(self.held.holds, self.held.uses, strict=True):
            if hold.kind == "filler" and len(rows := hold.rows[hold.distance <= VOID + HAIR]):
                cells = rows[:, None], np.flatnonzero(used)
                force = self._in_all(rows, self.passed[cells] * self.on_walls[rows, None])
                through[cells] = np.minimum(through[cells], float(self.ratings.filler) / force)
        return through
