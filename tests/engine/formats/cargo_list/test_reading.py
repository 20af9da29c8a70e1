import io
import json
import zipfile
from decimal import Decimal
from functools import partial

import pytest

from engine import InputError, ListOptions, load
from engine.formats.cargo_list.language.numbers import read_amount
from engine.formats.cargo_list.language.vocabulary import read_heading
from engine.model.units import MILLIMETRES, TICKS
from tests.engine.formats.cargo_list.lists import read_list, workbook
from tests.support import FIXTURES

LISTS = FIXTURES / "cargo_lists"
EXPECTED = {
    name: rows
    for name, rows in json.loads((LISTS / "expected.json").read_text("utf-8")).items()
    if isinstance(rows, list)
}
HEADER = "Name;Length (cm);Width (cm);Height (cm);Qty;Weight (kg)\n"


def rows_of(job):
    return [
        {
            "name": line.name,
            "size_mm": [float(side * MILLIMETRES[job.unit] / TICKS) for side in line.size],
            "quantity": line.quantity,
            "kg_each": round(float(line.weight), 3),
            "stop": line.stop,
            "max_load": line.max_load,
            "upright": list(line.upright),
        }
        for line in job.cargo
    ]


def as_expected(name, lay_down=False):
    upright = [name == "clean.csv" or lay_down] * 2 + [True]  # It alone says "this side up: no".
    return [{"stop": 1, "max_load": None, "upright": upright} | row for row in EXPECTED[name]]


@pytest.fixture
def read(tmp_path):
    return partial(read_list, tmp_path)


@pytest.mark.parametrize("name", EXPECTED)
def test_lists_as_people_save_them(name):
    assert rows_of(load(LISTS / name).job) == as_expected(name)
    laid_down = load(LISTS / name, options=ListOptions(lay_down=True))
    assert rows_of(laid_down.job) == as_expected(name, lay_down=True)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "mac_roman"]
)
@pytest.mark.parametrize("separator", [";", "\t", "|"])
@pytest.mark.parametrize("marks", [",.", ".,", ", ", ".'"])
def test_other_encodings_separators_and_number_styles_give_the_same(
    read, encoding, separator, marks
):
    text = (
        (LISTS / "german_excel.csv")
        .read_text("cp1252")
        .translate(str.maketrans(",.;", marks + separator))
    )
    assert rows_of(read(text.encode(encoding)).job) == as_expected("german_excel.csv")


def test_a_chinese_list_in_its_own_code_page(read):
    text = (
        "品名,长(cm),宽(cm),高(cm),箱数,毛重(kg),客户\n水壶,58,42,47,25,14.5,上海\n合计,,,,25,,\n"
    )
    job = read(text.encode("gb18030")).job
    assert (job.cargo[0].name, job.cargo[0].quantity, job.stop_names) == (
        "水壶",
        25,
        ((1, "上海"),),
    )


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_older_and_open_workbooks(kind):
    assert rows_of(load(FIXTURES / f"clean.{kind}").job) == as_expected("clean.csv")


@pytest.mark.parametrize(
    ("heading", "meaning", "unit"),
    [
        ("LENGTH IN MM", "length", "mm"),
        ("Length (in)", "length", "in"),
        ("heightCm", "height", "cm"),
        ("Longueur (m)", "length", "m"),
        ("Ancho cm", "width", "cm"),
        ("Höhe [mm]", "height", "mm"),
        ("Qté", "quantity", None),
        ("Cantidad", "quantity", None),
        ("Poids total (kg)", "total_weight", "kg"),
        ("Gesamtgewicht", "total_weight", None),
        ("Unit weight (lb)", "weight", "lb"),
        ("PCS/CTN", "pieces_per_box", None),
        ("L x W x H (cm)", "size", "cm"),
        ("Maße", "size", None),
        ("Customer", "customer", None),
        ("Drop", "stop", None),
        ("Unit price", "ignore", None),
        ("Volume (m3)", "ignore", None),
        ("Max load (kg)", "max_load", "kg"),
    ],
)
def test_headings(heading, meaning, unit):
    assert read_heading(heading)[:2] == (meaning, unit)


