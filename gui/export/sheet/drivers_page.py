"""The page that goes with the driver: the verdict, the weights, the totals and two views."""

from engine.checks.geometry.floor import loading_metres
from engine.checks.report import counted
from engine.checks.rules.weighing import axles_text, centre_text, drive_axle_text
from engine.model import TICKS, convert_ticks
from engine.model.axle_loads import empty_weight, papers_conflict
from engine.model.names import isolated
from engine.wording.summary import PLANNING_AID
from gui.export.sheet.overview import draw_overview, least_height
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.sheet.reasons import of_vehicle, write_verdict
from gui.export.sheet.table import Row, Table
from gui.export.sheet.totals import (
    Totals,
    article_marks,
    article_totals,
    box_marks,
    by_article,
    by_stop,
    goods,
)
from gui.export.shown import ShownLoad

POINTS = 8
ROW = 4.4  # millimetres, for one line of a table


def write_drivers_page(
    pages: Pages, shown: ShownLoad, title: str, price: list[Row]
) -> list[Totals]:
    """Returns the tables that are too long to be given in full on it."""
    if (count := len(shown.plan.loads)) > 1:
        title = f"Vehicle {shown.index + 1} of {count}: {title}"
    pages.text(title, 16, bold=True)
    write_verdict(pages, shown, of_vehicle(shown.report, shown.index))
    Table(pages, ("", ""), (1, 5), 9).write([*vehicle_figures(shown), *price])
    if not shown.stowage.count:
        return []
    articles, is_round = article_totals(shown), len(shown.job.stops) > 1
    marks = article_marks(shown, articles)
    tables = [by_article(shown, articles, marks), *([by_stop(shown)] if is_round else [])]
    bottom = pages.bottom - least_height(pages, shown)
    rows = [len(each.rows) + 2 for each in tables]
    has_room = sum(rows) * ROW * MILLIMETRE < bottom - pages.y
    if is_round and (shown.pallets or (shown.job.stop_names and has_room)):  # the stops are wide
        share = rows[1] / sum(rows) if has_room else 0.5
        too_long = _side_by_side(pages, tables[1:], pages.y + share * (bottom - pages.y))
        too_long += _side_by_side(pages, tables[:1], bottom)
    else:
        too_long = _side_by_side(pages, tables, bottom)
    draw_overview(pages, shown, *box_marks(shown, marks))
    return too_long


def vehicle_figures(shown: ShownLoad) -> list[Row]:
    job, facts, display = shown.load_job, shown.facts, shown.tape
    vehicle, name = job.vehicle, isolated(job.vehicle.name[:80]) or "Load space"
    rows: list[Row] = [("Vehicle", f"{name}, {display.size(vehicle.size)}")]
    if not (facts and shown.stowage.count):
        return [*rows, ("Cargo", "Nothing is loaded")]
    to_move = f", {facts.unloading_cost:,} to move at the stops" if facts.unloading_cost else ""
    loaded = f"{len(goods(shown)):,} of {counted(shown.job.box_count)}"
    if pallets := sum(box.cargo in shown.pallets for box in shown.load.boxes):
        loose = shown.stowage.count - pallets
        and_loose = f" and {loose:,} loose" if loose else ""
        loaded += f" ({counted(pallets, 'pallet', 'pallets')}{and_loose})"
    rows.append(("Cargo", f"{loaded}, {facts.fill:.1f} % full{to_move}"))
    used = f"the load ends {display.length(facts.extent[0])} from the front wall"
    rows.append(("Loading metres", f"{loading_metres(shown.stowage):.1f} (floor ÷ 2.4 m); {used}"))
    if job.goal == "enclosure":
        rows.append(("Enclosure", display.size(facts.extent)))
    rows += _securing(shown)
    if not facts.centre_of_gravity:
        return [*rows, ("Weight", "The cargo list gives none")]
    rows += [("Weight", _weight(shown)), ("Centre of gravity", _centre(shown))]
    if vehicle.axles:
        rows.append(("Axle loads", axles_text(vehicle, facts, display)))
    if share := drive_axle_text(job, vehicle, facts.axle_loads):
        rows.append(("Drive axle", share))
    if conflict := papers_conflict(vehicle, display):
        rows.append(("Papers", conflict))
    return rows


def _securing(shown: ShownLoad) -> list[Row]:
    words = shown.instructions.securing
    kit = f"Have at hand: {words.kit()}." if words.kit() else "None is planned."
    return [("Securing", " ".join(filter(None, (kit, words.basis(), PLANNING_AID))))]


def _weight(shown: ShownLoad) -> str:
    assert shown.facts
    vehicle, weight, cargo = shown.load_job.vehicle, shown.tape.weight, shown.facts.weight
    text = f"{weight(cargo)} of cargo"
    if vehicle.payload is not None:
        text += f" (payload {weight(vehicle.payload)})"
    if vehicle.papers:
        return f"{text}; {weight(cargo + empty_weight(vehicle.papers))} with the vehicle"
    return f"{text}; {weight(cargo + vehicle.tare)} with the tare" if vehicle.tare else text


def _centre(shown: ShownLoad) -> str:
    assert shown.facts and shown.facts.centre_of_gravity
    display, vehicle = shown.tape, shown.load_job.vehicle
    grain = convert_ticks(TICKS, "in" if display.unit == "in" else "cm", display.job_unit)
    x, y, z = (display.length(round(at / grain) * grain) for at in shown.facts.centre_of_gravity)
    text = f"Cargo: {x} from the front wall, {y} from the left and {z} up"
    if shown.load_job.rules.balance or not vehicle.axles:
        return f"{text}. Balance: {centre_text(shown.load_job, shown.facts)}"
    return text


def _side_by_side(pages: Pages, tables: list[Totals], bottom: float) -> list[Totals]:
    top, too_long = pages.y + 2 * MILLIMETRE, []
    spans = [(0.0, 1.0)] if len(tables) == 1 else [(0.0, 0.55), (0.57, 1.0)]
    for each, across in zip(tables, spans, strict=True):
        table = Table(pages, each.headings, each.shares, POINTS, across)
        table.fit(each.rows)
        below, pages.y = pages.y, top
        table.row(each.headings, bold=True)
        for done, row in enumerate(each.rows):
            last_line = ROW * MILLIMETRE * (done + 1 < len(each.rows))
            if pages.y + table.height(row) + last_line + MILLIMETRE > bottom:
                more = f"{len(each.rows) - done:,} more after this vehicle's groups."
                pages.line(pages.strip(ROW).translated(table.left, 0), more)
                too_long.append(each)
                break
            table.row(row)
        pages.y = max(pages.y + MILLIMETRE, below)
    return too_long
