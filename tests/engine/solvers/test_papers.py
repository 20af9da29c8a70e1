"""HAGC, the pattern methods and the exact methods."""

import math
import random
from dataclasses import replace

import pytest

from engine import SOLVERS, InputError, Rule, get_solver, solve
from engine.benchmarks.papers import hu_job, huang_job, six_stores_job
from engine.checks import objective
from tests.random_jobs import random_job
from tests.support import cases

PAPERS = cases("papers")
SMALL_BUDGET = {"runs": 10, "iterations": 30, "generations": 3, "max_effort": 2, "exact": False}


def test_the_samples_are_the_instances_as_printed():
    jobs = [*map(huang_job, range(1, 11)), *map(hu_job, range(1, 8)), six_stores_job()]
    for job, (document, _) in zip(jobs, PAPERS.values(), strict=True):
        assert job.vehicle.size == document.job.vehicle.size
        assert [(c.size, c.quantity, c.stop) for c in job.cargo] == [
            (c.size, c.quantity, c.stop) for c in document.job.cargo
        ]


@pytest.mark.parametrize("name", PAPERS)
def test_the_exact_methods_prove_the_optimum(name):
    job, optimum = PAPERS[name][0].job, PAPERS[name][1]["optimum"]
    result = solve(job, "milp" if job.goal == "length" else "decomposition")
    assert (objective(job, result.report), result.plan.optimal, result.report.ok) == (
        optimum,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("solver", "instead"), [("milp", "placement"), ("decomposition", "genetic")]
)
def test_a_job_too_large_is_refused_with_a_solver_to_try(solver, instead):
    with pytest.raises(InputError, match=f"Try {instead}"):
        solve(huang_job(12), solver)


@pytest.mark.parametrize("solver", ["placement", "strip-layer", "block-layer"])
def test_each_stop_gets_its_own_section(solver):
    assert solve(six_stores_job(), solver, parameters={"iterations": 200}).report.ok


@pytest.mark.parametrize("solver", [solver.name for solver in SOLVERS])
def test_every_solver_gives_a_real_packing_on_any_job(solver):
    method = get_solver(solver)
    budget = {
        key: value for key, value in SMALL_BUDGET.items() if key in method.parameters.model_fields
    }
    loaded = offered = 0
    for seed in range(12):
        job = random_job(random.Random(seed))
        job = replace(
            job, vehicle=replace(job.vehicle, obstacles=()), rules=replace(job.rules, kits=())
        )
        if method.refusal:
            job = replace(job, cargo=tuple(replace(line, quantity=1) for line in job.cargo[:4]))
        result = solve(job, solver, time=math.inf, parameters=budget)
        report = result.report
        physical = {Rule.OVERLAP, Rule.INSIDE, Rule.ORIENTATION, Rule.QUANTITY}
        kept = physical | (method.honours - {Rule.COMPLETE})
        assert (result.failure, kept & set(report.broken)) == ("", set()), seed
        assert report.ok or not result.plan.optimal, seed
        assert report.boxes or method.refusal, seed  # the four lines that are left may not fit
        loaded, offered = loaded + report.boxes, offered + job.box_count
    assert loaded > 0.6 * offered
