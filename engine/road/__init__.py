"""The road test: brakes and corners with a load aboard, and says which boxes fall."""

from engine.checks.on_the_road.physics import Direction
from engine.road.manoeuvre import DIRECTIONS, Manoeuvre, aboard, legs
from engine.road.simulation import Outcome, simulate
from engine.road.world import Cuboid

__all__ = [
    "DIRECTIONS",
    "Cuboid",
    "Direction",
    "Manoeuvre",
    "Outcome",
    "aboard",
    "legs",
    "simulate",
]
