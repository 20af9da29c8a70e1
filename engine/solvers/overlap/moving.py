"""Moves one box to where its faults weigh least.

A clash is a product of one factor for each axis. So each zone is drawn once, as a plane of costs
over the positions on the floor, and the costs at any height are a weighted sum of those planes.

Between places with no fault, chance decides. When a load is being settled, the place that is low,
forward, by a wall and well held does.
"""

import numpy as np

from engine.solvers.jit import inner, routine
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.columns import Problem, Scratch, State, Table
from engine.solvers.overlap.faults import (
    bear,
    centre,
    depth,
    lacking,
    list_zones,
    misplacement,
    needed,
    note_clashes,
    note_lacks,
    severity,
)
from engine.solvers.overlap.places import list_places
from engine.solvers.overlap.planes import (
    add_contact,
    add_scaled,
    charge_lack,
    cheapest_cell,
    draw_zone,
)
from engine.solvers.random_numbers import uniform

TIE = 1e-7  # far less than any fault
LOW, WELL_HELD = 2.0, 100.0


@inner
def _put(box: Table, way: Table, x: int, y: int, z: int) -> None:
    box[c.X0], box[c.Y0], box[c.Z0], box[c.EXIT] = x, y, z, way[c.SIDE]
    box[c.X1], box[c.Y1], box[c.Z1] = x + way[c.X], y + way[c.Y], z + way[c.Z]


@inner
def _lean(
    problem: Problem, state: State, scratch: Scratch, i: int, way: Table, axis: int, settling: bool
) -> None:
    """The costs that depend on this axis alone: what decides a tie, and misplaced weight."""
    places, leanings, side = scratch.places[axis], scratch.leanings[axis], problem.space[axis]
    count = c.ALONG if axis == c.X else c.ACROSS
    for p in range(count):
        gap = places[p] if axis == c.X else min(places[p], side - way[axis] - places[p])
        leanings[p] = TIE * ((gap + way[axis] / 2) / side if settling else uniform(state.rng))
    for k in range(len(problem.spans)):
        if problem.spans[k, c.AXIS] == axis:
            share = problem.shares[k, i]
            start = centre(problem.shares[k], state.items, axis) - share * state.items[i, axis]
            for p in range(count):
                off = misplacement(problem.spans[k], start + share * places[p], side)
                leanings[p] += state.span_weights[k] * off


@inner
def _lay_out_cells(scratch: Scratch) -> None:
    planes, places, leanings = scratch.planes, scratch.places, scratch.leanings
    for y in range(c.ACROSS):
        for x in range(c.ALONG):
            cell = y * c.ALONG + x
            planes[c.AT_X, cell], planes[c.AT_Y, cell] = places[c.X, x], places[c.Y, y]
            planes[c.LEANING, cell] = leanings[c.X, x] + leanings[c.Y, y]


@inner
def _charge_own_lack(
    problem: Problem, state: State, scratch: Scratch, i: int, way: Table, z: int, settling: bool
) -> None:
    items, planes, floor = state.items, scratch.planes, problem.space[c.X] * problem.space[c.Y]
    for share, weight in (
        (problem.support, state.weights[i, i]),
        (1.0, TIE * WELL_HELD * settling),
    ):
        if share * weight > 0:
            for j in range(len(items)):
                if j != i and items[j, c.Z1] == z:
                    add_contact(planes, items[j], way)
            charge_lack(planes, needed(share, way[c.X], way[c.Y]), floor, weight)


@inner
def _charge_lacks_above(
    problem: Problem, state: State, scratch: Scratch, i: int, way: Table, z: int
) -> float:
    """Adds what the boxes just over it would still lack. Returns the cost of what the others do."""
    floor, beyond_help = problem.space[c.X] * problem.space[c.Y], 0.0
    for j in range(len(problem.first_way) - 1):
        if j == i or state.clashes[j, j] == 0:
            continue
        if state.items[j, c.Z0] == z + way[c.Z]:
            add_contact(scratch.planes, state.items[j], way)
            charge_lack(scratch.planes, lacking(problem, state, j), floor, state.weights[j, j])
        else:
            beyond_help += state.weights[j, j] * state.clashes[j, j]
    return beyond_help


@inner
def _charge_zones(
    problem: Problem, state: State, scratch: Scratch, i: int, count: int, z: int, top: int
) -> None:
    costs, zones = scratch.planes[c.COST], scratch.zones
    for cell in range(c.CELLS):
        costs[cell] = scratch.planes[c.LEANING, cell]
    for k in range(count):
        clash = severity(depth(zones, k, c.Z, z, top), problem.space[c.Z])
        if clash > 0:
            add_scaled(costs, scratch.zone_planes[k], clash * state.weights[i, zones[k, c.OWNER]])


@routine
def _try_way(
    problem: Problem,
    state: State,
    scratch: Scratch,
    i: int,
    way: Table,
    least: float,
    settling: bool,
) -> float:
    """Notes the best place for box i standing this way, if it costs less than the least so far."""
    box, places, levels = state.items[i], scratch.places, 0
    _put(box, way, box[c.X0], box[c.Y0], box[c.Z0])
    for axis in range(3):
        levels = list_places(problem, state, scratch, i, way, axis)
        if axis != c.Z:
            _lean(problem, state, scratch, i, way, axis, settling)
    _lay_out_cells(scratch)
    count = list_zones(problem, state.items, i, scratch.zones)
    for k in range(count):
        draw_zone(scratch.zone_planes[k], scratch.planes, scratch.zones[k], way, problem.space)
    for z in places[c.Z, :levels]:
        _charge_zones(problem, state, scratch, i, count, z, z + way[c.Z])
        if z:
            _charge_own_lack(problem, state, scratch, i, way, z, settling)
        height = LOW * (z + way[c.Z] / 2) / problem.space[c.Z]
        cost = TIE * (height if settling else uniform(state.rng))
        cost += _charge_lacks_above(problem, state, scratch, i, way, z)
        cell = cheapest_cell(scratch.bits)
        cost += scratch.planes[c.COST, cell]
        if cost < least:
            least = cost
            _put(scratch.best, way, places[c.X, cell % c.ALONG], places[c.Y, cell // c.ALONG], z)
    return least


@routine
def move(problem: Problem, state: State, scratch: Scratch, i: int, settling: bool) -> None:
    bear(state.items, state.resting, i, -1)
    note_lacks(problem, state)
    least = np.inf
    for k in range(problem.first_way[i], problem.first_way[i + 1]):
        least = _try_way(problem, state, scratch, i, problem.ways[k], least, settling)
    for column in range(c.EXIT + 1):
        state.items[i, column] = scratch.best[column]
    bear(state.items, state.resting, i, 1)
    note_clashes(problem, state, scratch.zones, i)
    note_lacks(problem, state)
