"""The phone's page for each stop of one vehicle: which door, which boxes, and where they are."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from engine.checks.report import counted
from engine.model import Side
from engine.steps.articles import Article, letters, natural
from engine.steps.handling import care
from engine.steps.patterns import ids_named
from gui.export.lists import groups_of, lots_by_stop, to_move
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.securing import notices_at_stop
from gui.export.phone.svg import tone
from gui.export.reasons import left_behind
from gui.export.table import Row
from gui.export.totals import by_stop
from gui.state.stage import Stage

Lots = dict[Article, list[int]]

MOST_LEFT_BEHIND = 5


def stop_pages(stage: Stage, pictures: LoadPictures) -> Iterator[Page]:
    totals = by_stop(stage)
    rows = dict(zip(np.unique(stage.stowage.stop).tolist(), totals.rows, strict=True))
    for stop, lots in lots_by_stop(stage).items():
        steps = [step for own in lots.values() for step in own]
        door = stage.foreman.way_out(steps)
        take_out, fit = notices_at_stop(stage, stop)
        items = [_item(stage, k, *lot, door) for k, lot in enumerate(lots.items())]
        weights: list[Row] = [*zip(totals.headings[-2:], rows[stop][-2:], strict=True)]
        parts = [
            Part(notices=_warnings(stage, steps), heading=f"{_amount(lots)}, {door}"),
            Part(notices=take_out, figures=_figures(stage, pictures, stop, lots), items=items),
            Part(notices=[*_missing(stage, stop), *fit], facts=weights * bool(weights[0][1])),
        ]
        label = stage.job.stop_label(stop)
        yield Page(f"v{stage.index + 1}-s{stop}", label[0].upper() + label[1:], parts)


def _amount(lots: Lots) -> str:
    count = sum(map(len, lots.values()))
    if len({article.package for article in lots}) > 1:
        return counted(count, "piece", "pieces")
    return next(iter(lots)).counted(count)


def _warnings(stage: Stage, steps: list[int]) -> list[Notice]:
    notices = list[Notice]()
    if stage.at_fault[steps].any():
        notices.append(Notice("red", "Cargo for this stop breaks a rule.", "start"))
    if in_the_way := to_move(stage, steps):
        notices.append(Notice("amber", f"Move first: {in_the_way}."))
    return notices


def _missing(stage: Stage, stop: int) -> list[Notice]:
    missing = left_behind(stage.job, stage.report, stop)
    notices = [Notice("amber", line) for line in missing[:MOST_LEFT_BEHIND]]
    if more := missing[MOST_LEFT_BEHIND:]:
        notices.append(Notice("amber", f"And {len(more):,} more left behind.", "start"))
    return notices


def _figures(stage: Stage, pictures: LoadPictures, stop: int, lots: Lots) -> list[Figure]:
    """A picture from each side that is used, of the load as it is on arrival."""
    rows = {step: k for k, own in enumerate(lots.values()) for step in own}
    by_side = defaultdict[Side, list[int]](list)
    for step in rows:
        by_side[pictures.side(stage.grouping.exits[step])].append(step)
    own = np.flatnonzero(pictures.stops == stop).tolist()
    row_of = {block: rows[int(pictures.blocks.first[block])] for block in own}
    tones = {block: tone(row) for block, row in row_of.items()}
    figures = []
    for side, steps in by_side.items():
        strong = {block: tones[block] for block in pictures.blocks.holding(steps)}
        muted = np.setdiff1d(np.flatnonzero(pictures.stops >= stop), list(strong))
        marks = {block: letters(row_of[block]) for block in strong}
        figures.append(pictures.scene(side, strong, muted, marks))
    return [*figures, pictures.plan(tones, np.flatnonzero(pictures.stops > stop), by_side)]


def _item(stage: Stage, row: int, article: Article, steps: list[int], stops_door: str) -> Item:
    ids = {stage.load.boxes[step].cargo for step in steps} & stage.pallets.keys()
    door = stage.foreman.way_out(steps)
    cautions = dict.fromkeys(words for step in steps for words in care(stage.stowage.cargo[step]))
    sentences = [
        ids_named(sorted(ids, key=natural)) if ids else "",
        f"Out {door}" * (door != stops_door),
        f"{_where(stage, steps)} ({groups_of(stage, steps)})",
        ", ".join(cautions).capitalize() * (not ids),
    ]
    text = " ".join(f"{sentence}." for sentence in sentences if sentence)
    return Item(f"{len(steps):,} × {article.name}", text, letters(row), tone(row))


def _where(stage: Stage, steps: list[int]) -> str:
    """Left and right are as seen from the rear, here too."""
    vehicle, display = stage.load_job.vehicle, stage.tape
    low, high = stage.stowage.low[steps].min(0), stage.stowage.high[steps].max(0)
    left, right = low[1] / vehicle.width, 1 - high[1] / vehicle.width
    if max(left, right) < 0.2:
        across = "Across the width"
    elif abs(left - right) < 0.2:
        across = "In the middle"
    else:
        across = "On the left" if left < right else "On the right"
    start, end = (vehicle.length - int(x) for x in (high[0], low[0]))
    up = f"{display.length(int(low[2]))} up" if low[2] else "the floor"
    up = f"from {up}" if np.ptp(stage.stowage.low[steps, 2]) else "on " * (not low[2]) + up
    return f"{across}, {up}, {display.number(start)} to {display.length(end)} from the rear"
