"""A column of a list: its heading, its meaning, and what its values look like."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from operator import mul

from xlsxwriter.utility import xl_col_to_name

from engine.formats.cargo_list.files.sheets import Cell, is_error, text_of
from engine.formats.cargo_list.language.numbers import (
    last_place,
    read_amount,
    read_count,
    read_estimate,
    split_size,
)
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS, LENGTHS, MILLIMETRES, WEIGHTS
from engine.formats.cargo_list.language.words import plain
from engine.formats.cargo_list.options import DECIMAL_MARKS, DecimalMark, Question

BLANKS = ("", "-", "–", "n/a", "na")
_FACTORS = MILLIMETRES | KILOGRAMS


@dataclass(eq=False)
class Column:
    """`settled`: the user gave it its meaning, or is asked to. `cells` are those of rows with cargo."""

    index: int
    heading: str
    meaning: str = "ignore"
    unit: str | None = None
    rank: int = 0
    concepts: frozenset[str] = frozenset()
    chosen: bool = False
    settled: bool = False
    cells: dict[int, Cell] = field(default_factory=dict)

    @property
    def letter(self) -> str:
        return xl_col_to_name(self.index)

    def __str__(self) -> str:
        return f"{self.letter} ({self.heading[:40]})" if self.heading else self.letter

    def says(self, *concepts: str) -> bool:
        """Whether the heading names any of them."""
        return not self.concepts.isdisjoint(concepts)

    @property
    def is_per_box(self) -> bool:
        """Whether the heading rules out that a weight is that of a whole line."""
        is_per_thing = self.says("slash") and self.says("product", "round", "angular", "packaging")
        return is_per_thing or self.says("each", "unit", "piece", "box")

    def pass_over(self) -> None:
        """Leaves it unread, for a reason that needs no question."""
        self.meaning, self.settled = "ignore", True

    def question(self, doubt: str, *meanings: str) -> Question:
        self.settled = True
        choices = tuple(f"{self.letter}={meaning}" for meaning in meanings)
        return Question("columns", f"Column {self} {doubt}.", choices)

    @cached_property
    def texts(self) -> list[str]:
        return [text_of(cell) for cell in self.cells.values()]

    @cached_property
    def counts(self) -> dict[int, int]:
        """The whole numbers, by row."""
        amounts = {row: read_count(cell) for row, cell in self.cells.items()}
        return {
            row: int(max(whole))
            for row, amount in amounts.items()
            if amount and not amount.unit
            if (whole := [v for v in amount[:2] if v is not None and 0 <= v < 10**18 and not v % 1])
        }

    @cached_property
    def usual_unit(self) -> str | None:
        """The unit that most of its cells carry."""
        units = Counter(amount.unit for amount in map(read_amount, self.cells.values()) if amount)
        return next((unit for unit, cells in units.items() if 2 * cells > len(self.cells)), None)

    @cached_property
    def is_numeric(self) -> bool:
        """Most of its cells are numbers, or formulas that should be."""
        return 2 * sum(map(self._is_a_number, self.texts)) >= len(self.cells) > 0

    def _is_a_number(self, text: str) -> bool:
        is_a_measure = self.meaning in (*LENGTHS, *WEIGHTS)
        is_to_be = text.startswith("=") or is_error(text)
        return bool(read_count(text) or is_to_be or (is_a_measure and read_estimate(text)))

    @property
    def is_running(self) -> bool:
        """1, 2, 3, or such a run from another start."""
        numbers = list(self.counts.values())
        long_enough = len(numbers) > 2 or numbers == [1, 2]
        return long_enough and all(b == a + 1 for a, b in pairwise(numbers))

    @property
    def is_grouping(self) -> bool:
        """Numbers that run, but may repeat or start again, as in 1, 1, 2, 3."""
        numbers = list(self.counts.values())
        steps = all(b in (a, a + 1, 1) for a, b in pairwise(numbers))
        return self.is_running or (len(set(numbers)) > 1 and numbers[0] == 1 and steps)

    @property
    def may_be_numbering(self) -> bool:
        numbers = list(self.counts.values())
        if self.is_grouping or not numbers or len(set(numbers)) < len(numbers):
            return self.is_grouping
        shuffled_run = max(numbers) - min(numbers) == len(numbers) - 1
        return numbers != [1] and (numbers == sorted(numbers) or shuffled_run or min(numbers) > 99)

    def agrees_with(self, other: "Column") -> bool:
        """Whether `other` tells all that this does, if in another unit."""
        return self.cells.keys() <= other.cells.keys() and any(
            all(self._same(cell, other, other.cells[row], mark) for row, cell in self.cells.items())
            for mark in DECIMAL_MARKS
        )

    def _same(self, cell: Cell, other: "Column", its: Cell, mark: DecimalMark) -> bool:
        ours, theirs = ([*map(read_amount, split_size(text_of(c)))] for c in (cell, its))
        if len(ours) != len(theirs) or None in (*ours, *theirs):
            return plain(text_of(cell)) == plain(text_of(its))
        units = [a[-1] and (a[-1].unit or c.unit) for a, c in ((ours, self), (theirs, other))]
        factors = [_FACTORS[u] for u in units if u] if all(units) else [Decimal(1)] * 2
        return all(
            _equal_when_rounded([one.value(mark), two.value(mark)], factors)
            for one, two in zip(filter(None, ours), filter(None, theirs), strict=True)
        )


def with_meaning(columns: list[Column], *meanings: str) -> list[Column]:
    return [column for column in columns if column.meaning in meanings]


def in_doubt(columns: list[Column], *meanings: str) -> list[Column]:
    """Those with cells, whose meaning the user has neither given nor been asked for."""
    return [c for c in with_meaning(columns, *meanings) if c.cells and not c.settled]


def _equal_when_rounded(values: list[Decimal], factors: list[Decimal]) -> bool:
    one, other = map(mul, values, factors)
    if factors[0] == factors[1]:
        return one == other
    rounding = max(map(mul, map(last_place, values), factors)) / 2
    return abs(one - other) <= max(one / 100, min(rounding, one / 10))
