"""Obeys, asks about or quotes the text around a table, such as "Cargo is not stackable"."""

import re
from collections import defaultdict
from collections.abc import Collection

from engine.formats.cargo_list.columns.column import with_meaning
from engine.formats.cargo_list.columns.handling import (
    FLAGS,
    TOPICS,
    Care,
    mentions_handling,
    read_care,
    strictest,
)
from engine.formats.cargo_list.columns.header import Note
from engine.formats.cargo_list.columns.layout import Layout
from engine.formats.cargo_list.language.vocabulary import is_negated, read_heading
from engine.formats.cargo_list.language.words import NO, YES, plain, scan
from engine.formats.cargo_list.options import NoteUse, Question, quoted
from engine.formats.cargo_list.rows import care_cells
from engine.formats.cargo_list.rows.lines import MOST_NAMED, Row, rows_named

_LIMITS = ("upright", "nothing_on_top", "lengthwise", "floor_only", "like_on_top", "max_layers")
# A note of these concepts and words alone is plainly about all the cargo.
_GENERAL = TOPICS | {"product", "load", "not", "id", "note", "on_top", "layers", "other", "limit"}
_PADDING = re.compile(
    r"\b(do|all|alle|tous|toutes?|tod[oa]s?|tutt[aei]|shipment|sendung|nb|attention|achtung|and"
    r"|handle with care|dry|\d[.)])(?!\w)|(?<!备)注意?"
)
_EXCEPT = re.compile(
    r"\b(except[oa]?|but|unless|ausser|sauf|salvo|exceto|tranne|behalve|oprocz)\b|除"
)
_FOOTNOTE = re.compile(r"\*+|[†‡]")


class Notes:
    """`rows` are those below the header that hold no cargo, and `totals` those of them with sums."""

    def __init__(
        self,
        layout: Layout,
        lines: list[Row],
        rows: Collection[int],
        totals: Collection[int],
        use: NoteUse | None,
    ) -> None:
        self._layout, self._lines, self._use = layout, lines, use
        self.questions, self.remarks = list[Question](), list[str]()
        self._doubts, self._can_obey = list[str](), False
        unread = defaultdict(list)
        for note in layout.notes:
            is_free = note.row < layout.first_row or note.row in rows
            if is_free and not self._heed(note) and note.row not in totals:
                unread[note.row].append(note.text)
        for row, texts in list(unread.items())[:MOST_NAMED]:
            self.remarks.append(f"Row {row + 1}: no cargo, only text: {quoted(' | '.join(texts))}.")
        if more := sorted({*unread, *rows} - {*totals})[MOST_NAMED:]:
            self.remarks.append(f"{rows_named(more)}: no cargo, only text.")
        if self._doubts:
            choices = ("obey", "ignore") if self._can_obey else ("ignore",)
            self.questions.append(Question("notes", " ".join(self._doubts[:5]), choices))

    def _heed(self, note: Note) -> bool:
        """Whether the note is obeyed or asked about."""
        if self._use == "ignore" or not mentions_handling(note.text) or self._is_a_legend(note):
            return False
        lines, rest = self._named_in(plain(note.text))
        care, says = _limits_in(rest), f"Row {note.row + 1} says {quoted(note.text)}"
        care = None if _EXCEPT.search(rest) else care
        if care == Care() or (care is None and (self._use or self._is_a_title(note))):
            return False
        which = rows_named([line.number for line in lines]).lower() if lines else "all the cargo"
        if care is None:
            self._doubts.append(f"{says}, which is about handling but is not understood.")
        elif self._use or self._is_plain(note, rest, care, lines):
            for line in lines or self._lines:
                line.care = strictest([line.care, care])
            self.remarks.append(f"{says}. That is obeyed for {which}.")
        else:
            self._doubts.append(f"{says}. Is that to be obeyed for {which}?")
            self._can_obey = True
        return True

    def _is_a_title(self, note: Note) -> bool:
        """Such as an address in "Stack Road", which forbids nothing and limits nothing."""
        found = scan(note.text)
        is_a_rule = found.units or is_negated(found) or {"limit", "layers"} & set(found.concepts)
        return note.row < self._layout.first_row and not (
            is_a_rule or _EXCEPT.search(plain(note.text))
        )

    def _is_a_legend(self, note: Note) -> bool:
        """It tells how to fill in a column on handling."""
        own = [
            c.index for c in with_meaning(self._layout.columns, *care_cells.MEANINGS, "max_load")
        ]
        is_over_one = note.column > 0 and note.column in own
        return is_over_one or (bool(own) and "=" in note.text and not _FOOTNOTE.match(note.text))

    def _named_in(self, text: str) -> tuple[list[Row], str]:
        """The lines that a note names, or marks with its star, and what else it says."""
        if mark := _FOOTNOTE.match(text):
            marked = [
                line
                for line in self._lines
                if mark[0] in _FOOTNOTE.findall(f"{line.name} {line.id}")
            ]
            return marked, text[mark.end() :].lstrip(" =)")
        named, rest = [], text
        for line in self._lines:
            for label in map(plain, (line.name, line.id)):
                is_telling = len(label) > label.isascii() + 1 and not label.isdigit()
                if is_telling and label in text and not mentions_handling(label):
                    pattern = rf"(?<![a-z\d]){re.escape(label)}s?(?![a-z\d])"
                    if re.search(pattern, text):
                        named.append(line)
                    rest = re.sub(pattern, " ", rest)
        return list(dict.fromkeys(named)), rest.strip(" :")

    def _is_plain(self, note: Note, text: str, care: Care, named: list[Row]) -> bool:
        """Among the rows, a note may head a section or go on with the row above."""
        numbers = [line.number for line in self._lines]
        is_among = min(numbers, default=0) < note.row < max(numbers, default=0)
        is_denied = any(
            getattr(care, name) and getattr(line.care, name) is False
            for line in named or self._lines
            for name in _LIMITS
        )
        text = _PADDING.sub(" ", text)
        has_numbers = len(re.findall(r"\d+", text)) > bool(care.max_layers)
        is_general = set(scan(text).concepts) <= _GENERAL and len(text) < 200 and not has_numbers
        return is_general and not is_denied and bool(named or not is_among)


def _limits_in(text: str) -> Care | None:
    """What the text forbids. None if it is not understood."""
    label, _, answer = text.rpartition(":")
    meaning = read_heading(label).meaning
    is_an_answer = meaning in FLAGS and answer.strip(" .") in YES | NO
    care = read_care(answer.strip(" ."), meaning) if is_an_answer else read_care(text, "handling")
    return care and Care(**{name: getattr(care, name) or None for name in _LIMITS})
