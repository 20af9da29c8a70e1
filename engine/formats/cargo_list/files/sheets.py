"""Turns a workbook or a text into sheets of cells."""

import csv
import io
import itertools
import json
import os
import re
import subprocess
import sys
import zipfile
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from engine.formats.cargo_list.files.workbook_process import MOST_CELLS, Marks
from engine.formats.cargo_list.language.numbers import Measure, unit_shown
from engine.formats.cargo_list.language.vocabulary import read_heading
from engine.model import InputError
from engine.model.limits import MAX_UNPACKED_BYTES

Cell = str | Decimal
Place = tuple[int, int]

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
WORKBOOK_SECONDS = 20
SEPARATORS = ("\t", ";", ",", "|")
HEADER_WITHIN = 60
MOST_ROWS, MOST_COLUMNS = 200_000, 500
TOO_MANY_CELLS = f"it has more than the {MOST_CELLS:,} cells allowed"
_AS_TEXT = re.compile(r'="([^"]*)"')  # as in ="007"
# As spreadsheets write them in any language: #N/A, #DIV/0!, #¿NOMBRE?, Err:502, and #### for no room.
_ERROR = re.compile(
    r"#(N/?[ADVB]|Н/Д|NB|I/T|YOK|PUUTTUU|SAKNAS|GETTING_DATA"
    r"|[¡¿]?[^\W\d][\w/. ]{1,20}[!?]|#+)|(Err|Fehler) ?:\d{3}"
)


@dataclass
class Sheet:
    """Rows have no trailing blanks. `merged` leads from each covered cell to the one that shows.

    `marks_known` is false if the file does not reveal its hidden rows, errors and formats.
    """

    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    merged: dict[Place, Place] = field(default_factory=dict)
    separator: str = ""
    hidden_rows: frozenset[int] = frozenset()
    uncalculated: frozenset[Place] = frozenset()
    marks_known: bool = True

    def origin(self, row: int, column: int) -> Place:
        return self.merged.get((row, column), (row, column))

    def with_cells(self, texts: Mapping[Place, str]) -> "Sheet":
        """A copy with these cells typed over. One that a merged cell covered becomes its own."""
        rows = list(self.rows)
        for (row, column), text in texts.items():
            rows += [[]] * (row + 1 - len(rows))
            cells = [*rows[row], *[""] * (column + 1 - len(rows[row]))]
            cells[column] = _cell(text)
            rows[row] = _trimmed(cells)
        merged = {place: origin for place, origin in self.merged.items() if place not in texts}
        return replace(self, rows=rows, merged=merged, uncalculated=self.uncalculated - set(texts))

    def cell(self, row: int, column: int) -> Cell:
        row, column = self.origin(row, column)
        return (
            self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else ""
        )


def text_of(cell: Cell) -> str:
    if isinstance(cell, Measure):
        return f"{cell:f} {cell.unit}"
    return f"{cell:f}" if isinstance(cell, Decimal) else cell


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE))


def _trimmed(cells: Iterable[Cell]) -> list[Cell]:
    row = list(cells)
    while row and row[-1] == "":
        row.pop()
    return row


def _cell(value: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        text = value.strip().strip("\u200b\ufeff")
        return found[1] if (found := _AS_TEXT.fullmatch(text)) else text
    # A spreadsheet shows 15 digits, and what lies beyond them is rounding.
    return Decimal(f"{value:.15g}") if abs(value) < 1e300 else str(value)


def workbook_sheets(data: bytes) -> list[Sheet]:
    if data.startswith(ZIP):
        try:
            unpacked = sum(
                entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()
            )
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
            raise InputError("the workbook is damaged, and cannot be opened") from None
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to {unpacked // 2**20:,} MB, over the limit of "
                f"{MAX_UNPACKED_BYTES // 2**20} MB"
            )
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).with_name("workbook_process.py"))],
            input=data,
            capture_output=True,
            timeout=WORKBOOK_SECONDS,
            check=False,
            # Left to itself, the child would write in the system's code page.
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"the workbook takes more than {WORKBOOK_SECONDS} s to open") from None
    if done.returncode:
        said = done.stderr.decode("utf-8", "replace").strip()
        if "memory" in said.lower() or "cell limit" in said.lower():
            raise InputError(f"the workbook is too large: {TOO_MANY_CELLS}")
        cause = said.rpartition("\n")[2].partition(": ")[2][:200]
        raise InputError(
            f"the workbook is damaged or has a password, and cannot be opened ({cause})"
        )
    return [_sheet(*parts) for parts in json.loads(done.stdout)]


