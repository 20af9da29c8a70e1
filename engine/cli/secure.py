"""loadbay-cli secure"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from engine.checks import check
from engine.checks.securing.improvement import well_secured
from engine.cli.out_file import OutFile
from engine.cli.output import say, show_report
from engine.formats.opening import load
from engine.model import InputError
from engine.wording.summary import PLANNING_AID


def secure(
    file: Annotated[Path, typer.Argument(metavar="PLAN.json", help="A Loadbay file with a plan.")],
    out: Annotated[
        Path | None, typer.Option(metavar="PLAN.json", help="Default: the same file.")
    ] = None,
) -> int:
    """Add or renew the securing of a file's last plan. No box moves."""
    target = OutFile(out) if out else None
    document = load(file)
    if not document.plans:
        raise InputError(f"{file.name}: plans: the file has no plan to secure")
    target = target or OutFile(file)
    job, (*earlier, before) = document.job, document.plans
    plan = well_secured(job, before, check(job, before))
    is_written = out or plan != before
    if is_written:
        target.add(replace(document, plans=tuple(earlier)), plan)
    show_report(job, plan, report := check(job, plan), target.path)
    say(PLANNING_AID)
    say(f"Wrote {target.path}." if is_written else f"{file} is unchanged.")
    return int(not report.ok)
