"""Asks about columns that repeat each other, belie their headings, or may matter though unread."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from engine.formats.cargo_list.columns.column import Column, in_doubt, with_meaning
from engine.formats.cargo_list.columns.handling import (
    BARE_FLOOR,
    HANDLING,
    TOPICS,
    Care,
    mentions_handling,
    read_care,
)
from engine.formats.cargo_list.columns.layers import LAYERS, may_count_layers
from engine.formats.cargo_list.language.numbers import has_digit, read_amount
from engine.formats.cargo_list.language.vocabulary import (
    BOX_COUNTS,
    KILOGRAMS,
    LENGTHS,
    MEANINGS,
    NUMERIC,
    SIDES,
)
from engine.formats.cargo_list.language.words import NO, YES, plain, scan
from engine.formats.cargo_list.options import DECIMAL_MARKS, Question, quoted

# Of two columns with one of these meanings, the first is as good as the second.
HARMLESS_TWINS = ("name", "id", "customer")
# A column of larger numbers under an unknown heading holds codes, and not counts.
LIKELY_COUNT = 2000
TRAINLOAD = 100_000  # kg
_OTHER_UNIT = re.compile(r"[%°€$£¥]")
# These head ids and names, but counts too.
BARE_NUMBER = ("number", "num", "nombre", "numero")


def keep_one_of_each(columns: list[Column]) -> Iterator[Question]:
    rivals = defaultdict(list)
    for column in columns:
        if column.meaning not in ("ignore", "volume", *HANDLING):
            rivals[column.meaning].append(column)
    boxed = all(any(c.says("box") for c in rivals.get(side, ())) for side in SIDES)
    for meaning, group in rivals.items():
        best, *others = sorted(
            group, key=lambda c: (not c.chosen, not c.cells, not c.says("outer"), -c.rank)
        )
        for other in others:
            if _gives_way(other, best, boxed) or other.agrees_with(best):
                if meaning in HARMLESS_TWINS:
                    other.meaning = "ignore"
                else:
                    other.pass_over()
            else:
                yield Question(
                    "columns",
                    f"Columns {best} and {other} could both be the {MEANINGS[meaning].lower()}.",
                    (f"{other.letter}=ignore", f"{best.letter}=ignore"),
                )


def _gives_way(other: Column, best: Column, sides_are_boxed: bool) -> bool:
    """Whether the headings alone show that `best` is the one to read."""
    meaning, outranked = best.meaning, other.rank < best.rank
    if best.chosen or meaning in HARMLESS_TWINS or not other.cells:
        return True
    if meaning not in NUMERIC:
        return outranked
    if meaning in LENGTHS:
        has_no_sizes = not any(map(has_digit, other.texts))
        is_boxed = best.says("box") if meaning == "size" else sides_are_boxed
        is_inside = other.says("product", "piece") or (
            other.says("unknown") and _is_a_little_less(other, best)
        )
        is_outer = best.says("outer") and not other.says("outer")
        return has_no_sizes or is_outer or (outranked and (is_boxed or is_inside))
    inside = other.says("inner", "net", "product", "piece", "unit") or best.says("gross")
    is_weight = meaning in ("weight", "total_weight")
    return not other.is_numeric or (is_weight and outranked and inside and not other.says("gross"))


def _is_a_little_less(other: Column, best: Column) -> bool:
    """As the inside of a box is, under whatever heading."""
    pairs = (
        (read_amount(c), read_amount(best.cells.get(row, ""))) for row, c in other.cells.items()
    )
    return other.unit == best.unit and all(
        less and more and more.value(None) * 3 / 4 <= less.value(None) <= more.value(None)
        for less, more in pairs
    )


def judge_weights(columns: list[Column]) -> None:
    """A bare "Weight" beside the weight of one box is the line's, if it multiplies out."""
    weights = [column for column in columns if column.meaning == "weight" and column.cells]
    counts = with_meaning(columns, "quantity")
    for whole in weights:
        others = (each for each in weights if each is not whole and each.meaning == "weight")
        if not whole.chosen and any(_multiplies(e, n, whole) for e in others for n in counts):
            whole.meaning = "total_weight"


def _multiplies(each: Column, count: Column, whole: Column) -> bool:
    def holds(row: int) -> bool:
        one, total = (read_amount(column.cells.get(row, "")) for column in (each, whole))
        if not (one and total):
            return False
        pairs = product(map(one.value, DECIMAL_MARKS), map(total.value, DECIMAL_MARKS))
        return any(abs(a * count.counts[row] - b) <= b / 100 for a, b in pairs)

    return max(count.counts.values(), default=0) > 1 and all(map(holds, count.counts))


def judge_handling(columns: list[Column]) -> Iterator[Question]:
    """A column of which no cell is understood is a question, and not a fault of every row."""
    for column in in_doubt(columns, "max_load", *HANDLING):
        if column.meaning == "may_turn" and _rotates_beside_tipping(column, columns):
            yield column.question("could mean turning, or tipping", "turnable", "may_turn")
        elif column.meaning == "max_load" and not column.is_numeric and _is_yes_or_no(column):
            yield column.question("holds no weights", "stackable", "fragile", "ignore")
            column.meaning = "ignore"
        elif column.meaning in HANDLING:
            cares = [read_care(text, column.meaning) for text in set(column.texts)]
            is_figure = column.is_numeric and max(column.counts.values(), default=0) > 1
            says_nothing = column.says("orientation") and set(cares) <= {None, Care()}
            if is_figure or says_nothing or not any(cares):
                yield _about_handling(column)
                column.meaning = "ignore"


