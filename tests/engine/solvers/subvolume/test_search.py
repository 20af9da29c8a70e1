import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Door, Rule, delivery_job, get_solver, solve
from engine.benchmarks.generators import spread_job
from tests.random_jobs import random_job


def run(job, solver="subvolume", runs=500, workers=None, **parameters):
    return solve(job, solver, parameters={"runs": runs, **parameters}, workers=workers)


def test_the_delivery_order_is_that_of_the_papers_table():
    job = delivery_job(7, 7)
    assert 100 * sum(line.volume for line in job.cargo[-66:]) / job.vehicle.volume == pytest.approx(
        54.79, abs=0.005
    )


def test_the_methods_rank_as_in_the_papers():
    careful, strict, skipping, two_doors = (
        result.report
        for result in (
            run(delivery_job(7, 40), "sbip", zero_cost=True),
            run(delivery_job(7, 40)),
            run(delivery_job(7, 40, "any")),
            run(delivery_job(7, 40, side_door=True)),
        )
    )
    assert all(
        report.ok and report.unloading_cost == 0
        for report in (careful, strict, skipping, two_doors)
    )
    assert careful.fill < strict.fill < min(skipping.fill, two_doors.fill)


def test_sbip_shows_its_cost_and_warns_of_it_first():
    job = delivery_job(7, 40)
    report = run(job, "sbip").report
    assert report.unloading_cost > 50
    assert Rule.UNLOADING_COST in report.broken
    assert "boxes to move" in get_solver("sbip").caveats(job)[0]


def test_the_relaxed_version_spends_its_allowance_and_no_more():
    job = delivery_job(7, 40, "any")
    report = run(replace(job, rules=replace(job.rules, max_unloading_cost=4))).report
    assert report.ok
    assert 0 < report.unloading_cost <= 4


def test_a_left_door_is_as_good_as_a_right_one():
    job = delivery_job(7, 41, side_door=True)
    mirrored = replace(job, vehicle=replace(job.vehicle, doors=(Door(), Door("left"))))
    assert run(mirrored).report.ok
    assert run(mirrored).report.fill == run(job).report.fill


def test_several_boxes_a_stop():
    report = run(spread_job(2, 40)).report
    assert report.ok
    assert report.fill > 40


def test_the_plan_does_not_depend_on_the_cores():
    assert (
        run(delivery_job(7, 42), workers=1).plan.loads
        == run(delivery_job(7, 42), workers=3).plan.loads
    )


@given(st.integers(0, 2**32), st.sampled_from(["subvolume", "sbip"]))
@pytest.mark.slow
def test_keeps_the_rules_that_it_says_it_honours(seed, solver):
    broken = set(run(random_job(random.Random(seed)), solver, runs=20).report.broken)
    assert not broken & {
        *get_solver(solver).honours,
        Rule.OVERLAP,
        Rule.INSIDE,
        Rule.ORIENTATION,
        Rule.QUANTITY,
    }


@pytest.mark.slow
def test_sbip_fills_more_without_repartitioning_to_fit():
    jobs = [delivery_job(7, number) for number in range(41, 81)]
    usual, recut = (
        sum(run(job, "sbip", 20, **own).report.fill for job in jobs)
        for own in ({}, {"repartition_to_fit": True})
    )
    assert usual > recut


def test_the_careful_sbip_fills_more_for_repartitioning_to_enlarge():
    jobs = [delivery_job(7, number) for number in range(41, 61)]
    usual, shorter_only = (
        sum(run(job, "sbip", 20, zero_cost=True, **own).report.fill for job in jobs)
        for own in ({}, {"repartition_to_enlarge": False})
    )
    assert usual > shorter_only
