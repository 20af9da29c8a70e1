"""Decides which column counts the boxes, by headings and values together."""

from collections.abc import Iterator
from itertools import pairwise

from engine.formats.cargo_list.columns.column import Column, with_meaning
from engine.formats.cargo_list.language.numbers import has_digit, read_range
from engine.formats.cargo_list.language.vocabulary import LENGTHS, MILLIMETRES
from engine.formats.cargo_list.language.words import unit_named
from engine.formats.cargo_list.options import Question

# Under "Cartons", a shorter run such as 1, 2, 3 is taken for chance.
LONG_RUN = 4
COUNTING = ("quantity", "pieces")


def judge_counts(columns: list[Column], remarks: list[str]) -> Iterator[Question]:
    for column in with_meaning(columns, *COUNTING):
        if not column.chosen and column.cells and not column.is_numeric:
            yield from _judge_text(column, _rivals(column, columns))
    for column in with_meaning(columns, *COUNTING):
        rivals = _rivals(column, columns)
        if column.chosen:
            continue
        if not column.cells:
            if rivals or (column.says("box") and not column.says("plural", "count")):
                column.pass_over()
        elif rivals and column.says("unknown") and _is_ticked(column):
            column.pass_over()
        elif column.says("box") and _numbers_boxes(column, rivals):
            column.meaning, column.rank = "id", -1
            remarks.append(f"Column {column} is read as numbering the boxes, not counting them.")
        elif column.says("box") and not any(_is_chosen_count(rival) for rival in rivals):
            yield from _judge_boxes(column, rivals, columns)
    for column in with_meaning(columns, "id"):
        if column.says("box") and not column.settled:
            yield from _judge_box_numbers(column, columns)


def _rivals(column: Column, columns: list[Column]) -> list[Column]:
    return [
        other
        for other in with_meaning(columns, *COUNTING)
        if other is not column and other.is_numeric
    ]


def _is_chosen_count(column: Column) -> bool:
    return column.chosen and column.meaning == "quantity"


def _judge_text(column: Column, rivals: list[Column]) -> Iterator[Question]:
    if all(unit_named(text) in MILLIMETRES for text in column.texts):
        column.meaning = "unit"
    elif column.says("count") and not column.says("product"):
        if rivals:
            column.pass_over()
    elif column.says("plural") and not rivals:
        yield column.question("should count boxes, but holds text", "quantity", "id", "ignore")
    elif all(map(has_digit, column.texts)):
        column.meaning, column.rank = "id", -1
    else:
        column.meaning, column.rank = "ignore" if column.says("unknown") else "name", -8


def _is_ticked(column: Column) -> bool:
    """As under "On pallet", where 0 and 1 are no and yes."""
    is_singular = column.says("box") and not column.says("plural", "count")
    return is_singular and set(column.counts.values()) in ({0}, {0, 1})


def _numbers_boxes(column: Column, rivals: list[Column]) -> bool:
    if column.says("plural", "count"):
        return False
    if column.says("either"):
        return bool(rivals) and column.is_running and len(column.counts) > 2
    return column.is_grouping if rivals else column.is_running


def _judge_boxes(column: Column, rivals: list[Column], columns: list[Column]) -> Iterator[Question]:
    """A heading with a word for a box, over numbers."""
    rivals = [rival for rival in rivals if rival.counts != column.counts]
    plain_rival = next((rival for rival in rivals if not rival.says("box")), None)
    if plain_rival and not _holds_the_pieces(column, plain_rival, columns):
        column.pass_over()
        yield _which(column, plain_rival)
    elif plain_rival:
        for rival in rivals:
            if not rival.says("box"):
                rival.meaning = "pieces"
    elif not column.says("count") and _may_be_no_count(column):
        yield column.question("could count the boxes, or number them", "quantity", "id")


def _which(one: Column, other: Column) -> Question:
    text = f"Columns {one} and {other} could both be the number of boxes."
    return Question("columns", text, (f"{other.letter}=quantity", f"{one.letter}=quantity"))


def _may_be_no_count(column: Column) -> bool:
    if column.says("plural"):
        return column.is_running and len(column.counts) >= LONG_RUN
    if column.says("either"):
        return column.is_running
    return column.may_be_numbering or column.says("unknown", "each")


def _holds_the_pieces(boxes: Column, pieces: Column, columns: list[Column]) -> bool:
    """Whether `boxes` plainly counts what is loaded, and `pieces` what is inside."""
    pairs = [(n, pieces.counts[row]) for row, n in boxes.counts.items() if row in pieces.counts]
    if any(inside < count for count, inside in pairs):
        return False
    if any(column.meaning == "pieces_per_box" for column in columns) or pieces.meaning == "pieces":
        return boxes.says("plural", "either", "count") or not boxes.may_be_numbering
    if boxes.says("unknown", "each") or not boxes.says("plural", "either"):
        return boxes.says("count") and not boxes.says("pallet") and _is_number_of(boxes)
    if boxes.says("pallet"):
        return any(column.meaning in LENGTHS and column.says("pallet") for column in columns)
    fills_them = all(count and inside > count and not inside % count for count, inside in pairs)
    return boxes.says("count") or not boxes.is_running or (fills_them and len(pairs) < LONG_RUN)


def _is_number_of(column: Column) -> bool:
    """Unlike "Kartonanzahl", "case qty" may be what one case holds."""
    return not any(word in column.heading.casefold() for word in ("qty", "quant", "menge"))


def _judge_box_numbers(column: Column, columns: list[Column]) -> Iterator[Question]:
    counting = with_meaning(columns, *COUNTING)
    if any(other.says("box") or _is_chosen_count(other) for other in counting):
        return
    ranges = {row: read_range(text) for row, text in zip(column.cells, column.texts, strict=True)}
    spans = [span for span in ranges.values() if span]
    follow_on = len(spans) == len(ranges) and all(a.stop == b.start for a, b in pairwise(spans))
    lengths = {row: len(span) for row, span in ranges.items() if span}
    if follow_on and max(lengths.values(), default=0) > 1:
        if all(other.counts != lengths for other in counting):
            doubt = "could give the first and last box of each row, and so their number"
            yield column.question(doubt, "box_numbers", "id")
    elif not counting and _repeats_a_box(column, columns):
        yield column.question("names one box in several rows", "box_numbers", "id")
    elif not counting and column.says("either") and _may_count_after_all(column):
        yield column.question("could count the boxes, or number them", "quantity", "id")


def _may_count_after_all(column: Column) -> bool:
    return max(column.counts.values(), default=0) > 1 and not column.may_be_numbering


def _repeats_a_box(column: Column, columns: list[Column]) -> bool:
    telling = [column, *with_meaning(columns, *LENGTHS)]
    rows = [[other.cells.get(row) for other in telling] for row in column.cells]
    return any(one == other for one, other in pairwise(rows))


def judge_pieces(has: dict[str, Column]) -> Iterator[Question]:
    """Boxes are what is loaded. Pieces count only where nothing else gives the boxes."""
    quantity, pieces = has.get("quantity"), has.get("pieces")
    if "box_numbers" in has or not quantity or quantity.settled or quantity.says("box"):
        return
    if "pieces_per_box" in has and has["pieces_per_box"].cells and not pieces:
        yield quantity.question("could count boxes, or the pieces in them", "quantity", "pieces")
    elif pieces and any(n < quantity.counts.get(row, 0) for row, n in pieces.counts.items()):
        yield _which(pieces, quantity)
