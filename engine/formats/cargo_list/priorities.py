"""Reads priorities as lists write them, for a field in which the higher wins and 0 is usual."""

import re
from collections.abc import Iterator

from engine.formats.cargo_list.columns import Column
from engine.formats.cargo_list.numbers import read_amount
from engine.formats.cargo_list.options import Question
from engine.formats.cargo_list.words import NO, YES, plain, scan

MEANINGS = ("priority", "rank")
LARGEST = 10**6
# Numbers from 1 up to this are grades, of which 1 is the most urgent.
MOST_GRADES = 5

_LEVELS = {
    2: """
        urgent urgente critical highest top rush very_high dringend eilig kritisch sehr_hoch critique
        tres_haute critica muy_alta 紧急 加急 最高
    """,
    1: "high hoch hohe haute haut elevee alta alto 高",
    0: "medium normal standard mittel mittlere moyenne moyen normale media medio 中 普通 一般",
    -1: "low niedrig niedrige gering geringe basse bas faible baja bajo 低",
    -2: "lowest very_low sehr_niedrig tres_basse muy_baja 最低",
}
_WORDS = {
    word.replace("_", " "): level for level, words in _LEVELS.items() for word in words.split()
}
_NAME = re.compile(r"\bprio[a-z]*|优先级|优先|[:=]")
_NUMBER = re.compile(r"(?:p|prio[a-z]*)? ?(-?\d{1,7})(?:[.,]0*)?(?: ?[-=:(] ?\D*)?")
_LETTERS = "abcde"
_ONE_IS = re.compile(r"\b1 ?(?:=|is|ist|est|es|:|为)? ?(\D+)")
_FIRST = re.compile(r"first|most|high|top|urgen|hoch|zuerst|dring|haut|premi|alta|prim|高|先|急")
_LAST = re.compile(r"last|least|low|niedrig|zuletzt|bas|faible|dernier|baja|ultim|低")
_HIGHER_WINS = re.compile(r"high(er|est) (wins|first|is)|score|points|punkte")


def level_named(clause: str) -> int | None:
    """Of "urgent" or "low priority". Among other remarks, a bare "high" says nothing."""
    if not {"priority", "urgent"} & set(scan(clause).concepts):
        return None
    rest = " ".join(_NAME.sub(" ", clause).split())
    return _WORDS.get(rest) if rest else 1


def _number(text: str) -> int | None:
    found = _NUMBER.fullmatch(plain(text[:60]))
    return int(found[1]) if found else None


def _grade(text: str) -> int | None:
    """1 for A."""
    word = plain(text)
    return _LETTERS.index(word) + 1 if len(word) == 1 and word in _LETTERS else None


def _level(text: str) -> int | None:
    word = plain(text)
    return int(word in YES) if word in YES | NO else _WORDS.get(word, level_named(word))


class Scale:
    """The priorities of one column. Ranks and letters count down to 1, so an empty cell is last."""

    def __init__(self, column: Column) -> None:
        self._is_rank = column.meaning == "rank"
        self._numbers = {n for text in column.texts if (n := _number(text)) is not None}
        self._grades = {grade for text in column.texts if (grade := _grade(text))}
        self._last = max(self._numbers or self._grades, default=0)

    def read(self, text: str) -> int | None:
        """None if it is not of the column's kind: numbers, else letters, else words."""
        if not (self._numbers or self._grades):
            return _level(text)
        value = _number(text) if self._numbers else _grade(text)
        if value is not None and (self._is_rank or not self._numbers):
            value = self._last + 1 - value
        return value if value is not None and abs(value) <= LARGEST else None

    @property
    def wanted(self) -> str:
        if self._numbers:
            return f"a whole number up to {LARGEST:,}, as in the other rows"
        return "a letter from A to E" if self._grades else "urgent, high, medium or low"

    @property
    def explanation(self) -> str | None:
        if (self._numbers and not self._is_rank) or not self._last:
            return None
        first = min(self._numbers or self._grades)
        written = str(first) if self._numbers else _LETTERS[first - 1].upper()
        return (
            f"{written} is read as the most urgent. In Loadbay the higher priority wins, so it "
            f"becomes {self._last + 1 - first}, and an empty cell 0"
        )


def _stated_meaning(column: Column) -> str | None:
    """By a heading such as "Priority (1 = low)", or cells such as "1 - high"."""
    for text in map(plain, (column.heading, *set(column.texts))):
        if found := _ONE_IS.search(text[:200]):
            if _LAST.search(found[1]):
                return "priority"
            if _FIRST.search(found[1]):
                return "rank"
    return "priority" if _HIGHER_WINS.search(plain(column.heading)) else None


def judge_priorities(columns: list[Column]) -> Iterator[Question]:
    for column in columns:
        if column.meaning != "priority" or column.settled or not column.cells:
            continue
        numbers = {n for text in column.texts if (n := _number(text)) is not None}
        if not numbers:
            texts = set(column.texts)
            if all(_level(t) is None and not _grade(t) and not read_amount(t) for t in texts):
                yield column.question("seems to give priorities, in unknown words", "ignore")
        elif stated := _stated_meaning(column):
            column.meaning = stated
        elif min(numbers) == 1 and max(numbers) <= MOST_GRADES:
            column.meaning = "rank"
        elif len(numbers) > 1 and not (column.says("urgent") and numbers == {0, 1}):
            doubt = (
                f"runs from {min(numbers)} to {max(numbers)}, and either could be the most urgent"
            )
            yield column.question(doubt, "rank", "priority", "ignore")
