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
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.most_volume import FUTILE, load_in_turn
from engine.solvers.auto.goals.shares import before_tidying
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.loader import Loaded, Loader
from engine.solvers.portable import dot, power

MOST_PRICED_LINES = 80
PRICING_ROUNDS = 25
ROUNDS_PER_DOUBLING = 2
TRIALS = 2  # the rounds that each search gets, before the best of them gets all


def fewest_vehicles(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    cargo, rules = instance.cargo, instance.job.rules
    values, effort, rounds = cargo.volumes.copy(), 1.0, 0
    pool: dict[bytes, Loaded] = {}
    needs = np.full(len(instance.loaders), math.inf)  # each one's fewest vehicles, the last in part
    has_bundles = rules.kits or rules.whole_stops
    can_cover = not (instance.pinned or has_bundles) and len(values) <= MOST_PRICED_LINES
    while budget.left or not rounds:
        on_trial = rounds < TRIALS * len(needs) or np.isinf(needs).all()
        turn = rounds % len(needs) if on_trial else int(needs.argmin())
        loader = instance.loaders[turn]
        loads = load_in_turn(best, budget, loader, MAX_BOXES, effort, values if rounds else None)
        if loads and (sum(load.counts for load in loads) >= instance.wanted).all():
            needs[turn] = min(needs[turn], len(loads) - 1 + min(load.worth for load in loads))
        was_checked = best.has_lost_boxes
        yield from best.offer(loads)
        if best.has_lost_boxes and not (was_checked or best.is_complete):
            continue
        budget = before_tidying(best, budget)
        pool.update((load.counts.tobytes(), load) for load in loads)
        if can_cover and rounds > 1 and best.is_complete and not best.is_proved:
            yield from _cover(best, budget, loader, pool, effort)
        if best.is_proved or effort >= min(instance.most_effort, math.inf if loads else FUTILE):
            return
        waste = sum(load.counts / max(dot(load.counts, cargo.volumes), 0.3) for load in loads)
        corrected = cargo.volumes * power(np.maximum(waste / instance.wanted.clip(1), 1), 1.5)
        noise = np.array([instance.rng.uniform(0.9, 1.1) for _ in values])
        values, rounds = (values + corrected * noise) / 2, rounds + 1
        effort = min(instance.most_effort, 4 * 2 ** (rounds / ROUNDS_PER_DOUBLING))
        instance.context.progress(
            None, f"{best.report.vehicles} vehicles, at least {instance.fewest_vehicles}"
        )


def _master(
    wanted: Counts, budget: Budget, loads: list[Loaded], whole: bool
) -> tuple[list[float], list[float]] | None:
    """How often to use each load so that all is carried, and (if not `whole`) each box's price."""
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("SCIP" if whole else "GLOP")
    solver.SetTimeLimit(int(1000 * max(0.0, min(0.4, budget.deadline - budget.now))) + 1)
    rows = [solver.Constraint(float(count), math.inf) for count in wanted]
    uses = [solver.Var(0, math.inf, whole, "") for _ in loads]
    for use, load in zip(uses, loads, strict=True):
        solver.Objective().SetCoefficient(use, 1)
        for line in np.flatnonzero(load.counts).tolist():
            rows[line].SetCoefficient(use, float(load.counts[line]))
    if solver.Solve() not in (solver.OPTIMAL, solver.FEASIBLE):
        return None
    prices = [] if whole else [row.dual_value() for row in rows]
    return [use.solution_value() for use in uses], prices


def _cover(
    best: Incumbent, budget: Budget, loader: Loader, pool: dict[bytes, Loaded], effort: float
) -> Iterator[Plan]:
    """Prices new loads while they help, then picks whole ones."""
    instance, cargo, uses = best.instance, best.cargo, list[float]()
    for _ in range(PRICING_ROUNDS):
        if not budget.left or not (
            solved := _master(instance.wanted, budget, list(pool.values()), whole=False)
        ):
            return
        uses, prices = solved[0], np.array(solved[1]).clip(0)
        load = loader.pack(instance.wanted, effort, budget, values=prices + 0.01 * cargo.volumes)
        pool.setdefault(load.counts.tobytes(), load)
        if dot(load.counts, prices) <= 1 + 1e-6:
            break
    fewer = best.report.vehicles - 1
    if sum(uses) > fewer + 1e-6 or not budget.left:
        return
    picked = _master(instance.wanted, budget, list(pool.values()), whole=True)
    for use in ([round(n) for n in picked[0]] if picked else None, [int(n + 1e-6) for n in uses]):
        if use and sum(use) <= fewer:
            chosen = [load for load, n in zip(pool.values(), use, strict=False) for _ in range(n)]
            loads = _exactly(best, budget, loader, chosen, effort)
            pool.update((load.counts.tobytes(), load) for load in loads)
            yield from best.offer(loads)


def _exactly(
    best: Incumbent, budget: Budget, loader: Loader, chosen: list[Loaded], effort: float
) -> list[Loaded]:
    """The chosen loads may carry too much or too little. Surplus goes, and the rest is added."""
    remaining, loads = best.instance.wanted.copy(), []
    for load in sorted(chosen, key=lambda load: -load.worth):
        if (load.counts > remaining).any():
            part = np.minimum(load.counts, remaining)
            problem = loader.problem
            floating = not problem.limits.grounded and load.packing.catalogue.problem is problem
            load = replace(load, counts=part) if floating else loader.pack(part, effort, budget)
        if load.counts.any():
            loads.append(load)
        remaining -= load.counts
    while remaining.any() and budget.left and len(loads) < best.report.vehicles:
        loads.append(loader.pack(remaining, effort, budget))
        remaining -= loads[-1].counts
    return loads
