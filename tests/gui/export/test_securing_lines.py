"""The securing in the spreadsheets."""

import csv

from python_calamine import CalamineWorkbook

from engine.formats.placements import write_csv, write_xlsx
from gui.export.securing_lines import securing_lines
from gui.export.shown import ShownPlan
from tests.engine.steps.loads import strapped_round


def written(write, path):
    shown = ShownPlan(*strapped_round())
    write(shown.job, shown.plan, shown.report, path, shown.tape, securing_lines(shown))
    return path


def test_a_box_has_what_comes_before_it_and_after_it(tmp_path):
    text = written(write_csv, tmp_path / "plan.csv").read_text("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert [(row["Securing before"][:8], row["Securing after"][:8]) for row in rows] == [
        *(("Hook one", ""), ("", "S1: Stra"), ("", ""), ("", "S2: Hang")),
    ]


def test_a_workbook_lists_every_step(tmp_path):
    book = CalamineWorkbook.from_path(written(write_xlsx, tmp_path / "plan.xlsx"))
    rows = book.get_sheet_by_name("Securing").to_python()
    assert [row[1:4] for row in rows[2:6]] == [
        *(["Loading", 2, "S1"], ["Loading", 4, "S2"]),
        *(["At stop 1", 0, "S2"], ["At stop 1", 2, "S3"]),
    ]
