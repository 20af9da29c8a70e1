"""What `--equipment` and `--road-payload` take. Both apply to every vehicle of the job."""

import re
from decimal import Decimal
from functools import partial
from typing import Any

from engine.formats.files import placing
from engine.formats.loadbay_reader import parse_json, with_vehicle_fields
from engine.model import InputError, Job
from engine.model.road_payload import (
    AMERICAN_20FT,
    AMERICAN_40FT,
    american_payload,
    carrying_at_most,
)
from engine.model.securing import DEVICE_KINDS, WALLS
from engine.model.usual_rules import with_fleet

HELP = (
    "Set what the vehicles carry and bear, as in kit.strap=10, kit=off (no limit), "
    "holds=front,rear, line_load=3000 (kg a metre) or ratings.strap=2000 (daN)."
)
PAYLOAD_HELP = (
    "Lower the payload to what the road allows. With us, a container takes the usual figure for "
    f"American roads: {AMERICAN_20FT:,} kg in a 20ft, and {AMERICAN_40FT:,} kg in a 40ft or longer."
)
FIELDS = ("kit", "holds", "line_load", "ratings")
_SWITCHES = ("curtains", "mats")


def with_equipment(job: Job, flags: dict[str, str]) -> Job:
    for key, text in flags.items():
        field, _, part = key.partition(".")
        with placing(f"{key[:40]}={text[:40]}"):
            if field not in FIELDS:
                raise InputError("it takes kit, holds, line_load or ratings")
            if part and field not in ("kit", "ratings"):
                raise InputError("only kit and ratings have parts")
            job = with_vehicle_fields(job, partial(_change, field, part, _value(field, part, text)))
    return job


def _value(field: str, part: str, text: str) -> Any:
    if text in ("on", "off") and part in _SWITCHES:
        return text == "on"
    if text in ("off", "null"):
        return 0 if field == "kit" and part else None
    if field == "holds" and not text.startswith("["):
        sides = {"all": list(WALLS), "none": []}.get(text, re.split(r"\s*,\s*", text))
        if set(sides) - set(WALLS):
            raise InputError(f"give all, none, or some of {','.join(WALLS)}")
        return None if set(sides) == set(WALLS) else [side for side in WALLS if side in sides]
    try:
        return parse_json(text)
    except InputError:
        if text.startswith(("{", "[")):
            raise
        return text  # the reader says what should stand there


def _change(field: str, part: str, value: Any, vehicle: dict[str, Any]) -> dict[str, Any]:
    if field == "kit" and part in DEVICE_KINDS and "kit" not in vehicle:
        raise InputError(
            'the kit has no limit yet, so give all of it, as in kit={"bar": 2, "strap": 6}'
        )
    return {field: vehicle.get(field, {}) | {part: value} if part else value}


def with_road_payload(job: Job, text: str) -> Job:
    types = job.vehicle_types
    limits: list[Decimal | None]
    if text.casefold() == "us":
        limits = [american_payload(own, job.unit) for own in types]
        if not any(limits):
            raise InputError("us is for containers, and the job has none. Give the kg instead.")
    elif re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,2})?", text):
        limits = [Decimal(text)] * len(types)
    else:
        raise InputError(f"{text[:40]!r} is not a weight. Write kg, as in 19000, or us.")
    return with_fleet(job, list(map(carrying_at_most, types, limits)))
