"""The flags that `solve` and `convert` share, and the job that they describe."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.cli import rule_flags
from engine.cli.output import warn
from engine.formats.cargo_list.options import DecimalMark, ListOptions, WhichRows
from engine.formats.loadbay_reader import validate_job
from engine.formats.opening import load
from engine.model import Document, Goal, InputError, Unit
from engine.model.display import WeightUnit

_JOB, _LIST = "The job", "Cargo lists"

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A Loadbay file, a cargo list or an OR-Library file.")
]
Instance = Annotated[
    int | None, typer.Option(help="Which problem of an OR-Library file.", rich_help_panel=_JOB)
]
VehiclePreset = Annotated[
    str | None,
    typer.Option(metavar="PRESET", help="Such as 20ft, 40ft-hc or van.", rich_help_panel=_JOB),
]
JobUnit = Annotated[
    Unit | None,
    typer.Option(help="The job's unit, and that of sizes that have none.", rich_help_panel=_JOB),
]
JobGoal = Annotated[Goal | None, typer.Option(help="What to aim for.", rich_help_panel=_JOB)]
RuleValues = Annotated[
    list[str] | None,
    typer.Option("--rule", metavar="KEY=JSON", help=rule_flags.HELP, rich_help_panel=_JOB),
]
ListWeightUnit = Annotated[
    WeightUnit | None,
    typer.Option(help="The unit of weights that have none.", rich_help_panel=_LIST),
]
Decimal = Annotated[
    DecimalMark | None, typer.Option(help="How to read 1.250 and 1,250.", rich_help_panel=_LIST)
]
Encoding = Annotated[
    str | None, typer.Option(help="The code page, such as cp1252.", rich_help_panel=_LIST)
]
Sheet = Annotated[
    str | None, typer.Option(help="Which sheet of a workbook, or all.", rich_help_panel=_LIST)
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="COLUMN=MEANING",
        help="As in C=length or F=ignore.",
        rich_help_panel=_LIST,
    ),
]
Rows = Annotated[
    WhichRows | None,
    typer.Option(help="Whether to read a workbook's hidden rows too.", rich_help_panel=_LIST),
]
SkipBadRows = Annotated[
    bool,
    typer.Option(
        "--skip-bad-rows", help="Leave out the rows that cannot be read.", rich_help_panel=_LIST
    ),
]
LayDown = Annotated[
    bool,
    typer.Option(
        "--lay-down",
        help="Let boxes lie on any face where the list does not say which way is up.",
        rich_help_panel=_LIST,
    ),
]


def pairs(flag: str, settings: list[str] | None) -> dict[str, str]:
    for setting in settings or ():
        if "=" not in setting:
            raise InputError(f"{flag} takes KEY=VALUE, not {setting!r}.")
    return {
        key.strip(): value.strip() for key, _, value in (s.rpartition("=") for s in settings or ())
    }


def read_input(
    file: Path,
    instance: int | None,
    vehicle: str | None,
    goal: Goal | None,
    rules: list[str] | None,
    options: ListOptions,
) -> Document:
    document = load(file, instance=instance, vehicle=vehicle, options=options)
    warn(document.warnings)
    if not goal and not rules:
        return document
    job, flags = replace(document.job, goal=goal or document.job.goal), pairs("--rule", rules)
    try:
        return replace(document, job=validate_job(rule_flags.with_rule_flags(job, flags)))
    except InputError as error:
        raise InputError(f"--rule: {error}") from None
