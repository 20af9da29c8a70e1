"""Drives one manoeuvre in MuJoCo, which is imported only when a run starts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from engine.model import InputError, Job, Load, LoadbayError
from engine.road.manoeuvre import SECONDS, Manoeuvre, aboard
from engine.road.world import STEP_SECONDS, Body, Cuboid, Floats, body_of, metres, world_xml

GRAVITY = 9.81
DROP = 0.1  # metres: a box that ends this much lower has fallen
LEAN = 20  # degrees: so has one that leans by this
STEPS_A_FRAME = 5
FRAME_SECONDS = STEPS_A_FRAME * STEP_SECONDS


@dataclass(frozen=True)
class Outcome:
    """What one manoeuvre did. Boxes are named by their places in `load.boxes`, from 0.

    After a run that `diverged`, `fallen` is empty and means nothing. `poses[frame, k]` is the
    centre in ticks and the quaternion (w, x, y, z) of box `aboard[k]`, every `FRAME_SECONDS`.
    """

    manoeuvre: Manoeuvre
    aboard: tuple[int, ...]
    fallen: tuple[int, ...]
    diverged: bool = False
    poses: Floats | None = field(default=None, compare=False, repr=False)


def simulate(
    job: Job,
    load: Load,
    leg: int | None = None,
    manoeuvre: Manoeuvre | None = None,
    *,
    fixtures: Iterable[Cuboid] = (),
    frames: bool = False,
) -> Outcome:
    """One manoeuvre, from the load as planned, with the boxes of stop `leg` and later aboard.

    `fixtures` are further cuboids that are fixed to the vehicle, such as load bars and fillers.
    """
    manoeuvre, places = manoeuvre or Manoeuvre(), aboard(job, load, leg)
    if not places:
        raise InputError("no box is aboard on this leg, so there is nothing to test")
    bodies = [body_of(job, load.boxes[place], place) for place in places]
    track, diverged = _drive(world_xml(job, bodies, fixtures, manoeuvre.friction), manoeuvre)
    poses = _box_poses(job, bodies, track if frames else track[[0, -1]])
    down = () if diverged else np.flatnonzero(has_fallen(job, poses[0], poses[-1]))
    fallen = tuple(places[k] for k in down)
    return Outcome(manoeuvre, places, fallen, diverged, poses if frames else None)


def has_fallen(job: Job, before: Floats, after: Floats) -> Any:
    """For each pose of `after`, whether its box lies lower than `before`, or leans."""
    dropped = (before[..., 2] - after[..., 2]) * _tick(job) > DROP
    upright = 1 - 2 * (after[..., 4] ** 2 + after[..., 5] ** 2)
    return dropped | (upright < np.cos(np.radians(LEAN)))


def _tick(job: Job) -> float:
    return float(metres(job, [1])[0])


def _box_poses(job: Job, bodies: Sequence[Body], track: Floats) -> Floats:
    return np.concatenate([track[..., :3] / _tick(job), track[..., 3:]], axis=-1)


def _drive(xml: str, manoeuvre: Manoeuvre) -> tuple[Floats, bool]:
    """The bodies' poses in each frame, and whether the run diverged after the last of them."""
    mujoco = _mujoco()
    try:
        model = mujoco.MjModel.from_xml_string(xml)
    except ValueError as error:
        reason = str(error).splitlines()[0].removeprefix("Error: ")
        raise InputError(f"the road test cannot model this load: {reason}") from None
    data = mujoco.MjData(model)
    track = [data.qpos.reshape(-1, 7).copy()]
    for step in range(round(SECONDS / STEP_SECONDS)):
        model.opt.gravity[:] = GRAVITY * np.array(manoeuvre.pull(step * STEP_SECONDS))
        try:
            mujoco.mj_step(model, data)
        except mujoco.FatalError:
            return np.array(track), True
        if data.warning.number.any():  # it has started afresh, or has left contacts out
            return np.array(track), True
        if (step + 1) % STEPS_A_FRAME == 0:
            track.append(data.qpos.reshape(-1, 7).copy())
    return np.array(track), False


def _mujoco() -> Any:
    try:
        import mujoco
    except ImportError as error:
        raise LoadbayError(f"the road test needs MuJoCo, which did not load: {error}") from None
    mujoco.set_mju_user_warning(lambda _text: None)  # or it leaves a log in the current folder
    return mujoco
