"""Fields that came after format version 1. Declaring one with `added` is all that they need.

Each is off by default. Only when it is set is it saved, does it raise the file's version, and does
it go into the job's fingerprint. So older files and their plans stay as they were.
"""

from dataclasses import Field, field, fields
from functools import cache
from typing import Any, TypeVar

Value = TypeVar("Value")


def added(default: Value, bears_on_plans: bool = True, version: int = 2) -> Value:
    return field(default=default, metadata={"bears_on_plans": bears_on_plans, "version": version})


@cache
def _added_fields(kind: type) -> dict[str, Field[Any]]:
    return {own.name: own for own in fields(kind) if own.metadata}


def additions(part: object, bearing_on_plans: bool = False) -> dict[str, Any]:
    """The added fields that are set in a vehicle, a cargo line or the rules."""
    kind: type = type(part)
    return {
        name: getattr(part, name)
        for name, own in _added_fields(kind).items()
        if getattr(part, name) != own.default
        and (own.metadata["bears_on_plans"] or not bearing_on_plans)
    }


def version_needed(part: object) -> int:
    """The first format version that has every field which is set in it."""
    kind: type = type(part)
    return max((_added_fields(kind)[n].metadata["version"] for n in additions(part)), default=1)