def _sheet(name: str, hidden: bool, rows: list[Any], ranges: list[Any], marks: Any) -> Sheet:
    merged = _merged(ranges, len(rows))
    for row, column in merged:  # A merge may leave old values under it.
        rows[row][column : column + 1] = [""]
    sheet = Sheet(name, [_trimmed(map(_cell, row)) for row in rows], hidden, merged)
    if marks is None:
        return replace(sheet, marks_known=False)
    marks = Marks(*marks)
    for row, column, words, thousands in marks.shown:
        unit, number = unit_shown(words), sheet.cell(row, column)
        if unit and isinstance(number, Decimal) and (row, column) not in merged:
            sheet.rows[row][column] = Measure(number.scaleb(-3 * thousands), unit)
    formulas = {(r, c): f"={text}" for r, c, text in marks.formulas}
    texts = {(r, c): text for r, c, text in marks.errors if (r, c) not in merged} | formulas
    within = {(r, c): t for (r, c), t in texts.items() if r < MOST_ROWS and c < MOST_COLUMNS}
    return replace(
        sheet.with_cells(within),
        hidden_rows=frozenset(marks.hidden),
        uncalculated=frozenset(formulas),
    )


def _merged(ranges: list[list[list[int]]], rows: int) -> dict[Place, Place]:
    covered = (
        ((row, column), (top, left))
        for (top, left), (bottom, right) in ranges
        for row in range(top, min(bottom + 1, rows))
        for column in range(left, min(right + 1, MOST_COLUMNS))
        if (row, column) != (top, left)
    )
    return dict(itertools.islice(covered, MOST_ROWS))


def known_headings(row: list[Cell]) -> int:
    return len(
        {read_heading(cell).meaning for cell in row[:MOST_COLUMNS] if isinstance(cell, str)}
        - {"ignore"}
    )


def _split(text: str, separator: str, most: int) -> list[list[Cell]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t")
    rows: list[list[Cell]] = []
    try:
        for cells in itertools.islice(reader, most):
            rows.append(_trimmed(map(_cell, cells)))
    except csv.Error as error:
        raise InputError(f"row {len(rows) + 1}: {error}; is a quotation mark left open?") from None
    return rows


def best_split(text: str) -> tuple[tuple[int, int], str]:
    """How well the text's start splits into headings and even rows, and by which separator."""

    def merit(separator: str) -> tuple[int, int]:
        rows = _split(text[:100_000], separator, HEADER_WITHIN)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        headings = max(map(known_headings, rows), default=0)
        cells = max((width * count for width, count in widths.items()), default=0)
        return headings if headings > 1 else 0, cells

    return max(zip(map(merit, SEPARATORS), SEPARATORS, strict=True), key=lambda pair: pair[0])


def refuse_binary(text: str) -> None:
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(
            f"line {line} holds a NUL character, so this is neither a Loadbay file, a cargo list "
            "nor an OR-Library file"
        )


def text_sheet(text: str) -> Sheet:
    refuse_binary(text)
    separator = best_split(text)[1]
    if text.count(separator) > MOST_CELLS or text.count("\n") > MOST_ROWS:
        raise InputError(
            f"the list is too large: {TOO_MANY_CELLS}, or more than {MOST_ROWS:,} rows"
        )
    return Sheet("", _split(text, separator, MOST_ROWS + 1), separator=separator)
