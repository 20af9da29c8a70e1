"""Says what is wrong with a file's content, and where."""

import difflib
from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import BaseModel, ValidationError

from engine.formats import schema
from engine.model import InputError, from_ticks
from engine.model.limits import MAX_BOXES
from engine.model.securing import DEVICE_KINDS

MAX_SHOWN = 25
NO_ROUTES = "this Loadbay plans no routes, and serves the stops in the order of their numbers"
_DEVICE = 6  # the length of the way to one: plans[0].loads[0].securing[0]

_FIELDS = sorted(
    {
        field.alias or name
        for model in vars(schema).values()
        if isinstance(model, type) and issubclass(model, BaseModel) and model is not BaseModel
        for name, field in model.model_fields.items()
    }
)


def refusal(problems: Sequence[str], most: int = MAX_SHOWN) -> InputError:
    """One error that names all the problems."""
    if len(problems) == 1:
        return InputError(problems[0])
    lines = [f"{len(problems):,} problems:", *problems[:most]]
    if len(problems) > most:
        lines.append(f"and {len(problems) - most:,} more")
    return InputError("\n  ".join(lines))


def field_problems(error: ValidationError, data: Any) -> list[str]:
    return [
        f"{_place(problem['loc'], data)}: {_cause(problem)}"
        for problem in error.errors(include_url=False, include_input=False)
    ]


def route_fields(data: dict[str, Any]) -> Iterator[str]:
    """The places at which a file, sound or not, asks for routes."""
    if data.get("goal") == "routes":
        yield "goal"
    yield from (name for name in ("depot", "travel") if name in data)
    for k, plan in _objects(data, "plans"):
        for j, load in _objects(plan, "loads"):
            if load.get("route") is not None:
                yield f"plans[{k}].loads[{j}].route"


def _objects(whole: dict[str, Any], name: str) -> list[tuple[int, dict[str, Any]]]:
    parts = whole[name] if isinstance(whole.get(name), list) else []
    return [(k, part) for k, part in enumerate(parts) if isinstance(part, dict)]


def _place(location: tuple[int | str, ...], data: Any) -> str:
    if location[:1] == ("plans",) and location[4:5] == ("securing",) and location[_DEVICE:]:
        kind, *within = location[_DEVICE:]  # pydantic puts the device's kind into the way
        return f"{_place(location[:_DEVICE], data)}{_path(within)} ({kind})"
    place = _path(location).lstrip(".")
    if location[:1] == ("cargo",) and len(location) > 2:
        line = data["cargo"][location[1]]
        label = line.get("name") or line.get("id")
        if isinstance(label, str) and label.isprintable():
            return f"{place} ({label[:40]})"
    return place or "the file"


def _path(location: Sequence[int | str]) -> str:
    return "".join(f"[{k}]" if isinstance(k, int) else f".{k[:40]}" for k in location)


def _cause(problem: Any) -> str:
    kind, context = problem["type"], problem.get("ctx", {})
    if kind == "extra_forbidden":
        name = str(problem["loc"][-1])[:40]
        close = [f for f in difflib.get_close_matches(name.lower(), _FIELDS, 1, 0.75) if f != name]
        return "unknown field" + (f"; did you mean {close[0]!r}?" if close else "")
    if kind == "too_long":
        return f"has more than the {context['max_length']:,} entries allowed"
    if kind == "too_short":
        return f"needs {context['min_length']} entries, and has {context['actual_length']}"
    if kind in ("union_tag_invalid", "union_tag_not_found"):
        given = f", not {context['tag'][:40]!r}" if "tag" in context else ""
        return f"its kind must be {', '.join(DEVICE_KINDS[:-1])} or {DEVICE_KINDS[-1]}{given}"
    plain = {
        "missing": "is missing",
        **dict.fromkeys(("model_type", "model_attributes_type"), "must be an object, {...}"),
        **dict.fromkeys(("list_type", "tuple_type"), "must be a list, [...]"),
    }
    message = problem["msg"].removeprefix("Value error, ").replace("Input should be", "must be")
    return plain.get(kind, message)


