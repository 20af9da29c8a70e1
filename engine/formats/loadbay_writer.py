"""Writes a Loadbay file, with one cargo line or one box to a line of text."""

import json
from collections.abc import Iterable
from dataclasses import is_dataclass
from decimal import Decimal
from operator import sub
from typing import Any

from engine.formats import schema
from engine.formats.files import TOO_LARGE, PathLike, write_bytes
from engine.model import (
    TICKS,
    Box,
    Cargo,
    Device,
    Document,
    InputError,
    Job,
    Lift,
    Load,
    Pallet,
    Plan,
    Rules,
    Vehicle,
)
from engine.model.additions import additions, version_needed
from engine.model.limits import MAX_FILE_BYTES, MAX_PLANS
from engine.wording import marks


def save(document: Document, path: PathLike) -> None:
    """Writes the `document` to `path`, atomically: if that fails, the old file is intact.

    >>> save(Document(br_job(1, 1)), "job.json")
    """
    data = dumps(document).encode("utf-8", "backslashreplace")
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} would be {TOO_LARGE}. Remove some plans, then save again.")
    require_room_for_plans(len(document.plans), path)
    write_bytes(path, data)


def require_room_for_plans(count: int, path: PathLike) -> None:
    if count > MAX_PLANS:
        raise InputError(f"{path} would hold over {MAX_PLANS:,} plans. Remove some first.")


def dumps(document: Document) -> str:
    """The `document` as the text of a Loadbay file.

    >>> '"format": "loadbay"' in dumps(Document(br_job(1, 1)))
    True
    """
    data = job_data(document.job) | {
        "plans": [_plan(plan, document.job) for plan in document.plans]
    }
    loads = [load for plan in document.plans for load in plan.loads]
    if any(load.securing for load in loads):
        data["version"] = 3
    elif any(plan.units for plan in document.plans) or any(load.vehicle for load in loads):
        data["version"] = max(2, data["version"])
    return _layout(data, "") + "\n"


def job_data(job: Job) -> dict[str, Any]:
    """A job is saved as the lowest version that has its fields, which the most releases open."""
    parts = (*job.vehicle_types, job.rules, *job.cargo)
    is_newer = job.fleet or job.pallets or job.goal == "cost" or job.display_unit
    return _given(
        format="loadbay",
        version=max(2 if is_newer else 1, *map(version_needed, parts)),
        name=job.name or None,
        unit=job.unit,
        display_unit=job.display_unit,
        goal=job.goal,
        vehicle=_vehicle(job.vehicle),
        fleet=[_vehicle(other) for other in job.fleet] or None,
        pallets=[_pallet(pallet) for pallet in job.pallets] or None,
        cargo=[_cargo(line) for line in job.cargo],
        stops=[{"stop": stop, "name": name} for stop, name in job.stop_names] or None,
        rules=_rules(job.rules),
    )


def _layout(value: Any, indent: str) -> str:
    deeper = indent + " "
    if isinstance(value, dict) and value.keys() & {"format", "doors", "loads", "boxes"}:
        rows = (f"{deeper}{to_json(key)}: {_layout(item, deeper)}" for key, item in value.items())
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(deeper + _layout(item, deeper) for item in value) + f"\n{indent}]"
    return to_json(value)


to_json = json.JSONEncoder(ensure_ascii=False, default=float).encode


def _given(**fields: Any) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}


def _length(ticks: int | None) -> int | float | None:
    """Exact: a float prints any decimal of up to 15 digits as it was."""
    if ticks is None:
        return None
    return ticks / TICKS if ticks % TICKS else ticks // TICKS


def _lengths(ticks: Iterable[int]) -> list[int | float | None]:
    return [_length(length) for length in ticks]


def _number(value: Decimal | None) -> int | float | None:
    if value is None:
        return None
    return int(value) if float(value).is_integer() else float(value)


