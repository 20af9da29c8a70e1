"""One box's untakeout fields as shapes to draw, with the reason why it can or cannot come out."""

from dataclasses import dataclass

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints, counted
from engine.checks.rules.doors import facing, serving
from engine.checks.rules.unloading import arm_length, blockers_by_part
from engine.model import BuiltPallet, Door, Job, Load, Plan, Side, Triple
from engine.model.parts import job_of_load


@dataclass(frozen=True)
class FieldPart:
    """F1, F2 or F3, and the steps of the later stops' boxes in it. It may have no volume."""

    name: str
    position: Triple
    size: Triple
    blockers: tuple[int, ...]


@dataclass(frozen=True)
class UntakeoutField:
    """The room that must be clear toward one door."""

    door: Door
    serves: bool
    parts: tuple[FieldPart, ...]

    @property
    def blockers(self) -> tuple[int, ...]:
        return tuple(sorted({step for part in self.parts for step in part.blockers}))


@dataclass(frozen=True)
class Takeout:
    """A box's field for each door. `best` is the cheapest door that serves it, if one does."""

    fields: tuple[UntakeoutField, ...]
    best: UntakeoutField | None
    sentence: str


def takeout(job: Job, load: Load, step: int, units: tuple[BuiltPallet, ...] = ()) -> Takeout:
    """How box number `step` (from 0) of a `load` of the `job` comes out at its stop.

    `units` are the plan's built pallets.

    >>> job = br_job(1, 1)
    >>> alone = Load((Box("1", (0, 0, 0), job.cargo[0].size),))
    >>> takeout(job, alone, 0).best.door.side
    'rear'
    """
    return field_of(Stowage(job_of_load(job, Plan((load,), units=units), 0), load), step)


def field_of(stowage: Stowage, step: int) -> Takeout:
    job = stowage.job
    served = serving(job.vehicle, stowage.low[[step]], stowage.high[[step]])[:, 0]
    fields = tuple(
        UntakeoutField(door, bool(serves), _parts(stowage, door.side, step))
        for door, serves in zip(job.vehicle.doors, served, strict=True)
    )
    best = min((f for f in fields if f.serves), key=lambda f: len(f.blockers), default=None)
    return Takeout(fields, best, _sentence(best))


def field_corners(stowage: Stowage, side: Side, steps: Ints) -> tuple[Ints, Ints]:
    """[box, part, axis]: the low and the high corners of F1, F2 and F3."""
    vehicle = stowage.job.vehicle
    low, high = facing(side, stowage.low[steps], stowage.high[steps])
    (back, lane, base), (face, lane_end, top) = low.T, high.T
    wall = np.maximum(face, {"rear": vehicle.length, "right": vehicle.width, "left": 0}[side])
    arm_end = np.minimum(face + arm_length(stowage.job.rules.reach, base), wall)
    start, end = np.array([back, face, arm_end]), np.array([face, arm_end, wall])
    if side == "left":
        start, end = -end, -start
    floor = np.array([top, base, np.zeros_like(base)])
    ceiling, axes = np.maximum(floor, vehicle.height), [0, 1, 2] if side == "rear" else [1, 0, 2]
    low = np.array(np.broadcast_arrays(start, lane, floor))
    high = np.array(np.broadcast_arrays(end, lane_end, ceiling))
    return low[axes].T, high[axes].T


def _parts(stowage: Stowage, side: Side, step: int) -> tuple[FieldPart, ...]:
    (low,), (high,) = field_corners(stowage, side, np.array([step]))
    positions, sizes = low.tolist(), (high - low).tolist()
    return tuple(
        FieldPart(f"F{k + 1}", tuple(positions[k]), tuple(sizes[k]), tuple(blockers.tolist()))
        for k, blockers in enumerate(blockers_by_part(stowage, side, step))
    )


def _sentence(best: UntakeoutField | None) -> str:
    if best is None:
        return "It cannot come out: as and where it stands, it goes through no door."
    door = f"the {best.door.side} door"
    if not best.blockers:
        return f"It comes straight out by {door}: nothing for a later stop is in the way."
    wording = (
        ("lies above it", "lie above it"),
        ("hides it", "hide it"),
        ("keeps the driver too far away", "keep the driver too far away"),
    )
    causes, named = [], set[int]()
    for part, (one, many) in zip(best.parts, wording, strict=True):
        if fresh := set(part.blockers) - named:
            causes.append(f"{counted(len(fresh), one, many)} ({part.name})")
            named |= fresh
    return (
        f"To get it out by {door}, {counted(len(named))} for later stops must be moved: "
        f"{', '.join(causes)}."
    )
