"""Fields that came after format version 1. Declaring one with `added` is all that they need.

Each is off by default. Only when it is set is it saved, does it raise the file's version, and does
it go into the job's fingerprint. So older files and their plans stay as they were.
"""

from dataclasses import field, fields
from functools import cache
from typing import Any, TypeVar

Value = TypeVar("Value")


def added(default: Value, bears_on_plans: bool = True) -> Value:
    return field(default=default, metadata={"bears_on_plans": bears_on_plans})


@cache
def _added_fields(kind: type) -> list[tuple[str, Any, bool]]:
    return [(f.name, f.default, f.metadata["bears_on_plans"]) for f in fields(kind) if f.metadata]


def additions(part: object, bearing_on_plans: bool = False) -> dict[str, Any]:
    """The added fields that are set in a vehicle, a cargo line or the rules."""
    kind: type = type(part)
    return {
        name: getattr(part, name)
        for name, default, bears in _added_fields(kind)
        if getattr(part, name) != default and (bears or not bearing_on_plans)
    }
