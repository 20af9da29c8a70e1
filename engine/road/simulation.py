"""Drives one manoeuvre in MuJoCo, which is imported only when a run starts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from engine.model import Device, InputError, Job, Load, LoadbayError
from engine.road.blocks import join_into_blocks
from engine.road.manoeuvre import SECONDS, Manoeuvre, aboard
from engine.road.poses import box_poses, has_fallen
from engine.road.world import STEP_SECONDS, Body, Cuboid, Floats, body_of, world_xml

GRAVITY = 9.81
STEPS = round(SECONDS / STEP_SECONDS)
STEPS_A_FRAME = 5
FRAME_SECONDS = STEPS_A_FRAME * STEP_SECONDS
FASTEST = 50  # m/s, which is more than the hardest manoeuvre can give a box
MOST_BOX_BY_BOX = 250
MOST_BLOCKS = 600
MOST_BOXES = 10_000


@dataclass(frozen=True)
class Outcome:
    """What one manoeuvre did. Boxes are named by their places in `load.boxes`, from 0.

    After a run that `diverged`, `fallen` is empty and means nothing. `blocks` is the number of
    rigid blocks that stood for the boxes, or 0 if each moved by itself. `poses[frame, k]` is the
    centre in ticks and the quaternion (w, x, y, z) of box `aboard[k]`, every `FRAME_SECONDS`.
    `devices` are those that a secured trial had in place.
    """

    manoeuvre: Manoeuvre
    aboard: tuple[int, ...]
    fallen: tuple[int, ...]
    diverged: bool = False
    blocks: int = 0
    poses: Floats | None = field(default=None, compare=False, repr=False)
    devices: tuple[Device, ...] = ()


def simulate(
    job: Job,
    load: Load,
    leg: int | None = None,
    manoeuvre: Manoeuvre | None = None,
    *,
    fixtures: Iterable[Cuboid] = (),
    frames: bool = False,
    most_box_by_box: int = MOST_BOX_BY_BOX,
    progress: Callable[[float], None] = lambda _share: None,
) -> Outcome:
    """One manoeuvre, from the load as planned, with the boxes of stop `leg` and later aboard.

    `fixtures` are further cuboids that are fixed to the vehicle, such as load bars and fillers.
    """
    manoeuvre, places = manoeuvre or Manoeuvre(), aboard(job, load, leg)
    if not places:
        raise InputError("no box is aboard on this leg, so there is nothing to test")
    if len(places) > MOST_BOXES:
        raise InputError(
            f"the road test takes {MOST_BOXES:,} boxes, and {len(places):,} are aboard"
        )
    fixed = [*((part.position, part.size) for part in job.vehicle.obstacles), *fixtures]
    bodies = [body_of(job, load.boxes[place], place) for place in places]
    if len(bodies) > most_box_by_box:
        bodies = _blocks(job, bodies, fixed, manoeuvre)
    xml = world_xml(job, bodies, fixed, manoeuvre.friction)
    track, diverged = _drive(xml, manoeuvre, progress)
    poses = box_poses(job, load, bodies, track if frames else track[[0, -1]])
    down = () if diverged else np.flatnonzero(has_fallen(job, poses[0], poses[-1]))
    blocks = len(bodies) if len(bodies) < len(places) else 0
    fallen = tuple(places[k] for k in down)
    return Outcome(manoeuvre, places, fallen, diverged, blocks, poses if frames else None)


def _blocks(
    job: Job, bodies: Sequence[Body], fixed: Sequence[Cuboid], manoeuvre: Manoeuvre
) -> list[Body]:
    blocks = join_into_blocks(job, bodies, fixed, manoeuvre.standard)
    if len(blocks) > MOST_BLOCKS:
        raise InputError(
            f"the road test takes {MOST_BLOCKS:,} blocks of like boxes, "
            f"and these {len(bodies):,} boxes make {len(blocks):,}"
        )
    return blocks


def _drive(
    xml: str, manoeuvre: Manoeuvre, progress: Callable[[float], None]
) -> tuple[Floats, bool]:
    """The bodies' poses in each frame, and whether the run diverged after the last of them."""
    mujoco = _mujoco()
    try:
        model = mujoco.MjModel.from_xml_string(xml)
    except ValueError as error:
        reason = str(error).splitlines()[0].removeprefix("Error: ")
        raise InputError(f"the road test cannot model this load: {reason}") from None
    data = mujoco.MjData(model)
    track = [data.qpos.reshape(-1, 7).copy()]
    for step in range(STEPS):
        model.opt.gravity[:] = GRAVITY * np.array(manoeuvre.pull(step * STEP_SECONDS))
        try:
            mujoco.mj_step(model, data)
        except mujoco.FatalError:
            return np.array(track), True
        if _has_diverged(data):
            return np.array(track), True
        if (step + 1) % STEPS_A_FRAME == 0:
            track.append(data.qpos.reshape(-1, 7).copy())
            progress((step + 1) / STEPS)
    return np.array(track), False


def _has_diverged(data: Any) -> bool:
    """MuJoCo warns when it starts afresh or leaves contacts out, but not when it flings a box."""
    speeds = np.abs(data.qvel.reshape(-1, 6)[:, :3])
    return bool(data.warning.number.any() or speeds.max() > FASTEST)


def _mujoco() -> Any:
    try:
        import mujoco
    except ImportError as error:
        raise LoadbayError(f"the road test needs MuJoCo, which did not load: {error}") from None
    mujoco.set_mju_user_warning(lambda _text: None)  # or it leaves a log in the current folder
    return mujoco