def _rotates_beside_tipping(column: Column, columns: list[Column]) -> bool:
    """Where another column gives the way up, "Rotatable" may be about the vertical."""
    rotates = any(word.startswith(("rota", "旋转")) for word in scan(column.heading).words)
    others = (other for other in columns if other is not column and other.cells)
    return rotates and any(other.meaning in ("may_turn", "this_side_up") for other in others)


def _is_yes_or_no(column: Column) -> bool:
    return all(plain(text) in YES | NO for text in column.texts)


def _about_handling(column: Column) -> Question:
    if _is_yes_or_no(column):
        flags = ("this_side_up", "may_turn", "fragile", "stackable")
        return column.question("seems to say how the boxes may be handled", *flags, "ignore")
    doubt = f"seems to say how the boxes may be handled, but {quoted(column.texts[0])} is not understood"
    meanings: list[str] = []
    if column.says("stackable", "stowage") and may_count_layers(column):
        meanings += ["layers_on_top"] if 0 in column.counts.values() else LAYERS
    if column.is_numeric and not column.says("stowage", "count", *SIDES):
        meanings.append("max_load")
    return column.question(doubt, *meanings, "ignore")


def ask_about_unread(columns: list[Column]) -> Iterator[Question]:
    has = {column.meaning: column for column in columns}
    is_counted = bool(has.keys() & BOX_COUNTS)
    for column in in_doubt(columns, "ignore"):
        if column.says(*TOPICS) and not (column.says("other") and column.says("handling")):
            yield _about_handling(column)
        elif (
            plain(column.heading) in BARE_FLOOR and _is_yes_or_no(column) and not column.is_numeric
        ):
            yield column.question("could say what must stand on the floor", "floor_only", "ignore")
        elif _tells_handling(column):
            words = next(filter(mentions_handling, column.texts), column.texts[0])
            doubt = f"has words about handling, such as {quoted(words)}"
            yield column.question(doubt, "handling", "ignore")
        elif _may_weigh(column, has):
            meanings = ("weight", "total_weight", "max_load", "ignore")
            yield column.question("seems to hold weights", *meanings)
        elif not is_counted and _may_count(column, has):
            weights = [] if has.keys() & {"weight", "total_weight"} else ["weight"]
            yield column.question("could be the number of boxes", "quantity", *weights, "ignore")
    for column in () if is_counted else in_doubt(columns, *has):
        if plain(column.heading) in BARE_NUMBER and _looks_counted(column):
            yield column.question("could be the number of boxes", "quantity", column.meaning)


def _tells_handling(column: Column) -> bool:
    is_label = column.says("name", "id", "product", "customer", "other") and not column.says("kind")
    texts = set(column.texts)
    if column.says("note") and any(read_care(t, "handling") == Care(is_round=True) for t in texts):
        return True
    return not is_label and any(map(mentions_handling, texts))


def _may_weigh(column: Column, has: dict[str, Column]) -> bool:
    if not column.is_numeric or (column.says("other") and not column.says("limit")):
        return False
    read = [has[meaning] for meaning in ("weight", "total_weight") if meaning in has]
    if column.says("tare"):
        return not any(other.says("gross") for other in read)
    amounts = filter(None, map(read_amount, column.texts[:50]))
    units = {*scan(column.heading).units, *(amount.unit for amount in amounts)}
    named = column.says("weight", "gross", "load") or "masse" in scan(column.heading).words
    named |= not read and plain(column.heading) in ("m", "p", "pb")  # Mass, poids, peso bruto.
    return (named or bool(units & KILOGRAMS.keys())) and not any(map(column.agrees_with, read))


def _may_count(column: Column, has: dict[str, Column]) -> bool:
    vague = {"unknown", "total", "slash", "round", "angular", "packaging"}
    is_vague = column.concepts <= vague or column.says("amount", "count")
    has_unit = scan(column.heading).units or _OTHER_UNIT.search(column.heading)
    is_ruled_out = column.concepts == {"unknown"} and _would_be_a_trainload(column, has)
    return is_vague and not has_unit and _looks_counted(column) and not is_ruled_out


def _would_be_a_trainload(counts: Column, has: dict[str, Column]) -> bool:
    """Rows that have an id and no name are single pieces, if so many of each would weigh that much."""
    if "name" in has or not has.keys() >= {"id", "weight"}:
        return False
    weight = has["weight"]
    amounts = {row: read_amount(weight.cells.get(row, "")) for row in counts.counts}
    total = sum(each.value(None) * counts.counts[row] for row, each in amounts.items() if each)
    return total * KILOGRAMS.get(weight.unit or "kg", 1) > TRAINLOAD


def _looks_counted(column: Column) -> bool:
    numbers = column.counts.values()
    return (
        len(numbers) == len(column.cells)
        and 1 < max(numbers, default=0) < LIKELY_COUNT
        and not column.is_running
    )
