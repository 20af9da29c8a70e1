from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Balance, Plan, Rules, br_job, check, solve
from engine.checks.pins import pinned_part
from engine.checks.proofs import proved_best
from engine.wording.outcome import NO_BETTER, remarks
from tests.support import cargo, job_of, plan_of, solve_briefly

CUBE = (60, 60, 60)


def spread_out():
    """Cubes in balance, with gaps that no search would leave. One is pinned in a corner."""
    rules = Rules(balance=Balance(Decimal("0.05"), Decimal("0.05")))
    job = job_of((330, 170, 180), cargo("A", CUBE, 16, 20), rules=rules, goal="vehicles")
    places = [(x, y, z) for x in (0, 90, 180, 270) for z in (0, 60) for y in (0, 110)]
    (load,) = plan_of(*(("A", at, CUBE) for at in places)).loads
    boxes = (load.boxes[0]._replace(pinned=True), *load.boxes[1:])
    return job, Plan((replace(load, boxes=boxes),))


def test_a_pin_that_is_out_of_balance_by_itself_is_balanced_by_the_rest():
    job, kept = spread_out()
    report = solve_briefly(job, 32, start=pinned_part(job, kept)).report
    assert (report.ok, report.vehicles) == (True, 1)


def test_the_result_is_never_worse_than_the_plan_to_beat():
    job = br_job(7, 21)
    kept = solve_briefly(job, 64).plan
    result = solve_briefly(job, 1, to_beat=kept)
    assert (result.report.ok, result.plan.loads) == (True, kept.loads)
    assert result.plan.message == NO_BETTER


def test_a_plan_to_beat_that_breaks_a_rule_or_holds_less_is_not_kept():
    job = job_of((120, 60, 60), cargo("A", CUBE, 3))
    one = ("A", (0, 0, 0), CUBE)
    for kept in (plan_of(one), plan_of(one, one, one)):
        report = solve_briefly(job, to_beat=kept).report
        assert (report.ok, report.boxes) == (True, 2)


@pytest.mark.parametrize(("drums", "optimal"), [(54, True), (72, False)])
def test_nothing_is_proved_of_drums_that_are_planned_as_cuboids(drums, optimal):
    drum = cargo("D", (61, 61, 86), drums, upright=(False, False, True), shape="cylinder")
    job = job_of((589, 235, 239), drum)
    result = solve_briefly(job)
    assert (result.report.boxes, result.plan.optimal) == (54, optimal)
    assert ("staggered rows" in result.plan.message) != optimal
    assert not proved_best(job, replace(result.plan, optimal=True), result.report)


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (cargo("A", CUBE, 9), "its stop must go whole, and is too big for one vehicle"),
        (cargo("A", CUBE, 2, 60), "its stop must go whole, and is too heavy for one vehicle"),
        (cargo("A", (70, 70, 70), 2), "no room for its whole stop"),
    ],
)
def test_an_empty_plan_gives_the_true_reason_though_the_time_is_up(line, reason):
    job = job_of((120, 120, 120), line, rules=Rules(whole_stops=True), payload=Decimal(100))
    assert solve(job, time=0.05).plan.message.startswith(f"Nothing was loaded: {reason}.")


@pytest.mark.parametrize(
    ("seconds", "said"), [(1.2, ""), (3.4, "It took 3.4 s, over the limit of 1")]
)
def test_an_overrun_is_announced(seconds, said):
    job, plan = spread_out()
    message = " ".join(remarks(job, plan, check(job, plan), seconds, 1))
    assert message.startswith(said)
    assert bool(message) == bool(said)
