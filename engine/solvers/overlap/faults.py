"""What is wrong with a layout: clashes between items, missing support, and misplaced weight.

Every rule between two items becomes a zone, a cuboid that one of them must keep out of. For plain
overlap it is the other item. For a later stop it is that item drawn out to the floor and away from
the door.
"""

import math

from engine.solvers.jit import inner, routine
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.columns import FAR, Figures, Problem, State, Table

# A clash counts as if it were deeper by this share of each of the vehicle's sides.
LEAST_DEPTH = 0.15
# Missing support counts this much, and this much more for each floor's worth of area.
LEAST_LACK, A_FLOOR_LACKING = 0.01, 0.3
# The same for a centre of gravity outside its limits, and for each side's length that it is off.
LEAST_OFF, A_SIDE_OFF = 0.001, 0.5


@inner
def shared(low: int, high: int, other_low: int, other_high: int) -> int:
    return max(0, min(high, other_high) - max(low, other_low))


@inner
def depth(zones: Table, k: int, axis: int, low: int, high: int) -> int:
    """How far a box must move along the axis to leave zone k. It is outside if this is not positive."""
    return min(high - zones[k, axis], zones[k, c.X1 + axis] - low, zones[k, c.DEEPEST + axis])


@inner
def severity(steps: int, side: int) -> float:
    return steps / side + LEAST_DEPTH if steps > 0 else 0.0


@inner
def needed(support: float, length: int, width: int) -> int:
    return math.ceil(support * length * width * (1 - 1e-14))


@inner
def lacking(problem: Problem, state: State, i: int) -> int:
    """The area by which box i falls short of its support."""
    items = state.items
    if items[i, c.Z0] == 0:
        return 0
    length, width = items[i, c.X1] - items[i, c.X0], items[i, c.Y1] - items[i, c.Y0]
    return needed(problem.support, length, width) - state.resting[i]


@inner
def _draw_out(zone: Table, side: int, outward: bool) -> None:
    """Makes a zone endless toward the door at that side, or away from it."""
    axis = c.X if side == c.REAR else c.Y
    if outward != (side == c.LEFT):
        zone[c.X1 + axis] = FAR
    else:
        zone[axis] = -FAR


@inner
def _zone_of(items: Table, j: int, box: Table, zone: Table) -> Table:
    for axis in range(3):
        low, high = items[j, axis], items[j, c.X1 + axis]
        zone[axis], zone[c.X1 + axis] = low, high
        zone[c.DEEPEST + axis] = min(high - low, box[c.X1 + axis] - box[axis])
    zone[c.OWNER] = j
    return zone


@routine
def _beyond_arm(items: Table, j: int, box: Table, zone: Table, arm: int, reached: bool) -> None:
    """Limits a zone to where one of the two ends more than an arm nearer the door than the other.

    `reached` says that the box in hand is the one to be reached, over item j.
    """
    side = box[c.EXIT] if reached else items[j, c.EXIT]
    axis = c.X if side == c.REAR else c.Y
    apart = arm + reached * (box[c.X1 + axis] - box[axis])
    face = items[j, axis] if side == c.LEFT else items[j, c.X1 + axis]
    if reached != (side == c.LEFT):
        zone[c.X1 + axis] = face - apart
    else:
        zone[axis] = face + apart


@inner
def _add_stop_zones(
    problem: Problem, items: Table, i: int, j: int, zones: Table, count: int
) -> int:
    """For boxes of two stops: draws out the last zone, and adds those for reach and sections."""
    box, first_out = items[i], problem.stops[i] < problem.stops[j]
    leaver = items[i if first_out else j]
    if problem.unloads:
        _draw_out(zones[count - 1], leaver[c.EXIT], not first_out)
        zones[count - 1, c.Z0 if first_out else c.Z1] = -FAR if first_out else FAR
    if problem.unloads and problem.reach_arm < FAR:
        arm = max(0, min(problem.reach_height - leaver[c.Z0], problem.reach_arm))
        zone, count = _zone_of(items, j, box, zones[count]), count + 1
        _draw_out(zone, leaver[c.EXIT], not first_out)
        _beyond_arm(items, j, box, zone, arm, first_out)
        zone[c.Z0], zone[c.Z1] = -FAR, FAR
    if problem.sections:
        zone, count = _zone_of(items, j, box, zones[count]), count + 1
        _draw_out(zone, c.REAR, not first_out)
        zone[c.Y0], zone[c.Y1], zone[c.Z0], zone[c.Z1] = -FAR, FAR, -FAR, FAR
    return count


