"""Writes a plan's placements as CSV or XLSX. Names stay text, and never act as formulas."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterator

import xlsxwriter

from engine.checks import Finding, Report
from engine.checks.summary import STALE, figures, verdict
from engine.checks.weighing import weight_figures
from engine.formats.files import PathLike, write_bytes
from engine.model import Job, Plan
from engine.model.display import Display

Value = str | int | float

FORMULA_STARTS = tuple("=+-@\t\r\n＝＋－＠")


def placement_rows(job: Job, plan: Plan, report: Report, display: Display) -> Iterator[list[Value]]:
    """The headings, then a row for each box in loading order."""
    lengths = [f"{name} ({display.unit})" for name in ("x", "y", "z", "Length", "Width", "Height")]
    yield [
        "Vehicle",
        "Step",
        "Id",
        "Name",
        "Stop",
        "Customer",
        *lengths,
        f"Weight ({display.weight_unit})",
        "Door in",
        "Door out",
        "Boxes to move",
        "Box breaks",
        "Plan",
        "Advice",
    ]
    broken, advised = _rules_by_box(report.findings), _rules_by_box(report.advice)
    sides, customers = [door.side for door in job.vehicle.doors] + ["none"], dict(job.stop_names)
    status = verdict(report) + f". {STALE}" * plan.is_stale(job)
    for k, (load, facts) in enumerate(zip(plan.loads, report.loads, strict=True)):
        for step, box in enumerate(load.boxes):
            line = job.cargo_by_id.get(box.cargo)
            yield [
                k + 1, step + 1, box.cargo, line.label if line else "", line.stop if line else "",
                customers.get(line.stop, "") if line else "",
                *(_number(display.number(length)) for length in (*box.position, *box.size)),
                _number(display.weight_number(line.weight)) if line else "",
                sides[facts.entry_doors[step]], sides[facts.exit_doors[step]], int(facts.costs[step]),
                ", ".join(broken.get((k, step), ())), status, ", ".join(advised.get((k, step), ())),
            ]  # fmt: skip


def _rules_by_box(findings: tuple[Finding, ...]) -> dict[tuple[int, int], dict[str, None]]:
    labels = defaultdict[tuple[int, int], dict[str, None]](dict)
    for finding in findings:
        for ref in finding.boxes:
            labels[ref][finding.rule.label] = None
    return labels


def _number(text: str) -> int | float:
    return float(text) if "." in text else int(text)


def write_csv(job: Job, plan: Plan, report: Report, path: PathLike, display: Display) -> None:
    """Text that a spreadsheet would run gets an apostrophe in front."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in placement_rows(job, plan, report, display):
        writer.writerow(
            f"'{v}" if isinstance(v, str) and v.lstrip(" ").startswith(FORMULA_STARTS) else v
            for v in row
        )
    write_bytes(path, text.getvalue().encode("utf-8-sig"))


def write_xlsx(job: Job, plan: Plan, report: Report, path: PathLike, display: Display) -> None:
    data = io.BytesIO()
    summary: list[list[Value]] = [
        ["Job", job.name],
        ["Vehicle", job.vehicle.name],
        ["Rules", verdict(report)],
    ]
    summary += [["Note", STALE]] * plan.is_stale(job)
    summary += [list(pair) for pair in figures(job, plan, report, display)]
    summary += [list(pair) for pair in weight_figures(job, report, display)]
    summary += [[finding.rule.label, finding.message] for finding in report.findings]
    summary += [[f"Advice: {finding.rule.label}", finding.message] for finding in report.advice]
    left: list[list[Value]] = [["Id", "Name", "Stop", "Boxes", "Reason"]]
    for cargo, quantity, reason in report.left_behind:
        left.append(
            [cargo, job.cargo_by_id[cargo].label, job.cargo_by_id[cargo].stop, quantity, reason]
        )
    sheets = {
        "Placements": list(placement_rows(job, plan, report, display)),
        "Summary": summary,
        "Left behind": left,
    }
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    style = bold if (c if rows is summary else r) == 0 else None
                    if (
                        isinstance(value, str)
                        and value.startswith("<r>")
                        and value.endswith("</r>")
                    ):
                        sheet.write_rich_string(
                            r, c, value[:1], value[1:2], value[2:]
                        )  # else taken for markup
                    elif isinstance(value, str):
                        sheet.write_string(r, c, value, style)
                    else:
                        sheet.write_number(r, c, value)
            sheet.freeze_panes(int(rows is not summary), 0)
            sheet.autofit()
    write_bytes(path, data.getvalue())
