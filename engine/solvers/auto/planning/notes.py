"""Plays the winning search again, to show the blocks that it placed and the spaces it had."""

import itertools
from collections.abc import Iterator

import numpy as np

from engine.checks.geometry.stowage import triples
from engine.checks.report import counted
from engine.model import Box, Load, Note, Shape
from engine.solvers.auto.encoding.search import limits_for, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.states import build
from engine.solvers.auto.planning.loader import Loaded

MOST_SHOWN = 12
SPACE_ROWS = 1000


def _spaces_after_each_item(loaded: Loaded) -> list[c.Table]:
    packing, task = loaded.packing, loaded.packing.task
    limits, tables = limits_for(task), tables_for(task, packing.catalogue)
    state = c.State(
        *(array[0] for array in task.bare.start(limits, tables, task.offer, SPACE_ROWS))
    )
    scratch, spaces = task.bare.scratch(SPACE_ROWS), []
    for k in range(len(packing.items)):
        build(limits, tables, state, scratch, packing.items[:0, :6], packing.items[k : k + 1])
        spaces.append(state.spaces[: state.counters[c.SPACES], : c.DOOR].copy())
    return spaces


def notes_for(index: int, load: Load, loaded: Loaded, numbers: dict[Box, int]) -> Iterator[Note]:
    """The search may have placed blocks in another order than they are loaded in.

    So a space is left out where a box that is aboard by then has taken some of it.
    """
    if not all(box in numbers for box in load.boxes):
        return
    step, spaces = loaded.packing.catalogue.problem.grid.step, _spaces_after_each_item(loaded)
    low = np.asfortranarray(triples(box.position for box in load.boxes))
    high = np.asfortranarray(low + triples(box.size for box in load.boxes))
    owners = np.array([numbers[box] for box in load.boxes])
    for number, run in itertools.groupby(range(len(owners)), key=lambda k: owners[k]):
        if number < 0:
            continue
        steps, own = list(run), owners == number
        free = np.unique(spaces[number], axis=0).astype(np.int64) * step
        aboard = steps[-1] + 1
        meets = np.ones((len(free), aboard), bool)
        for axis in range(3):
            meets &= free[:, axis, None] < high[:aboard, axis]
            meets &= free[:, axis + 3, None] > low[:aboard, axis]
        free = free[~meets.any(1)]
        volumes = np.prod(free[:, 3:] - free[:, :3], axis=1, dtype=float)
        largest = free[np.argsort(-volumes, kind="stable")[:MOST_SHOWN]]
        shapes = [_shape("space", row[:3], row[3:]) for row in largest]
        shapes.append(_shape("block", low[own].min(0), high[own].max(0)))
        caption = (
            f"Block {number + 1} of {len(spaces)} holds {counted(int(own.sum()))}, and leaves "
            f"{counted(len(free), 'free space', 'free spaces')}"
        )
        caption += f" (the largest {MOST_SHOWN} are shown)." if len(free) > MOST_SHOWN else "."
        yield Note(index, steps[0], steps[-1], caption, tuple(shapes))


def _shape(kind: str, low: np.ndarray, high: np.ndarray) -> Shape:
    return Shape(kind, tuple(low.tolist()), tuple((high - low).tolist()))
