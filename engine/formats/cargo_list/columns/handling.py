"""Reads what a list says about the way up, stacking and other handling."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from engine.formats.cargo_list.columns.layers import layers_named
from engine.formats.cargo_list.columns.pallet_names import means_loose, speaks_of_a_pallet
from engine.formats.cargo_list.columns.priorities import level_named
from engine.formats.cargo_list.language.vocabulary import is_negated
from engine.formats.cargo_list.language.words import ALL_WAYS, NO, ONE_WAY, YES, plain, scan


class Care(NamedTuple):
    """A field is None if nothing is said. `pallet` is the list's own words for one."""

    upright: bool | None = None
    nothing_on_top: bool | None = None
    lengthwise: bool | None = None
    floor_only: bool | None = None
    like_on_top: bool | None = None
    max_layers: int | None = None
    priority: int | None = None
    is_round: bool | None = None
    pallet: str | None = None


# The field of `Care` that a yes-or-no column sets, and its value for "yes".
FLAGS = {
    "this_side_up": ("upright", True),
    "may_turn": ("upright", False),
    "fragile": ("nothing_on_top", True),
    "stackable": ("nothing_on_top", False),
    "lengthwise": ("lengthwise", True),
    "turnable": ("lengthwise", False),
    "floor_only": ("floor_only", True),
    "like_on_top": ("like_on_top", True),
}
# A list may have several columns with these meanings.
HANDLING = (*FLAGS, "handling")
TOPICS = frozenset({*HANDLING, "orientation", "stowage", "max_load", "build"})
# Alone, these say where a box stands. Beside a number, they are storeys.
BARE_FLOOR = ("floor", "bottom", "boden", "unten", "sol", "suelo")
# Negated, as in "not on the floor", these ask for something that no field can hold.
_NEVER_NEGATED = frozenset({"lengthwise", "floor_only", "like_on_top"})
_CLAUSES = re.compile(r"[,;!|+\n。、]|(?<!max)\.| [-–/] ")


def strictest(cares: Iterable[Care]) -> Care:
    fields: dict[str, Any] = {}
    for name, values in zip(Care._fields, zip(*cares, strict=True), strict=False):
        said = [value for value in values if value is not None]
        fields[name] = (min if name == "max_layers" else max)(said, default=None)
    return Care(**fields)


def _flagged(meaning: str, yes: bool) -> Care:
    field, value = FLAGS[meaning]
    fields: dict[str, Any] = {field: value == yes}
    return Care(**fields)


def _names_a_topic(text: str) -> bool:
    return not (TOPICS - {"handling"}).isdisjoint(scan(text).concepts)


def mentions_handling(text: str) -> bool:
    clauses = map(str.strip, _CLAUSES.split(plain(text)[:1000]))
    return _names_a_topic(text) or any(layers_named(c) or level_named(c) for c in clauses)


def _beyond_flags(text: str) -> Care | None:
    """What a clause says of floor, layers, priority, pallet or shape, if it says nothing else."""
    concepts = set(scan(text).concepts)
    if text in BARE_FLOOR:
        return Care(floor_only=True)
    if layers := layers_named(text):
        return Care(max_layers=layers)
    if (level := level_named(text)) is not None:
        return Care(priority=level)
    if speaks_of_a_pallet(text):
        return Care(pallet=text)
    if "build" in concepts and concepts.isdisjoint(FLAGS):
        return Care(pallet="no" if means_loose(text) else text)
    return Care(is_round=True) if concepts == {"round"} else None


def _clause(text: str) -> Care | None:
    if care := _beyond_flags(text):
        return care
    found = scan(text)
    named = [concept for concept in found.concepts if concept in FLAGS]
    if _names_a_topic(text) and any(map(str.isdigit, text)):  # As in "stack up to 2 m".
        return None
    if "build" in found.concepts or (is_negated(found) and _NEVER_NEGATED.intersection(named)):
        return None
    if not named:
        if "any" in found.concepts and set(found.concepts) <= {"any", "orientation"}:
            return Care(upright=False)
        return None if _names_a_topic(text) else Care()
    cares = []
    for flag in named:
        if not FLAGS[flag][1]:
            cares.append(_flagged(flag, not is_negated(found)))
        elif not (is_negated(found) and found.concepts in (("not", flag), ("id", flag))):
            cares.append(_flagged(flag, True))
    return strictest(cares)


def understood_in(text: str) -> Care:
    """What those clauses of the text say that are understood."""
    clauses = _CLAUSES.split(plain(text)[:1000])
    return strictest(filter(None, (_clause(clause.strip()) for clause in clauses)))


def read_care(text: str, meaning: str) -> Care | None:
    """None if the text is not understood. Words on other matters, such as "keep dry", say nothing."""
    word = plain(text)
    if word in YES | NO:
        return _flagged(meaning, word in YES) if meaning in FLAGS else None
    if word in ALL_WAYS | ONE_WAY and meaning in ("handling", "may_turn"):
        return Care(upright=word in ONE_WAY)
    clauses = [_clause(clause.strip()) for clause in _CLAUSES.split(word[:1000])]
    if None in clauses:
        return None
    care = strictest(filter(None, clauses))
    return None if meaning in FLAGS and care == Care() and not mentions_handling(text) else care
