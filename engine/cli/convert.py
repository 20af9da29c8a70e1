"""loadbay-cli convert"""

from pathlib import Path
from typing import Annotated

import typer

from engine.checks.report import counted
from engine.cli import inputs
from engine.cli.out_file import OutFile
from engine.cli.output import say, warn
from engine.formats.cargo_list.options import ListOptions
from engine.formats.loadbay_writer import save


def convert(
    file: inputs.File,
    out: Annotated[Path, typer.Option(metavar="JOB.json", help="The Loadbay file to write.")],
    vehicle: inputs.VehiclePresets = None,
    pallet: inputs.PalletType = None,
    unit: inputs.JobUnit = None,
    instance: inputs.Instance = None,
    goal: inputs.JobGoal = None,
    rules: inputs.RuleValues = None,
    weight_unit: inputs.ListWeightUnit = None,
    decimal: inputs.Decimal = None,
    encoding: inputs.Encoding = None,
    sheet: inputs.Sheet = None,
    columns: inputs.Columns = None,
    rows: inputs.Rows = None,
    read_as: inputs.Figures = None,
    notes: inputs.Notes = None,
    skip_bad_rows: inputs.SkipBadRows = False,
    lay_down: inputs.LayDown = False,
) -> None:
    """Turn a cargo list or an OR-Library problem into a Loadbay file."""
    target = OutFile(out)
    options = ListOptions(
        unit,
        weight_unit,
        decimal,
        encoding,
        sheet,
        inputs.pairs("--column", columns),
        rows=rows,
        read_as=read_as,
        notes=notes,
        skip_bad_rows=skip_bad_rows,
        lay_down=lay_down,
    )
    document = inputs.JobFlags(instance, vehicle, pallet, goal, rules, options).read(file)
    warn(document.warnings)
    save(document, target.path)
    job = document.job
    say(f"Wrote {out}: {counted(job.box_count)} for {counted(len(job.stops), 'stop', 'stops')}.")
