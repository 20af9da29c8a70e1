"""What the sheet and the phone say and show of one pattern of pallet."""

from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

import numpy as np
from PySide6.QtCore import QRectF

from engine.checks.report import counted
from engine.model.names import isolated
from engine.steps.articles import articles, letters, totals
from engine.steps.layers import Layer, distinct_layers, layer_numbers
from engine.steps.patterns import Pattern
from engine.wording.language import capitalised
from engine.wording.loading import care, ids_named, layers_named
from gui.export.drawing.blocks import box_by_box
from gui.export.drawing.door_view import DoorView
from gui.export.drawing.flat_view import SQUARE, FlatView
from gui.export.drawing.shapes import Picture, tone
from gui.export.sheet.table import Row
from gui.export.shown import ShownPlan
from gui.state.phrasing import bracketed, listed, weight_or_blank

MOST_NUMBERS_NAMED = 8
DO_NOT_BUILD = "BREAKS A RULE. DO NOT BUILD AS SHOWN."
HOW_TO_READ = (
    "Build layer by layer from the deck up. Layers are seen from above, all the same way round, "
    "with the layer underneath in pale lines. A letter is an article of the table."
)


class PatternFacts:
    """`numbers` and `marks` give each box's row of `article_rows`. `deck` is the height to draw."""

    def __init__(self, shown: ShownPlan, pattern: Pattern) -> None:
        self.shown, self.pattern, self.stowage = shown, pattern, pattern.stowage
        self.pallet = shown.job.pallets_by_id.get(pattern.pallet) if pattern.pallet else None
        self.deck = self.pallet.size[2] if self.pallet else self.stowage.job.vehicle.length // 10
        self.articles = articles(self.stowage, shown.tape)
        rows = {article: k for k, (article, _) in enumerate(totals(self.articles))}
        self.numbers = [rows[article] for article in self.articles]
        self.marks = list(map(letters, self.numbers))
        self.layers, self._levels = distinct_layers(self.stowage), layer_numbers(self.stowage)

    def title(self) -> str:
        ids = [copy.id for copy in self.pattern.copies]
        if len(ids) > 1:
            named = ids_named(ids) if self.pallet else f"pallets {ids_named(ids)}"
            return f"Build {len(ids):,} like this: {named}"
        return f"Build pallet {ids[0]}"

    def breaks_a_rule(self) -> bool:
        findings, copies = self.shown.report.findings, self.pattern.copies
        if self.pallet:
            return any(copy.id in self.shown.report.findings_by_pallet for copy in copies)
        loads = {copy.load for copy in copies}
        return any(box.load in loads for finding in findings for box in finding.boxes[:1])

    def figures(self) -> list[Row]:
        display, stowage, pallet = self.shown.tape, self.stowage, self.pallet
        deck, top = stowage.job.vehicle, int(stowage.high[:, 2].max())
        weight = sum((line.weight for line in stowage.cargo), Decimal(0))
        layers = counted(int(self._levels.max()), "layer", "layers")
        size = f"{display.number(deck.length)} × {display.length(deck.width)}"
        rows: list[Row] = [
            ("Pallet", listed(isolated(deck.name[:80]), size)),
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
        job, places = self.shown.job, defaultdict[str, list[str]](list)
        names_stops = len(job.stops) > 1 or bool(job.stop_names)
        names_vehicles = bool(self.pallet) and len(self.shown.plan.loads) > 1
        for copy in self.pattern.copies:
            stops = [job.stop_label(stop) for stop in copy.stops if names_stops]
            vehicle = f"vehicle {copy.load + 1}" if names_vehicles else ""
            places[listed(*stops, vehicle)].append(copy.id)
        rows = list[Row]()
        for k, (place, ids) in enumerate(places.items()):
            if place:
                text = f"{place}: {ids_named(ids)}" if len(places) > 1 else place
                rows.append(("" if k else "For", capitalised(text)))
        return rows

    def article_rows(self) -> list[Row]:
        display, cares = self.shown.tape, defaultdict[object, dict[str, None]](dict)
        for article, line in zip(self.articles, self.stowage.cargo, strict=True):
            cares[article] |= dict.fromkeys(care(line))
        return [
            (
                letters(k),
                bracketed(isolated(article.label), *cares[article]),
                " × ".join(map(display.number, article.size)),
                f"{count:,}",
                weight_or_blank(display, article.weight),
            )
            for k, (article, count) in enumerate(totals(self.articles))
        ]

    def layer_title(self, layer: Layer) -> str:
        numbers, strides = layer.numbers, set(np.diff(layer.numbers).tolist())
        which = layers_named(numbers).capitalize()
        if len(numbers) > MOST_NUMBERS_NAMED and strides != {1} and len(strides) == 1:
            which = f"Layers {numbers[0]}, {numbers[1]}, {numbers[2]} … {numbers[-1]}"
        return f"{which} ({len(numbers):,}\N{NO-BREAK SPACE}times)" if len(numbers) > 1 else which

    def layer_contents(self, layer: Layer) -> str:
        stowage, display, lots = self.stowage, self.shown.tape, Counter[str]()
        for step in layer.steps:
            lot, height = self.marks[step], stowage.boxes[step].size[2]
            if height != stowage.cargo[step].size[2]:
                lot += f" tipped to {display.length(height)} tall"
            lots[lot] += 1
        in_order = sorted(lots.items())
        text = ", ".join(f"{n:,}\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}{lot}" for lot, n in in_order)
        return f"{text} in each" if len(layer.numbers) > 1 else text

    def picture(self) -> Picture:
        """From the side that is at the bottom of a layer's picture."""
        stowage, deck = self.stowage, self.deck
        space = replace(stowage.job.vehicle, height=max(1, int(stowage.high[:, 2].max())))
        length, width, top, runner = space.length, space.width, deck // 4, space.width // 8
        boards = [((0, 0, -top), (length, width, top))] + [
            ((0, k * (width - runner) // 2, -deck), (length, runner, deck - top)) for k in range(3)
        ]
        view = DoorView(space, box_by_box(stowage).with_cuboids(boards), "left")
        strong = dict(enumerate([*map(tone, self.numbers), *["wood"] * len(boards)]))
        return view.picture(strong, np.arange(0), len(strong), dict(enumerate(self.marks)))

    def layer_picture(self, layer: Layer, room: QRectF = SQUARE) -> Picture:
        """From above, over the layer underneath."""
        stowage, numbers = self.stowage, self.numbers
        above = FlatView(stowage.job.vehicle, room=room)
        under = self._levels == layer.numbers[0] - 1
        above.patches(stowage.low[under], stowage.high[under])
        for number in sorted({numbers[step] for step in layer.steps}):
            steps = [step for step in layer.steps if numbers[step] == number]
            above.patches(stowage.low[steps], stowage.high[steps], tone(number))
        for step in layer.steps:
            above.letter(above.rectangle(stowage.low[step], stowage.high[step]), [self.marks[step]])
        return above.picture()
