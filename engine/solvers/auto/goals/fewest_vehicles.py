"""The fewest vehicles.

Vehicles are filled one after another, again and again. Boxes that end up in poorly filled vehicles
gain in value, so that the next round takes them sooner. Every load found is kept, and a linear
program over them prices the boxes for new loads and picks the fewest that carry everything.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.model import Plan
from engine.model.limits import MAX_BOXES
from engine.solvers.auto.goals.most_volume import FUTILE, load_in_turn
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.portable import dot, power

MOST_PRICED_LINES = 80
PRICING_ROUNDS = 25
ROUNDS_PER_DOUBLING = 2
TRIALS = 2  # the rounds that each search gets, before the best of them gets all
FOR_TIDYING = 0.2  # of the time, once all is loaded, unless boxes may float


def fewest_vehicles(attempt: Attempt) -> Iterator[Plan]:
    cargo, rules = attempt.cargo, attempt.job.rules
    bound = max(attempt.bounds.vehicles(), len(attempt.pinned))
    values, effort, rounds = cargo.volumes.copy(), 1.0, 0
    pool: dict[bytes, Loaded] = {}
    needs = np.full(len(attempt.loaders), math.inf)  # the fewest vehicles of each, the last in part
    can_cover = (
        not (attempt.pinned or rules.kits or rules.whole_stops) and len(values) <= MOST_PRICED_LINES
    )
    while attempt.time_left or not rounds:
        on_trial = rounds < TRIALS * len(needs) or np.isinf(needs).all()
        turn = rounds % len(needs) if on_trial else int(needs.argmin())
        loader = attempt.loaders[turn]
        loads = load_in_turn(attempt, loader, MAX_BOXES, effort, values if rounds else None)
        if loads and (sum(load.counts for load in loads) >= attempt.wanted).all():
            needs[turn] = min(needs[turn], len(loads) - 1 + min(load.worth for load in loads))
        was_checked = attempt.best.has_lost_boxes
        yield from attempt.offer(loads)
        if attempt.best.has_lost_boxes and not (was_checked or attempt.complete):
            continue
        if attempt.complete and attempt.parameters.tidy and rules.support:
            attempt.until = min(attempt.until, (1 - FOR_TIDYING) * attempt.context.time_limit)
        pool.update((load.counts.tobytes(), load) for load in loads)
        if can_cover and rounds > 1 and attempt.complete and attempt.best.report.vehicles > bound:
            yield from _cover(attempt, loader, pool, effort)
        attempt.proved = attempt.complete and attempt.best.report.vehicles <= bound
        if attempt.proved or effort >= min(attempt.most_effort, math.inf if loads else FUTILE):
            return
        waste = sum(load.counts / max(dot(load.counts, cargo.volumes), 0.3) for load in loads)
        corrected = cargo.volumes * power(np.maximum(waste / attempt.wanted.clip(1), 1), 1.5)
        noise = np.array([attempt.dice.uniform(0.9, 1.1) for _ in values])
        values, rounds = (values + corrected * noise) / 2, rounds + 1
        effort = min(attempt.most_effort, 4 * 2 ** (rounds / ROUNDS_PER_DOUBLING))
        attempt.context.progress(None, f"{attempt.best.report.vehicles} vehicles, at least {bound}")


def _master(
    attempt: Attempt, loads: list[Loaded], whole: bool
) -> tuple[list[float], list[float]] | None:
    """How often to use each load so that all is carried, and (if not `whole`) each box's price."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("SCIP" if whole else "GLOP")
    solver.SetTimeLimit(int(1000 * min(0.4, attempt.time_left)) + 1)
    rows = [solver.Constraint(float(count), math.inf) for count in attempt.wanted]
    uses = [solver.Var(0, math.inf, whole, "") for _ in loads]
    for use, load in zip(uses, loads, strict=True):
        solver.Objective().SetCoefficient(use, 1)
        for line in np.flatnonzero(load.counts).tolist():
            rows[line].SetCoefficient(use, float(load.counts[line]))
    if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
        return None
    return [use.solution_value() for use in uses], [] if whole else [
        row.dual_value() for row in rows
    ]


def _cover(
    attempt: Attempt, loader: Loader, pool: dict[bytes, Loaded], effort: float
) -> Iterator[Plan]:
    """Prices new loads while they help, then picks whole ones."""
    cargo, uses = attempt.cargo, list[float]()
    for _ in range(PRICING_ROUNDS):
        if not attempt.time_left or not (
            solved := _master(attempt, list(pool.values()), whole=False)
        ):
            return
        uses, prices = solved[0], np.array(solved[1]).clip(0)
        load = loader.pack(
            attempt.wanted, effort, attempt.deadline, values=prices + 0.01 * cargo.volumes
        )
        pool.setdefault(load.counts.tobytes(), load)
        if dot(load.counts, prices) <= 1 + 1e-6:
            break
    fewer = attempt.best.report.vehicles - 1
    if sum(uses) > fewer + 1e-6 or not attempt.time_left:
        return
    picked = _master(attempt, list(pool.values()), whole=True)
    for use in ([round(n) for n in picked[0]] if picked else None, [int(n + 1e-6) for n in uses]):
        if use and sum(use) <= fewer:
            chosen = [
                load for load, n in zip(list(pool.values()), use, strict=False) for _ in range(n)
            ]
            loads = _exactly(attempt, loader, chosen, effort)
            pool.update((load.counts.tobytes(), load) for load in loads)
            yield from attempt.offer(loads)


def _exactly(attempt: Attempt, loader: Loader, chosen: list[Loaded], effort: float) -> list[Loaded]:
    """The chosen loads may carry too much or too little. Surplus goes, and the rest is added."""
    remaining, loads = attempt.wanted.copy(), []
    for load in sorted(chosen, key=lambda load: -load.worth):
        if (load.counts > remaining).any():
            part = np.minimum(load.counts, remaining)
            floating = (
                not loader.problem.limits.grounded
                and load.packing.catalogue.problem is loader.problem
            )
            load = (
                replace(load, counts=part)
                if floating
                else loader.pack(part, effort, attempt.deadline)
            )
        loads += [load] * bool(load.counts.any())
        remaining -= load.counts
    while remaining.any() and attempt.time_left and len(loads) < attempt.best.report.vehicles:
        loads.append(loader.pack(remaining, effort, attempt.deadline))
        remaining -= loads[-1].counts
    return loads
