import csv
import zipfile

from python_calamine import CalamineWorkbook

from engine import check
from engine.formats.placements import write_csv, write_xlsx
from engine.model.display import Display
from tests.fleets import mixed_fleet
from tests.road import crushed_and_lopsided
from tests.support import cargo, job_of, plan_of

NAMES = ["=1+1", "<b>x</b>", "水壶", "@SUM(A1)", "-2", "00417", "<r>x</r>", "{=A1}"]
JOB = job_of((254, 10, 10), *(cargo(name, (25.4, 10, 10)) for name in NAMES))
PLAN = plan_of(
    *((name, (round(25.4 * k, 1), 0, 0), (25.4, 10, 10)) for k, name in enumerate(NAMES))
)


def test_names_come_out_as_typed_in_a_workbook(tmp_path):
    write_xlsx(JOB, PLAN, check(JOB, PLAN), tmp_path / "out.xlsx", Display("cm", "in"))
    heading, *rows = (
        CalamineWorkbook.from_path(tmp_path / "out.xlsx")
        .get_sheet_by_name("Placements")
        .to_python()
    )
    assert [row[heading.index("Name")] for row in rows] == NAMES
    assert rows[2][heading.index("x (in)")] == 20
    assert b"<f>" not in zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet1.xml")


def test_no_name_can_act_as_a_formula_in_csv(tmp_path):
    write_csv(JOB, PLAN, check(JOB, PLAN), tmp_path / "out.csv", Display("cm", "cm"))
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Name"] for row in rows] == [
        "'=1+1",
        "<b>x</b>",
        "水壶",
        "'@SUM(A1)",
        "'-2",
        *NAMES[5:],
    ]


def test_a_broken_plan_says_so_on_every_row(tmp_path):
    plan = plan_of(("水壶", (0, 0, 0), (25.4, 10, 10)), ("-2", (0, 0, 0), (25.4, 10, 10)))
    write_csv(JOB, plan, check(JOB, plan), tmp_path / "out.csv", Display("cm", "cm"))
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert all("overlap" in row["Plan"] and "overlap" in row["Box breaks"] for row in rows)


def test_advice_is_in_the_rows_and_in_the_summary(tmp_path):
    document = crushed_and_lopsided()
    job, (plan,), display = document.job, document.plans, Display("cm", "cm")
    write_csv(job, plan, check(job, plan), tmp_path / "out.csv", display)
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Advice"] for row in rows] == [
        "balance, toppling",
        "heavy below light, balance, toppling, strength",
    ]
    assert all(row["Plan"].startswith("Needs attention") and not row["Box breaks"] for row in rows)
    write_xlsx(job, plan, check(job, plan), tmp_path / "out.xlsx", display)
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    summary = dict(book.get_sheet_by_name("Summary").to_python())
    assert "stands on" in summary["Advice: heavy below light"]
    assert summary["Centre of gravity"].startswith("20 % to the front")


def csv_rows(job, plan, folder):
    write_csv(job, plan, check(job, plan), folder / "out.csv", Display("cm", "cm"))
    return list(csv.DictReader((folder / "out.csv").read_text("utf-8-sig").splitlines()))


def test_only_fleets_and_pallets_add_columns_and_cartons_follow_their_pallet(tmp_path):
    plain, rows = csv_rows(JOB, PLAN, tmp_path)[0], csv_rows(*mixed_fleet(), tmp_path)
    assert list(plain)[-4:] == ["Boxes to move", "Box breaks", "Plan", "Advice"]
    assert list(rows[0]) == [*plain, "Vehicle type", "On pallet", "Step on pallet"]
    assert [(row["Id"], row["On pallet"]) for row in rows[:2]] == [("P1", ""), ("tea2", "P1")]
    assert [(row["Name"], row["Vehicle type"]) for row in rows[-3:-1]] == [
        ("'=Cups", "Big truck"),
        ("Drum", "Small van"),
    ]


def test_a_workbook_has_sheets_for_the_vehicles_the_pallets_and_their_cartons(tmp_path):
    job, plan = mixed_fleet()
    write_xlsx(job, plan, check(job, plan), tmp_path / "out.xlsx", Display("cm", "cm"))
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    sheets = {name: book.get_sheet_by_name(name).to_python()[1:] for name in book.sheet_names}
    assert sheets["Vehicles"][0] == [1, "Big truck", 4, 118, 16.7, 684, 300]
    assert sheets["Pallets"][3] == [
        "P4",
        "Euro pallet",
        "Mixed pallet P4",
        1,
        "",
        10,
        59.4,
        69,
        1,
        4,
    ]
    assert (len(sheets["Placements"]), len(sheets["On pallets"])) == (6, 118)
    assert sheets["On pallets"][-1][:4] == ["P4", 10, "=Cups", "=Cups"]
