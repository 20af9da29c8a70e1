"""Merged cells, formulas and hidden rows."""

import io
import re
import zipfile
from functools import partial

import pytest
import xlsxwriter

from engine import TICKS, InputError, ListOptions
from engine.formats.cargo_list.reading import CargoList
from engine.formats.cargo_list.template import write_template
from tests.engine.formats.cargo_list.lists import (
    LANGUAGES,
    boxes_and_kilograms,
    cells_of,
    read_list,
    table,
    workbook,
)
from tests.support import FIXTURES

SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def read(tmp_path):
    return partial(read_list, tmp_path)


def merged(text):
    """A workbook in which "^" is merged with the cell above. "|" parts the rows."""
    rows = cells_of(text.replace("|", "\n"))

    def merge(sheet):
        for column, cells in enumerate(zip(*rows, strict=True)):
            for span in re.finditer(r"\.\^+", "".join("^" if c == "^" else "." for c in cells)):
                sheet.merge_range(span.start(), column, span.end() - 1, column, "")
                sheet.write(span.start(), column, cells[span.start()])

    return workbook(merge, List=rows)


def rewritten(data, part, pattern, replacement):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name == part:
                content, changes = re.subn(pattern.encode(), replacement.encode(), content, count=1)
                assert changes
            new.writestr(name, content)
    return result.getvalue()


MERGED = [
    # Articles that share boxes.
    ("Item;Ctns;Size (cm);G.W./ctn (kg)|A;2;5x4x3;9|B;^;^;^|C;1;6x4x3;4", 3, 22),
    ("Artikel;Kartons;L cm;B cm;H cm;Gewicht kg|A;1;5;4;3;6|B;^;^;^;^;2|C;^;^;^;^;1", 1, 9),
    ("Article;Nb colis;Dimensions (cm);Poids total (kg)|A;4;5x4x3;12|B;^;^;8", 4, 20),
    ("Producto;Medidas (cm);Peso (kg)|A;5x4x3;7|B;^;^|C;6x4x3;2", 2, 9),
    ("品名;数量;箱数;外箱尺寸(cm);总毛重(kg)|甲;20;1;5x4x3;15|乙;30;^;^;^|丙;8;2;6x4x3;6", 3, 21),
    ("Item;Boxes;Size (cm);Weight per box (kg)|A;1;5x4x3;9|B;^;;|C;^;;", 1, 9),
    ("Item;Boxes;Size (cm);Weight per box (kg)|A;1;5x4x3;9|B;^;5x4x3;9", 1, 9),
    ("Item;Boxes;Size (cm);Total kg|A;1;5x4x3;9|B;;^;3", 1, 12),
    ("Carton no;Item;Size (cm);Weight (kg)|1;A;5x4x3;9|^;B;^;^|2;C;^;4", 2, 13),
    ("Item;Cartons;Size (cm);kg each|A;2;5x4x3;9|^;^;^;^|B;1;5x4x3;4|Total;3;;22", 3, 22),
    # One count over boxes that differ.
    ("Item;Parcels;Size (cm);kg|A;2;5x4x3;9|B;^;6x4x3;4", 2, 13),
    ("Artikel;Anzahl;Maße (cm);Gewicht (kg)|Bett;3;9x2x1;18|^;^;8x3x1;11|^;^;7x6x1;14", 3, 43),
    ("Article;Colis;Dimensions (cm);Poids total (kg)|A;2;5x4x3;30|B;^;6x4x3;^", 2, 30),
    ("Producto;Bultos;Medidas (cm);Peso (kg)|A;5;9x9x9;1|B;2;5x4x3;9|C;^;6x4x3;4", 7, 18),
    ("品名;件数;尺寸(cm);重量(kg)|甲;2;5x4x3;9|乙;^;^;4", 2, 13),
    # One total over several lines.
    ("Item;Qty;Size (cm);Total weight (lb)|A;1;5x4x3;100|B;3;6x4x3;^", 4, 45.359),
    ("Artikel;Menge;Maße (cm);Gesamtgewicht (kg)|A;1;5x4x3;70|B;2;6x4x3;^|C;1;6x4x3;5", 4, 75),
    ("Article;Qté;Dimensions (cm);Poids total (kg)|A;1;5x4x3;10|B;1;^;^|C;1;^;^", 3, 10),
    (
        "Producto;Cajas;Medidas (cm);Peso total|A;1;5x4x3;8|B;1;6x4x3;^|C;2;7x4x3;9|D;1;8x4x3;^",
        5,
        17,
    ),
    ("品名;箱数;尺寸(cm);单箱重量(kg);总重量(kg)|甲;2;5x4x3;5;40|乙;3;6x4x3;;^", 5, 40),
    # What holds for each row.
    ("Item;Qty;Size (cm);Weight each (kg)|A;2;5x4x3;9|B;3;^;^", 5, 45),
    ("Box;Size (cm);Weight (kg)|1;5x4x3;9|2;^;4|3;^;2", 3, 15),
    ("Customer;Qty;Size (cm);kg|Zed;2;5x4x3;9|^;1;6x4x3;4", 3, 22),
]


