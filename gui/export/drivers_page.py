"""The page that goes with the driver: the verdict, the weights, the totals and two views."""

from collections import Counter
from string import ascii_uppercase
from typing import NamedTuple

from engine.checks import weights_after_stops
from engine.checks.floor import loading_metres
from engine.checks.report import counted
from engine.checks.weighing import axles_text, centre_text
from engine.model import TICKS, convert_ticks
from engine.model.axle_loads import empty_weight, papers_conflict, weighbridge
from engine.steps.articles import Article, totals
from gui.export.overview import draw_overview, least_height
from gui.export.pages import MILLIMETRE, Pages
from gui.export.reasons import write_verdict
from gui.export.table import Row, Table
from gui.state.stage import Stage

POINTS = 8


class Totals(NamedTuple):
    title: str
    headings: Row
    shares: tuple[float, ...]
    rows: list[Row]


def write_drivers_page(pages: Pages, stage: Stage, title: str) -> list[Totals]:
    """Returns the tables that are too long to be given in full on it."""
    which = f"Vehicle {stage.index + 1} of {len(stage.plan.loads)}: " * (len(stage.plan.loads) > 1)
    pages.font(16, bold=True)
    pages.line(pages.strip(8), which + title)
    write_verdict(pages, stage)
    Table(pages, ("", ""), (1, 5), 9).write(_figures(stage))
    if not stage.stowage.count:
        return []
    articles, is_round = totals(stage.foreman.articles), len(stage.job.stops) > 1
    letters = {article: _letters(k) for k, (article, _) in enumerate(articles)}
    tables = [_by_article(stage, articles, letters), *([_by_stop(stage)] if is_round else [])]
    too_long = _side_by_side(pages, tables, pages.bottom - least_height(pages, stage))
    if is_round:
        draw_overview(pages, stage, list(map(str, stage.stowage.stop.tolist())), "stop")
    else:
        draw_overview(pages, stage, [letters[each] for each in stage.foreman.articles], "article")
    return too_long


def _figures(stage: Stage) -> list[Row]:
    job, facts, display, vehicle = stage.job, stage.facts, stage.display, stage.job.vehicle
    rows = [("Vehicle", f"{vehicle.name[:80] or 'Load space'}, {display.size(vehicle.size)}")]
    if not (facts and stage.stowage.count):
        return [*rows, ("Cargo", "Nothing is loaded")]
    to_move = f", {facts.unloading_cost:,} to move at the stops" * bool(facts.unloading_cost)
    loaded = f"{stage.stowage.count:,} of {counted(job.box_count)}"
    rows.append(("Cargo", f"{loaded}, {facts.fill:.1f} % full{to_move}"))
    used = f"the load ends {display.length(facts.extent[0])} from the front wall"
    rows.append(("Loading metres", f"{loading_metres(stage.stowage):.1f} (floor ÷ 2.4 m); {used}"))
    if job.goal == "enclosure":
        rows.append(("Enclosure", display.size(facts.extent)))
    if not facts.centre_of_gravity:
        return [*rows, ("Weight", "The cargo list gives none")]
    rows += [("Weight", _weight(stage)), ("Centre of gravity", _centre(stage))]
    if vehicle.axles:
        rows.append(("Axle loads", axles_text(vehicle, facts, display)))
    if conflict := papers_conflict(vehicle, display):
        rows.append(("Papers", conflict))
    return [*rows]


def _weight(stage: Stage) -> str:
    assert stage.facts
    vehicle, weight, cargo = stage.job.vehicle, stage.display.weight, stage.facts.weight
    text = f"{weight(cargo)} of cargo"
    if vehicle.payload is not None:
        text += f" (payload {weight(vehicle.payload)})"
    if vehicle.papers:
        return f"{text}; {weight(cargo + empty_weight(vehicle.papers))} with the vehicle"
    return f"{text}; {weight(cargo + vehicle.tare)} with the tare" if vehicle.tare else text


def _centre(stage: Stage) -> str:
    assert stage.facts and stage.facts.centre_of_gravity
    display, vehicle = stage.display, stage.job.vehicle
    grain = convert_ticks(TICKS, "in" if display.unit == "in" else "cm", display.job_unit)
    x, y, z = (display.length(round(at / grain) * grain) for at in stage.facts.centre_of_gravity)
    text = f"Cargo: {x} from the front wall, {y} from the left and {z} up"
    if stage.job.rules.balance or not vehicle.axles:
        return f"{text}. Balance: {centre_text(stage.job, stage.facts)}"
    return text


def _letters(number: int) -> str:
    """A to Z, then AA."""
    before, last = divmod(number, len(ascii_uppercase))
    return (_letters(before - 1) if before else "") + ascii_uppercase[last]


def _by_article(
    stage: Stage, articles: list[tuple[Article, int]], letters: dict[Article, str]
) -> Totals:
    display, lettered = stage.display, len(stage.job.stops) == 1
    rows: list[Row] = [
        (
            f"{letters[article]}: " * lettered + article.label,
            " × ".join(map(display.number, article.size)),
            f"{count:,}",
            display.weight(article.weight) * bool(article.weight),
            display.weight(article.weight * count) * bool(article.weight),
        )
        for article, count in articles
    ]
    headings = ("Article", f"Size, {display.unit}", "Count", "Each", "In all")
    return Totals("Totals by article", headings, (26, 28, 11, 14, 17), rows)


def _by_stop(stage: Stage) -> Totals:
    job, display, stowage = stage.job, stage.display, stage.stowage
    boxes, rows = Counter(stowage.stop.tolist()), list[Row]()
    for stop, left, shares in weights_after_stops(job, stage.load):
        after = [load.kilograms for load in weighbridge(job.vehicle, shares)] or [left]
        weight = stowage.weight[stowage.stop == stop].sum()
        rows.append(
            (
                job.stop_label(stop).removeprefix("stop "),
                f"{boxes[stop]:,}",
                display.weight(weight) * bool(weight),
                " / ".join(f"{int(display.weight_number(each, 0)):,}" for each in after),
            )
        )
    after_it = f"{'Axles' if job.vehicle.axles else 'Cargo'} after it, {display.weight_unit}"
    shares = (30 if job.stop_names else 10, 12, 19, 44 if len(after) > 2 else 30)
    return Totals("Totals by stop", ("Stop", "Count", "Weight", after_it), shares, rows)


def _side_by_side(pages: Pages, tables: list[Totals], bottom: float) -> list[Totals]:
    top, too_long = pages.y + 2 * MILLIMETRE, []
    spans = [(0.0, 1.0)] if len(tables) == 1 else [(0.0, 0.55), (0.57, 1.0)]
    for each, across in zip(tables, spans, strict=True):
        table = Table(pages, each.headings, each.shares, POINTS, across, terse=True)
        room = max(2, int((bottom - top - 3 * MILLIMETRE) / table.height(each.headings)) - 1)
        rows, below, pages.y = each.rows, pages.y, top
        table.write(rows if len(rows) <= room else rows[: room - 1])
        if len(rows) > room:
            more = f"{len(rows) - room + 1:,} more after this vehicle's groups."
            pages.line(pages.strip(3.5).translated(table.left, 0), more)
            too_long.append(each)
        pages.y = max(pages.y, below)
    return too_long
