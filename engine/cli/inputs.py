"""The flags that `solve`, `vehicles` and `convert` share, and the job that they describe."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.cli import fleet_flags, rule_flags
from engine.cli.output import warn
from engine.formats.cargo_list.options import DecimalMark, ListOptions, NoteUse, ReadAs, WhichRows
from engine.formats.loadbay_reader import validate_job
from engine.formats.opening import load
from engine.model import Document, Goal, InputError, Job, Unit
from engine.model.display import WeightUnit
from engine.model.usual_rules import with_fleet

_JOB, _LIST = "The job", "Cargo lists"

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A Loadbay file, a cargo list or an OR-Library file.")
]
Instance = Annotated[
    int | None, typer.Option(help="Which problem of an OR-Library file.", rich_help_panel=_JOB)
]
VehiclePresets = Annotated[
    list[str] | None,
    typer.Option(metavar="PRESET[=PRICE]", help=fleet_flags.VEHICLE_HELP, rich_help_panel=_JOB),
]
PalletType = Annotated[
    str | None,
    typer.Option(
        metavar="TYPE",
        help="Put all the cargo on pallets: EUR, IND, GMA, or one of the job's own.",
        rich_help_panel=_JOB,
    ),
]
Workers = Annotated[int | None, typer.Option(help="How many cores to use. All, if left out.")]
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
    str | None,
    typer.Option(metavar="NAME", help="The code page, such as cp1252.", rich_help_panel=_LIST),
]
Sheet = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Which sheet of a workbook, or all.", rich_help_panel=_LIST),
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
Figures = Annotated[
    ReadAs | None,
    typer.Option(
        metavar="UNIT|written",
        help="Where a list's figures disagree: the true unit of its sizes or its weights.",
        rich_help_panel=_LIST,
    ),
]
Notes = Annotated[
    NoteUse | None,
    typer.Option(help="What to do with notes on handling around the table.", rich_help_panel=_LIST),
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


class JobFlags:
    """What the flags make of each file. Those that are wrong for any file are refused at once."""

    def __init__(
        self,
        instance: int | None,
        vehicles: list[str] | None,
        pallet: str | None,
        goal: Goal | None,
        rules: list[str] | None,
        options: ListOptions,
    ) -> None:
        self._instance, self._pallet, self._goal, self._options = instance, pallet, goal, options
        self._offers = [fleet_flags.read_offer(text) for text in vehicles or () if text]
        self._rules = pairs("--rule", rules)
        warn(fleet_flags.doubts(self._offers, goal))

    def read(self, file: Path) -> Document:
        first = self._offers[0].preset.key if self._offers else None
        document = load(file, instance=self._instance, vehicle=first, options=self._options)
        job = document.job
        if fleet_flags.is_a_fleet(self._offers):
            job = _valid("--vehicle", fleet_flags.with_offers(job, self._offers, self._goal))
        elif self._goal:
            job = _valid("--goal", with_fleet(job, job.vehicle_types, self._goal))
        if self._pallet is not None:
            job = _valid("--pallet", fleet_flags.on_pallets(job, self._pallet))
        if self._rules:
            try:
                job = validate_job(rule_flags.with_rule_flags(job, self._rules))
            except InputError as error:
                raise InputError(f"--rule: {error}") from None
        return replace(document, job=job)


def _valid(flag: str, job: Job) -> Job:
    try:
        return validate_job(job)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