@pytest.mark.parametrize(("text", "boxes", "kilograms"), MERGED)
def test_a_merged_cell_holds_one_value(read, text, boxes, kilograms):
    document = read(merged(text))
    assert boxes_and_kilograms(document) == (boxes, kilograms)
    assert "add up to" not in " ".join(document.warnings)


@pytest.mark.parametrize(
    ("text", "column", "meaning", "right"),
    [
        ("Item;Qty;Size (cm);Weight (kg)|A;2;5x4x3;60|B;1;6x4x3;^", "D", "total_weight", (3, 60)),
        ("Box no;Qty;Size (cm);Total kg|1;6;5x4x3;9|^;2;^;^|2;4;6x4x3;5", "B", "ignore", (2, 14)),
    ],
)
def test_a_merged_cell_that_reads_two_ways_is_asked_about(read, text, column, meaning, right):
    with pytest.raises(InputError, match=f"--column {column}={meaning}"):
        read(merged(text))
    assert boxes_and_kilograms(read(merged(text), columns={column: meaning})) == right


def test_a_count_that_cannot_be_shared_out_is_refused_and_can_be_mended():
    source = CargoList(merged("Item;Qty;Size (cm)|A;5;5x4x3|B;^;6x4x3"))
    assert "count of 5 in B2" in source.read(ListOptions()).problems[0]
    mended = source.read(ListOptions(), {"List": {(1, 1): "2", (2, 1): "3"}})
    assert (mended.problems, [line.quantity for line in mended.cargo]) == ([], [2, 3])


def with_formula(language, cell, result=0):
    def fill(sheet):
        sheet.write_formula(cell, "=2*3", None, result)

    return workbook(fill, Notes=[["x"]], List=cells_of(table(language)))


@pytest.mark.parametrize("result", [0, ""])
@pytest.mark.parametrize(
    ("language", "cell"), list(zip(LANGUAGES, ["A2", "B3", "D4", "E2", "F4"], strict=True))
)
def test_a_formula_that_was_never_calculated_is_named(read, language, cell, result):
    with pytest.raises(InputError, match=f"{cell} is a formula that was never calculated"):
        read(with_formula(language, cell, result))


def test_formulas_with_results_and_those_that_are_not_needed_do_no_harm(read):
    assert boxes_and_kilograms(read(with_formula("en", "E2", 6))) == (17, 133)
    saved = rewritten(with_formula("en", "E2"), "xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    assert "Row 2: a quantity of 0." in read(saved).warnings
    text = table("en", "Total kg;Price", "=E2*F2;=1|=E3*F3;=2|=E4*F4;=3") + "Total;;;;=SUM(E2:E4)"
    assert boxes_and_kilograms(read(workbook(List=cells_of(text)))) == (17, 133)


def test_a_whole_column_of_formulas_is_named(read):
    text = table("en", "Cartons", "=E2/2|=E3/2|=E4/3")
    with pytest.raises(InputError, match=r"(?s)G2 is a formula.*G3.*G4"):
        read(workbook(List=cells_of(text)))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("titles", "hidden", "visible"), [(0, [1], 11), (2, [0, 4, 5], 6)])
