"""Reads OR-Library's container loading files (thpack1 to thpack9, BR0 to BR15).

The first line counts the problems. Each has its number (and perhaps a seed), the container's three
sizes, the number of box types, and a line for each type: its number, three sizes that are each
followed by 1 if that size may be vertical, and a quantity.
"""

import re
from collections.abc import Iterator

from engine.formats.files import placing
from engine.formats.loadbay_reader import validate_job
from engine.model import Cargo, Document, InputError, Job, Unit, Vehicle, to_ticks
from engine.model.limits import MAX_CARGO_LINES

Row = tuple[int, list[str]]

_OPENING = re.compile(r"\s*\d+[^\S\n]*\n\s*\d+([^\S\n]+\d+)?[^\S\n]*\n")


def is_orlib(text: str) -> bool:
    return bool(_OPENING.match(text[:1000]))


def problem_count(text: str) -> int:
    return _whole(*_take(_rows(text), "the number of problems", 1), 0)


def read_orlib(text: str, instance: int | None, unit: Unit = "cm", name: str = "") -> Document:
    """Problem number `instance`, counted from 1."""
    count, rows = problem_count(text), _rows(text)
    next(rows)
    wanted = 1 if instance is None else instance
    if not 1 <= wanted <= count:
        raise InputError(f"there is no problem {wanted}: --instance runs from 1 to {count}")
    for problem in range(1, wanted + 1):
        _take(rows, f"the number of problem {problem}", 1, 2)
        container = _take(rows, "the container's three sizes", 3)
        line, words = _take(rows, "the number of box types", 1)
        if (types := _whole(line, words, 0)) > MAX_CARGO_LINES:
            raise InputError(f"line {line}: more than {MAX_CARGO_LINES:,} box types")
        boxes = [_take(rows, "a box type of 8 numbers", 8, 7) for _ in range(types)]
    warnings = []
    if instance is None and count > 1:
        warnings.append(f"The file holds {count} problems. This is the first; see --instance.")
    cargo = tuple(_cargo(k, *row, warnings) for k, row in enumerate(boxes, 1))
    length, width, height = (_size(*container, k) for k in range(3))
    vehicle = Vehicle(length, width, height, name="Container")
    job = Job(vehicle, cargo, unit=unit, name=f"{name} problem {wanted}".strip())
    return Document(validate_job(job), warnings=tuple(warnings))


def _rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(re.finditer(r"[^\n]*\n?", text), 1):
        if words := line[0].split(maxsplit=9):
            yield number, words


def _take(rows: Iterator[Row], what: str, *lengths: int) -> Row:
    row = next(rows, None)
    if row is None:
        raise InputError(f"the file ends where {what} should be")
    if len(row[1]) not in lengths:
        raise InputError(f"line {row[0]}: expected {what}, not {' '.join(row[1])[:60]!r}")
    return row


def _whole(line: int, words: list[str], k: int) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", words[k]):
        raise InputError(f"line {line}: {words[k][:20]!r} is not a whole number")
    return int(words[k])


def _size(line: int, words: list[str], k: int) -> int:
    with placing(f"line {line}"):
        size = to_ticks(words[k][:40])
    if size <= 0:
        raise InputError(f"line {line}: a size must be above 0, not {words[k]}")
    return size


def _cargo(number: int, line: int, words: list[str], warnings: list[str]) -> Cargo:
    if len(words) == 7:
        if words[4] in ("0", "1"):
            raise InputError(f"line {line}: a box type has 8 numbers, not 7")
        words = [*words[:4], "1", *words[4:]]
        warnings.append(f"Line {line} lacks its second flag. It is read as 1: may be vertical.")
    if not set(words[2:7:2]) <= {"0", "1"}:
        raise InputError(f"line {line}: each size must be followed by 0 or 1")
    return Cargo(
        id=str(number),
        name=f"Type {number}",
        size=(_size(line, words, 1), _size(line, words, 3), _size(line, words, 5)),
        upright=(words[2] == "1", words[4] == "1", words[6] == "1"),
        quantity=_whole(line, words, 7),
    )