def _fields(part: object, values: dict[str, Any]) -> dict[str, Any]:
    """Fields of a part of the job, written as the schema's class of the same name reads them."""

    def written(value: Any, in_ticks: bool = False) -> Any:
        if isinstance(value, Lift):
            limits = [[_number(kg), _length(height)] for kg, height in value.limits]
            return _fields(value, vars(value)) | {"limits": limits}
        if is_dataclass(value):
            return _fields(value, _given(**vars(value)))
        if isinstance(value, tuple):
            return [written(item) for item in value]
        return _length(value) if in_ticks else _number(value) if type(value) is Decimal else value

    known = getattr(schema, type(part).__name__).model_fields
    return {k: written(v, schema.IN_TICKS in known[k].metadata) for k, v in values.items()}


def _added(part: object) -> dict[str, Any]:
    values = additions(part)
    return values and _fields(part, values)


def _vehicle(vehicle: Vehicle) -> dict[str, Any]:
    doors = [
        _given(
            side=door.side,
            width=_length(door.width),
            **{"from": _length(door.start), "to": _length(door.end)},
            height=_length(door.height),
        )
        for door in vehicle.doors
    ]
    obstacles = [
        {"position": _lengths(o.position), "size": _lengths(o.size)} for o in vehicle.obstacles
    ]
    return _given(
        name=vehicle.name or None,
        length=_length(vehicle.length),
        width=_length(vehicle.width),
        height=_length(vehicle.height),
        payload=_number(vehicle.payload),
        count=vehicle.count,
        doors=doors,
        obstacles=obstacles or None,
        axles=[{"x": _length(a.x), "max_load": _number(a.max_load)} for a in vehicle.axles] or None,
        **_added(vehicle),
    )


def _pallet(pallet: Pallet) -> dict[str, Any]:
    return _given(
        id=pallet.id,
        name=pallet.name or None,
        size=_lengths(pallet.size),
        weight=_number(pallet.weight),
        max_height=_length(pallet.max_height),
        max_weight=_number(pallet.max_weight),
    )


def _cargo(line: Cargo) -> dict[str, Any]:
    return _given(
        id=line.id,
        name=line.name or None,
        size=_lengths(line.size),
        upright=None if all(line.upright) else list(line.upright),
        quantity=line.quantity,
        stop=line.stop,
        weight=_number(line.weight) or None,
        max_load=_number(line.max_load),
        **_added(line),
    )


def _rules(rules: Rules) -> dict[str, Any]:
    reach = rules.reach
    return _given(
        support=_number(rules.support),
        loadable=rules.loadable,
        reach=reach and {"height": _length(reach.height), "arm": _length(reach.arm)},
        order=rules.order,
        whole_stops=rules.whole_stops or None,
        sections=rules.sections or None,
        guillotine=rules.guillotine or None,
        kits=[dict(kit) for kit in rules.kits] or None,
        **_added(rules),
    ) | {"max_unloading_cost": rules.max_unloading_cost}


def _boxes(boxes: Iterable[Box]) -> list[dict[str, Any]]:
    return [
        {"cargo": box.cargo, "position": _lengths(box.position), "size": _lengths(box.size)}
        | ({"pinned": True} if box.pinned else {})
        for box in boxes
    ]


def _device(device: Device) -> dict[str, Any]:
    first, last = device.points[0], device.points[-1]
    place: dict[str, Any] = {"points": list(map(_lengths, device.points))}
    if device.kind == "net":
        place = {"x": _length(first[0])}
    elif device.kind == "filler":
        place = {"position": _lengths(first), "size": _lengths(map(sub, last, first))}
    return _given(kind=device.kind, **place, legs=device.legs, pinned=device.pinned or None)


def _load(load: Load) -> dict[str, Any]:
    securing = list(map(_device, load.securing)) or None
    return _given(vehicle=load.vehicle or None, boxes=_boxes(load.boxes), securing=securing)


def _plan(plan: Plan, job: Job) -> dict[str, Any]:
    return _given(
        solver=plan.solver or None,
        seed=plan.seed,
        parameters=dict(plan.parameters),
        seconds=plan.seconds,
        optimal=plan.optimal or None,
        message=marks.to_file(plan) or None,
        made_for=plan.made_for or None,
        body_counted=True if plan.made_for and (plan.body_counted or job.decks) else None,
        units=[{"id": u.id, "pallet": u.pallet, "boxes": _boxes(u.boxes)} for u in plan.units]
        or None,
        loads=list(map(_load, plan.loads)),
    )
