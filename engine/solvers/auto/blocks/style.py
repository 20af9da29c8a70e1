"""The settings of the block search, which depend on the kind of job."""

from typing import NamedTuple

from engine.solvers.auto.encoding.problem import Problem


class Style(NamedTuple):
    """How blocks are made and ranked.

    Up to `joined` blocks are joined, which fill at least `least_fill` of their bounding box. The
    powers are the exponents of the ranking. `slack` is how near counts as touching, as a share of a
    block's size. `sides_at_hand` is the number of box sides that a gap can hope to choose from.
    `pull_z` weighs a space's height against its distance from a side wall.
    """

    joined: int = 10_000
    least_fill: float = 0.98
    contact_power: float = 3.0
    usable_power: float = 2.6
    count_power: float = 0.35
    density_power: float = 6.0
    slack: float = 0.025
    sides_at_hand: int = 12
    pull_z: float = 0.9


FLOATING = Style()
GROUNDED = Style(joined=6000, least_fill=0.975, slack=0.035, pull_z=3.0)
LARGE_STOPS = Style(least_fill=0.96, count_power=0.25, density_power=4.0, slack=0.045)
# Few boxes make few dense blocks, so looser ones must do.
SMALL_STOPS = Style(joined=20_000, least_fill=0.9, count_power=0.0, density_power=0.0, slack=0.07)
BOXES_OF_A_LARGE_STOP = 40
# Where there are many boxes of each kind, enough tight blocks can be joined.
PLENTIFUL, MANY_OF_A_KIND = Style(joined=6000, least_fill=0.99), 15
# This one is fitted to the road test, together with `untidy`.
TIDY = Style(joined=0, usable_power=1.6, density_power=0.0, sides_at_hand=10**9)


def style_for(problem: Problem, tidy: bool) -> Style:
    if tidy:
        return TIDY
    batches = len(problem.batch_kinds) - 1
    if problem.limits.shading:
        is_large = problem.quantities.sum() >= BOXES_OF_A_LARGE_STOP * batches
        return LARGE_STOPS if is_large else SMALL_STOPS
    style = GROUNDED if problem.limits.grounded else FLOATING
    if problem.quantities.mean() >= MANY_OF_A_KIND:
        style = PLENTIFUL._replace(pull_z=1.5) if problem.limits.grounded else PLENTIFUL
    return style._replace(pull_z=LARGE_STOPS.pull_z) if batches > 1 else style
