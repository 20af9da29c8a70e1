"""Joins boxes into rigid blocks, so that a large load can be simulated in seconds.

A block must not be steadier than its boxes. So none is more than one box deep in the direction of
the pull, and it tips as easily as one of its stacks would. Its boxes are alike in size and weight,
rest on their whole base, have the same room ahead and touch the same devices, so that none is held by
what holds another.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.physics import Acceleration
from engine.checks.report import Flags, Ints
from engine.model import Box, Device, Job, Load
from engine.road.devices import outline
from engine.road.world import Body, Cuboid, metres

SAME_ROOM = 0.03  # metres within which two gaps count as the same
OPEN = 0.15  # metres of room ahead from which a box may slide off the one below
FEW = 250
UP = 2


def join_into_blocks(
    job: Job,
    bodies: Sequence[Body],
    fixed: Sequence[Cuboid],
    devices: Sequence[Device],
    pull: Acceleration,
) -> list[Body]:
    """Rows across the pull, and stacks of the rows that cannot go far.

    If those are too many, it also stacks the rows that have something close ahead of them.
    """
    along = pull.axis
    stowage = Stowage(job, Load(tuple(Box("", body.position, body.size) for body in bodies)))
    gaps, travel = _room_ahead(stowage, fixed, devices, pull) * metres(job, [1])
    is_whole, touched = _rests_wholly(stowage), _touched(stowage, devices, along)
    kinds: dict[int, Hashable] = {
        body.boxes[0]: (
            body.size,
            body.kilograms,
            gaps[k] // SAME_ROOM,
            travel[k] // SAME_ROOM,
            touched[k],
        )
        for k, body in enumerate(bodies)
        if is_whole[k]
    }
    rows = _joined(bodies, kinds, 1 - along)
    for room in (travel, gaps):
        held = {body.boxes[0] for body, own in zip(bodies, room, strict=True) if own <= OPEN}
        blocks = _joined(rows, {first: kinds[first] for first in held & kinds.keys()}, UP)
        if len(blocks) <= FEW:
            break
    return blocks


def _rests_wholly(stowage: Stowage) -> Flags:
    base = stowage.size[:, 0] * stowage.size[:, 1]
    return (stowage.low[:, UP] == 0) | (find_contacts(stowage).resting >= base)


def _touched(stowage: Stowage, devices: Sequence[Device], along: int) -> list[tuple[int, ...]]:
    """For each box, whether it meets each device as seen from above, and whether it touches it.

    A device that holds one box of a stack steadies the others too.
    """
    touched, across = np.zeros((stowage.count, len(devices)), int), 1 - along
    own_low, own_high = stowage.low[:, None], stowage.high[:, None]
    for number, device in enumerate(devices):
        low, high = outline(stowage.job, device)
        meets, overlaps = (own_low <= high) & (low <= own_high), (own_low < high) & (low < own_high)
        in_plan = meets[..., along] & overlaps[..., across]
        touched[:, number] = in_plan.any(1) + 2 * np.any(meets.all(2), axis=1)
    return list(map(tuple, touched.tolist()))


def _room_ahead(
    stowage: Stowage, fixed: Sequence[Cuboid], devices: Sequence[Device], pull: Acceleration
) -> Ints:
    """For each box, the gap ahead of it, and how far it can go if it pushes others before it.

    A filler is pushed along like a box. A side that does not hold is as if it were far away.
    """
    job, along, across, sign = stowage.job, pull.axis, 1 - pull.axis, pull.sign
    corners = np.reshape(fixed, (-1, 2, 3)).astype(np.int64)
    loose = [(stowage.low, stowage.high), *(outline(job, d) for d in devices if d.kind == "filler")]
    tied = [
        (corners[:, 0], corners.sum(1)),
        *(outline(job, d) for d in devices if d.kind != "filler"),
    ]
    low, high = map(np.vstack, zip(*loose, *tied, strict=True))
    back, front = (low[:, along], high[:, along]) if sign > 0 else (-high[:, along], -low[:, along])
    is_open = pull.toward not in job.vehicle.bearing_walls
    wall = job.vehicle.size[along] * ((sign > 0) + is_open)
    gaps, travel = room = np.zeros((2, len(low)), np.int64)
    for k in np.argsort(-front[: sum(len(own) for own, _ in loose)], kind="stable").tolist():
        ahead = (back >= front[k]) & (low[:, UP] < high[k, UP]) & (high[:, UP] > low[k, UP])
        ahead &= (low[:, across] < high[k, across]) & (high[:, across] > low[k, across])
        gaps[k] = back[ahead].min(initial=wall) - front[k]
        travel[k] = (back + travel)[ahead].min(initial=wall) - front[k]
    return room[:, : stowage.count]


def _joined(bodies: Sequence[Body], kinds: dict[int, Hashable], axis: int) -> list[Body]:
    """Bodies of one kind that meet face to face along the axis become one. Some have no kind."""
    lines: dict[Hashable, list[Body]] = defaultdict(list)
    for body in sorted(bodies, key=lambda body: body.position[axis]):
        face = [(body.position[k], body.size[k]) for k in range(3) if k != axis]
        line = lines[kinds.get(body.boxes[0], body.boxes[0]), *face]
        if line and line[-1].position[axis] + line[-1].size[axis] == body.position[axis]:
            line[-1] = _extended(line[-1], body, axis)
        else:
            line.append(body)
    return [body for line in lines.values() for body in line]


def _extended(body: Body, by: Body, axis: int) -> Body:
    x, y, z = (body.size[k] + by.size[k] * (k == axis) for k in range(3))
    parts = body.boxes + by.boxes, body.fillers + by.fillers
    return Body(body.position, (x, y, z), body.kilograms + by.kilograms, *parts)
