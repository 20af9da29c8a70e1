"""Reads the cells of one column on handling, whatever its meaning."""

from engine.formats.cargo_list.columns import layers, priorities
from engine.formats.cargo_list.columns.column import Column
from engine.formats.cargo_list.columns.handling import FLAGS, HANDLING, Care, read_care
from engine.formats.cargo_list.columns.shapes import is_round
from engine.formats.cargo_list.language.numbers import read_count
from engine.formats.cargo_list.language.words import plain
from engine.formats.cargo_list.rows.amounts import BadCell
from engine.model import limits

MEANINGS = (*HANDLING, *layers.LAYERS, *priorities.MEANINGS, "shape", "pallet")
_NO_LIMIT = frozenset({"unlimited", "no limit", "unbegrenzt", "illimite", "sin limite", "不限"})


class CareCells:
    def __init__(self, column: Column) -> None:
        self.column = column
        self.scale = priorities.Scale(column) if column.meaning in priorities.MEANINGS else None

    def read(self, text: str) -> Care:
        """Raises `BadCell` if the text is not understood."""
        meaning = self.column.meaning
        if self.scale:
            if (priority := self.scale.read(text)) is None:
                raise BadCell(f"{text[:40]!r} is not understood. Write {self.scale.wanted}")
            return Care(priority=priority)
        if meaning in layers.LAYERS:
            return self._layers(text)
        if meaning == "shape":
            return Care(is_round=is_round(text))
        return Care(pallet=text) if meaning == "pallet" else self._words(text)

    def _layers(self, text: str) -> Care:
        if plain(text) in _NO_LIMIT:
            return Care()
        amount, below = read_count(text), int(self.column.meaning == "layers_on_top")
        is_plain = amount and not amount.unit and not amount.is_ambiguous
        number = amount.value(None) if amount and is_plain else layers.layers_named(plain(text))
        if number is None or number % 1 or not 1 <= number + below <= limits.MAX_BOXES:
            raise BadCell(
                f"{text[:40]!r} is not a whole number from {1 - below} to "
                f"{limits.MAX_BOXES - below:,}. For no limit, leave the cell empty"
            )
        return Care(max_layers=int(number) + below)

    def _words(self, text: str) -> Care:
        care = read_care(text, self.column.meaning)
        if care is None or (care == Care() and self.column.says("orientation")):
            raise BadCell(
                f"{text[:40]!r} is neither yes nor no"
                if self.column.meaning in FLAGS
                else f"{text[:40]!r} is not understood. Write upright, any way, lengthwise, "
                "stackable, do not stack, floor only or max 3 layers"
            )
        return care
