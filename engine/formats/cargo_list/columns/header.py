"""Finds a sheet's header, each column's heading, and the units that are stated around them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from engine.formats.cargo_list.files.sheets import (
    HEADER_WITHIN,
    Cell,
    Sheet,
    known_headings,
    text_of,
)
from engine.formats.cargo_list.language.numbers import is_size, read_amount
from engine.formats.cargo_list.language.vocabulary import (
    COUNTS,
    LENGTHS,
    SIDES,
    VAGUE_SIDES,
    WEIGHTS,
    Heading,
    read_heading,
)
from engine.formats.cargo_list.language.words import NO, YES, plain, scan, unit_named

NO_HEADING = ("", "-", "–")
MEASURES = frozenset({*LENGTHS, "weight", "gross", "net", "unit"})
# These say that a heading is whole, where "Carton" or "Each" may finish the one above it.
_WHOLE = frozenset({"name", "id", "product", "customer", "stop", "count", "weight", "stackable"})
_FIGURE = re.compile(r"\d[\d.,]*\s*[a-z]*")
_IN_AS_A_WORD = re.compile(r"\bin\b(?!\s*([^\w\s(\[:]|$))")


class Note(NamedTuple):
    """Text around the table, or in a row that has no sizes."""

    row: int
    column: int
    text: str


def notes_in(sheet: Sheet, rows: Iterable[int]) -> Iterator[Note]:
    """A label and its answer, as in "Stackable: | no", are one note."""
    for row in rows:
        cells = [(k, text_of(cell)) for k, cell in enumerate(sheet.rows[row]) if cell != ""]
        while cells:
            column, text = cells.pop(0)
            if cells and (text.endswith((":", "：")) or plain(cells[0][1]) in YES | NO):
                text = f"{text.rstrip(':：')}: {cells.pop(0)[1]}"
            yield Note(row, column, text[:1000])


class Header:
    """`rows` are numbered from 0, and there may be none."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.rows = self._find()

    def _find(self) -> list[int]:
        """The row with the most known headings, and a row of sub-headings or units next to it."""
        rows = self.sheet.rows[:HEADER_WITHIN]
        counts = [known_headings(row) for row in rows]
        if max(counts, default=0) < 2:
            filled = [k for k, row in enumerate(rows) if len(row) > 2]
            return filled[:1] if filled and _is_text_only(rows[filled[0]]) else []
        best = counts.index(max(counts))
        has_above = best > 0 and _continues(rows[best - 1]) and not _states_a_unit(rows[best - 1])
        first = best - has_above
        last = best + (best + 1 < len(rows) and _continues(rows[best + 1]))
        if first < best < last and not self._is_units(last):
            first = best
        return list(range(first, last + 1 + (last > best and self._is_units(last + 1))))

    def _is_units(self, row: int) -> bool:
        cells = self.sheet.rows[row] if row < len(self.sheet.rows) else []
        return any(cells) and all(
            cell in NO_HEADING or (isinstance(cell, str) and cell.isalpha() and unit_named(cell))
            for cell in cells
        )

    def _texts(self, index: int) -> list[str]:
        texts = [str(self.sheet.cell(row, index)) for row in self.rows]
        if len(texts) > 1 and not texts[0] and _is_side(texts[1]):
            # A heading that was merged over several columns, in a format that forgets merges.
            left = [str(self.sheet.cell(self.rows[0], k)) for k in range(max(0, index - 2), index)]
            nearest = next(filter(None, reversed(left)), "")
            texts[0] = nearest if read_heading(nearest).meaning == "size" else ""
        return [" ".join(text.split()) for text in dict.fromkeys(texts) if text not in NO_HEADING]

    def heading(self, index: int) -> tuple[str, Heading]:
        texts = self._texts(index)
        heading = read_heading(" ".join(texts))
        if len(texts) > 1:
            own = read_heading(texts[1])
            if _is_side(texts[1]):
                unit = own.unit or heading.unit or unit_named(" ".join(texts))
                heading = heading._replace(meaning=own.meaning, unit=unit)
            elif own.meaning != "ignore" and own.concepts & _WHOLE and not _akin(own, heading):
                return " ".join(texts[1:]), read_heading(" ".join(texts[1:]))
        return " ".join(texts), heading

    def stated_units(self, kind: Mapping[str, Decimal]) -> set[str]:
        """The units of one kind that titles and footnotes give, as in "All sizes in cm"."""
        return {
            unit
            for row in self._notes()
            for before, cell in pairwise(["", *(str(cell) for cell in row if cell != "")])
            for unit in _units_stated(before, cell)
            if unit in kind
        }

    def _notes(self) -> Iterator[list[Cell]]:
        if self.rows:
            yield from self.sheet.rows[: self.rows[0] + (len(self.rows) > 1)]
            for row in self.sheet.rows[self.rows[-1] + 1 :][-HEADER_WITHIN:]:
                if len(row) - row.count("") <= 2 and _is_text_only(row):
                    yield row


def _units_stated(before: str, text: str) -> tuple[str, ...]:
    """A figure, as in "40 ft container", states no unit."""
    found = scan(_IN_AS_A_WORD.sub(" ", _FIGURE.sub(" figure ", plain(text))))
    units = (*found.units, "in") if re.search(r"(?i)\bin\s*[/),;]", text) else found.units
    concepts = set(found.concepts) - {"slash"}
    if concepts:
        is_about = concepts & MEASURES or found.words[0] in ("units", "unites", "unidades", "all")
        return units if is_about and "other" not in concepts else ()
    is_answer = not before or _is_label(before) or not set(scan(before).concepts)
    return units if is_answer else ()


def _is_label(text: str) -> bool:
    found = scan(text)
    return bool(MEASURES & set(found.concepts)) or found.concepts == ("piece",)


def _states_a_unit(row: list[Cell]) -> bool:
    """As in "Length unit: | inches"."""
    return any(
        _is_label(label) and scan(text).units and not set(scan(text).concepts) - {"slash"}
        for label, text in pairwise(map(str, row))
    )


def _is_side(text: str) -> bool:
    return read_heading(text).meaning in (*SIDES, *VAGUE_SIDES)


def _akin(one: Heading, other: Heading) -> bool:
    meanings = {one.meaning, other.meaning}
    families = (WEIGHTS, COUNTS, ("name", "id", "customer", "stop"))
    return len(meanings) == 1 or any(meanings <= set(family) for family in families)


def _is_text_only(row: list[Cell]) -> bool:
    cells = [cell for cell in row if cell != ""]
    return bool(cells) and not any(read_amount(cell) or is_size(cell) for cell in cells)


def _continues(row: list[Cell]) -> bool:
    cells = [str(cell) for cell in row if cell not in NO_HEADING]
    known = sum(read_heading(cell).meaning != "ignore" or bool(unit_named(cell)) for cell in cells)
    return 2 * known > len(cells) and _is_text_only(row) and len(row) > 1
