"""Prints the cells of the workbook on standard input, as JSON, with what is hidden or not calculated.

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
from xml.etree import ElementTree

MEMORY_BYTES = 2**30
MOST_CELLS = 3_000_000
TRUE = ("1", "true")

# A sheet's hidden rows, and the row, column and text of each formula that has no result.
# Calamine tells neither, so they are taken from the workbook's XML.
Marks = tuple[list[int], list[tuple[int, int, str]]]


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


def _xlsx_sheet_marks(xml: bytes, awaits_calculation: bool) -> Marks:
    hidden, formulas = marks = (list[int](), list[tuple[int, int, str]]())
    if not re.search(rb"hidden|[<:]f[ >/]", xml):
        return marks
    number = 0
    for _, row in _elements(xml, "row"):
        number, column = int(row.get("r", number + 1)), 0
        hidden += [number - 1] * (row.get("hidden") in TRUE)
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789").upper()
            column = sum((ord(ch) - 64) * 26**k for k, ch in enumerate(letters[::-1])) or column + 1
            formula = cell.findtext("{*}f")
            if formula is not None and _lacks_result(cell, awaits_calculation):
                formulas.append((number - 1, column - 1, formula[:100]))
    return marks


def _xlsx_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    awaits = any(part.get("fullCalcOnLoad") in TRUE for part in book.iterfind("{*}calcPr"))
    marks = {}
    for sheet in map(_attributes, book.iterfind("{*}sheets/{*}sheet")):
        part = "xl/" + targets[sheet["id"]].removeprefix("/").removeprefix("xl/")
        marks[sheet["name"]] = _xlsx_sheet_marks(archive.read(part), awaits)
    return marks


def _ods_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    marks: dict[str, Marks] = {}
    hidden, formulas, number = list[int](), list[tuple[int, int, str]](), 0
    for name, element in _elements(archive.read("content.xml"), "table", "table-row"):
        about = _attributes(element)
        if name == "table":
            marks[about["name"]], hidden, formulas, number = (hidden, formulas), [], [], 0
            continue
        repeats, column = int(about.get("number-rows-repeated", 1)), 0
        if about.get("visibility", "visible") != "visible" and "".join(element.itertext()).strip():
            hidden += range(number, number + repeats)
        for cell in element:
            own = _attributes(cell)
            if "formula" in own and "value-type" not in own and not len(cell):
                formulas.append((number, column, own["formula"].partition("=")[2][:100]))
            column += int(own.get("number-columns-repeated", 1))
        number += repeats
    return marks


def _marks(data: bytes) -> dict[str, Marks]:
    """By sheet. There are none for the binary formats, or for XML that only calamine accepts."""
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
        sheets.append(
            [
                about.name,
                hidden,
                sheet.to_python(skip_empty_area=False),
                sheet.merged_cell_ranges or [],
                marks.get(about.name),
            ]
        )
    sys.stdout.write(json.dumps(sheets, default=lambda date: f"the date {date}"))


if __name__ == "__main__":
    main()
