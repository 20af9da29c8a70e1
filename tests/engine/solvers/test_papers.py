"""HAGC, the pattern methods and the exact methods."""

import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import SOLVERS, Improved, InputError, Rule, Rules, br_job, check, get_solver, solve
from engine.benchmarks.papers import hu_job, huang_job, six_stores_job
from engine.checks import objective
from tests.random_jobs import random_job
from tests.support import cargo, cases, job_of

PAPERS = cases("papers")
GUILLOTINE = Rules(guillotine=True)
SMALL_BUDGET = {"runs": 10, "iterations": 30, "generations": 3, "max_effort": 2}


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


@pytest.mark.parametrize("name", ["Hu 1", "Hu 2"])
def test_the_subproblems_find_what_a_poor_genetic_run_missed(name):
    job, optimum = PAPERS[name][0].job, PAPERS[name][1]["optimum"]
    poor = {"population": 4, "generations": 1}
    assert objective(job, solve(job, "genetic", parameters=poor).report) > optimum
    assert objective(job, solve(job, "decomposition", parameters=poor).report) == optimum


def test_decomposition_keeps_boxes_their_way_up():
    job = job_of(
        (9, 9, 9),
        cargo("post", (1, 1, 7), 2, upright=(False, False, True)),
        cargo("mat", (2, 3, 1), upright=(False, False, True)),
        goal="enclosure",
    )
    result = solve(
        replace(job, rules=hu_job(1).rules), "decomposition", parameters={"generations": 5}
    )
    assert (objective(job, result.report), result.plan.optimal) == (48, True)


def test_milp_claims_no_proof_when_stopped_and_reports_its_gap():
    job, plans = huang_job(11), []
    job = replace(job, cargo=tuple(replace(line, quantity=3) for line in job.cargo))
    result = solve(
        job,
        "milp",
        on_event=lambda event: isinstance(event, Improved) and plans.append(event),
        stop=lambda: bool(plans),
    )
    assert not result.plan.optimal
    assert "gap" in result.plan.message
    assert any(sample.series == "bound" for sample in result.samples)


@pytest.mark.parametrize(
    ("solver", "instead"), [("milp", "placement"), ("decomposition", "genetic")]
)
def test_a_job_too_large_is_refused_with_a_solver_to_try(solver, instead):
    with pytest.raises(InputError, match=f"Try {instead}"):
        solve(huang_job(12), solver)


def test_hagc_comes_close_to_the_thesis_on_its_worked_example():
    report = solve(replace(br_job(1, 1), rules=GUILLOTINE), "hagc").report
    assert report.ok
    assert report.fill == pytest.approx(90.62, abs=0.5)


@pytest.mark.parametrize("group", range(1, 8))
def test_hagc_ships_whole_kits(group):
    job = replace(br_job(group, 50), rules=replace(GUILLOTINE, kits=((("1", 2), ("2", 1)),)))
    result = solve(job, "hagc")
    loaded = Counter(box.cargo for box in result.plan.loads[0].boxes)
    assert result.report.ok
    assert loaded["1"] == 2 * loaded["2"]


def test_hagc_keeps_to_its_strip_height():
    job = br_job(3, 50)
    assert (
        solve(job, "hagc", parameters={"strip_height": 50}).report.extent[2]
        <= job.vehicle.height / 2
    )


@pytest.mark.parametrize("solver", ["placement", "strip-layer", "block-layer"])
def test_the_evolutionary_loop_shortens_the_load_whatever_the_cores(solver):
    job = huang_job(11)
    first, later, alone = (
        solve(job, solver, parameters={"iterations": n}, workers=w, time=100)
        for n, w in ((1, 2), (1500, 2), (1500, 1))
    )
    assert later.report.ok
    assert later.report.extent[0] < first.report.extent[0]
    assert later.plan.loads == alone.plan.loads


@pytest.mark.parametrize("solver", ["placement", "strip-layer", "block-layer"])
def test_each_stop_gets_its_own_section(solver):
    assert solve(six_stores_job(), solver, parameters={"iterations": 200}).report.ok


def test_boxes_settle_and_are_put_in_a_possible_order():
    job = huang_job(11)
    physical = replace(job, rules=Rules(support=Decimal("0.000001"), loadable=True))
    assert check(physical, solve(job, "strip-layer", parameters={"iterations": 50}).plan).ok


@pytest.mark.parametrize("solver", [solver.name for solver in SOLVERS])
def test_every_solver_gives_a_real_packing_on_any_job(solver):
    method = get_solver(solver)
    budget = {
        key: value for key, value in SMALL_BUDGET.items() if key in method.parameters.model_fields
    }
    for seed in range(12):
        job = random_job(random.Random(seed))
        job = replace(
            job, vehicle=replace(job.vehicle, obstacles=()), rules=replace(job.rules, kits=())
        )
        if method.refusal:
            job = replace(job, cargo=tuple(replace(line, quantity=1) for line in job.cargo[:4]))
        result = solve(job, solver, time=1, parameters=budget)
        assert not set(result.report.broken) & {
            *method.honours - {Rule.COMPLETE},
            Rule.OVERLAP,
            Rule.INSIDE,
            Rule.ORIENTATION,
            Rule.QUANTITY,
        }
        assert result.report.ok or not result.plan.optimal
