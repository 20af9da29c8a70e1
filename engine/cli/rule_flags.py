"""What `--rule` takes: a rule as a file gives it, `on` or `off`, or one of its values."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from engine.formats.files import placing
from engine.formats.loadbay_reader import parse_json, with_rules
from engine.formats.loadbay_writer import job_data
from engine.model import InputError, Job, Rules, convert_ticks, delivery_reach, from_ticks, to_ticks
from engine.model.usual_rules import USUAL_BALANCE, USUAL_HEAVY_BELOW, usual_crew

HELP = (
    "Set a rule, as in support=0.75, heavy_below=2, crew.arm=70 or balance.along=0.1. "
    "crew, heavy_below, balance, every_leg and reach also take on, and off or null."
)
_WORDS = {"any": "any", "strict": "strict", "on": True, "off": False}
_OFF = {"max_unloading_cost": None, "kits": None, "support": 0}
_SWITCHES = ("loadable", "whole_stops", "sections", "guillotine", "every_leg")


def with_rule_flags(job: Job, flags: dict[str, str]) -> Job:
    for key, text in flags.items():
        rule, dot, part = key.partition(".")
        with placing(f"{key[:40]}={text[:40]}"):
            value = _WORDS[text] if text in _WORDS else parse_json(text)
        if job.display_unit and rule in ("reach", "crew"):
            value = _in_own_unit(job, value)
        job = with_rules(
            job, {rule: _part(job, rule, part, value) if dot else _whole(job, rule, value)}
        )
    return job


def _in_own_unit(job: Job, value: Any) -> Any:
    """Lengths are typed in the unit that is shown."""
    if isinstance(value, dict):
        return {part: _in_own_unit(job, length) for part, length in value.items()}
    if type(value) in (int, Decimal):
        return from_ticks(convert_ticks(to_ticks(value), job.shown_unit, job.unit))
    return value


def _when_on(job: Job) -> dict[str, Any]:
    """The values of the rules that can be switched on: the job's own, or else the usual ones."""
    own = job.rules
    rules = Rules(
        reach=own.reach or delivery_reach(job.unit),
        crew=own.crew or usual_crew(job.unit),
        heavy_below=own.heavy_below or USUAL_HEAVY_BELOW,
        balance=own.balance or USUAL_BALANCE,
    )
    data = job_data(replace(job, cargo=(), rules=rules))["rules"]
    return {rule: data[rule] for rule in ("reach", "crew", "heavy_below", "balance")}


def _whole(job: Job, rule: str, value: Any) -> Any:
    if rule in _SWITCHES and value is None:
        return False
    if isinstance(value, bool) and rule in (when_on := _when_on(job)):
        return when_on[rule] if value else None
    return _OFF.get(rule, value) if value is False else value


def _part(job: Job, rule: str, part: str, value: Any) -> dict[str, Any]:
    values = _when_on(job).get(rule)
    if not isinstance(values, dict):
        raise InputError(f"{rule[:40]}.{part[:40]}: only reach, crew and balance have parts")
    return values | {part: value}
