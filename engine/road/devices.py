"""Securing devices as the road test fits them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from engine.checks.geometry.stowage import placed
from engine.checks.report import Ints
from engine.model import Box, Device, Job, Load, Triple
from engine.road.manoeuvre import legs

PIECES = 12  # of a strap's run that is not straight along an axis


def in_place(job: Job, load: Load, leg: int | None) -> tuple[Device, ...]:
    """Those of the load's devices that are fitted on the way to stop `leg`, or at departure."""
    rank = job.delivery_order(load)
    delivered = 0 if leg is None else sum(rank(stop) < rank(leg) for stop in legs(job, load))
    return tuple(device for device in load.securing if device.is_on(delivered + 1))


def runs(device: Device) -> list[tuple[Triple, Triple]]:
    """The straight parts of a bar or a strap."""
    points = device.points if device.kind in ("bar", "strap") else ()
    return [(start, end) for start, end in pairwise(points) if start != end]


def bearer(filler: Device, boxes: Sequence[Box]) -> int:
    """Which of the boxes the filler touches most. It moves with that one."""
    low, size = placed(boxes)
    common = np.minimum(low + size, filler.points[1]) - np.maximum(low, filler.points[0])
    return int(np.add(common, (0.5, 0.5, 0)).clip(0).prod(1).argmax())


def outline(job: Job, device: Device) -> tuple[Ints, Ints]:
    """The lowest and the highest corners of cuboids that follow it closely. They may be flat."""
    ends = np.array(list(_pieces(job, device)), np.int64).reshape(-1, 2, 3)
    return ends.min(1), ends.max(1)


def _pieces(job: Job, device: Device) -> Iterator[Sequence[Triple]]:
    if device.kind == "net":
        x = device.points[0][0]
        yield (x, 0, 0), (x, job.vehicle.width, job.vehicle.height)
    elif device.kind == "filler":
        yield device.points
    for start, end in runs(device):
        count = PIECES if np.count_nonzero(np.subtract(start, end)) > 1 else 1
        yield from pairwise(np.linspace(start, end, count + 1).round().tolist())