@pytest.mark.parametrize(
    ("cell", "value", "unit"),
    [
        ('12 1/2"', "12.5", "in"),
        ("12½", "12.5", None),
        ("3/4 in", "0.75", "in"),
        ("4' 6\"", "54", "in"),
        ("1 250,5 kg", "1250.5", "kg"),
        ("1'250.5", "1250.5", None),
        ("0,625", "0.625", None),
        ("６０cm", "60", "cm"),
    ],
)
def test_numbers(cell, value, unit):
    amount = read_amount(cell)
    assert (amount.value(None), amount.unit, amount.is_ambiguous) == (Decimal(value), unit, False)


@pytest.mark.parametrize(
    "cell", ["tbc", "1,2,3", "12-14", "NaN", "inf", "5 apples", "1/0", "2024-01-02"]
)
def test_what_is_no_number(cell):
    assert read_amount(cell) is None


@pytest.mark.parametrize(
    ("text", "flag", "options", "weight"),
    [
        ("Item,L,W,H,Qty\nCrate,48,40,36,4", "--unit mm", {"unit": "in"}, 0),
        (HEADER + "Crate;50;40;30;1;1.250", "--decimal point", {"decimal": "comma"}, 1250),
        (
            "Item,L (in),W,H,Weight\nCrate,48,40,36,10",
            "--weight-unit lb",
            {"weight_unit": "kg"},
            10,
        ),
        (
            HEADER + "A;50;40;30;4;20\nB;5;4;3;2;10\nTotal;;;;6;30",
            "--column F=total_weight",
            {"columns": {"F": "total_weight"}},
            5,
        ),
        (
            HEADER[:-1] + ";Weight kg\nA;50;40;30;4;20;30",
            "--column G=ignore",
            {"columns": {"G": "ignore"}},
            20,
        ),
        ((HEADER + "Чайник;5;4;3;1;2").encode("cp1251"), "--encoding", {"encoding": "cp1251"}, 2),
        (
            "A;50;40;30",
            "--column B=length",
            {"unit": "cm", "columns": {"B": "length", "C": "width", "D": "height"}},
            0,
        ),
    ],
    ids=range(7),
)
def test_what_is_ambiguous_is_refused_with_the_flag_that_settles_it(
    read, text, flag, options, weight
):
    with pytest.raises(InputError, match=flag):
        read(text)
    assert read(text, **options).job.cargo[0].weight == weight


def test_korean_is_asked_about_and_not_read_as_chinese(read):
    data = (HEADER + "상자 가방;1;2;3;4;5\n").encode("cp949")
    with pytest.raises(InputError, match="--encoding"):
        read(data)
    assert read(data, encoding="cp949").job.cargo[0].name == "상자 가방"


def test_a_row_of_units_under_two_rows_of_headings(read):
    rows = ["Item;Size;;;Weight", ";L;W;H;", "-;in;in;in;kg", "Crate;10;20;30;2", "Total;10;20;;2"]
    job = read("\n".join(rows)).job
    assert (job.unit, [line.size[2] for line in job.cargo]) == ("in", [30 * TICKS])


def test_the_total_weight_stands_in_for_a_missing_weight_each(read):
    job = read("L cm;W cm;H cm;Qty;kg each;Total kg\n1;2;3;4;5;20\n1;2;3;4;;12\n").job
    assert [line.weight for line in job.cargo] == [5, 3]


def test_one_customer_typed_in_several_ways_is_one_stop(read):
    names = ["Café Nord", "Cafe\u0301  nord", "Ｃafé Nord.", "Café Süd"]
    job = read("Size (cm);Customer\n" + "".join(f"5x4x3;{name}\n" for name in names)).job
    assert [line.stop for line in job.cargo] == [1, 1, 1, 2]


def test_a_rule_of_dashes_is_no_row_and_a_bare_weight_has_the_unit_of_the_others(read):
    job = read("Size (cm);Weight\n----;-\n50x40x30;10 lb\n50x40x30;20 lb\n50x40x30;10\n").job
    assert [round(line.weight) for line in job.cargo] == [5, 9, 5]


