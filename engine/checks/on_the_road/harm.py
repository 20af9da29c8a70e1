"""Estimates, with no simulation, which boxes come to harm, and which have too much play.

Friction holds a box at 0.5 g and not at 0.8 g. Then it slides until something stops it, and falls if
its middle passes the edge of the tops under it. Under any push a stack tips if its centre of gravity
is too high for its foot, unless one of its boxes soon leans on something that does not give way.
Every array has a row for each of `Pushed`, and a column for each choice of devices.
"""

import numpy as np

from engine.checks.on_the_road import physics
from engine.checks.on_the_road.holds import HAIR, Held
from engine.checks.on_the_road.pushed import IN_LINE, PROPS, STOPS, Pushed
from engine.checks.report import Flags, Floats
from engine.checks.rules.devices import THICKEST_FILLER

FAR = 10.0
VOID = 0.15  # metres, from the CTU Code
LARGEST_VOID = 0.6  # metres beyond which one is no worse than another
MARGIN = 0.1  # the share of its length by which a box's middle must stay behind an edge
# In shares of a light box's thickness: a gap that it cannot tip into, and one it cannot drop through.
NARROW, TOO_NARROW = 0.25, 1.2
MOST_TILT = 0.2  # what a box stands on may sway to this slope, which tips it as so many g would
SLIPPERY = 0.06  # the slope on which friction no longer holds a box at 0.5 g
RUN_UP = 0.2  # metres after which a heavy box that trips on something low goes over


def _room(pushed: Pushed, gaps: Floats, fixed: Floats, most: Floats, columns: slice) -> Floats:
    """How far each row goes: to what is `fixed`, or to a row ahead that has gone its own way."""
    moved, ahead, gaps = np.minimum(fixed, most), pushed.ahead[:, columns], gaps[:, columns]
    for rows in pushed.slices:
        np.minimum(moved[rows], (gaps[rows] + moved[ahead[rows]]).min(1), out=moved[rows])
    return moved


def play(pushed: Pushed, held: Held) -> Floats:
    """How far each row could slide."""
    return _room(pushed, held.gaps, held.to_stop, np.where(held.can_move, FAR, 0), STOPS)


def harmed(pushed: Pushed, held: Held, loose_by: Floats) -> Flags:
    """`loose_by` is the `play`."""
    travel = np.minimum(loose_by, pushed.slide[:, None])
    topples, room = _topples(pushed, held, travel)
    is_tall = pushed.top - pushed.base > 0.8 * pushed.depth
    trips = (pushed.is_heavy & is_tall)[:, None] & (travel > RUN_UP) & (room > travel + RUN_UP / 2)
    falls = topples | trips | _slides_off(pushed, travel) | pushed.floats[:, None]
    falls = pushed.downward.along(np.logical_or, falls) & held.can_move
    thickness = np.minimum(pushed.depth, pushed.top - pushed.base)
    can_drop = (room > TOO_NARROW * thickness[:, None]) | (pushed.is_heavy | pushed.floats)[:, None]
    beyond = travel + falls * pushed.top[:, None] - (pushed.to_side + pushed.depth / 2)[:, None]
    leaves = np.isinf(pushed.to_wall)[:, None] & (beyond > 0)
    return (falls & can_drop & pushed.falling_harms[:, None]) | leaves


def _topples(pushed: Pushed, held: Held, travel: Floats) -> tuple[Flags, Floats]:
    """The feet of the stacks that go over, and how far each row is from what props it.

    At first, whatever gives way is taken to go as far as it can. Each pass finds it better held.
    """
    top, gives_way = pushed.top[:, None], pushed.gives_way[:, None] & held.can_move
    angle = np.full(travel.shape, FAR)
    for _ in range(3):
        sway = pushed.downward.along(np.maximum, angle * gives_way) * top * held.can_move
        moved = _room(pushed, held.gaps, held.to_prop, np.maximum(sway, travel), PROPS)
        to_rows = held.gaps[:, PROPS] + moved[pushed.ahead[:, PROPS]]
        room = np.minimum(held.to_prop, to_rows.min(1)).clip(max=FAR) * held.can_move
        angle, before = pushed.upward.along(np.minimum, room / top), angle
        if not ((angle < before - HAIR) & gives_way).any():
            break
    allowed = pushed.lean[:, None] * pushed.reach[:, PROPS]
    slack = np.minimum(held.slack, (to_rows - allowed[..., None]).min(1))
    slack -= NARROW * (pushed.depth * ~pushed.is_heavy)[:, None]
    slack = pushed.upward.along(np.minimum, np.where(held.can_move, slack, -FAR))
    tilt = pushed.downward.along(np.maximum, angle * gives_way)[pushed.under].clip(max=MOST_TILT)
    slips = (pushed.slide == 0) & (pushed.to_brink < pushed.depth)
    tips = (
        np.minimum(pushed.to_tip, np.where(slips, SLIPPERY, np.inf))[:, None]
        < tilt * (pushed.base > 0)[:, None]
    )
    return tips & (slack > -(pushed.lean * pushed.base)[:, None]), room


def _slides_off(pushed: Pushed, travel: Floats) -> Flags:
    """A raised box goes over the edge, or what it rests on slides out from under it."""
    margin, rearmost = MARGIN * pushed.depth, pushed.rearmost
    goes_over = travel - travel[pushed.carrier] > (pushed.to_brink - margin).clip(HAIR)[:, None]
    behind = pushed.front - pushed.depth / 2 - pushed.back[rearmost] - margin
    is_left = travel[rearmost] - travel > behind.clip(HAIR)[:, None]
    return (pushed.base > physics.DROP)[:, None] & (goes_over | is_left)


def voids(pushed: Pushed, held: Held) -> Floats:
    """In a container, by how much the gaps along each row's line add up to more than they may.

    The line runs from each box to the next that faces it. Room above lower cargo that is too wide for a
    filler is no gap: `harmed` judges what stands by it.
    """
    if pushed.bodies.job.vehicle.body != "container":
        return np.zeros(held.to_stop.shape)
    widest = THICKEST_FILLER / 100 + HAIR
    is_wide = np.minimum(pushed.gaps[:, IN_LINE.start], pushed.to_side) > widest
    steps_out = (pushed.gaps[:, 0] <= widest)[pushed.under] | (
        pushed.front[pushed.under] > pushed.front + VOID
    )
    is_open = is_wide & (pushed.base > 0) & pushed.downward.along(np.logical_or, steps_out)
    gaps = _room(
        pushed, held.gaps, held.to_stop, FAR * (held.can_move & ~is_open[:, None]), IN_LINE
    )
    gaps = gaps.clip(max=LARGEST_VOID)
    return (gaps + gaps[pushed.opposite] - VOID).round(5).clip(0)
