"""All that can go wrong with a load on the road, for any choices of devices: the one model of harm."""

from collections.abc import Sequence

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road import harm
from engine.checks.on_the_road.holds import Held, Hold, hold_of
from engine.checks.on_the_road.neighbours import Aboard, Neighbours
from engine.checks.on_the_road.pushed import Pushed
from engine.checks.on_the_road.strength import Strength
from engine.checks.report import Flags, Ints

MOST_BODIES = 12_000  # boxes times legs
# What each kind of trouble counts for: a box harmed, a heavy one, a void and each metre of it,
# cargo that is not held and each kg of it.
HARMED, HEAVY_HARMED, A_VOID, A_METRE, UNHELD, A_KILOGRAM = 400, 2000, 30, 200, 300, 1


class Trouble:
    """Each array has a row for each of `Pushed`, and a column for each choice in `uses`."""

    def __init__(self, pushed: Pushed, holds: Sequence[Hold], uses: Flags | None = None) -> None:
        self.pushed = pushed
        self.held = Held(pushed, holds, np.ones((len(holds), 1), bool) if uses is None else uses)
        self.play = harm.play(pushed, self.held)
        self.harmed = harm.harmed(pushed, self.held, self.play)
        self.voids = harm.voids(pushed, self.held)
        self.strength = Strength(
            pushed, self.held, self.play, pushed.bodies.job.vehicle.ratings.mats
        )

    @property
    def points(self) -> Ints:
        """How bad it is for each row, with 0 for no trouble at all."""
        unheld = self.strength.unheld
        harms = self.harmed * np.where(self.pushed.is_heavy, HEAVY_HARMED, HARMED)[:, None]
        gaps = (self.voids > 0) * (A_VOID + A_METRE * self.voids)
        weakness = (unheld > 0) * (UNHELD + A_KILOGRAM * unheld)
        return (harms + gaps + weakness).round().astype(np.int64)


def judged_legs(stowage: Stowage, most_bodies: int = MOST_BODIES) -> list[int]:
    """Every leg, or in a long round of many boxes the departure and others at even intervals."""
    legs, bodies = len(stowage.route), stowage.count + len(stowage.job.vehicle.obstacles)
    if stowage.last_leg.sum() + legs * (bodies - stowage.count) <= most_bodies:
        return list(range(1, legs + 1))
    count = min(legs, max(2, most_bodies // bodies))
    return [1 + k * legs // count for k in range(count)]


def trouble_of(stowage: Stowage, most_bodies: int = MOST_BODIES) -> Trouble:
    """With the load's own securing. It must have a box."""
    pushed = Pushed(Aboard(Neighbours(stowage), judged_legs(stowage, most_bodies)))
    return Trouble(pushed, [hold_of(pushed, device) for device in stowage.securing])
