"""Reads what a list says about the way up and about stacking."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from engine.formats.cargo_list.vocabulary import is_negated
from engine.formats.cargo_list.words import ALL_WAYS, NO, ONE_WAY, YES, plain, scan


class Care(NamedTuple):
    """Each field forbids something if true, allows it if false, and is None if nothing is said."""

    upright: bool | None = None
    nothing_on_top: bool | None = None


# The field of `Care` that a yes-or-no column sets, and its value for "yes".
FLAGS = {
    "this_side_up": ("upright", True),
    "may_turn": ("upright", False),
    "fragile": ("nothing_on_top", True),
    "stackable": ("nothing_on_top", False),
}
# A list may have several columns with these meanings.
HANDLING = (*FLAGS, "handling")
TOPICS = frozenset({*HANDLING, "orientation", "stowage", "max_load"})
_CLAUSES = re.compile(r"[,;.!|+\n。、]| [-–/] ")


def strictest(cares: Iterable[Care]) -> Care:
    said = ([value for value in values if value is not None] for values in zip(*cares, strict=True))
    return Care(*(any(values) if values else None for values in said))


def _flagged(meaning: str, yes: bool) -> Care:
    field, value = FLAGS[meaning]
    return Care(**{field: value == yes})


def mentions_handling(text: str) -> bool:
    return not (TOPICS - {"handling"}).isdisjoint(scan(text).concepts)


def _clause(text: str) -> Care | None:
    found = scan(text)
    named = [concept for concept in found.concepts if concept in FLAGS]
    if mentions_handling(text) and any(map(str.isdigit, text)):  # As in "stack 2 high".
        return None
    if not named:
        if "any" in found.concepts and set(found.concepts) <= {"any", "orientation"}:
            return Care(upright=False)
        return None if mentions_handling(text) else Care()
    cares = []
    for flag in named:
        if not FLAGS[flag][1]:
            cares.append(_flagged(flag, not is_negated(found)))
        elif (
            not is_negated(found)
            or named[1:]
            or found.concepts not in (("not", flag), ("id", flag))
        ):
            cares.append(_flagged(flag, True))
    return strictest(cares)


def read_care(text: str, meaning: str) -> Care | None:
    """None if the text is not understood. Words on other matters, such as "keep dry", say nothing."""
    word = plain(text)
    if word in YES | NO:
        return _flagged(meaning, word in YES) if meaning in FLAGS else None
    if word in ALL_WAYS | ONE_WAY and meaning in ("handling", "may_turn"):
        return Care(upright=word in ONE_WAY)
    clauses = [_clause(clause) for clause in _CLAUSES.split(word[:1000])]
    if None in clauses:
        return None
    care = strictest(filter(None, clauses))
    return None if meaning in FLAGS and care == Care() and not mentions_handling(text) else care
