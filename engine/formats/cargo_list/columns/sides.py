"""Decides which columns give the length, width and height of what is loaded."""

from collections.abc import Iterator

from engine.formats.cargo_list.columns.column import Column, with_meaning
from engine.formats.cargo_list.files.sheets import Sheet
from engine.formats.cargo_list.language.numbers import is_size
from engine.formats.cargo_list.language.vocabulary import AXES, LENGTHS, SIDES
from engine.formats.cargo_list.language.words import UNIT_WORDS, plain, scan, unit_named
from engine.formats.cargo_list.options import Question

# The three sides in Portuguese, and in Italian or French.
_INITIALS = ("c l a", "l p h", "l p a")
# Beside a latitude, these are the longitude.
_LENGTH_OR_LONGITUDE = frozenset({"long", "longitud", "lange", "laenge", "lengte", "dlugosc"})


def spread_sizes(columns: list[Column], sheet: Sheet, first_row: int) -> None:
    """One size heading over three columns of numbers stands for length, width and height."""
    rows = range(first_row, first_row + 20)
    for first, *others in zip(columns, columns[1:], columns[2:], strict=False):
        if (
            first.meaning == "size"
            and all(other.heading in ("", first.heading) for other in others)
            and not any(is_size(sheet.cell(row, first.index)) for row in rows)
        ):
            for column, side in zip((first, *others), SIDES, strict=True):
                column.heading, column.meaning, column.unit = first.heading, side, first.unit
                column.rank, column.concepts = first.rank, first.concepts


def read_initials(columns: list[Column]) -> None:
    for three in zip(columns, columns[1:], columns[2:], strict=False):
        words = (word for c in three for word in scan(c.heading).words if word not in UNIT_WORDS)
        if " ".join(words) in _INITIALS and not _are_whole(columns):
            for column, side in zip(three, SIDES, strict=True):
                column.meaning, column.unit = side, unit_named(column.heading)


def read_axes(columns: list[Column]) -> list[str]:
    """X, Y and Z stand in for the sides, if nothing else gives them. Returns a remark if they do."""
    meanings = {column.meaning for column in columns}
    stand_in = meanings >= set(AXES) and meanings.isdisjoint(LENGTHS)
    for column in with_meaning(columns, *AXES):
        if stand_in:
            column.meaning = SIDES[AXES.index(column.meaning)]
        else:
            column.pass_over()
    return ["X, Y and Z are read as length, width and height."] if stand_in else []


def judge_sides(columns: list[Column]) -> Iterator[Question]:
    _drop_longitude(columns)
    _drop_inner(columns)
    yield from _judge_w(columns)
    yield from _judge_depth(columns)
    _keep_sides_or_size(columns)


def _are_whole(columns: list[Column]) -> bool:
    meanings = {column.meaning for column in columns}
    return "size" in meanings or len(meanings & {*SIDES, "depth"}) >= 3


def _drop_longitude(columns: list[Column]) -> None:
    latitudes = [column.index for column in columns if column.says("latitude")]
    for column in with_meaning(columns, "length"):
        is_beside = any(abs(index - column.index) == 1 for index in latitudes)
        is_named = not _LENGTH_OR_LONGITUDE.isdisjoint(scan(column.heading).words)
        has_twin = any(other.says("longitude") for other in columns)
        if is_beside and is_named and not (column.unit or column.chosen or has_twin):
            column.pass_over()


def _drop_inner(columns: list[Column]) -> None:
    """The inside of a box takes no room in the vehicle."""
    sizes = with_meaning(columns, *LENGTHS, "depth")
    outer = [column for column in sizes if column.cells and not column.says("inner")]
    for column in sizes:
        has_outer = _are_whole(outer) or with_meaning(outer, column.meaning)
        if column.says("inner") and has_outer and not column.chosen:
            column.pass_over()


def _judge_w(columns: list[Column]) -> Iterator[Question]:
    """Where the sides are whole without it and nothing gives the weight, "W" may."""
    sizes = [column for column in with_meaning(columns, *SIDES, "size", "depth") if column.cells]
    initials = [column for column in sizes if plain(column.heading) == "w" and not column.chosen]
    if not initials or with_meaning(columns, "weight", "total_weight"):
        return
    column, depths = initials[-1], with_meaning(sizes, "depth")
    if _are_whole([c for c in sizes if c is not column and (c.is_numeric or c.meaning == "size")]):
        choices = (f"{column.letter}=weight", f"{(depths or [column])[0].letter}=ignore")
        yield Question("columns", f"Column {column} could be the weight, or the width.", choices)
        column.pass_over()


def _judge_depth(columns: list[Column]) -> Iterator[Question]:
    """Depth is whichever side has no column of its own."""
    sides = with_meaning(columns, *SIDES)
    missing = [side for side in SIDES if not with_meaning(sides, side)]
    for depth in with_meaning(columns, "depth"):
        depth.meaning = missing[0] if len(missing) == 1 else "ignore"
        is_a_fourth = len(sides) == 3 and not missing and len(depth.cells) == len(sides[0].cells)
        is_a_size = depth.is_numeric and (depth.unit or len(depth.heading) > 1)
        if is_a_fourth and is_a_size and not any(c.chosen or depth.agrees_with(c) for c in sides):
            depth.settled = True
            four = sorted([*sides, depth], key=lambda column: bool(column.unit))
            text = f"Columns {', '.join(map(str, four))} give four sides. One of them is none."
            yield Question("columns", text, tuple(f"{column.letter}=ignore" for column in four))


def _keep_sides_or_size(columns: list[Column]) -> None:
    """Three columns count before one for all three, unless only that one is said to be the box's."""
    sides, sizes = with_meaning(columns, *SIDES), with_meaning(columns, "size")
    if not sizes:
        return
    boxed = (column for column in sizes if column.says("box") and not column.says("pallet"))
    is_boxed = any(c.chosen for c in sizes) or any(is_size(t) for c in boxed for t in c.texts)
    gives_way = is_boxed and not any(side.says("box") or side.chosen for side in sides)
    for column in sizes if _are_whole(sides) and not gives_way else sides:
        column.meaning = "ignore"
