"""loadbay-cli vehicles"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.checks.summary import price_text, verdict
from engine.cli import inputs
from engine.cli.out_file import OutFile
from engine.cli.output import STYLES, say, say_left_behind, say_table, warn
from engine.formats.cargo_list.options import ListOptions
from engine.model import InputError
from engine.running.solve import Event, check_limits
from engine.running.vehicle_finder import SECONDS, VehicleOption, find_vehicles
from engine.solvers.context import Progress


def vehicles(
    file: inputs.File,
    out: Annotated[
        Path | None, typer.Option(metavar="PLAN.json", help="Write the best option, with its plan.")
    ] = None,
    time: Annotated[float, typer.Option(metavar="SECONDS", help="Bounds the search.")] = SECONDS,
    workers: inputs.Workers = None,
    instance: inputs.Instance = None,
    pallet: inputs.PalletType = None,
    unit: inputs.JobUnit = None,
    rules: inputs.RuleValues = None,
    weight_unit: inputs.ListWeightUnit = None,
    decimal: inputs.Decimal = None,
    encoding: inputs.Encoding = None,
    sheet: inputs.Sheet = None,
    columns: inputs.Columns = None,
    rows: inputs.Rows = None,
    skip_bad_rows: inputs.SkipBadRows = False,
    lay_down: inputs.LayDown = False,
) -> None:
    """List the vehicles that would carry a job, best first."""
    check_limits(time, workers)
    target = out and OutFile(out)
    options = ListOptions(
        unit,
        weight_unit,
        decimal,
        encoding,
        sheet,
        inputs.pairs("--column", columns),
        rows=rows,
        skip_bad_rows=skip_bad_rows,
        lay_down=lay_down,
    )
    document = inputs.JobFlags(instance, None, pallet, None, rules, options).read(file)
    warn(remark for remark in document.warnings if "--vehicle" not in remark)
    if not document.job.box_count:
        raise InputError(f"{file.name}: the job has no cargo")
    if target:
        target.expect_a_plan_for(document)
    announced = set[str]()

    def announce(event: Event) -> None:
        if isinstance(event, Progress) and event.compiling and event.text not in announced:
            announced.add(event.text)
            say(event.text, errors=True)

    found = find_vehicles(document.job, time=time, workers=workers, on_event=announce)
    if not found:
        raise InputError(f"{file.name}: no preset takes this cargo under the job's rules")
    _show(found)
    best = found[0]
    say_left_behind(best.job, best.report)
    if target:
        target.add(replace(document, job=best.job), best.plan)
        say(f"Wrote {out}, with option 1.")


def _show(found: list[VehicleOption]) -> None:
    rows = [
        (
            str(number),
            option.text,
            f"{option.report.boxes:,} of {option.job.box_count:,}",
            price_text(option.report.cost) if option.report.cost else "-",
            verdict(option.report),
        )
        for number, option in enumerate(found, 1)
    ]
    styles = [STYLES[option.report.light] for option in found]
    say_table(("Option", "Vehicles", "Boxes", "Cost", "Verdict"), rows, (0, 2, 3), styles)
