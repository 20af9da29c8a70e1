"""What the solvers that use CP-SAT share: a model of boxes that do not overlap, and a way to run it."""

import itertools
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from engine.model import Triple
from engine.solvers.context import Context

POLL_SECONDS = 0.05

Placement = tuple[Triple, Triple]


class BoxModel:
    """Each box stands in one of its `ways` within `extent`, whose entries may be variables.

    `before[i, j][axis]` means that box i ends before box j starts. With `optional`, a box may stay
    out. Neighbours in the list that are `alike` are put in order, which spares the search their
    permutations.
    """

    def __init__(
        self,
        model: cp_model.CpModel,
        ways: Sequence[Sequence[Triple]],
        space: Triple,
        extent: Sequence[Any],
        alike: Callable[[int, int], bool],
        optional: bool = False,
    ) -> None:
        self.model, self.ways = model, ways
        self.present = [model.new_bool_var("") if optional else model.new_constant(1) for _ in ways]
        self.turned = [[model.new_bool_var("") for _ in own] for own in ways]
        self.low = [[model.new_int_var(0, side, "") for side in space] for _ in ways]
        self.high = [[model.new_int_var(0, side, "") for side in space] for _ in ways]
        self.size: list[list[Any]] = []
        for own, turned, low, high, present in zip(
            ways, self.turned, self.low, self.high, self.present, strict=True
        ):
            model.add_exactly_one([*turned, ~present])
            weighted = cp_model.LinearExpr.weighted_sum
            self.size.append([weighted(turned, [way[k] for way in own]) for k in range(3)])
            for k in range(3):
                model.add(high[k] == low[k] + self.size[-1][k])
                model.add(high[k] <= extent[k])
                model.add(low[k] == 0).only_enforce_if(~present)
        self.before: dict[tuple[int, int], list[Any]] = {}
        for i, j in itertools.permutations(range(len(ways)), 2):
            self.before[i, j] = [model.new_bool_var("") for _ in range(3)]
            for k, flag in enumerate(self.before[i, j]):
                model.add(self.high[i][k] <= self.low[j][k]).only_enforce_if(flag)
        for i, j in itertools.combinations(range(len(ways)), 2):
            model.add_bool_or(
                [*self.before[i, j], *self.before[j, i], ~self.present[i], ~self.present[j]]
            )
            if alike(i, j):
                model.add(self.low[i][0] <= self.low[j][0]).only_enforce_if(self.present[j])
                model.add_implication(self.present[j], self.present[i])
                model.add(self.before[j, i][0] == 0)

    def read(self, value: Callable[[Any], int]) -> list[Placement | None]:
        def three(expressions: list[Any]) -> Triple:
            return value(expressions[0]), value(expressions[1]), value(expressions[2])

        return [
            (three(low), three(size)) if value(present) else None
            for low, size, present in zip(self.low, self.size, self.present, strict=True)
        ]


class Step(NamedTuple):
    """News from a running CP-SAT. `proved`: the search is over, and no better solution exists."""

    solution: Any = None
    value: float | None = None
    bound: float | None = None
    proved: bool = False


def run_cpsat(
    model: cp_model.CpModel,
    read: Callable[[Callable[[Any], int]], Any],
    context: Context,
    work_limit: float | None = None,
) -> Iterator[Step]:
    """Solves in a thread of its own, and yields each solution and bound as it comes."""
    steps: queue.Queue[Step] = queue.Queue()
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = context.workers
    solver.parameters.random_seed = context.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    if work_limit:
        solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, work_limit
    solver.best_bound_callback = lambda bound: steps.put(Step(bound=bound))

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            steps.put(Step(read(self.value), self.objective_value, self.best_objective_bound))

    def work() -> None:
        status = solver.solve(model, Listener())
        if status == cp_model.OPTIMAL and solver.objective_value == solver.best_objective_bound:
            steps.put(Step(value=solver.objective_value, bound=solver.objective_value, proved=True))
        elif status == cp_model.INFEASIBLE:
            steps.put(Step(proved=True))

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        while thread.is_alive() or not steps.empty():
            if context.should_stop():
                solver.stop_search()  # again and again: one sent before the search starts is lost
            try:
                yield steps.get(timeout=POLL_SECONDS)
            except queue.Empty:
                yield Step()
    finally:
        while thread.is_alive():
            solver.stop_search()
            thread.join(POLL_SECONDS)
