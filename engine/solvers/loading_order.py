"""Puts a load in an order that a crew can follow, wherever there is one.

Among those it prefers the last stop first, wall by wall from the front, bottom up, with few changes
of article. So it orders whole panels first: grids of equal boxes, one box deep.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags, Ints
from engine.checks.rules.crew import standing_room
from engine.checks.rules.doors import facing, usable_doors
from engine.model import Box, Job, Load, Note, Plan
from engine.model.usual_rules import usual_crew
from engine.solvers.unloading import NOBODY, WITNESSES, Dock, Memory, unload

X, Y, Z = range(3)


def in_loading_order(job: Job, boxes: Sequence[Box]) -> list[Box]:
    return [boxes[step] for step in loading_order(job, boxes)]


def loading_order(job: Job, boxes: Sequence[Box]) -> list[int]:
    """The boxes' numbers. Where the rule `crew` is off, its usual arm and aisle are assumed.

    A pallet is built from the deck up.
    """
    if not boxes:
        return []
    if job.vehicle.body == "pallet" and not (job.rules.loadable or job.rules.crew):
        return sorted(range(len(boxes)), key=lambda k: boxes[k].position[Z])
    stowage = Stowage(job, Load(tuple(boxes)))
    low, high, numbers = stowage.low, stowage.high, dict[object, int]()
    articles = np.array([numbers.setdefault((b.cargo, b.size), len(numbers)) for b in boxes])
    served = usable_doors(stowage)
    served[0] |= ~served.any(0)

    panel = panels(articles, low, high)
    by_panel = np.lexsort((low[:, Y], low[:, Z], panel))
    starts = np.flatnonzero(np.diff(panel[by_panel], prepend=-1))
    first, last = by_panel[starts], by_panel[np.append(starts[1:], len(boxes)) - 1]
    by_stop = job.rules.max_unloading_cost is not None or job.rules.sections
    preferred = np.lexsort((*low[first].T[[Y, Z, X]], -stowage.rank[first] * by_stop))
    first, last = first[preferred], last[preferred]
    order = preferred[_possible(job, low[first], high[last], served[:, first], articles[first])]

    steps = by_panel[np.argsort(np.argsort(order, kind="stable")[panel[by_panel]], kind="stable")]
    if len(first) < len(boxes):
        no_articles = np.full(len(boxes), NOBODY)
        steps = steps[_possible(job, low[steps], high[steps], served[:, steps], no_articles)]
    return steps.tolist()


def panels(articles: Ints, low: Ints, high: Ints) -> Ints:
    """For each box, the number of its panel. Boxes join into rows, and equal rows into panels."""
    row, ends = _chains([articles, low[:, X], low[:, Z]], low[:, Y], high[:, Y])
    first, last = ends
    alike = [articles[first], low[first, X], low[first, Y], high[last, Y]]
    return _chains(alike, low[first, Z], high[first, Z])[0][row]


def _chains(keys: list[Ints], starts: Ints, ends: Ints) -> tuple[Ints, tuple[Ints, Ints]]:
    """Joins spans that have the same keys and meet end to end. Also each chain's first and last."""
    order = np.lexsort((starts, *keys))
    joined = starts[order[1:]] == ends[order[:-1]]
    for key in keys:
        joined &= key[order[1:]] == key[order[:-1]]
    chain = np.empty(len(order), np.int64)
    chain[order] = np.cumsum(np.append(False, ~joined))
    return chain, (order[np.append(True, ~joined)], order[np.append(~joined, True)])


def _possible(job: Job, low: Ints, high: Ints, served: Flags, articles: Ints) -> Ints:
    """An order that is possible, if there is one, and close to the given one."""
    doors, count = job.vehicle.doors, len(low)
    crew = job.rules.crew or usual_crew(job.unit)
    rooms = [standing_room(job.vehicle, door) for door in doors]
    dock = Dock(
        views=np.array(
            [np.hstack(facing(door.side, low, high)).T for door in doors], np.int32
        ).copy(),
        served=np.ascontiguousarray(served),
        aisles=np.array([(a, b, min(crew.aisle, b - a)) for a, b in rooms], np.int32),
        arm=crew.arm,
        articles=articles.astype(np.int32),
        aisle_first=job.rules.crew is not None and not job.rules.loadable,
    )
    memory = Memory(
        aboard=np.arange(count + 1) < count,
        on_top=np.full(count, count, np.int32),
        in_path=np.full((len(doors), count), count, np.int32),
        in_aisles=np.full((count, len(doors), WITNESSES), NOBODY, np.int32),
    )
    order = np.empty(count, np.int32)
    unload(dock, memory, order)
    return order.astype(np.int64)


def for_the_crew(job: Job, plan: Plan) -> Plan:
    """The plan in loading order. Its notes follow their boxes, and stay in the method's order."""
    orders = [loading_order(job, load.boxes) for load in plan.loads]
    new_steps = [np.argsort(order, kind="stable").tolist() for order in orders]
    notes: list[Note] = []
    for note in plan.notes:
        steps = sorted(new_steps[note.load][note.first : note.last + 1])
        for k, step in enumerate(steps):
            if k and step == steps[k - 1] + 1:
                notes[-1] = notes[-1]._replace(last=step)
            else:
                notes.append(note._replace(first=step, last=step))
    loads = tuple(
        replace(load, boxes=tuple(load.boxes[step] for step in order))
        for load, order in zip(plan.loads, orders, strict=True)
    )
    return replace(plan, loads=loads, notes=tuple(notes))
