"""How to build the pallets: for each pattern a picture, its figures, its articles and its layers."""

from collections.abc import Callable

from PySide6.QtCore import QRectF

from engine.checks.report import counted
from engine.steps.patterns import Pattern
from gui.export.pattern_facts import DO_NOT_BUILD, HOW_TO_READ, PatternFacts
from gui.export.sheet.layer_views import LayerViews
from gui.export.sheet.lists import write_cartons
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.sheet.pallet_picture import draw_pallet
from gui.export.sheet.table import Table
from gui.export.shown import ShownPlan

TONES = (232, 190, 150, 212, 170, 132)
MOST_SHOWN_LARGE = 20
TITLE_POINTS = 12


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
        height = block.height + 20 * MILLIMETRE * (not done)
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
        self.pages, self.stowage = pages, pattern.stowage
        self.facts = facts = PatternFacts(shown, pattern)
        self.tones = [TONES[number % len(TONES)] for number in facts.numbers]
        abreast = range(4, 5) if large else range(5, 8)
        self.layers = LayerViews(pages, self.stowage, shown.tape, facts.marks, self.tones, abreast)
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
        draw_pallet(pages, room, self.stowage, self.facts.deck, self.tones)
        for table, rows in self.tables:
            table.write(rows)
        pages.y = max(pages.y, room.bottom() * (pages.number == page)) + 2 * MILLIMETRE
        self.layers.write()
