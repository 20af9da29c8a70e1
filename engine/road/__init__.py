"""The road test: brakes and corners with a load aboard, and says which boxes fall."""

from engine.road.manoeuvre import DIRECTIONS, Direction, Manoeuvre, aboard, legs, standard_g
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
    "standard_g",
]
