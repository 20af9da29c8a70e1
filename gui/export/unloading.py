"""What the sheet and the phone say of each stop of the vehicle shown."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from engine.checks.report import Ints
from engine.checks.rules.doors import ACROSS, UP, facing
from engine.checks.rules.unloading import arm_length, in_field
from engine.model import Job, Side
from engine.model.parts import jobs_of_loads
from engine.steps.articles import Article
from engine.steps.securing import SecuringStep
from engine.wording.lists import groups_named
from gui.export.shown import ShownLoad

MOST_GROUPS_NAMED = 12
MOST_PLACES = len(ascii_uppercase)
NOTHING_ABOARD = "Nothing is aboard for this stop."


class Lot(NamedTuple):
    """Boxes of one article and one stop, that leave by one side."""

    article: Article
    stop: int
    side: Side
    steps: list[int]

    @property
    def title(self) -> str:
        return f"{len(self.steps):,} × {self.article.name}"


class Stop(NamedTuple):
    """`to_move` is the cargo of later stops that is in its way. `missing` is a sentence, or empty.

    Devices come out before its boxes or among them, and are fitted after them.
    """

    number: int
    lots: list[Lot]
    to_move: list[Lot]
    missing: str
    take_out: list[SecuringStep]
    fit: list[SecuringStep]

    @property
    def steps(self) -> list[int]:
        return [step for lot in self.lots for step in lot.steps]


def stops_of(shown: ShownLoad) -> list[Stop]:
    """In order, with those whose whole order is left behind."""
    aboard, missing = defaultdict[int, list[int]](list), defaultdict[int, list[str]](list)
    for step in shown.delivery_order.tolist():
        aboard[shown.stowage.cargo[step].stop].append(step)
    for cargo, count, _ in shown.report.left_behind:
        line = shown.job.cargo_by_id[cargo]
        missing[line.stop].append(f"{count:,} × {line.mention}")
    stops, securing = [], defaultdict[int, list[SecuringStep]](list)
    for own in shown.grouping.securing.delivery:
        securing[shown.stowage.route[own.leg - 1]].append(own)
    numbers = {*aboard, *_unserved(shown, missing.keys() - aboard.keys())}
    for number in sorted(numbers, key=shown.stowage.rank_of):
        lead = "Not aboard." if aboard[number] else NOTHING_ABOARD
        sentence = f"{lead} Left behind: {'; '.join(missing[number])}." if missing[number] else ""
        lots, to_move = _lots(shown, aboard[number]), _to_move(shown, number, aboard[number])
        take_out = [step for step in securing[number] if step.fit is None]
        fit = [step for step in securing[number] if step.fit is not None]
        stops.append(Stop(number, lots, _lots(shown, to_move), sentence, take_out, fit))
    return stops


def _unserved(shown: ShownLoad, stops: set[int]) -> list[int]:
    """Those of the stops that no vehicle serves, and that this one's round comes nearest to."""
    rounds, rank = {}, shown.job.delivery_order()
    if stops:
        parts = zip(jobs_of_loads(shown.job, shown.plan), shown.plan.loads, strict=True)
        for index, (job, load) in enumerate(parts):
            lines = filter(None, map(job.cargo_by_id.get, {box.cargo for box in load.boxes}))
            if served := {line.stop for line in lines}:
                rounds[index] = min(map(rank, served)), max(map(rank, served))
                stops = stops - served

    def nearest(stop: int) -> int:
        gaps = {
            k: max(first - rank(stop), rank(stop) - last, 0) for k, (first, last) in rounds.items()
        }
        return min(gaps, key=gaps.__getitem__, default=shown.index)

    return [stop for stop in stops if nearest(stop) == shown.index]


def _lots(shown: ShownLoad, steps: list[int]) -> list[Lot]:
    """Each group is a lot with a place of its own, unless that makes too long a list."""
    exits = shown.grouping.exits

    def parted(place: Callable[[int], Hashable]) -> list[Lot]:
        lots = defaultdict[tuple[Article, int, Side, Hashable], list[int]](list)
        for step in steps:
            article, stop = shown.instructions.articles[step], shown.stowage.cargo[step].stop
            lots[article, stop, shown.side(exits[step]), place(step)].append(step)
        return [Lot(*key[:3], own) for key, own in lots.items()]

    lots = parted(lambda step: shown.grouping.numbers[step])
    return lots if len(lots) <= MOST_PLACES else parted(lambda step: None)


def _to_move(shown: ShownLoad, stop: int, steps: list[int]) -> list[int]:
    assert shown.facts
    stowage, exits = shown.stowage, shown.grouping.exits
    blocked = [(shown.side(exits[step]), step) for step in steps if shown.facts.costs[step]]
    later = np.flatnonzero(stowage.rank > stowage.rank_of(stop))
    return in_the_way(shown.load_job, stowage.low, stowage.high, blocked, later)[::-1]


def in_the_way(
    job: Job, low: Ints, high: Ints, wanted: Iterable[tuple[Side, int]], others: Ints
) -> list[int]:
    """Those of the `others` that keep a wanted cuboid from the door on its side."""
    by_side, rest = defaultdict[Side, list[int]](list), others
    for side, cuboid in wanted:
        by_side[side].append(cuboid)
    for side, cuboids in by_side.items():
        start, end = facing(side, low, high)
        arm, left, right = arm_length(job.rules.reach, low[:, UP]), start[:, ACROSS], end[:, ACROSS]
        for k in cuboids:
            lane = np.flatnonzero((left[rest] < right[k]) & (right[rest] > left[k]))
            rest = np.delete(rest, lane[np.any(in_field(start, end, arm, k, rest[lane]), 0)])
    return np.setdiff1d(others, rest).tolist()


def groups_of(shown: ShownLoad, steps: list[int]) -> str:
    numbers = sorted(set(shown.grouping.numbers[steps].tolist()))
    named = groups_named(numbers[:MOST_GROUPS_NAMED])
    return f"{named}, …" if len(numbers) > MOST_GROUPS_NAMED else named
