"""What the sheet and the phone say of one pattern of pallet."""

from collections import defaultdict
from decimal import Decimal

from engine.checks.report import counted
from engine.model.names import isolated
from engine.steps.articles import articles, letters, totals
from engine.steps.handling import care
from engine.steps.layers import layer_numbers
from engine.steps.patterns import Pattern, ids_named
from gui.export.sheet.table import Row
from gui.export.shown import ShownPlan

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

    def title(self) -> str:
        ids = [copy.id for copy in self.pattern.copies]
        if len(ids) > 1:
            return f"Build {len(ids):,} like this: {'pallets ' * (not self.pallet)}{ids_named(ids)}"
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
        layers = counted(int(layer_numbers(stowage).max()), "layer", "layers")
        size = f"{display.number(deck.length)} × {display.length(deck.width)}"
        rows: list[Row] = [
            ("Pallet", f"{isolated(deck.name[:80])}, {size}".removeprefix(", ")),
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
            places[", ".join(stops + [f"vehicle {copy.load + 1}"] * names_vehicles)].append(copy.id)
        return [
            (
                "For" * (not k),
                place[0].upper() + place[1:] + f": {ids_named(ids)}" * (len(places) > 1),
            )
            for k, (place, ids) in enumerate(places.items())
            if place
        ]

    def article_rows(self) -> list[Row]:
        display, cares = self.shown.tape, defaultdict[object, dict[str, None]](dict)
        for article, line in zip(self.articles, self.stowage.cargo, strict=True):
            cares[article] |= dict.fromkeys(care(line))
        return [
            (
                letters(k),
                isolated(article.label) + f" ({', '.join(cares[article])})" * bool(cares[article]),
                " × ".join(map(display.number, article.size)),
                f"{count:,}",
                display.weight(article.weight) * bool(article.weight),
            )
            for k, (article, count) in enumerate(totals(self.articles))
        ]
