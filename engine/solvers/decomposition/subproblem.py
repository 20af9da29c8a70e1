"""One (r, s) subproblem. It is plain data and one function, so that any Dask worker can solve it."""

from collections import defaultdict
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from engine.model import Triple
from engine.solvers.cpsat import BoxModel, Placement

_running: dict[str, set[cp_model.CpSolver]] = defaultdict(set)


def enclosure(r: int, s: int, x: Any) -> tuple[Any, Any, Any]:
    """With r = x - y + z and s = x - z fixed, the volume grows with x alone."""
    return x, 2 * x - r - s, x - s


class Subproblem(NamedTuple):
    """Find the least x from `least` to `most`. `run` names the search that it is part of."""

    r: int
    s: int
    least: int
    most: int
    ways: tuple[tuple[Triple, ...], ...]
    seconds: float
    run: str


class Answer(NamedTuple):
    """The best x found and its boxes, if any. `settled`: no smaller x is possible."""

    x: int | None
    boxes: list[Placement | None]
    settled: bool


def solve_subproblem(problem: Subproblem) -> Answer:
    model = cp_model.CpModel()
    x = model.new_int_var(problem.least, problem.most, "x")
    space = enclosure(problem.r, problem.s, problem.most)
    extent = enclosure(problem.r, problem.s, x)
    ways = [
        [way for way in own if all(w <= room for w, room in zip(way, space, strict=True))]
        for own in problem.ways
    ]
    boxes = BoxModel(model, ways, space, extent, lambda i, j: problem.ways[i] == problem.ways[j])
    for k in (1, 2):  # a mirror image is no other packing
        model.add(boxes.low[0][k] + boxes.high[0][k] <= extent[k])
    model.minimize(x)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, problem.seconds
    solver.parameters.catch_sigint_signal = False
    solver.parameters.linearization_level = 0
    running = _running[problem.run]
    running.add(solver)
    try:
        status = solver.solve(model)
    finally:
        running.discard(solver)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(solver.value(x), boxes.read(solver.value), status == cp_model.OPTIMAL)
    return Answer(None, [], status == cp_model.INFEASIBLE)


def interrupt(run: str) -> bool:
    """Asks the run's subproblems in this process to stop. Returns whether there are any."""
    for solver in list(_running[run]):
        solver.stop_search()
    return bool(_running[run])