def test_rounding_is_remarked_on(read):
    warnings = read("L (in);W (in);H (in)\n12 1/3;10;8\n").warnings
    assert "Some sizes are rounded up to the next 0.0001 in." in warnings


def test_all_bad_rows_are_named_together():
    with pytest.raises(InputError, match=r"(?s)row 3, width.*row 4, height"):
        load(LISTS / "bad_row.csv")


def test_a_decimal_comma_that_splits_a_cell_is_not_misread(read):
    with pytest.raises(InputError, match="row 2 has more cells"):
        read(HEADER.replace(";", ",") + "Washer,65,62,5,90,2,71")


def test_nothing_is_passed_over_in_silence(read):
    warnings = " ".join(read(HEADER[:-1] + ";Colour\nA;5;4;3;1;;red\nChecked by Kim").warnings)
    assert "G (Colour)" in warnings
    assert "Row 3: no cargo" in warnings
    assert "Row 2: no weight" in warnings


def test_pieces_become_cartons_and_customers_become_stops(read):
    job = read(
        "Customer,Item,Size (cm),Pcs,Pcs per carton\nZed,A,5x4x3,25,12\nAbe,B,5 x 4 x "
        "3,12,12\nzed,C,5*4*3,1,1"
    ).job
    assert [(line.quantity, line.stop) for line in job.cargo] == [(3, 1), (1, 2), (1, 1)]
    assert job.rules.reach is not None


def test_merged_headers_and_merged_stops(read):
    def merge(sheet):
        sheet.merge_range("B1:D1", "Carton size (mm)")
        sheet.merge_range("E3:E4", "Depot")

    rows = [
        ["Item", "", "", "", "Customer"],
        ["", "H", "W", "L"],
        ["A", 300, 400, 500],
        ["B", 30, 40, 50],
    ]
    assert [(r["size_mm"], r["stop"]) for r in rows_of(read(workbook(merge, List=rows)).job)] == [
        ([500, 400, 300], 1),
        ([50, 40, 30], 1),
    ]


def test_several_sheets_are_asked_about(read):
    rows = [["Item", "L (cm)", "W (cm)", "H (cm)"], ["A", 5, 4, 3]]
    data = workbook(Monday=rows, Tuesday=rows)
    with pytest.raises(InputError, match="--sheet Monday or --sheet Tuesday or --sheet all"):
        read(data)
    assert [read(data, sheet=sheet).job.box_count for sheet in ("Tuesday", "all")] == [1, 2]


@pytest.mark.parametrize(
    "row",
    ["A;5;4;3;1000000000;1", "A;1e18;4;3;1;1", "A;NaN;4;3;1;1", "A;0;4;3;1;1", "A;5;4;3;1;-1"],
)
def test_figures_past_the_limits_are_refused_by_row(read, row):
    with pytest.raises(InputError, match="row 2"):
        read(HEADER + row)


def test_a_workbook_that_unpacks_to_too_much_is_refused(read):
    data = io.BytesIO()
    with (
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/a.xml", "w") as part,
    ):
        for _ in range(300):
            part.write(bytes(2**20))
    with pytest.raises(InputError, match="unpacks to 300 MB"):
        read(data.getvalue())


def test_a_small_workbook_that_spans_billions_of_cells_is_refused(read):
    with pytest.raises(InputError, match="too large"):
        read(workbook(lambda sheet: sheet.write("XFD1048576", 1), List=[["Item"]]))


@pytest.mark.parametrize("code_page", ["cp1252", "cp037", "utf-16"])
def test_a_workbooks_process_is_understood_whatever_the_code_page(read, monkeypatch, code_page):
    monkeypatch.setenv("PYTHONIOENCODING", code_page)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("a.txt", "no workbook")
    with pytest.raises(InputError, match=r"cannot be opened \(Cannot detect file format\)"):
        read(data.getvalue())
    assert rows_of(load(LISTS / "supplier.xlsx").job) == as_expected("supplier.xlsx")
