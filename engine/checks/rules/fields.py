"""One box's untakeout fields as shapes to draw, with the reason why it can or cannot come out."""

from dataclasses import dataclass

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import counted
from engine.checks.rules.doors import ACROSS, OUT, UP, facing, serving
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


def _parts(stowage: Stowage, side: Side, step: int) -> tuple[FieldPart, ...]:
    vehicle = stowage.job.vehicle
    (low,), (high,) = facing(side, stowage.low[[step]], stowage.high[[step]])
    wall = max(high[OUT], {"rear": vehicle.length, "right": vehicle.width, "left": 0}[side])
    arm_end = min(high[OUT] + arm_length(stowage.job.rules.reach, np.array([low[UP]]))[0], wall)
    spans = [(low[OUT], high[OUT], high[UP]), (high[OUT], arm_end, low[UP]), (arm_end, wall, 0)]
    parts = []
    for name, (start, end, floor), blockers in zip(
        ("F1", "F2", "F3"), spans, blockers_by_part(stowage, side, step), strict=True
    ):
        out, depth = int(-end if side == "left" else start), int(end - start)
        lane, breadth = int(low[ACROSS]), int(high[ACROSS] - low[ACROSS])
        z, height = int(floor), max(0, vehicle.height - int(floor))
        position = (out, lane, z) if side == "rear" else (lane, out, z)
        size = (depth, breadth, height) if side == "rear" else (breadth, depth, height)
        parts.append(FieldPart(name, position, size, tuple(blockers.tolist())))
    return tuple(parts)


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
