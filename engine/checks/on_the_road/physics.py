"""The pushes, the friction and the meaning of harm, for all that judge a load on the road.

The road test simulates. The checker (`harm`) and `auto` (`kernels.steadiness`) estimate, and where
their figures differ, those of `auto` end in `_IN_SEARCH`. Lengths are in metres.
Compiled kernels read this file, so any edit to it makes them compile again.
"""

from typing import Literal, NamedTuple

Direction = Literal["braking", "pulling away", "cornering left", "cornering right"]

GRAVITY = 9.81
BRAKING_G, OTHER_G = 0.8, 0.5  # from EN 12195-1
SEA_G = 0.8  # sideways, from the CTU Code
BRAKING_G_IN_SEARCH = 0.75  # sliding takes a little off the force that tips a stack
FRICTION = 0.6  # an anti-slip mat. It holds a box at 0.5 g, and not at 0.8 g
SLIDE, SLIDE_IN_SEARCH = 1.3, 1.1  # how far a free box slides at 0.8 g

# A box has fallen if it ends this much lower,
DROP, DROP_IN_SEARCH = 0.1, 0.08
# or if it leans too far. The estimates go by the slope, and allow a stack less than a single box.
LEAN_DEGREES, BOX_LEAN = 20, 0.3
STACK_LEAN, STACK_LEAN_IN_SEARCH = 0.15, 0.16
# It is harmed if it falls and weighs more than so many kg, or if it drops by more than this.
HEAVY, HARMFUL_DROP = 30, 0.3
# The share of a box's width that a neighbour must cover to hold it.
COVER, COVER_IN_SEARCH = 0.15, 0.25


class Acceleration(NamedTuple):
    """In a manoeuvre, the cargo is pulled with `g` along an axis, `toward` one of the walls."""

    manoeuvre: Direction
    toward: Literal["front", "rear", "left", "right"]
    axis: int
    sign: int
    g: float


def accelerations(journey: str = "road") -> tuple[Acceleration, ...]:
    sideways = SEA_G if journey == "sea" else OTHER_G
    return (
        Acceleration("braking", "front", 0, -1, BRAKING_G),
        Acceleration("pulling away", "rear", 0, 1, OTHER_G),
        Acceleration("cornering right", "left", 1, -1, sideways),
        Acceleration("cornering left", "right", 1, 1, sideways),
    )


ACCELERATIONS = accelerations()
