"""Drives one manoeuvre in MuJoCo, which is imported only when a run starts."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.model import Device, InputError, Job, Load, LoadbayError
from engine.road.blocks import join_into_blocks
from engine.road.devices import bearer, in_place
from engine.road.manoeuvre import SECONDS, Manoeuvre, aboard
from engine.road.poses import box_poses, has_fallen, is_harmed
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
    `devices` are those that were in place. `harmed` are those of the fallen that dropped by more
    than 30 cm, left the vehicle, or weigh over 30 kg.
    """

    manoeuvre: Manoeuvre
    aboard: tuple[int, ...]
    fallen: tuple[int, ...]
    diverged: bool = False
    blocks: int = 0
    poses: Floats | None = field(default=None, compare=False, repr=False)
    devices: tuple[Device, ...] = ()
    harmed: tuple[int, ...] = ()


def simulate(
    job: Job,
    load: Load,
    leg: int | None = None,
    manoeuvre: Manoeuvre | None = None,
    *,
    fixtures: Iterable[Cuboid] = (),
    bare: bool = False,
    frames: bool = False,
    most_box_by_box: int = MOST_BOX_BY_BOX,
    progress: Callable[[float], None] = lambda _share: None,
) -> Outcome:
    """One manoeuvre, from the load as planned, with the boxes of stop `leg` and later aboard.

    The load's securing is fitted, unless it is to be `bare`. `fixtures` are further cuboids that
    are fixed to the vehicle.
    """
    manoeuvre, places = (manoeuvre or Manoeuvre()).on(job), aboard(job, load, leg)
    if not places:
        raise InputError("no box is aboard on this leg, so there is nothing to test")
    if len(places) > MOST_BOXES:
        raise InputError(
            f"the road test takes {MOST_BOXES:,} boxes, and {len(places):,} are aboard"
        )
    fixed = [*((part.position, part.size) for part in job.vehicle.obstacles), *fixtures]
    devices = () if bare else in_place(job, load, leg)
    bodies = _bodies(job, load, places, devices)
    if len(bodies) > most_box_by_box:
        bodies = _blocks(job, bodies, fixed, devices, manoeuvre)
    xml = world_xml(job, bodies, fixed, devices, manoeuvre.friction)
    track, diverged = _drive(xml, manoeuvre, progress)
    poses = box_poses(job, load, bodies, track if frames else track[[0, -1]])
    first, last, weights = poses[0], poses[-1], Stowage(job, load).weight[list(places)]
    fallen, harmed = (
        () if diverged else tuple(compress(places, flags))
        for flags in (has_fallen(job, first, last), is_harmed(job, first, last, weights))
    )
    blocks = len(bodies) if len(bodies) < len(places) else 0
    kept = poses if frames else None
    return Outcome(manoeuvre, places, fallen, diverged, blocks, kept, devices, harmed)


def _bodies(job: Job, load: Load, places: Sequence[int], devices: Sequence[Device]) -> list[Body]:
    boxes = tuple(load.boxes[place] for place in places)
    bodies = [body_of(job, box, place) for box, place in zip(boxes, places, strict=True)]
    for filler in (device for device in devices if device.kind == "filler"):
        k = bearer(filler, boxes)
        bodies[k] = bodies[k]._replace(fillers=(*bodies[k].fillers, filler))
    return bodies


def _blocks(
    job: Job,
    bodies: Sequence[Body],
    fixed: Sequence[Cuboid],
    devices: Sequence[Device],
    manoeuvre: Manoeuvre,
) -> list[Body]:
    blocks = join_into_blocks(job, bodies, fixed, devices, manoeuvre.standard)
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
