"""The pallets of a plan, gathered into those that are built alike."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from engine.checks.geometry.stowage import UNKNOWN, Stowage
from engine.model import Box, Job, Plan
from engine.model.parts import jobs_of_loads, opened_pallet, usable_pallets
from engine.steps.handling import likeness


class Copy(NamedTuple):
    """One pallet, its stops, and the index of the load that it is in, or that it is."""

    id: str
    stops: tuple[int, ...]
    load: int


class Pattern(NamedTuple):
    """The same articles in the same places, whatever their stops. `stowage` is the first copy's.

    `pallet` is the type's id. It is None where the pallet is the load space itself.
    """

    stowage: Stowage
    pallet: str | None
    copies: list[Copy]


def find_patterns(job: Job, plan: Plan) -> list[Pattern]:
    """In the order of the plan's pallets. One that is in no load need not be built."""
    loads = {box.cargo: index for index, load in enumerate(plan.loads) for box in load.boxes}
    found: dict[Hashable, Pattern] = {}
    for unit in usable_pallets(job, plan.units).values():
        if unit.id in loads and unit.boxes:
            key: Hashable = unit.pallet, _layout(job, unit.boxes)
            if key not in found:
                own, opened = opened_pallet(job, unit)
                found[key] = Pattern(Stowage(own, opened.loads[0]), unit.pallet, [])
            found[key].copies.append(Copy(unit.id, _stops(job, unit.boxes), loads[unit.id]))
    for index, (own, load) in enumerate(zip(jobs_of_loads(job, plan), plan.loads, strict=True)):
        if own.vehicle.body == "pallet" and load.boxes:
            key = load.vehicle, _layout(own, load.boxes)
            pattern = found.setdefault(key, Pattern(Stowage(own, load, index), None, []))
            pattern.copies.append(Copy(str(index + 1), _stops(own, load.boxes), index))
    return list(found.values())


def _layout(job: Job, boxes: Sequence[Box]) -> Hashable:
    lines = job.cargo_by_id
    return frozenset((likeness(box, lines.get(box.cargo, UNKNOWN)), box.position) for box in boxes)


def _stops(job: Job, boxes: Sequence[Box]) -> tuple[int, ...]:
    stops = {job.cargo_by_id.get(box.cargo, UNKNOWN).stop for box in boxes}
    return tuple(sorted(stops, key=job.delivery_order()))


def runs_of(ids: Sequence[str]) -> Iterator[list[str]]:
    """Ids whose numbers follow on, such as P1, P2 and P3, are one run."""

    def series(entry: tuple[int, str]) -> Hashable:
        place, name = entry
        parts = re.fullmatch(r"(\D*)([0-9]{1,9})", name)
        return (parts[1], int(parts[2]) - place) if parts else place

    return ([name for _, name in run] for _, run in groupby(enumerate(ids), series))
