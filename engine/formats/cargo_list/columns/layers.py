"""Reads how many layers high a line may be stacked."""

import re
from collections.abc import Iterator

from engine.formats.cargo_list.columns.column import Column, in_doubt
from engine.formats.cargo_list.language.words import scan
from engine.formats.cargo_list.options import Question

LAYERS = ("max_layers", "layers_on_top")
# A larger number under "Max stack" may as well be a weight or a height.
MOST_LIKELY = 30

_COUNTED = re.compile(
    r"(\D*?)([1-9]\d{0,2}) ?-? ?"
    r"(?:high|layers?|tiers?|lagen?|lagig|fach|hoch|couches?|niveaux?|capas?|nivel(?:es)?|alturas|hoog|camadas?|strati|warstwy?|层)"
    r"(\D*)"
)
_MORE_THAN = re.compile(
    r"(?:not|no|never|don.?t|nicht|ne pas|pas|不).*"
    r"(?:more than|higher than|over|above|mehr als|hoher als|plus de|mas de|超过)"
)
_BESIDE = frozenset(
    "do up to at most only bis zu hochstens sur jusqu a au plus hasta high hoch 最 多 堆 限 高".split()  # noqa: SIM905
)


def layers_named(clause: str) -> int | None:
    """The 3 of "stack at most 3 high". None for "3 layers of foil" and "do not stack 3 high"."""
    if not (found := _COUNTED.fullmatch(clause)):
        return None
    words = scan(f"{_MORE_THAN.sub(' ', found[1])} {found[3]}").words
    concepts = {concept for word in words if word not in _BESIDE for concept in scan(word).concepts}
    return int(found[2]) if concepts <= {"stackable", "other", "limit"} else None


def may_count_layers(column: Column) -> bool:
    numbers = column.counts.values()
    return len(numbers) == len(column.cells) and max(numbers, default=0) <= MOST_LIKELY


def judge_layers(columns: list[Column]) -> Iterator[Question]:
    for column in in_doubt(columns, "max_layers"):
        numbers = column.counts.values()
        if 0 in numbers:
            doubt = "has a 0, so it may count the layers on top of the lowest, or all of them"
            yield column.question(doubt, "layers_on_top", "max_layers", "ignore")
        elif max(numbers, default=0) > MOST_LIKELY and not column.says("layers"):
            doubt = "has numbers that are large for layers"
            yield column.question(doubt, "max_load", "max_layers", "ignore")
        elif not numbers and not any(layers_named(text.casefold()) for text in column.texts):
            yield column.question("should count layers, but does not", "max_layers", "ignore")
