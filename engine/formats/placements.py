"""Writes a plan's placements as CSV or XLSX. Names stay text, and never act as formulas."""

import csv
import io
import re
from collections.abc import Sequence

import xlsxwriter

from engine.checks import Report
from engine.formats.files import PathLike, write_bytes
from engine.formats.plan_tables import PlanTables, SecuringLine
from engine.model import Job, Plan
from engine.model.display import Display

_IS_TAKEN_FOR_MARKUP = re.compile("(?s)<r>.*</r>")
FORMULA_STARTS = tuple("=+-@\t\r\n＝＋－＠")


def write_csv(
    job: Job,
    plan: Plan,
    report: Report,
    path: PathLike,
    display: Display,
    securing: Sequence[SecuringLine] = (),
) -> None:
    """Text that a spreadsheet would run gets an apostrophe in front."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in PlanTables(job, plan, report, display, securing).placements(with_cartons=True):
        writer.writerow(
            f"'{v}" if isinstance(v, str) and v.lstrip(" ").startswith(FORMULA_STARTS) else v
            for v in row
        )
    write_bytes(path, text.getvalue().encode("utf-8-sig"))


def write_xlsx(
    job: Job,
    plan: Plan,
    report: Report,
    path: PathLike,
    display: Display,
    securing: Sequence[SecuringLine] = (),
) -> None:
    data, tables = io.BytesIO(), PlanTables(job, plan, report, display, securing)
    summary = tables.summary()
    sheets = {
        "Placements": tables.placements(),
        "Summary": summary,
        "Left behind": tables.left_behind(),
    }
    if securing:
        sheets["Securing"] = tables.securing()
    if tables.has_types:
        sheets["Vehicles"] = tables.vehicles()
    if tables.pallets:
        sheets |= {"Pallets": tables.built_pallets(), "On pallets": tables.cartons()}
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    style = bold if (c if rows is summary else r) == 0 else None
                    if isinstance(value, str) and _IS_TAKEN_FOR_MARKUP.fullmatch(value):
                        sheet.write_rich_string(r, c, value[:1], value[1:2], value[2:])
                    elif isinstance(value, str):
                        sheet.write_string(r, c, value, style)
                    else:
                        sheet.write_number(r, c, value)
            sheet.freeze_panes(int(rows is not summary), 0)
            sheet.autofit()
    write_bytes(path, data.getvalue())
