"""Prints the cells of the workbook on standard input, as JSON, with what their values do not show.

It runs as a script in a process of its own, with its memory capped. A workbook of a few kilobytes
can claim billions of cells, and the reader would take the whole program down trying to hold them.
"""

import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple
from xml.etree import ElementTree

MEMORY_BYTES = 2**30
MOST_CELLS = 3_000_000
TRUE = ("1", "true")

_WORDS_IN_FORMAT = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([^\x00-\x7f])'
)
_THOUSANDS = re.compile(r"[0#?](,+)(?![0#?,])")


class Marks(NamedTuple):
    """What calamine does not tell of a sheet. All but `hidden` start with a row and a column.

    `formulas` have no result. `errors` are such as #N/A. `shown` has the words that a format puts
    beside a number, and by how many powers of 1,000 it divides the number.
    """

    hidden: list[int]
    formulas: list[tuple[int, int, str]]
    errors: list[tuple[int, int, str]]
    shown: list[tuple[int, int, str, int]]


def _shown_by(code: str) -> tuple[str, int] | None:
    """("t", 1) for the number format 0.0,"t". None if it adds no words."""
    positive = code.partition(";")[0]
    words = "".join(map("".join, _WORDS_IN_FORMAT.findall(positive))).strip()
    commas = _THOUSANDS.search(_WORDS_IN_FORMAT.sub(" ", positive))
    return (words[:40], len(commas[1]) if commas else 0) if words else None


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _elements(xml: bytes, *names: str) -> Iterator[tuple[str, ElementTree.Element]]:
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if (name := element.tag.rpartition("}")[2]) in names:
            yield name, element
            element.clear()


def _lacks_result(cell: ElementTree.Element, awaits_calculation: bool) -> bool:
    """Programs that cannot calculate write no result, or write 0 and ask for a calculation."""
    result = cell.findtext("{*}v") or cell.findtext("{*}is/{*}t")
    if awaits_calculation:
        return result in (None, "0", "0.0")
    return result is None and cell.get("t") not in ("str", "inlineStr")


def _xlsx_styles(archive: zipfile.ZipFile) -> dict[str, tuple[str, int]]:
    """The styles that show words beside a number."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {f.get("numFmtId"): f.get("formatCode") for f in styles.iterfind("{*}numFmts/*")}
    return {
        str(number): shown
        for number, style in enumerate(styles.iterfind("{*}cellXfs/*"))
        if (shown := _shown_by(codes.get(style.get("numFmtId")) or ""))
    }


def _xlsx_sheet_marks(
    xml: bytes, awaits_calculation: bool, styles: dict[str, tuple[str, int]]
) -> Marks:
    marks, number = Marks([], [], [], []), 0
    if not styles and not re.search(rb"hidden|[<:]f[ >/]|t=.e['\"]", xml):
        return marks
    for _, row in _elements(xml, "row"):
        number, column = int(row.get("r", number + 1)), 0
        if row.get("hidden") in TRUE:
            marks.hidden.append(number - 1)
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789").upper()
            column = sum((ord(ch) - 64) * 26**k for k, ch in enumerate(letters[::-1])) or column + 1
            formula, place = cell.findtext("{*}f"), (number - 1, column - 1)
            if formula is not None and _lacks_result(cell, awaits_calculation):
                marks.formulas.append((*place, formula[:100]))
            elif cell.get("t") == "e":
                marks.errors.append((*place, (cell.findtext("{*}v") or "#N/A")[:40]))
            elif len(cell) and (shown := styles.get(cell.get("s", ""))):
                marks.shown.append((*place, *shown))
    return marks


def _xlsx_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    awaits = any(part.get("fullCalcOnLoad") in TRUE for part in book.iterfind("{*}calcPr"))
    marks, styles = {}, _xlsx_styles(archive)
    for sheet in map(_attributes, book.iterfind("{*}sheets/{*}sheet")):
        part = "xl/" + targets[sheet["id"]].removeprefix("/").removeprefix("xl/")
        marks[sheet["name"]] = _xlsx_sheet_marks(archive.read(part), awaits, styles)
    return marks


def _mark_ods_cell(
    cell: ElementTree.Element, places: Iterator[tuple[int, int]], marks: Marks
) -> None:
    """An open document keeps the text that each cell shows."""
    own, text = _attributes(cell), "".join(t for p in cell.iterfind("{*}p") for t in p.itertext())
    if "formula" in own and "value-type" not in own and not len(cell):
        marks.formulas.extend((*at, own["formula"].partition("=")[2][:100]) for at in places)
    elif own.get("value-type") == "error" or ("formula" in own and re.match(r"#\D|Err:", text)):
        marks.errors.extend((*at, text[:40] or "#N/A") for at in places)
    elif "value" in own and (words := re.sub(r"(?<![^\W\d])-?\d[\d.,\s]*", "", text).strip()):
        marks.shown.extend((*at, words[:40], 0) for at in places)


def _ods_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    sheets, marks, number = dict[str, Marks](), Marks([], [], [], []), 0
    for name, element in _elements(archive.read("content.xml"), "table", "table-row"):
        about = _attributes(element)
        if name == "table":
            sheets[about["name"]], marks, number = marks, Marks([], [], [], []), 0
            continue
        rows = range(number, number + int(about.get("number-rows-repeated", 1)))
        number, column = rows.stop, 0
        if about.get("visibility", "visible") != "visible" and "".join(element.itertext()).strip():
            marks.hidden.extend(rows)
        for cell in element:
            end = column + int(_attributes(cell).get("number-columns-repeated", 1))
            _mark_ods_cell(cell, ((r, c) for r in rows for c in range(column, end)), marks)
            column = end
    return sheets


def _xls_marks(data: bytes) -> dict[str, Marks]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: _shown_by(own.format_str or "") for key, own in book.format_map.items()}
    sheets = {}
    for sheet in book.sheets():
        hidden = [number for number, row in sheet.rowinfo_map.items() if row.hidden]
        marks = sheets[sheet.name] = Marks(hidden, [], [], [])
        for number, row in enumerate(sheet.get_rows()):
            for column, cell in enumerate(row):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    text = xlrd.error_text_from_code.get(cell.value, "#N/A")
                    marks.errors.append((number, column, text))
                elif cell.ctype == xlrd.XL_CELL_NUMBER and (
                    shown := codes.get(book.xf_list[cell.xf_index].format_key)
                ):
                    marks.shown.append((number, column, *shown))
    return sheets


def _marks(data: bytes) -> dict[str, Marks]:
    """By sheet. There are none for XLSB, or for a file that only calamine accepts."""
    if not data.startswith(b"PK"):
        try:
            return _xls_marks(data)
        except Exception:  # On a damaged file, xlrd raises errors of every kind.
            return {}
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        return _ods_marks(archive) if "content.xml" in archive.namelist() else _xlsx_marks(archive)
    except (zipfile.BadZipFile, ElementTree.ParseError, LookupError, ValueError):
        return {}


def main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    data = sys.stdin.buffer.read()
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets, cells, marks = [], 0, _marks(data)
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        if (cells := cells + (last_row + 1) * (last_column + 1)) > MOST_CELLS:
            raise MemoryError
        hidden = about.visible != SheetVisibleEnum.Visible
        rows, merged = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or []
        sheets.append([about.name, hidden, rows, merged, marks.get(about.name)])
    sys.stdout.write(json.dumps(sheets, default=lambda date: f"the date {date}"))


if __name__ == "__main__":
    main()
