"""The sheet's lists: what comes out at each stop, and every box of a vehicle or a pallet."""

from collections import defaultdict
from collections.abc import Iterator

from engine.checks.report import counted
from engine.checks.stowage import Stowage
from engine.model import Box, Cargo
from engine.model.names import isolated
from engine.steps.articles import Article
from engine.steps.handling import care
from engine.steps.layers import layer_numbers
from engine.steps.places import groups_named
from engine.steps.tape import Tape
from gui.export.pages import Pages
from gui.export.table import TICK_BOX, Row, Table
from gui.state.stage import Stage

MOST_ARTICLES_A_ROW = 12
MOST_GROUPS_NAMED = 12
MOST_BLOCKED_LOOKED_AT = 40


def write_unloading(pages: Pages, stage: Stage) -> None:
    assert stage.facts
    columns = 5 if stage.facts.unloading_cost else 4
    headings = ("", "Stop", "Door", "Take out", "Move first")
    shares = (5, 32 if stage.job.stop_names else 10, 22, 125, 50)
    pages.heading("Unloading, stop by stop", 30)
    rows = (row[:columns] for row in _unloading_rows(stage))
    Table(pages, headings[:columns], shares[:columns]).write(rows)


def lots_by_stop(stage: Stage) -> dict[int, dict[Article, list[int]]]:
    """The steps of each article of each stop, in the order in which they are first reached."""
    stops = defaultdict[int, dict[Article, list[int]]](lambda: defaultdict(list))
    articles = stage.foreman.articles
    for step in stage.delivery_order.tolist():
        stops[stage.stowage.cargo[step].stop][articles[step]].append(step)
    return stops


def _unloading_rows(stage: Stage) -> Iterator[Row]:
    for stop, by_article in lots_by_stop(stage).items():
        lots = list(by_article.items())
        for start in range(0, len(lots), MOST_ARTICLES_A_ROW):
            some = lots[start : start + MOST_ARTICLES_A_ROW]
            steps = [step for _, own in some for step in own]
            yield (
                TICK_BOX,
                stage.job.stop_label(stop).removeprefix("stop "),
                stage.foreman.doors_out(steps) or "NONE",
                "; ".join(f"{len(own):,} × {a.name} ({groups_of(stage, own)})" for a, own in some),
                to_move(stage, steps),
            )


def groups_of(stage: Stage, steps: list[int]) -> str:
    numbers = sorted(set(stage.grouping.numbers[steps].tolist()))
    return groups_named(numbers[:MOST_GROUPS_NAMED]) + ", …" * (len(numbers) > MOST_GROUPS_NAMED)


def to_move(stage: Stage, steps: list[int]) -> str:
    assert stage.facts
    blocked = [step for step in steps if stage.facts.costs[step]]
    fields = (stage.takeout(step).best for step in blocked[:MOST_BLOCKED_LOOKED_AT])
    in_the_way = list({step for field in fields if field for step in field.blockers})
    if not in_the_way:
        return ""
    at_least = "at least " * (len(blocked) > MOST_BLOCKED_LOOKED_AT)
    return f"{at_least}{counted(len(in_the_way))} of {groups_of(stage, in_the_way)}"


def write_boxes(pages: Pages, stage: Stage) -> None:
    pages.heading("Every box", 35)
    pages.text(
        "A place is that of the box's lowest corner toward the front and the left. "
        f"Lengths are in {stage.tape.units}.",
        8,
    )
    headings = (
        *("", "No.", "Group", "Box", "Stop", "Door", "Along × across × up"),
        *("From front", "From left", "Above floor", "Weight"),
    )
    shares = (2.5, 6, 6.5, 22, 5, 5.5, 19, 7, 7, 7, 8.5)
    Table(pages, headings, shares, 8).write(_box_row(stage, step) for step in stage.steps.tolist())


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
    words = ", ".join(care(line))
    return isolated(line.label or box.cargo) + f" ({words})" * bool(words)


def _box_row(stage: Stage, step: int) -> Row:
    box, line, display = stage.load.boxes[step], stage.stowage.cargo[step], stage.tape
    name = (
        f"{isolated(box.cargo)}: {line.mention}"
        if box.cargo in stage.pallets
        else _with_care(box, line)
    )
    door = stage.grouping.entries[step]
    return (
        TICK_BOX,
        str(step + 1),
        str(stage.grouping.numbers[step]),
        name + " (BREAKS A RULE)" * bool(stage.at_fault[step]),
        str(line.stop),
        stage.load_job.vehicle.doors[door].side if door >= 0 else "NONE",
        " × ".join(map(display.number, box.size)),
        *map(display.number, box.position),
        display.weight(line.weight) * bool(line.weight),
    )
