"""Finds ids and names under headings that are not known, by what their cells look like."""

import re
from collections.abc import Iterator

from engine.formats.cargo_list.columns.column import Column, in_doubt
from engine.formats.cargo_list.language.words import NO, YES, plain

_CODE = re.compile(r"(?=.*\d)[\w./#-]{1,40}")
_ENDS_IN_ID = re.compile(r"(id|nr|no|ref|code|key)\W*$")


def find_labels(columns: list[Column]) -> Iterator[str]:
    """Gives a remark for each column that it takes."""
    meanings = {column.meaning for column in columns}
    unknown = [column for column in in_doubt(columns, "ignore") if column.concepts <= {"unknown"}]
    is_unlabelled = meanings.isdisjoint({"id", "name"})
    ids = [column for column in unknown if _holds_ids(column, is_unlabelled)]
    if ids and "id" not in meanings:
        ids[0].meaning = "id"
        yield f"Column {ids[0]} is read as the id."
    names = [column for column in unknown if column.index < 2 and _holds_names(column)]
    if names and is_unlabelled and names[0].meaning == "ignore":
        names[0].meaning = "name"
        yield f"Column {names[0]} is read as the name."


def _holds_ids(column: Column, is_unlabelled: bool) -> bool:
    texts = column.texts
    are_codes = len(set(texts)) == len(texts) and all(map(_CODE.fullmatch, texts))
    is_headed_so = bool(_ENDS_IN_ID.search(plain(column.heading)))
    if column.is_numeric:
        return are_codes and is_headed_so and (is_unlabelled or column.index == 0)
    return are_codes and (is_headed_so or is_unlabelled)


def _holds_names(column: Column) -> bool:
    return not column.is_numeric and not set(map(plain, column.texts)) <= YES | NO
