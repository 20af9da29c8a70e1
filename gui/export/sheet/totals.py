"""One vehicle's totals by article and by stop. A built pallet counts as its boxes and its deck."""

from collections import Counter
from typing import NamedTuple

from engine.checks import weights_after_stops
from engine.model import Box
from engine.model.axle_loads import weighbridge
from engine.model.names import isolated
from engine.steps.articles import Article, articles_of, letters, totals
from gui.export.sheet.table import Row
from gui.export.shown import ShownLoad
from gui.state.phrasing import weight_or_blank


class Totals(NamedTuple):
    title: str
    headings: Row
    shares: tuple[float, ...]
    rows: list[Row]


def goods(shown: ShownLoad) -> list[Box]:
    """The loose boxes, and those on the pallets."""
    pallets = shown.pallets
    return [
        each
        for box in shown.load.boxes
        for each in (pallets[box.cargo].boxes if box.cargo in pallets else [box])
    ]


def article_totals(shown: ShownLoad) -> list[tuple[Article, int]]:
    return totals(articles_of(shown.load_job, goods(shown), shown.tape))


def article_marks(shown: ShownLoad, articles: list[tuple[Article, int]]) -> dict[Article, str]:
    """A letter for each article that is loaded loose. A round's pictures give the stops instead."""
    if len(shown.job.stops) > 1:
        return {}
    boxes = zip(shown.load.boxes, shown.instructions.articles, strict=True)
    loose = {article for box, article in boxes if box.cargo not in shown.pallets}
    lettered = [article for article, _ in articles if article in loose]
    return {article: letters(k) for k, article in enumerate(lettered)}


def box_marks(shown: ShownLoad, marks: dict[Article, str]) -> tuple[list[str], str]:
    """A mark for each step, and what it stands for: the stop, or in a job of one the article."""
    if len(shown.job.stops) > 1:
        return list(map(str, shown.stowage.stop.tolist())), "stop"
    return [marks.get(article, "") for article in shown.instructions.articles], "article"


def by_article(
    shown: ShownLoad, articles: list[tuple[Article, int]], marks: dict[Article, str]
) -> Totals:
    """An article that is in `marks` is led by its mark."""
    display, job = shown.tape, shown.job
    decks = Counter(
        job.pallets_by_id[shown.pallets[box.cargo].pallet]
        for box in shown.load.boxes
        if box.cargo in shown.pallets
    )
    lots = [
        (f"{deck.mention}, empty", deck.size, float(deck.weight), n) for deck, n in decks.items()
    ]
    for each, count in articles:
        name = f"{marks[each]}: {isolated(each.label)}" if each in marks else each.label
        lots.append((name, each.size, each.weight, count))
    rows: list[Row] = [
        (
            name,
            " × ".join(map(display.number, size)),
            f"{count:,}",
            weight_or_blank(display, weight),
            weight_or_blank(display, weight * count),
        )
        for name, size, weight, count in lots
    ]
    headings = ("Article", f"Size, {display.unit}", "Count", "Each", "In all")
    return Totals("Totals by article", headings, (32 if decks else 26, 28, 11, 14, 17), rows)


def by_stop(shown: ShownLoad) -> Totals:
    job, display, stowage = shown.load_job, shown.tape, shown.stowage
    boxes, pallets, rows = Counter[int](), Counter[int](), list[Row]()
    for box, line in zip(stowage.boxes, stowage.cargo, strict=True):
        unit = shown.pallets.get(box.cargo)
        boxes[line.stop] += len(unit.boxes) if unit else 1
        pallets[line.stop] += unit is not None
    has_pallets = bool(pallets.total())
    for stop, left, shares in weights_after_stops(job, shown.load):
        after = [load.kilograms for load in weighbridge(job.vehicle, shares)] or [left]
        weight = weight_or_blank(display, stowage.weight[stowage.stop == stop].sum())
        amounts = (pallets[stop], boxes[stop]) if has_pallets else (boxes[stop],)
        weights = " / ".join(f"{int(display.weight_number(each, 0)):,}" for each in after)
        rows.append((job.stop_title(stop), *(f"{n:,}" for n in amounts), weight, weights))
    after_it = f"{'Axles' if job.vehicle.axles else 'Cargo'} after it, {display.weight_unit}"
    counts = {"Pallets": 15, "Boxes": 13} if has_pallets else {"Count": 12}
    shares = (30 if job.stop_names else 10, *counts.values(), 19, 44 if len(after) > 2 else 30)
    return Totals("Totals by stop", ("Stop", *counts, "Weight", after_it), shares, rows)