@inner
def _add_crew_zones(
    problem: Problem, items: Table, i: int, j: int, zones: Table, count: int
) -> int:
    """Keeps a box that must be handy from standing over one that juts out more than an arm."""
    box = items[i]
    if problem.handy[i]:
        zone, count = _zone_of(items, j, box, zones[count]), count + 1
        _beyond_arm(items, j, box, zone, problem.crew_arm, True)
        zone[c.Z0], zone[c.Z1] = items[j, c.Z1], FAR
    if problem.handy[j]:
        zone, count = _zone_of(items, j, box, zones[count]), count + 1
        _beyond_arm(items, j, box, zone, problem.crew_arm, False)
        zone[c.Z0], zone[c.Z1] = -FAR, items[j, c.Z1] - (box[c.Z1] - box[c.Z0])
    return count


@inner
def _is_banned(problem: Problem, items: Table, upper: int, lower: int) -> bool:
    if problem.bans[upper, lower] or not problem.wary[upper, lower]:
        return bool(problem.bans[upper, lower])
    box = items[lower]
    narrower = min(box[c.X1] - box[c.X0], box[c.Y1] - box[c.Y0])
    return bool(box[c.Z1] - box[c.Z0] > problem.firm_base * narrower)


@routine
def list_zones(problem: Problem, items: Table, i: int, zones: Table) -> int:
    """The zones for box i with its present size, height and door. Returns their number."""
    count, stops, by_stop = 0, problem.stops, problem.unloads or problem.sections
    clearance = 1 if problem.support > 0 else FAR  # a box that may float must not hover instead
    for j in range(len(items)):
        if j == i:
            continue
        zone, count = _zone_of(items, j, items[i], zones[count]), count + 1
        zone[c.Z1] += _is_banned(problem, items, i, j) * clearance
        zone[c.Z0] -= _is_banned(problem, items, j, i) * clearance
        if stops[j] == c.NO_STOP:
            continue
        if by_stop and stops[i] != stops[j]:
            count = _add_stop_zones(problem, items, i, j, zones, count)
        if problem.handy[i] or problem.handy[j]:
            count = _add_crew_zones(problem, items, i, j, zones, count)
    return count


@routine
def bear(items: Table, resting: Table, i: int, sign: int) -> None:
    """Adds box i's contacts to the resting areas, or with a negative sign takes them away."""
    for j in range(len(items)):
        above, under = items[j, c.Z0] == items[i, c.Z1], items[j, c.Z1] == items[i, c.Z0]
        if above or under:
            area = shared(items[i, c.X0], items[i, c.X1], items[j, c.X0], items[j, c.X1])
            area *= shared(items[i, c.Y0], items[i, c.Y1], items[j, c.Y0], items[j, c.Y1])
            resting[j if above else i] += sign * area


@routine
def note_clashes(problem: Problem, state: State, zones: Table, i: int) -> None:
    box, clashes = state.items[i], state.clashes
    for j in range(len(clashes)):
        clashes[i, j] = clashes[j, i] = 0.0
    for k in range(list_zones(problem, state.items, i, zones)):
        clash, j = 1.0, zones[k, c.OWNER]
        for axis in range(3):
            steps = depth(zones, k, axis, box[axis], box[c.X1 + axis])
            clash *= severity(steps, problem.space[axis])
        clashes[i, j] = clashes[j, i] = clashes[i, j] + clash


@routine
def note_lacks(problem: Problem, state: State) -> None:
    slope = A_FLOOR_LACKING / (problem.space[c.X] * problem.space[c.Y])
    for j in range(len(problem.first_way) - 1):
        lack = lacking(problem, state, j)
        state.clashes[j, j] = slope * lack + LEAST_LACK if lack > 0 else 0.0


@routine
def centre(shares: Figures, items: Table, axis: int) -> float:
    """Where the weight lies, of which the items have these shares."""
    twice = 0.0
    for j in range(len(items)):
        twice += shares[j] * (items[j, axis] + items[j, c.X1 + axis])
    return twice / 2


@inner
def misplacement(span: Figures, at: float, side: int) -> float:
    """The fault of a centre of gravity that lies there."""
    off = max(span[c.FROM] - at, at - span[c.TO])
    return A_SIDE_OFF * off / side + LEAST_OFF if off > 0 else 0.0