def test_hidden_rows_are_asked_about(language, titles, hidden, visible):
    def hide(sheet):
        for row in hidden:
            sheet.set_row(row, options={"hidden": True, "level": titles // 2})

    source = CargoList(workbook(hide, List=[["Tour 7"]] * titles + cells_of(table(language))))
    assert [question.option for question in source.read(ListOptions()).questions] == ["rows"]
    for rows, boxes in (("visible", visible), ("all", 17)):
        reading = source.read(ListOptions(rows=rows))
        assert (reading.questions, sum(line.quantity for line in reading.cargo)) == ([], boxes)


def test_hidden_rows_without_cargo_raise_no_question(read):
    def hide(sheet):
        sheet.set_row(4, options={"hidden": True})
        sheet.set_row(9, options={"hidden": True})

    assert read(workbook(hide, List=cells_of(table("en") + "Checked"))).job.box_count == 17


def test_hidden_rows_and_formulas_in_an_open_document(read):
    data, row = (FIXTURES / "clean.ods").read_bytes(), "(?s)(</table:table-row>.*?<table:table-row)"
    filtered = rewritten(data, "content.xml", row, r'\1 table:visibility="filter"')
    with pytest.raises(InputError, match="Row 2: hidden"):
        read(filtered)
    assert read(filtered, rows="visible").job.box_count == 20
    cell, formula = '<table:table-cell [^>]*value="65[.0]*"(/>|.*?</table:table-cell>)', "of:=5*13"
    with pytest.raises(InputError, match="B2 is a formula"):
        read(rewritten(data, "content.xml", cell, f'<table:table-cell table:formula="{formula}"/>'))


def test_errors_units_and_hidden_rows_in_an_old_workbook():
    source = CargoList((FIXTURES / "marked.xls").read_bytes())
    assert [question.option for question in source.read(ListOptions()).questions] == ["rows"]
    reading = source.read(ListOptions(rows="visible"))
    assert (reading.unit, [round(float(c.weight), 3) for c in reading.cargo]) == ("in", [399.161])
    assert "F3 holds the error #N/A" in reading.problems[0]


def test_an_error_is_named_in_every_column_that_is_read():
    errors = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"] * 2
    more = "Total kg;Customer;Stackable;Handling;Shape;Priority;Price"
    rows = cells_of(table("en", more, "48;Zed;no;;box;1;3|40;Zed;;;;;|45;Abe;;;;;"))

    def fill(sheet):
        for column, error in enumerate(errors[:13]):
            sheet.write_formula(2, column, "=X1", None, error)

    problems = CargoList(workbook(fill, List=rows)).read(ListOptions()).problems
    named = [re.search(r"(\w)3 holds the error (\S+),", text).groups() for text in problems]
    assert sorted(named) == list(zip("ABCDEFGHIJKL", errors, strict=False))


@pytest.mark.parametrize("error", ["#N/A", "#NV", "#¡VALOR!", "#WERT!", "Err:502", "#####"])
@pytest.mark.parametrize("heading", ["Stackable", "Customer", "Id", "Shape", "Cartons", "Unit"])
def test_a_whole_column_of_errors_saved_as_text(read, heading, error):
    with pytest.raises(InputError, match=r"(?s)G2 holds the error.*G3.*G4"):
        read(table("en", heading, "|".join([error] * 3)))


@pytest.mark.parametrize(
    ("size", "weight", "unit", "kilograms"),
    [
        ('0 "in"', '0.0 "lb"', "in", 399.161),
        (r"0\"", r"#,##0\ \l\b\s;[Red]\-0", "in", 399.161),
        ('General" cm"', '0.00,"t"', "cm", 880),
        ('0"厘米"', "0 [$kg-407]", "cm", 880),
    ],
)
def test_a_unit_in_the_number_format_counts(read, size, weight, unit, kilograms):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Length", "Width", "Height", "Qty", "Weight"])
        formats = [size, size, size, '0 "pcs"', weight]
        for column, (value, code) in enumerate(zip([148, 140, 50, 4, 880], formats, strict=True)):
            sheet.write(1, column, value, book.add_format({"num_format": code}))
    job = read(data.getvalue()).job
    assert (job.unit, job.box_count, round(float(job.cargo[0].weight), 3)) == (unit, 4, kilograms)


def test_errors_and_units_in_an_open_document(read):
    def with_cell(about, text):
        cell = '<table:table-cell [^>]*value="65[.0]*"(/>|.*?</table:table-cell>)'
        new = f"<table:table-cell {about}><text:p>{text}</text:p></table:table-cell>"
        return rewritten((FIXTURES / "clean.ods").read_bytes(), "content.xml", cell, new)

    number = 'office:value-type="float" office:value="{}"'
    with pytest.raises(InputError, match="B2 holds the error #DIV/0!"):
        read(with_cell('table:formula="of:=1/0" ' + number.format(0), "#DIV/0!"))
    job = read(with_cell(number.format(655), "655,0 mm")).job
    assert (job.unit, job.cargo[0].size[0]) == ("mm", 655 * TICKS)


def test_the_template_workbook_reads_back_when_filled_in(read, tmp_path):
    write_template(tmp_path / "blank.xlsx")
    cells = "".join(
        f'<c r="{c}2"><v>{v}</v></c>' for c, v in zip("CDEFG", (5, 4, 3, 2, 9), strict=True)
    )
    blank = (tmp_path / "blank.xlsx").read_bytes()
    filled = rewritten(blank, SHEET, "</sheetData>", f'<row r="2">{cells}</row></sheetData>')
    assert boxes_and_kilograms(read(filled)) == (2, 18)
