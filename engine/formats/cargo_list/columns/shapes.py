"""Reads which lines are round, from words for their packaging or from a diameter."""

from decimal import Decimal

from engine.formats.cargo_list.columns.column import Column, in_doubt, with_meaning
from engine.formats.cargo_list.language.words import scan


def is_round(text: str) -> bool | None:
    """None if the text names no kind of package."""
    concepts = set(scan(text).concepts)
    if "not" in concepts or not concepts & {"round", "box", "angular"}:
        return None
    return not concepts & {"box", "angular"}


def _is_a_shape(text: str) -> bool:
    return is_round(text) is not None and "unknown" not in scan(text).concepts


def judge_shapes(columns: list[Column]) -> None:
    """A column on packaging, or of shapes alone, gives the shape if no other column does."""
    for column in in_doubt(columns, "shape"):
        if all(is_round(text) is None for text in column.texts):
            column.meaning = "ignore"
    for column in in_doubt(columns, "ignore"):
        if not with_meaning(columns, "shape") and _gives_shapes(column):
            column.meaning = "shape"


def _gives_shapes(column: Column) -> bool:
    texts = set(column.texts)
    on_packaging = column.says("packaging", "box") or column.concepts == {"kind"}
    is_vague = column.concepts <= {"unknown", "kind", "shape", "factor"}
    may_give = on_packaging or (is_vague and all(map(_is_a_shape, texts)))
    return may_give and not column.says("product") and any(map(is_round, texts))


def sides_of_round(sides: list[Decimal | None], diameter: Decimal) -> list[Decimal] | None:
    """Length, width and height, with the diameter for those not given. None if they disagree."""
    whole = [side or diameter for side in sides]
    return whole if any(sides) and (all(sides) or whole.count(diameter) > 1) else None


def lies_on_its_side(sides: list[Decimal]) -> bool:
    """Whether a round thing with this length, width and height has its axis level."""
    length, width, height = sides
    return length != width and height in (length, width)
