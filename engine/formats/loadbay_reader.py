"""Reads a Loadbay file."""

import json
from collections.abc import Callable
from decimal import Decimal
from operator import add
from typing import Any

from pydantic import ValidationError

import engine.model
from engine.formats import schema
from engine.formats.loadbay_writer import dumps, job_data, to_json
from engine.formats.problems import (
    NO_ROUTES,
    consistency_problems,
    field_problems,
    refusal,
    route_fields,
)
from engine.model import (
    Box,
    BuiltPallet,
    Device,
    Document,
    InputError,
    Job,
    Load,
    Plan,
)
from engine.wording import marks

# A file of the largest size that holds only boxes has about three million objects and lists.
MAX_CONTAINERS = 3_500_000
_MEANT_IF_NULL = ("max_unloading_cost",)


def loads(text: str) -> Document:
    """The job and plans in the `text` of a Loadbay file. Raises `InputError` if it is faulty.

    >>> loads(dumps(Document(br_job(1, 1)))).job.box_count
    112
    """
    data = parse_json(text)
    if not isinstance(data, dict) or data.get("format") != "loadbay":
        raise InputError('format: this is not a Loadbay file, whose format is "loadbay"')
    version = data.get("version")
    if type(version) is int and version > schema.FORMAT_VERSION:
        raise InputError(
            f"version: the file has format version {version}, which is newer than this Loadbay "
            f"reads ({schema.FORMAT_VERSION}). Update Loadbay to open it."
        )
    routes = next(route_fields(data), "")
    is_stray = routes.startswith("plans") and version in (1, 2)  # their plans may have any field
    if routes and not is_stray:
        raise InputError(f"{routes}: {NO_ROUTES}. It cannot open a file that has them.")
    try:
        file = schema.LoadbayFile.model_validate(data)
    except ValidationError as error:
        raise refusal(field_problems(error, data)) from None
    if problems := list(consistency_problems(file)):
        raise refusal(problems)
    job = _job(file)
    warnings = (f"{routes} was passed over: {NO_ROUTES}.",) if routes else ()
    return Document(job, tuple(_plan(plan, job) for plan in file.plans), warnings)


def validate_job(job: Job) -> Job:
    """The `job` as a file would give it back. Raises `InputError` where a file would be refused.

    >>> validate_job(br_job(1, 1)).box_count
    112
    """
    return loads(dumps(Document(job))).job


def with_rules(job: Job, rules: dict[str, Any]) -> Job:
    """The job with some rules changed. They are given as a file would give them."""
    data = job_data(job)
    return loads(to_json(data | {"rules": data["rules"] | rules})).job


def with_vehicle_fields(job: Job, change: Callable[[dict[str, Any]], dict[str, Any]]) -> Job:
    """The job with some fields of each vehicle changed. `change` sees and gives them as in a file."""
    data = job_data(job)
    first, *others = (own | change(own) for own in (data["vehicle"], *data.get("fleet", ())))
    return loads(to_json(data | {"vehicle": first, "fleet": others})).job


def parse_json(text: str) -> Any:
    """JSON with exact decimals."""
    if text.count("{") + text.count("[") > MAX_CONTAINERS:
        raise InputError(f"the file has more than the {MAX_CONTAINERS:,} lists and objects allowed")
    try:
        return json.loads(
            text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON ({error.msg.lower()})") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError("a number has too many digits") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the field {key[:40]!r} is given twice in one object")
            seen.add(key)
    return fields


def _three(values: list[Any]) -> tuple[Any, Any, Any]:
    return values[0], values[1], values[2]


def _built(part: Any) -> Any:
    """A part of the file as the model's class of the same name. What is null takes its default."""
    if isinstance(part, list | tuple):
        return tuple(map(_built, part))
    if isinstance(part, dict):
        return tuple(part.items())
    if not isinstance(part, schema.JobPart):
        return part
    given = {
        name: _built(value)
        for name, value in vars(part).items()
        if value is not None or name in _MEANT_IF_NULL
    }
    return getattr(engine.model, type(part).__name__)(**given)


def _job(file: schema.LoadbayFile) -> Job:
    return Job(
        vehicle=_built(file.vehicle),
        cargo=_built(file.cargo),
        rules=_built(file.rules),
        unit=file.unit,
        goal=file.goal,
        name=file.name,
        stop_names=tuple((named.stop, named.name) for named in file.stops),
        fleet=_built(file.fleet),
        pallets=_built(file.pallets),
        display_unit=file.display_unit,
    )


def _boxes(boxes: list[schema.Box]) -> tuple[Box, ...]:
    return tuple(Box(b.cargo, _three(b.position), _three(b.size), b.pinned) for b in boxes)


def _device(device: schema.Bar | schema.Strap | schema.Net | schema.Filler) -> Device:
    if isinstance(device, schema.Net):
        points = [[device.x, 0, 0]]
    elif isinstance(device, schema.Filler):
        points = [device.position, list(map(add, device.position, device.size))]
    else:
        points = device.points
    return Device(device.kind, tuple(map(_three, points)), device.legs, device.pinned)


def _load(load: schema.Load) -> Load:
    return Load(_boxes(load.boxes), load.vehicle, tuple(map(_device, load.securing)))


def _plan(plan: schema.Plan, job: Job) -> Plan:
    is_older = job.decks and not plan.body_counted
    is_fresh = is_older and plan.made_for == job.fingerprint_without_bodies
    return Plan(
        loads=tuple(map(_load, plan.loads)),
        units=tuple(BuiltPallet(unit.id, unit.pallet, _boxes(unit.boxes)) for unit in plan.units),
        solver=plan.solver,
        seed=plan.seed,
        parameters=plan.parameters,
        seconds=None if plan.seconds is None else float(plan.seconds),
        optimal=plan.optimal,
        message=marks.from_file(plan.message),
        made_for=job.fingerprint if is_fresh else plan.made_for,
        body_counted=plan.body_counted,
    )
