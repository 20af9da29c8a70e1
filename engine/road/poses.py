"""Where boxes are during a run. A pose is a centre in ticks and a quaternion (w, x, y, z)."""

from collections.abc import Sequence

import numpy as np

from engine.checks.on_the_road.physics import DROP, HARMFUL_DROP, HEAVY, LEAN_DEGREES
from engine.checks.report import Flags
from engine.model import Job, Load
from engine.road.world import Body, Floats, metres


def turned(vectors: Floats, quaternions: Floats) -> Floats:
    w, axis = quaternions[..., :1], quaternions[..., 1:]
    twice = 2 * np.cross(axis, vectors)
    return vectors + w * twice + np.cross(axis, twice)


def box_poses(job: Job, load: Load, bodies: Sequence[Body], track: Floats) -> Floats:
    """The poses of the bodies' boxes in loading order, from MuJoCo's `track[frame, body]`."""
    members = sorted((place, k) for k, body in enumerate(bodies) for place in body.boxes)
    boxes, owners = [load.boxes[place] for place, _ in members], [k for _, k in members]
    centres = np.array([np.add(box.position, np.divide(box.size, 2)) for box in boxes])
    middles = np.array([np.add(body.position, np.divide(body.size, 2)) for body in bodies])
    at, turns = track[:, owners, :3] / metres(job, [1]), track[:, owners, 3:]
    return np.concatenate([at + turned(centres - middles[owners], turns), turns], axis=-1)


def has_fallen(job: Job, before: Floats, after: Floats) -> Flags:
    """For each pose of `after`, whether its box lies lower than `before`, leans, or is outside."""
    upright = 1 - 2 * (after[..., 4] ** 2 + after[..., 5] ** 2)
    leans = upright < np.cos(np.radians(LEAN_DEGREES))
    return (_drop(job, before, after) > DROP) | leans | _is_outside(job, after)


def is_harmed(job: Job, before: Floats, after: Floats, kilograms: Floats) -> Flags:
    """Whether it has dropped far, has left the vehicle, or is heavy and has fallen."""
    is_heavy_fall = (kilograms > HEAVY) & has_fallen(job, before, after)
    return (_drop(job, before, after) > HARMFUL_DROP) | _is_outside(job, after) | is_heavy_fall


def _drop(job: Job, before: Floats, after: Floats) -> Floats:
    return (before[..., 2] - after[..., 2]) * metres(job, [1])


def _is_outside(job: Job, poses: Floats) -> Flags:
    return np.any((poses[..., :2] < 0) | (poses[..., :2] > job.vehicle.size[:2]), axis=-1)
