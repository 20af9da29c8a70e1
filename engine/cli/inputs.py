"""The flags that `solve`, `vehicles` and `convert` share, and the job that they describe."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial, wraps
from inspect import signature
from pathlib import Path
from typing import Annotated, Any

import typer

from engine.cli import equipment_flags, fleet_flags, rule_flags
from engine.cli.output import warn
from engine.formats.cargo_list.options import DecimalMark, ListOptions, NoteUse, ReadAs, WhichRows
from engine.formats.files import placing
from engine.formats.loadbay_reader import validate_job
from engine.formats.opening import load
from engine.model import Document, Goal, InputError, Unit
from engine.model.display import WeightUnit
from engine.model.usual_rules import with_fleet

_job = partial(typer.Option, rich_help_panel="The job")
_list = partial(typer.Option, rich_help_panel="Cargo lists")

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A Loadbay file, a cargo list or an OR-Library file.")
]
Workers = Annotated[int | None, typer.Option(help="How many cores to use. All, if left out.")]
Command = Callable[..., int | None]


def pairs(flag: str, settings: list[str] | None) -> dict[str, str]:
    for setting in settings or ():
        if "=" not in setting:
            raise InputError(f"{flag} takes KEY=VALUE, not {setting!r}.")
    return {
        key.strip(): value.strip() for key, _, value in (s.rpartition("=") for s in settings or ())
    }


@dataclass
class JobFlags:
    """What the flags make of each file. Those that are wrong for any file are refused at once."""

    instance: Annotated[int | None, _job(help="Which problem of an OR-Library file.")] = None
    vehicle: Annotated[
        list[str] | None, _job(metavar="PRESET[=PRICE]", help=fleet_flags.VEHICLE_HELP)
    ] = None
    pallet: Annotated[str | None, _job(metavar="TYPE", help=fleet_flags.PALLET_HELP)] = None
    unit: Annotated[Unit | None, _job(help="The job's unit, and that of sizes that have none.")] = (
        None
    )
    goal: Annotated[Goal | None, _job(help="What to aim for.")] = None
    rule: Annotated[list[str] | None, _job(metavar="KEY=JSON", help=rule_flags.HELP)] = None
    equipment: Annotated[list[str] | None, _job(metavar="KEY=VALUE", help=equipment_flags.HELP)] = (
        None
    )
    road_payload: Annotated[
        str | None, _job(metavar="KG|us", help=equipment_flags.PAYLOAD_HELP)
    ] = None
    weight_unit: Annotated[WeightUnit | None, _list(help="The unit of weights that have none.")] = (
        None
    )
    decimal: Annotated[DecimalMark | None, _list(help="How to read 1.250 and 1,250.")] = None
    encoding: Annotated[
        str | None, _list(metavar="NAME", help="The code page, such as cp1252.")
    ] = None
    sheet: Annotated[
        str | None, _list(metavar="NAME", help="Which sheet of a workbook, or all.")
    ] = None
    column: Annotated[
        list[str] | None, _list(metavar="COLUMN=MEANING", help="As in C=length or F=ignore.")
    ] = None
    rows: Annotated[
        WhichRows | None, _list(help="Whether to read a workbook's hidden rows too.")
    ] = None
    read_as: Annotated[
        ReadAs | None,
        _list(
            metavar="UNIT|written",
            help="Where a list's figures disagree: the true unit of its sizes or its weights.",
        ),
    ] = None
    notes: Annotated[
        NoteUse | None, _list(help="What to do with notes on handling around the table.")
    ] = None
    skip_bad_rows: Annotated[
        bool, _list("--skip-bad-rows", help="Leave out the rows that cannot be read.")
    ] = False
    lay_down: Annotated[
        bool,
        _list(
            "--lay-down",
            help="Let boxes lie on any face where the list does not say which way is up.",
        ),
    ] = False

    def __post_init__(self) -> None:
        shared = vars(self).keys() & {field.name for field in fields(ListOptions)}
        options = {name: getattr(self, name) for name in shared}
        self._options = ListOptions(columns=pairs("--column", self.column), **options)
        self._offers = [fleet_flags.read_offer(text) for text in self.vehicle or () if text]
        self._rules = pairs("--rule", self.rule)
        self._equipment = pairs("--equipment", self.equipment)
        warn(fleet_flags.doubts(self._offers, self.goal))

    def read(self, file: Path) -> Document:
        first = self._offers[0].preset.key if self._offers else None
        document = load(file, instance=self.instance, vehicle=first, options=self._options)
        job = document.job
        if fleet_flags.is_a_fleet(self._offers):
            with placing("--vehicle"):
                job = validate_job(fleet_flags.with_offers(job, self._offers, self.goal))
        elif self.goal:
            with placing("--goal"):
                job = validate_job(with_fleet(job, job.vehicle_types, self.goal))
        if self.pallet is not None:
            job = fleet_flags.on_pallets(job, self.pallet)
            with placing("--pallet"):
                job = validate_job(job)
        with placing("--equipment"):
            job = equipment_flags.with_equipment(job, self._equipment)
        if self.road_payload is not None:
            with placing("--road-payload"):
                job = equipment_flags.with_road_payload(job, self.road_payload)
        if self._rules:
            with placing("--rule"):
                job = validate_job(rule_flags.with_rule_flags(job, self._rules))
        doubts = rule_flags.doubts(job, self._rules)
        return replace(document, job=job, warnings=(*document.warnings, *doubts))


def with_job_flags(but: tuple[str, ...] = ()) -> Callable[[Command], Command]:
    """Typer sees the fields of `JobFlags` in place of the command's first parameter."""

    def decorate(command: Command) -> Command:
        _, *own = signature(command).parameters.values()
        shared = [p for p in signature(JobFlags).parameters.values() if p.name not in but]

        @wraps(command)
        def gathering(**values: Any) -> int | None:
            return command(JobFlags(**{p.name: values.pop(p.name) for p in shared}), **values)

        vars(gathering)["__signature__"] = signature(command).replace(parameters=own + shared)
        gathering.__annotations__ = {p.name: p.annotation for p in own + shared}
        return gathering

    return decorate
