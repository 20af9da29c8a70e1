"""The top view of each distinct layer of a pallet, with a caption that says what is in it."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF

from engine.checks.geometry.stowage import Stowage
from engine.model.display import Display
from engine.steps.layers import Layer, distinct_layers, layer_numbers
from engine.steps.places import named
from gui.export.sheet.drawing import FROM_ABOVE, WHITE, Drawing
from gui.export.sheet.pages import MILLIMETRE, Pages

GAP = 3 * MILLIMETRE
UNDER_EDGE = 185
MOST_NUMBERS_NAMED = 8


def layer_title(layer: Layer) -> str:
    numbers, strides = layer.numbers, set(np.diff(layer.numbers).tolist())
    which = named("layer", numbers).capitalize()
    if len(numbers) > MOST_NUMBERS_NAMED and strides != {1} and len(strides) == 1:
        which = f"Layers {numbers[0]}, {numbers[1]}, {numbers[2]} … {numbers[-1]}"
    return which + f" ({len(numbers):,}\N{NO-BREAK SPACE}times)" * (len(numbers) > 1)


def layer_contents(layer: Layer, stowage: Stowage, marks: Sequence[str], display: Display) -> str:
    lots = Counter[str]()
    for step in layer.steps:
        height = stowage.boxes[step].size[2]
        tipped = height != stowage.cargo[step].size[2]
        lots[marks[step] + f" tipped to {display.length(height)} tall" * tipped] += 1
    in_order = sorted(lots.items())
    text = ", ".join(f"{n:,}\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}{lot}" for lot, n in in_order)
    return text + " in each" * (len(layer.numbers) > 1)


class LayerViews:
    """`marks` and `tones` have an entry for each box. The layer underneath shows in pale lines.

    Of the numbers `to_a_row`, it takes the lowest that needs no extra row.
    """

    def __init__(
        self,
        pages: Pages,
        stowage: Stowage,
        display: Display,
        marks: Sequence[str],
        tones: Sequence[int],
        to_a_row: range,
    ) -> None:
        self.pages, self.stowage, self.display = pages, stowage, display
        self.numbers, layers = layer_numbers(stowage), distinct_layers(stowage)
        abreast = min(to_a_row, key=lambda count: math.ceil(len(layers) / count))
        self.marks, self.tones, self.points = marks, tones, 9 if abreast < 5 else 7.5
        self.rows = [layers[start : start + abreast] for start in range(0, len(layers), abreast)]
        self.width = (pages.width + GAP) / abreast - GAP
        self.depth = self.width * min(1, FROM_ABOVE.shape(stowage.job.vehicle))

    @property
    def height(self) -> float:
        return sum(sum(self._text_heights(row)) + self.depth + GAP for row in self.rows)

    def write(self) -> None:
        pages = self.pages
        for row in self.rows:
            above, below = self._text_heights(row)
            pages.need((above + self.depth + below) / MILLIMETRE)
            for k, layer in enumerate(row):
                room = QRectF(k * (self.width + GAP), pages.y + above, self.width, self.depth)
                self._text(layer_title(layer), room.translated(0, -above), bold=True)
                self._draw(layer, room)
                self._text(self._contents(layer), room.translated(0, self.depth + GAP / 4), False)
            pages.y += above + self.depth + below + GAP

    def _text_heights(self, row: list[Layer]) -> tuple[float, float]:
        self.pages.font(self.points, bold=True)
        above = max(self.pages.measure(layer_title(layer), self.width) for layer in row)
        self.pages.font(self.points)
        below = max(self.pages.measure(self._contents(layer), self.width) for layer in row)
        return above + GAP / 4, below + GAP / 4

    def _text(self, text: str, room: QRectF, bold: bool) -> None:
        self.pages.font(self.points, bold)
        height = self.pages.measure(text, self.width)
        self.pages.wrap(QRectF(room.left(), room.top(), self.width, height), text)

    def _contents(self, layer: Layer) -> str:
        return layer_contents(layer, self.stowage, self.marks, self.display)

    def _draw(self, layer: Layer, room: QRectF) -> None:
        stowage = self.stowage
        drawing = Drawing(self.pages, stowage.job.vehicle, FROM_ABOVE, room)
        for step in np.flatnonzero(self.numbers == layer.numbers[0] - 1).tolist():
            drawing.patch(
                drawing.rectangle(stowage.low[step], stowage.high[step]), WHITE, UNDER_EDGE
            )
        for step in layer.steps:
            box = drawing.rectangle(stowage.low[step], stowage.high[step])
            drawing.patch(box, self.tones[step], millimetres=0.25)
            drawing.letter(box, self.marks[step], self.tones[step])
        drawing.walls()
