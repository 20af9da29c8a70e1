"""Reads priorities as lists write them, for a field in which the higher wins and 0 is usual."""

import re
from collections.abc import Iterator

from engine.formats.cargo_list.columns.column import Column, in_doubt
from engine.formats.cargo_list.columns.header import Note
from engine.formats.cargo_list.language.numbers import read_amount
from engine.formats.cargo_list.language.words import NO, YES, plain, scan
from engine.formats.cargo_list.options import Question, quoted

MEANINGS = ("priority", "rank")
LARGEST = 10**6
# Numbers from 1 up to this are grades, of which 1 is the most urgent.
MOST_GRADES = 5

_LEVELS = {
    2: """
        urgent urgente critical highest top rush very_high dringend eilig kritisch sehr_hoch critique
        tres_haute spoed pilne critica muy_alta 紧急 加急 最高
    """,
    1: "high hoch hohe haute haut elevee alta alto hoog wysoki 高",
    0: """
        medium normal standard mittel mittlere moyenne moyen normale media medio normaal sredni
        normalny 中 普通 一般
    """,
    -1: "low niedrig niedrige gering geringe basse bas faible baja bajo laag baixa bassa niski 低",
    -2: "lowest very_low sehr_niedrig tres_basse muy_baja 最低",
}
_WORDS = {
    word.replace("_", " "): level for level, words in _LEVELS.items() for word in words.split()
}
_NAME = re.compile(r"\bprio[a-z]*|优先级|优先|[:=]")
_NUMBER = re.compile(r"(?:p|prio[a-z]*)? ?(-?\d{1,7})(?:[.,]0*)?(?: ?[-=:(] ?\D*)?")
_LETTERS = "abcde"
_NUMBER_IS = re.compile(r"(?<!\d)(\d{1,7}) ?(?:=|is|ist|est|es|:|为)? ?(\D+)")
_FIRST = re.compile(
    r"first|most|more|high|top|urgen|import|wins|hoch|hoher|zuerst|dring|wichtig|haut|premi|abord"
    r"|alta|prim|antes|eerst|hoog|najw|高|先|急"
)
_LAST = re.compile(
    r"last|least|less|later|\blow|niedrig|zuletzt|weniger|\bbas|faible|dernier|moins|baja|baixa"
    r"|menos|ultim|laag|laatst|najni|低|后"
)
_FIGURES = re.compile(
    r"number|value|figure|zahl|wert|nummer|chiffre|nombre|valeur|numer|valor|getal|liczb|数|越"
)
_LARGE_OR_SMALL = re.compile(
    r"(high|large|big|great|hoh|hoch|gross|elev|grand|mayor|maior|maggior|alto|hog|wyzsz|大)[a-z]*"
    r"|(?:low|small|niedrig|klein|petit|\bbas|menor|minor|bajo|lage|nizsz|小)[a-z]*"
)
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


def _comes_first(words: str) -> bool | None:
    return False if _LAST.search(words) else True if _FIRST.search(words) else None


def _stated_in(text: str, largest: int) -> str | None:
    """By "1 = low", "5 - urgent" or "higher numbers go first"."""
    text = plain(text[:200])
    ends = [
        (int(number) > 1, words)
        for number, words in _NUMBER_IS.findall(text)
        if not 1 < int(number) < max(largest, 3)
    ]
    if _FIGURES.search(text) and (found := _LARGE_OR_SMALL.search(text)):
        ends.append((bool(found[1]), text[found.end() :]))
    for is_large, words in ends:
        if (first := _comes_first(words)) is not None and "not" not in scan(text).concepts:
            return "priority" if first == is_large else "rank"
    return None


def _stated_meaning(column: Column, hints: list[str], largest: int) -> str | None:
    cells = sorted(set(column.texts))
    stated = (_stated_in(text, largest) for text in (column.heading, *hints, *cells))
    higher_wins = any(_HIGHER_WINS.search(plain(text)) for text in (column.heading, *hints))
    return next(filter(None, stated), "priority" if higher_wins else None)


def _is_a_hint(note: Note, column: Column) -> bool:
    text = plain(note.text)
    if note.column == column.index > 0:
        return len(scan(text).words) > 1 or bool(_NUMBER_IS.search(text))
    on_priority = not {"priority", "urgent"}.isdisjoint(scan(text).concepts)
    if _FIGURES.search(text) and _LARGE_OR_SMALL.search(text):
        return on_priority or _stated_in(text, 0) is not None
    return on_priority and bool(re.search(r"(?<!\d)\d ?[=:为]|\b\d (is|ist|est|es)\b", text))


def judge_priorities(columns: list[Column], notes: list[Note]) -> Iterator[Question]:
    for column in in_doubt(columns, "priority"):
        numbers = {n for text in column.texts if (n := _number(text)) is not None}
        hints = [note.text for note in notes if _is_a_hint(note, column)]
        if not numbers:
            texts = set(column.texts)
            if all(_level(t) is None and not _grade(t) and not read_amount(t) for t in texts):
                doubt = f"seems to give priorities, but {quoted(column.texts[0])} is not understood"
                yield column.question(doubt, "ignore")
        elif stated := _stated_meaning(column, hints, max(numbers)):
            column.meaning = stated
        elif hints and len(numbers) > 1:
            doubt = f"has the hint {quoted(hints[0])}, which is not understood"
            yield column.question(doubt, "rank", "priority", "ignore")
        elif min(numbers) == 1 and max(numbers) <= MOST_GRADES:
            column.meaning = "rank"
        elif len(numbers) > 1 and not (column.says("urgent") and numbers == {0, 1}):
            doubt = (
                f"runs from {min(numbers)} to {max(numbers)}, and either could be the most urgent"
            )
            yield column.question(doubt, "rank", "priority", "ignore")
