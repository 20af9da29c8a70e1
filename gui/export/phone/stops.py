"""The phone's page for each stop of one vehicle: which door, which boxes, and where they are."""

from collections.abc import Iterator

import numpy as np

from engine.checks.report import Ints, counted
from engine.steps.articles import letters, natural
from engine.wording.language import capitalised
from engine.wording.loading import care, ids_named, packages
from engine.wording.securing import MOST_TAKEN_OUT
from gui.export.drawing.shapes import DEVICE, TO_MOVE, tone
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.securing import securing_page
from gui.export.sheet.table import Row
from gui.export.sheet.totals import by_stop
from gui.export.shown import ShownLoad
from gui.export.unloading import Lot, Stop, groups_of, in_the_way, stops_of


def stop_pages(shown: ShownLoad, pictures: LoadPictures) -> Iterator[Page]:
    totals, earlier = by_stop(shown), list[Lot]()
    rows = dict(zip(shown.stowage.route, totals.rows, strict=True))
    lot_of = np.full(shown.stowage.count, -1)
    for stop in stops_of(shown):
        label, behind = shown.job.stop_label(stop.number), ""
        parts = [Part(notices=_warnings(shown, stop))]
        if stop.lots:
            weights: list[Row] = [*zip(totals.headings[-2:], rows[stop.number][-2:], strict=True)]
            totals_part = Part(facts=weights if weights[0][1] else [])
            parts += [*_work(shown, pictures, stop), totals_part]
            behind = _behind(shown, pictures, stop, lot_of, len(earlier))
        for lot in stop.lots:
            lot_of[lot.steps] = len(earlier)
            earlier.append(lot)
        yield Page(f"v{shown.index + 1}-s{stop.number}", capitalised(label), parts, behind=behind)
        if stop.fit:
            yield securing_page(shown, pictures, stop.fit)


def _warnings(shown: ShownLoad, stop: Stop) -> list[Notice]:
    notices = [Notice("amber", stop.missing)] if stop.missing else []
    if shown.at_fault[stop.steps].any():
        notices.append(Notice("red", "Cargo for this stop breaks a rule.", "start"))
    return notices


def _work(shown: ShownLoad, pictures: LoadPictures, stop: Stop) -> list[Part]:
    """In the order in which it is done, and then its pictures."""
    door = shown.instructions.way_out(stop.steps)
    names_doors = len({lot.side for lot in stop.lots}) > 1
    items = [_item(shown, k, lot, names_doors) for k, lot in enumerate(stop.lots)]
    to_move = [_to_move(shown, k, lot) for k, lot in enumerate(stop.to_move)]
    taking_out = shown.instructions.securing.taking_out(stop.take_out)
    devices = [Item("Securing off", words, marked, DEVICE) for marked, words in taking_out]
    return [
        Part(heading=f"{_amount(stop.lots)}, {door}", items=devices + to_move + items),
        Part(figures=_figures(shown, pictures, stop, items + to_move)),
    ]


def _amount(lots: list[Lot]) -> str:
    count = sum(len(lot.steps) for lot in lots)
    if len({lot.article.package for lot in lots}) > 1:
        return counted(count, "piece", "pieces")
    return packages(lots[0].article, count)


def _behind(shown: ShownLoad, pictures: LoadPictures, stop: Stop, lot_of: Ints, lots: int) -> str:
    """A bit for each of the lots of earlier stops: whether it is in the way while it is aboard."""
    blocks, bits = pictures.blocks, np.zeros(lots, bool)
    wanted = [(lot.side, block) for lot in stop.lots for block in blocks.holding(lot.steps)]
    earlier = np.flatnonzero(pictures.ranks < shown.stowage.rank_of(stop.number))
    for block in in_the_way(shown.load_job, blocks.low, blocks.high, wanted, earlier):
        bits[lot_of[blocks.first[block] : blocks.end[block]]] = True
    return np.packbits(bits).tobytes().hex()


def _figures(
    shown: ShownLoad, pictures: LoadPictures, stop: Stop, items: list[Item]
) -> list[Figure]:
    """From each side that is used, on arrival. `items` are its lots, and then those to move."""
    row_of = np.full(shown.stowage.count, -1)
    for row, lot in enumerate(stop.lots + stop.to_move):
        row_of[lot.steps] = row
    pictures = pictures.parted(shown.stowage, row_of)
    blocks, rank = pictures.blocks, shown.stowage.rank_of(stop.number)
    rows = {
        block: int(row_of[blocks.first[block] : blocks.end[block]].max())
        for block in blocks.holding(np.flatnonzero(row_of >= 0).tolist())
    }
    tones = {block: items[row].tone for block, row in rows.items()}
    devices = [step.device for step in stop.take_out]
    figures, sides = [], dict.fromkeys(lot.side for lot in stop.lots)
    for side in sides:
        lots = [lot for lot in stop.lots if lot.side == side] + stop.to_move
        strong = {k: tones[k] for k in blocks.holding([step for lot in lots for step in lot.steps])}
        muted = np.setdiff1d(np.flatnonzero(pictures.ranks >= rank), list(strong))
        marks = {block: items[rows[block]].mark for block in strong}
        figures.append(
            pictures.scene(
                side, strong, muted, marks, devices if len(devices) <= MOST_TAKEN_OUT else ()
            )
        )
    return [*figures, pictures.plan(tones, np.flatnonzero(pictures.ranks > rank), sides, devices)]


def _item(shown: ShownLoad, row: int, lot: Lot, names_door: bool) -> Item:
    door = f"Out {shown.instructions.way_out(lot.steps)}. " if names_door else ""
    return Item(lot.title, door + _about(shown, lot), letters(row), tone(row), kind="lot")


def _to_move(shown: ShownLoad, row: int, lot: Lot) -> Item:
    back = f"Put it back: it is for {shown.job.stop_label(lot.stop)}."
    return Item(f"Move first: {lot.title}", f"{_about(shown, lot)} {back}", f"M{row + 1}", TO_MOVE)


def _about(shown: ShownLoad, lot: Lot) -> str:
    steps = lot.steps
    ids = {shown.load.boxes[step].cargo for step in steps} & shown.pallets.keys()
    cautions = dict.fromkeys(words for step in steps for words in care(shown.stowage.cargo[step]))
    sentences = [
        ids_named(sorted(ids, key=natural)) if ids else "",
        f"{_where(shown, steps)} ({groups_of(shown, steps)})",
        "" if ids else ", ".join(cautions).capitalize(),
    ]
    return " ".join(f"{sentence}." for sentence in sentences if sentence)


def _where(shown: ShownLoad, steps: list[int]) -> str:
    """Left and right are as seen from the rear, here too."""
    vehicle, display = shown.load_job.vehicle, shown.tape
    low, high = shown.stowage.low[steps].min(0), shown.stowage.high[steps].max(0)
    left, right = low[1] / vehicle.width, 1 - high[1] / vehicle.width
    if max(left, right) < 0.2:
        across = "Across the width"
    elif abs(left - right) < 0.2:
        across = "In the middle"
    else:
        across = "On the left" if left < right else "On the right"
    start, end = (vehicle.length - int(x) for x in (high[0], low[0]))
    up = f"{display.length(int(low[2]))} up" if low[2] else "the floor"
    if np.ptp(shown.stowage.low[steps, 2]):
        up = f"from {up}"
    elif not low[2]:
        up = "on the floor"
    return f"{across}, {up}, {display.number(start)} to {display.length(end)} from the rear"
