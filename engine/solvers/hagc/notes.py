"""What HAGC has to show of a plan: its walls, strips and cuts, and each wall's tabu search."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from engine.model import Note, Shape
from engine.solvers.context import Context
from engine.solvers.grid import Grid
from engine.solvers.hagc.walls import Pair, Wall
from engine.wording.figures import Listing
from engine.wording.solvers import Remark, Series

PLOTTED_WALLS = 12
SHOWN_TABU = 4
MOST_NOTED_WALLS = 60

Choice = tuple[Wall, tuple[Wall, ...]]


def wall_notes(
    grid: Grid, height: int, choices: Sequence[Choice], owners: Sequence[int]
) -> Iterator[Note]:
    """`owners` has the number of each step's wall."""

    def shape(kind: str, position: Pair, size: Pair, label: str = "") -> Shape:
        return Shape(kind, grid.ticks((*position, 0)), grid.ticks((*size, height)), label)

    def shapes(number: int) -> Iterator[Shape]:
        wall, candidates = choices[number]
        for other in candidates:
            yield shape(
                "wall" if other is wall else "candidate",
                other.position,
                other.size,
                f"{other.fill:.0%}",
            )
        (x, y), (length, width) = wall.position, wall.size
        yield (
            shape("cut", (x, y + width), (length, 0))
            if wall.along == 0
            else shape("cut", (x + length, y), (0, width))
        )
        for tower in wall.towers:
            (x, y), (a, b) = tower.position, tower.size
            yield shape("strip", tower.position, tower.size)
            yield (
                shape("cut", (x + a, y), (0, width))
                if wall.along == 0
                else shape("cut", (x, y + b), (length, 0))
            )

    drawn = [tuple(shapes(number)) for number in range(min(len(choices), MOST_NOTED_WALLS))]
    for number, run in itertools.groupby(range(len(owners)), key=owners.__getitem__):
        if number < len(drawn):
            steps, (wall, candidates) = list(run), choices[number]
            fills = ", ".join(f"{other.fill:.0%}" for other in candidates)
            caption = (
                f"Wall {number + 1} runs along {'xy'[wall.along]} and is {wall.fill:.0%} "
                f"full. The candidates were {fills}."
            )
            yield Note(0, steps[0], steps[-1], caption, drawn[number])


def plot_walls(context: Context, choices: Sequence[Choice], tenure: int) -> None:
    """A solution is written as its strips, "2×s1 + s4"."""
    for number, (wall, _) in enumerate(choices[:PLOTTED_WALLS], 1):
        trail = wall.trail
        names = [
            " + ".join(
                f"{row[k]}×s{k + 1}" if row[k] > 1 else f"s{k + 1}" for k in np.flatnonzero(row)
            )
            for row in trail.solutions
        ]
        for iteration, (worth, best) in enumerate(
            zip(trail.worths, np.maximum.accumulate(trail.worths), strict=True)
        ):
            tabu = names[max(0, iteration + 1 - tenure) : iteration + 1][::-1]
            listed = Listing(tabu[:SHOWN_TABU], len(tabu), "; ")
            remark = Remark.TABU_LIST(size=len(tabu), solutions=listed)
            context.sample(Series.WALL_CURRENT(wall=number), iteration, 100 * worth, remark)
            context.sample(Series.WALL_BEST(wall=number), iteration, 100 * best)
