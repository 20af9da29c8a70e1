"""The sheet's lists: what comes out at each stop, and every box of a vehicle or a pallet."""

from collections.abc import Iterator

from engine.checks.geometry.stowage import Stowage
from engine.model import Box, Cargo
from engine.model.names import isolated
from engine.steps.layers import layer_numbers
from engine.steps.tape import Tape
from engine.wording.loading import care
from gui.export.sheet.pages import Pages
from gui.export.sheet.securing import draw_departures, fitting_rows
from gui.export.sheet.table import TICK_BOX, Row, Table
from gui.export.shown import ShownLoad
from gui.export.unloading import Stop, groups_of, stops_of
from gui.state.phrasing import bracketed, weight_or_blank

MOST_LOTS_A_ROW = 12


def write_unloading(pages: Pages, shown: ShownLoad) -> None:
    assert shown.facts
    columns = 5 if shown.facts.unloading_cost else 4
    headings = ("", "Stop", "Door", "Take out", "Move first")
    shares = (5, 32 if shown.job.stop_names else 10, 22, 125, 60)
    pages.heading("Unloading, stop by stop", 70 if shown.load.securing else 30)
    draw_departures(pages, shown)
    rows = (row[:columns] for stop in stops_of(shown) for row in _stop_rows(shown, stop))
    Table(pages, headings[:columns], shares[:columns]).write(rows)


def _stop_rows(shown: ShownLoad, stop: Stop) -> Iterator[Row]:
    name = shown.job.stop_title(stop.number)
    if stop.missing:
        yield "", name, "", stop.missing, ""
    doors = shown.instructions.doors_out(stop.steps)
    names_doors = len({lot.side for lot in stop.lots}) > 1
    take_out = [
        bracketed(lot.title, groups_of(shown, lot.steps), f"{lot.side} door" if names_doors else "")
        for lot in stop.lots
    ]
    to_move = [
        f"{lot.title} for stop {lot.stop} ({groups_of(shown, lot.steps)})" for lot in stop.to_move
    ]
    for marked, words in shown.instructions.securing.taking_out(stop.take_out):
        yield TICK_BOX, name, "", f"{marked}: {words}" if marked else words, ""
    for start in range(0, max(len(take_out), len(to_move)), MOST_LOTS_A_ROW):
        cells = ("; ".join(own[start : start + MOST_LOTS_A_ROW]) for own in (take_out, to_move))
        yield TICK_BOX, name, doors or "NONE", *cells
    for _, marked, words in fitting_rows(shown, stop.fit):
        yield TICK_BOX, name, "", f"Before leaving, {marked}: {words}", ""


def write_boxes(pages: Pages, shown: ShownLoad) -> None:
    pages.heading("Every box", 35)
    pages.text(
        "A place is that of the box's lowest corner toward the front and the left. "
        f"Lengths are in {shown.tape.units}.",
        8,
    )
    headings = (
        *("", "No.", "Group", "Box", "Stop", "Door", "Along × across × up"),
        *("From front", "From left", "Above floor", "Weight"),
    )
    shares = (2.5, 6, 6.5, 22, 5, 5.5, 19, 7, 7, 7, 8.5)
    Table(pages, headings, shares, 8).write(
        _box_row(shown, step) for step in range(shown.stowage.count)
    )


def write_cartons(pages: Pages, stowage: Stowage, display: Tape) -> None:
    pages.need(25)
    pages.text(
        "Every box. A place is measured from the lower left corner of a layer's picture, and from "
        f"the top of the deck, in {display.units}.",
        8,
    )
    headings = ("", "No.", "Layer", "Box", "Along × across × up", "Along", "Across", "Up")
    boxes = zip(stowage.boxes, stowage.cargo, layer_numbers(stowage).tolist(), strict=True)
    Table(pages, headings, (2.5, 6, 6, 36, 20, 8, 8, 8), 8).write(
        (
            *(TICK_BOX, str(number), str(layer), _with_care(box, line)),
            " × ".join(map(display.number, box.size)),
            *map(display.number, box.position),
        )
        for number, (box, line, layer) in enumerate(boxes, 1)
    )


def _with_care(box: Box, line: Cargo) -> str:
    return bracketed(isolated(line.label or box.cargo), *care(line))


def _box_row(shown: ShownLoad, step: int) -> Row:
    box, line, display = shown.load.boxes[step], shown.stowage.cargo[step], shown.tape
    is_built = box.cargo in shown.pallets
    name = f"{isolated(box.cargo)}: {line.mention}" if is_built else _with_care(box, line)
    door = shown.grouping.entries[step]
    return (
        TICK_BOX,
        str(step + 1),
        str(shown.grouping.numbers[step]),
        f"{name} (BREAKS A RULE)" if shown.at_fault[step] else name,
        str(line.stop),
        shown.load_job.vehicle.doors[door].side if door >= 0 else "NONE",
        " × ".join(map(display.number, box.size)),
        *map(display.number, box.position),
        weight_or_blank(display, line.weight),
    )
