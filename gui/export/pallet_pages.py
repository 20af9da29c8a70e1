"""How to build the pallets: for each pattern a picture, its figures, its articles and its layers."""

from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal

from PySide6.QtCore import QRectF

from engine.checks.report import counted
from engine.steps.articles import articles, letters, totals
from engine.steps.handling import care
from engine.steps.patterns import Pattern, ids_named
from gui.export.layer_views import LayerViews
from gui.export.lists import write_cartons
from gui.export.pages import MILLIMETRE, Pages
from gui.export.pallet_picture import draw_pallet
from gui.export.table import Row, Table
from gui.state.stage import Stage

TONES = (232, 190, 150, 212, 170, 132)
MOST_SHOWN_LARGE = 20
TITLE_POINTS = 12
HOW_TO_READ = (
    "Build layer by layer from the deck up. Layers are seen from above, all the same way round, "
    "with the layer underneath in pale lines. A letter is an article of the table."
)


def write_pallets(
    pages: Pages,
    stage: Stage,
    patterns: list[Pattern],
    with_boxes: bool,
    progress: Callable[[float], None],
) -> None:
    """A pattern is kept on one page if it fits one. Many patterns get smaller pictures."""
    count = counted(sum(len(pattern.copies) for pattern in patterns), "pallet", "pallets")
    lead = f"{count}, {counted(len(patterns), 'pattern', 'patterns')}. {HOW_TO_READ}"
    for done, pattern in enumerate(patterns):
        block = PatternBlock(pages, stage, pattern, large=len(patterns) <= MOST_SHOWN_LARGE)
        height = block.height + 20 * MILLIMETRE * (not done)
        pages.need((height if height < pages.bottom else pages.bottom / 2) / MILLIMETRE)
        if not done:
            pages.heading("Building the pallets")
            pages.text(lead, 8)
        block.write()
        if with_boxes:
            write_cartons(pages, pattern.stowage, stage.display)
        progress((done + 1) / len(patterns))


class PatternBlock:
    def __init__(self, pages: Pages, stage: Stage, pattern: Pattern, large: bool) -> None:
        self.pages, self.stage, self.pattern, self.stowage = pages, stage, pattern, pattern.stowage
        self.pallet = stage.job.pallets_by_id.get(pattern.pallet) if pattern.pallet else None
        self.articles = articles(self.stowage, stage.display)
        numbers = {article: k for k, (article, _) in enumerate(totals(self.articles))}
        marks = [letters(numbers[article]) for article in self.articles]
        self.tones = [TONES[numbers[article] % len(TONES)] for article in self.articles]
        abreast = range(4, 5) if large else range(5, 8)
        self.layers = LayerViews(pages, self.stowage, stage.display, marks, self.tones, abreast)
        share, points = (0.34, 9) if large else (0.26, 7.5)
        self.picture = QRectF(0, 0, pages.width * share, pages.width * share)
        across = (share + 0.03, 1.0)
        headings = ("", "Article", f"Size, {stage.display.unit}", "Count", "Each")
        self.tables = (
            (Table(pages, ("", ""), (1, 5.5), points, across), self._facts()),
            (Table(pages, headings, (5, 39, 29, 13, 14), points, across), self._articles()),
        )

    @property
    def height(self) -> float:
        text = sum(
            table.height(row) for table, rows in self.tables for row in (table.headings, *rows)
        )
        self.pages.font(TITLE_POINTS, bold=True)
        title = self.pages.measure(self._title(), self.pages.width)[0] + 8 * MILLIMETRE
        return title + max(text, self.picture.height()) + self.layers.height

    def write(self) -> None:
        pages = self.pages
        pages.rule()
        pages.text(self._title(), TITLE_POINTS, bold=True)
        if self._breaks_a_rule():
            pages.text("BREAKS A RULE. DO NOT BUILD AS SHOWN.", 9, bold=True, inverted=True)
        room, page = self.picture.translated(0, pages.y), pages.number
        deck = self.pallet.size[2] if self.pallet else self.stowage.job.vehicle.length // 10
        draw_pallet(pages, room, self.stowage, deck, self.tones)
        for table, rows in self.tables:
            table.write(rows)
        pages.y = max(pages.y, room.bottom() * (pages.number == page)) + 2 * MILLIMETRE
        self.layers.write()

    def _title(self) -> str:
        ids = [copy.id for copy in self.pattern.copies]
        if len(ids) > 1:
            return f"Build {len(ids):,} like this: {'pallets ' * (not self.pallet)}{ids_named(ids)}"
        return f"Build pallet {ids[0]}"

    def _breaks_a_rule(self) -> bool:
        findings, copies = self.stage.report.findings, self.pattern.copies
        if self.pallet:
            return any(copy.id in self.stage.report.findings_by_pallet for copy in copies)
        loads = {copy.load for copy in copies}
        return any(box.load in loads for finding in findings for box in finding.boxes[:1])

    def _facts(self) -> list[Row]:
        display, stowage, pallet = self.stage.display, self.stowage, self.pallet
        deck, top = stowage.job.vehicle, int(stowage.high[:, 2].max())
        weight = sum((line.weight for line in stowage.cargo), Decimal(0))
        layers = counted(int(self.layers.numbers.max()), "layer", "layers")
        size = f"{display.number(deck.length)} × {display.length(deck.width)}"
        rows: list[Row] = [
            ("Pallet", f"{deck.name[:80]}, {size}".removeprefix(", ")),
            ("Cargo", f"{counted(stowage.count)} in {layers}"),
        ]
        if pallet:
            rows.append(("Height", f"{display.length(top + pallet.size[2])} with the pallet"))
        else:
            rows.append(("Height", f"{display.length(top)} above the deck"))
        if weight and pallet and pallet.weight:
            gross = display.weight(weight + pallet.weight)
            rows.append(("Weight", f"{gross} with the pallet, {display.weight(weight)} without"))
        elif weight:
            rows.append(("Weight", f"{display.weight(weight)} of cargo"))
        return rows + self._destinations()

    def _destinations(self) -> list[Row]:
        job, places = self.stage.job, defaultdict[str, list[str]](list)
        names_stops = len(job.stops) > 1 or bool(job.stop_names)
        names_vehicles = bool(self.pallet) and len(self.stage.plan.loads) > 1
        for copy in self.pattern.copies:
            stops = [job.stop_label(stop) for stop in copy.stops if names_stops]
            places[", ".join(stops + [f"vehicle {copy.load + 1}"] * names_vehicles)].append(copy.id)
        return [
            (
                "For" * (not k),
                place[0].upper() + place[1:] + f": {ids_named(ids)}" * (len(places) > 1),
            )
            for k, (place, ids) in enumerate(places.items())
            if place
        ]

    def _articles(self) -> list[Row]:
        display, cares = self.stage.display, defaultdict[object, dict[str, None]](dict)
        for article, line in zip(self.articles, self.stowage.cargo, strict=True):
            cares[article] |= dict.fromkeys(care(line))
        return [
            (
                letters(k),
                article.label + f" ({', '.join(cares[article])})" * bool(cares[article]),
                " × ".join(map(display.number, article.size)),
                f"{count:,}",
                display.weight(article.weight) * bool(article.weight),
            )
            for k, (article, count) in enumerate(totals(self.articles))
        ]
