"""How to build the pallets: for each pattern a picture, its figures, its articles and its layers."""

import math
from collections.abc import Callable

from PySide6.QtCore import QRectF

from engine.checks.report import counted
from engine.steps.layers import Layer
from engine.steps.patterns import Pattern
from gui.export.drawing.flat_view import FROM_ABOVE
from gui.export.pattern_facts import DO_NOT_BUILD, HOW_TO_READ, PatternFacts
from gui.export.sheet.lists import write_cartons
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.sheet.paint import paint
from gui.export.sheet.table import Table
from gui.export.shown import ShownPlan

MOST_SHOWN_LARGE = 20
TITLE_POINTS = 12
GAP = 3 * MILLIMETRE


def write_pallets(
    pages: Pages,
    shown: ShownPlan,
    patterns: list[Pattern],
    with_boxes: bool,
    progress: Callable[[float], None],
) -> None:
    """A pattern is kept on one page if it fits one. Many patterns get smaller pictures."""
    count = counted(sum(len(pattern.copies) for pattern in patterns), "pallet", "pallets")
    lead = f"{count}, {counted(len(patterns), 'pattern', 'patterns')}. {HOW_TO_READ}"
    for done, pattern in enumerate(patterns):
        block = PatternBlock(pages, shown, pattern, large=len(patterns) <= MOST_SHOWN_LARGE)
        height = block.height if done else block.height + 20 * MILLIMETRE
        pages.need((height if height < pages.bottom else pages.bottom / 2) / MILLIMETRE)
        if not done:
            pages.heading("Building the pallets")
            pages.text(lead, 8)
        block.write()
        if with_boxes:
            write_cartons(pages, pattern.stowage, shown.tape)
        progress((done + 1) / len(patterns))


class PatternBlock:
    def __init__(self, pages: Pages, shown: ShownPlan, pattern: Pattern, large: bool) -> None:
        self.pages = pages
        self.facts = facts = PatternFacts(shown, pattern)
        abreast = range(4, 5) if large else range(5, 8)
        self.layers = LayerViews(pages, facts, abreast)
        share, points = (0.34, 9) if large else (0.26, 7.5)
        self.picture = QRectF(0, 0, pages.width * share, pages.width * share)
        across = (share + 0.03, 1.0)
        headings = ("", "Article", f"Size, {shown.tape.unit}", "Count", "Each")
        self.tables = (
            (Table(pages, ("", ""), (1, 5.5), points, across), facts.figures()),
            (Table(pages, headings, (5, 39, 29, 13, 14), points, across), facts.article_rows()),
        )
        for table, rows in self.tables:
            table.fit(rows)

    @property
    def height(self) -> float:
        text = sum(
            table.height(row) for table, rows in self.tables for row in (table.headings, *rows)
        )
        self.pages.font(TITLE_POINTS, bold=True)
        title = self.pages.measure(self.facts.title(), self.pages.width) + 8 * MILLIMETRE
        return title + max(text, self.picture.height()) + self.layers.height

    def write(self) -> None:
        pages = self.pages
        pages.rule()
        pages.text(self.facts.title(), TITLE_POINTS, bold=True)
        if self.facts.breaks_a_rule():
            pages.text(DO_NOT_BUILD, 9, bold=True, inverted=True)
        room, page = self.picture.translated(0, pages.y), pages.number
        paint(pages, self.facts.picture(), room, 0.6 if self.facts.stowage.count < 400 else 0.25)
        for table, rows in self.tables:
            table.write(rows)
        pages.y = max(pages.y, room.bottom() * (pages.number == page)) + 2 * MILLIMETRE
        self.layers.write()


class LayerViews:
    """Of the numbers `to_a_row`, it takes the lowest that needs no extra row."""

    def __init__(self, pages: Pages, facts: PatternFacts, to_a_row: range) -> None:
        self.pages, self.facts, layers = pages, facts, facts.layers
        abreast = min(to_a_row, key=lambda count: math.ceil(len(layers) / count))
        self.points = 9 if abreast < 5 else 7.5
        self.rows = [layers[start : start + abreast] for start in range(0, len(layers), abreast)]
        self.width = (pages.width + GAP) / abreast - GAP
        self.depth = self.width * min(1, FROM_ABOVE.shape(facts.stowage.job.vehicle))
        self.height = sum(sum(self._text_heights(row)) + self.depth + GAP for row in self.rows)

    def write(self) -> None:
        pages, facts = self.pages, self.facts
        for row in self.rows:
            above, below = self._text_heights(row)
            pages.need((above + self.depth + below) / MILLIMETRE)
            for k, layer in enumerate(row):
                room = QRectF(k * (self.width + GAP), pages.y + above, self.width, self.depth)
                pages.font(self.points, bold=True)
                title = QRectF(room.left(), pages.y, self.width, above)
                pages.wrap(title, facts.layer_title(layer))
                paint(pages, facts.layer_picture(layer, room))
                pages.font(self.points)
                caption = QRectF(room.left(), room.bottom() + GAP / 4, self.width, below)
                pages.wrap(caption, facts.layer_contents(layer))
            pages.y += above + self.depth + below + GAP

    def _text_heights(self, row: list[Layer]) -> tuple[float, float]:
        pages, facts = self.pages, self.facts
        pages.font(self.points, bold=True)
        above = max(pages.measure(facts.layer_title(layer), self.width) for layer in row)
        pages.font(self.points)
        below = max(pages.measure(facts.layer_contents(layer), self.width) for layer in row)
        return above + GAP / 4, below + GAP / 4
