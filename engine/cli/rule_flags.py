"""What `--rule` takes: a rule as a file gives it, `on` or `off`, or one of its values."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from engine.cli import equipment_flags
from engine.formats.files import placing
from engine.formats.loadbay_reader import parse_json, with_rules
from engine.formats.loadbay_writer import job_data
from engine.model import InputError, Job, Rules, convert_ticks, delivery_reach, from_ticks, to_ticks
from engine.model.usual_rules import (
    USUAL_DRIVE_AXLE,
    USUAL_FIRM_BASE,
    USUAL_HEAVY_BELOW,
    usual_balance,
    usual_crew,
    usual_lift,
)

HELP = (
    "Set a rule, as in support=0.75, heavy_below=2, crew.arm=70, lift.machine=80, "
    "drive_axle=0.25 or journey=sea. crew, heavy_below, firm_base, lift, balance, every_leg, "
    "drive_axle and reach also take on, and off or null."
)
_WORDS = {"on": True, "off": False}
_CHOICES = ("order", "journey")
_OFF = {"max_unloading_cost": None, "kits": None, "support": 0, "journey": None}
_SWITCHES = ("loadable", "whole_stops", "sections", "guillotine", "every_leg")


def with_rule_flags(job: Job, flags: dict[str, str]) -> Job:
    for key, text in flags.items():
        rule, dot, part = key.partition(".")
        with placing(f"{key[:40]}={text[:40]}"):
            if rule in equipment_flags.FIELDS:
                raise InputError(f"{rule} belongs to the vehicle, so set it with --equipment")
            value = _value(rule, text)
        if job.display_unit and rule in ("reach", "crew"):
            value = _in_own_unit(job, value)
        if job.display_unit and rule == "lift":
            value = _lift_in_own_unit(job, part, value)
        job = with_rules(
            job, {rule: _part(job, rule, part, value) if dot else _whole(job, rule, value)}
        )
    return job


def doubts(job: Job, flags: dict[str, str]) -> list[str]:
    has_papers = any(own.papers and own.axles for own in job.usable_types)
    if "drive_axle" in flags and job.rules.drive_axle and not has_papers:
        return ["The rule drive_axle has no effect on a vehicle without papers."]
    return []


def _value(rule: str, text: str) -> Any:
    if text in _WORDS:
        return _WORDS[text]
    return (
        text
        if rule in _CHOICES and text.isalpha() and text not in ("null", "false")
        else parse_json(text)
    )


def _lift_in_own_unit(job: Job, part: str, value: Any) -> Any:
    """Its weights stay as they are, and so does whatever the reader will refuse."""
    if not part and isinstance(value, dict):
        return {name: _lift_in_own_unit(job, name, own) for name, own in value.items()}
    if part == "limits" and isinstance(value, list):
        return [
            [*pair[:1], *(_in_own_unit(job, height) for height in pair[1:])]
            if isinstance(pair, list)
            else pair
            for pair in value
        ]
    return _in_own_unit(job, value) if part == "headroom" else value


def _in_own_unit(job: Job, value: Any) -> Any:
    """Lengths are typed in the unit that is shown."""
    if isinstance(value, dict):
        return {part: _in_own_unit(job, length) for part, length in value.items()}
    if type(value) in (int, Decimal):
        return from_ticks(convert_ticks(to_ticks(value), job.shown_unit, job.unit))
    return value


def _when_on(job: Job) -> dict[str, Any]:
    """The values of the rules that can be switched on: the job's own, or else the usual ones."""
    usual: dict[str, Any] = {
        "reach": delivery_reach(job.unit),
        "crew": usual_crew(job.unit),
        "heavy_below": USUAL_HEAVY_BELOW,
        "balance": usual_balance(job),
        "firm_base": USUAL_FIRM_BASE,
        "lift": usual_lift(job.unit),
        "drive_axle": USUAL_DRIVE_AXLE,
    }
    rules = Rules(**{rule: getattr(job.rules, rule) or value for rule, value in usual.items()})
    data = job_data(replace(job, cargo=(), rules=rules))["rules"]
    return {rule: data[rule] for rule in usual}


def _whole(job: Job, rule: str, value: Any) -> Any:
    if rule in _SWITCHES and value is None:
        return False
    if isinstance(value, bool) and rule in (when_on := _when_on(job)):
        return when_on[rule] if value else None
    return _OFF.get(rule, value) if value is False else value


def _part(job: Job, rule: str, part: str, value: Any) -> dict[str, Any]:
    values = _when_on(job).get(rule)
    if not isinstance(values, dict):
        raise InputError(f"{rule[:40]}.{part[:40]}: only reach, crew, lift and balance have parts")
    return values | {part: value}
