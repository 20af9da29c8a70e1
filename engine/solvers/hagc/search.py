"""HAGC as a whole (Algorithm 6): the tree of walls, built once for each round."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.model import Box, Cargo, Job, Load, Plan
from engine.solvers.context import Context
from engine.solvers.grid import Grid
from engine.solvers.hagc import HagcParameters
from engine.solvers.hagc.notes import Choice, plot_walls, wall_notes
from engine.solvers.hagc.settings import settings_for
from engine.solvers.hagc.shipment import ship_complete
from engine.solvers.hagc.strips import StripBuilder
from engine.solvers.hagc.tabu import Ints
from engine.solvers.hagc.walls import Pair, X, candidate_walls
from engine.solvers.loading_order import in_loading_order


class Node(NamedTuple):
    """The walls so far, and the corner and the boxes that they leave."""

    choices: tuple[Choice, ...]
    corner: Pair
    stock: Ints
    volume: float


def hagc(job: Job, parameters: HagcParameters, context: Context) -> Iterator[Plan]:
    grid, types = Grid(job), _box_types(job)
    ways = [grid.orientations(lines[0]) for lines in types]
    quantities = np.array([sum(line.quantity for line in lines) for lines in types], np.int64)
    settings = settings_for(job, len(types), parameters)
    builder = StripBuilder(
        ways, int(grid.space[2] * parameters.strip_height / 100 + 1e-9), settings
    )
    type_of = {line.id: kind for kind, lines in enumerate(types) for line in lines}
    kits = [{type_of[cargo]: each for cargo, each in kit} for kit in job.rules.kits]
    best, most, plan = tuple[Choice, ...](), 0, Plan()
    for turn in range(parameters.rho):
        stock = (quantities - settings.omega * turn).clip(0)
        choices = _tree_search(builder, grid, stock, parameters.branches, context)
        towers = [
            (number, tower) for number, (wall, _) in enumerate(choices) for tower in wall.towers
        ]
        stacks = [(tower.size, list(tower.strip.layers)) for _, tower in towers]
        ship_complete(stacks, kits, quantities.tolist(), ways, builder.height)
        lines = [(line for line in own for _ in range(line.quantity)) for own in types]
        owners: dict[Box, int] = {}
        for (number, tower), (_, layers) in zip(towers, stacks, strict=True):
            z = 0
            for kind, long, short, tall in layers:
                size = (
                    (long, short, tall) if tower.size[0] >= tower.size[1] else (short, long, tall)
                )
                owners[grid.box(next(lines[kind]), (*tower.position, z), size)] = number
                z += tall
        if (volume := sum(job.cargo_by_id[box.cargo].volume for box in owners)) > most:
            boxes = in_loading_order(job, list(owners))
            notes = wall_notes(grid, builder.height, choices, [owners[box] for box in boxes])
            best, most, plan = choices, volume, Plan((Load(tuple(boxes)),), notes=tuple(notes))
            yield plan
        context.progress((turn + 1) / parameters.rho, f"round {turn + 1} of {parameters.rho}")
        if context.should_stop():
            break
    plot_walls(context, best, settings.tenure)
    yield replace(
        plan,
        message=f"{len(best)} walls; tabu tenure {settings.tenure}, {settings.iterations} iterations.",
    )


def _box_types(job: Job) -> list[list[Cargo]]:
    """Lines of one shape are one type, later stops first, unless a kit names them."""
    in_kits = {cargo for kit in job.rules.kits for cargo, _ in kit}
    types, rank = defaultdict(list), job.delivery_order()
    for line in job.cargo:
        types[line.orientations, line.id in in_kits and line.id].append(line)
    return [sorted(lines, key=lambda line: -rank(line.stop)) for lines in types.values()]


def _tree_search(
    builder: StripBuilder, grid: Grid, stock: Ints, branches: int, context: Context
) -> tuple[Choice, ...]:
    """Each node has up to four children. The fullest nodes go on, and the fullest leaf wins."""
    length, width, _ = grid.space

    def fill(node: Node) -> float:
        """Of the last wall where only one node goes on, and otherwise of all the floor taken."""
        taken = length * width - (length - node.corner[0]) * (width - node.corner[1])
        return node.choices[-1][0].fill if branches == 1 else node.volume / taken

    level = [best := Node((), (0, 0), stock, 0.0)]
    while level and not (best.choices and context.should_stop()):
        children = []
        for node in level:
            x, y = node.corner
            walls = tuple(
                candidate_walls(builder, node.stock, node.corner, (length - x, width - y))
            )
            for wall in walls:
                used = [layer.type for tower in wall.towers for layer in tower.strip.layers]
                corner = (x, y + wall.size[1]) if wall.along == X else (x + wall.size[0], y)
                left = node.stock - np.bincount(used, minlength=len(stock))
                children.append(
                    Node((*node.choices, (wall, walls)), corner, left, node.volume + wall.volume)
                )
        best = max([best, *children], key=lambda node: node.volume)
        level = sorted(children, key=fill, reverse=True)[:branches]
    return best.choices