def consistency_problems(file: schema.LoadbayFile) -> Iterator[str]:
    """What no single field shows."""
    yield from _vehicle_problems(file.vehicle, "vehicle")
    for k, other in enumerate(file.fleet):
        yield from _vehicle_problems(other, f"fleet[{k}]")
    yield from _pallet_problems(file)

    first_use: dict[str, int] = {}
    for k, line in enumerate(file.cargo):
        if first_use.setdefault(line.id, k) != k:
            yield f"cargo[{k}].id: {line.id!r} is also the id of cargo[{first_use[line.id]}]"
        if not any(line.upright):
            yield f"cargo[{k}].upright ({line.name or line.id}): one side must be allowed upright"
    if (boxes := sum(line.quantity for line in file.cargo)) > MAX_BOXES:
        yield f"cargo: the quantity adds up to {boxes:,} boxes, over the limit of {MAX_BOXES:,}"
    for k, kit in enumerate(file.rules.kits or ()):
        for cargo in kit.keys() - first_use.keys():
            yield f"rules.kits[{k}]: no cargo line has the id {cargo[:40]!r}"
    for k, plan in enumerate(file.plans):
        if (boxes := sum(len(load.boxes) for load in plan.loads)) > MAX_BOXES:
            yield f"plans[{k}]: {boxes:,} boxes are over the limit of {MAX_BOXES:,}"
        if (boxes := sum(len(unit.boxes) for unit in plan.units)) > MAX_BOXES:
            yield f"plans[{k}].units: {boxes:,} boxes are over the limit of {MAX_BOXES:,}"


def _pallet_problems(file: schema.LoadbayFile) -> Iterator[str]:
    first_use: dict[str, int] = {}
    for k, pallet in enumerate(file.pallets):
        if first_use.setdefault(pallet.id, k) != k:
            yield f"pallets[{k}].id: {pallet.id!r} is also the id of pallets[{first_use[pallet.id]}]"
        if pallet.max_height is not None and pallet.max_height <= pallet.size[2]:
            yield (
                f"pallets[{k}].max_height ({pallet.id}): it includes the deck, so it must be "
                f"more than {from_ticks(pallet.size[2])}"
            )
    known = f"The job has {', '.join(first_use)}" if first_use else "The job lists no pallets"
    for k, line in enumerate(file.cargo):
        if line.pallet is not None and line.pallet not in first_use:
            yield (
                f"cargo[{k}].pallet ({(line.name or line.id)[:40]}): no pallet has the id "
                f"{line.pallet[:40]!r}. {known}"
            )


def _vehicle_problems(vehicle: schema.Vehicle, place: str) -> Iterator[str]:
    for k, door in enumerate(vehicle.doors or ()):
        start, end = door.start or 0, min(door.end or vehicle.length, vehicle.length)
        if door.side == "rear" and (door.start is not None or door.end is not None):
            yield f"{place}.doors[{k}]: a rear door has a width, not 'from' and 'to'"
        elif door.side != "rear" and door.width is not None:
            yield f"{place}.doors[{k}].width: a side door has 'from' and 'to', not a width"
        elif start >= end:
            yield (
                f"{place}.doors[{k}].from: {from_ticks(start)} must be less than "
                f"{from_ticks(end)}, where the door or the wall ends"
            )
    space = (vehicle.length, vehicle.width, vehicle.height)
    for k, obstacle in enumerate(vehicle.obstacles):
        spans = zip(obstacle.position, obstacle.size, space, strict=True)
        if any(start >= wall or start + size <= 0 for start, size, wall in spans):
            yield f"{place}.obstacles[{k}].position: the obstacle lies outside the vehicle"
    if vehicle.axles and len({axle.x for axle in vehicle.axles}) != 2:
        yield f"{place}.axles: there must be two axles, at different x"
