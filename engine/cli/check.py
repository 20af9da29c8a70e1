"""loadbay-cli check"""

import json
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer

from engine import checks
from engine.cli.output import say, show_report
from engine.formats.opening import load
from engine.model import TICKS, InputError, Job, Plan


def check(
    file: Annotated[
        Path, typer.Argument(metavar="PLAN.json", help="A Loadbay file with one plan or more.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdicts as JSON.")] = False,
) -> None:
    """Judge every plan in a file by every rule."""
    document = load(file)
    if not document.plans:
        raise InputError(f"{file.name}: plans: the file has no plan to check")
    job = document.job
    judged = [(plan, checks.check(job, plan)) for plan in document.plans]
    ok = all(report.ok for _, report in judged)
    if as_json:
        print(json.dumps({"ok": ok, "plans": [_verdict(job, *pair) for pair in judged]}))
    else:
        for number, (plan, report) in enumerate(judged, 1):
            say("\n" * (number > 1) + f"Plan {number} of {len(judged)}", "bold")
            show_report(job, plan, report)
    raise typer.Exit(int(not ok))


def _verdict(job: Job, plan: Plan, report: checks.Report) -> dict[str, Any]:
    return {
        "ok": report.ok,
        "light": report.light,
        "solver": plan.solver,
        "stale": plan.is_stale(job),
        "boxes": report.boxes,
        "loads": report.vehicles,
        "utilization": round(report.fill, 4),
        "extent": [side / TICKS for side in report.extent],
        "unloading_cost": report.unloading_cost,
        "broken": Counter(finding.rule for finding in report.findings),
        "findings": list(map(_finding, report.findings)),
        "advice": list(map(_finding, report.advice)),
        "left_behind": [left._asdict() for left in report.left_behind],
    }


def _finding(finding: checks.Finding) -> dict[str, Any]:
    boxes = [ref._asdict() for ref in finding.boxes]
    return {"rule": finding.rule, "message": finding.message, "boxes": boxes}
