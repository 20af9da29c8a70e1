import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import (
    Axle,
    Balance,
    Load,
    Obstacle,
    Plan,
    Rule,
    Rules,
    br_job,
    check,
    delivery_job,
    solve,
)
from engine.benchmarks.generators import NO_GRAVITY, large_job, spread_job
from engine.checks import objective
from engine.model.conversion import job_in_unit
from tests.random_jobs import random_job
from tests.random_runs import random_run
from tests.support import cargo, cases, job_of, plan_of, solve_briefly, ticks

MUST_SOLVE, PAPERS = cases("must_solve"), cases("papers")
CUBE = (10, 10, 10)


@pytest.mark.parametrize("name", MUST_SOLVE)
def test_solves_the_cases_that_any_planner_must(name):
    document, expected = MUST_SOLVE[name]
    report = solve_briefly(document.job, 64).report
    found = {"boxes": report.boxes, "loads": report.vehicles, "utilization": report.fill}
    assert report.ok
    for key, value in expected.items():
        assert report.boxes >= value if key == "boxes_at_least" else found[key] == value


@pytest.mark.parametrize("name", PAPERS)
def test_finds_the_optimum_of_the_papers_instances(name):
    document, expected = PAPERS[name]
    reached = []

    def note(event):
        if getattr(event, "series", "") == "best" and event.y == expected["optimum"]:
            reached.append(event)

    result = solve(document.job, time=60, on_event=note, stop=lambda: bool(reached))
    assert result.report.ok
    assert objective(document.job, result.report) == expected["optimum"]


@pytest.mark.parametrize("first", range(0, 120, 30))
def test_raises_nothing_and_breaks_no_rule_in_any_mix_of_rules(first):
    for seed in range(first, first + 30):
        random_run(seed)


def test_a_search_for_light_boxes_may_drop_out_of_the_race_first():
    document, _ = cases("must_solve_2")["whole stops under a tight front axle (raises ValueError)"]
    assert solve_briefly(document.job, 16).report.ok


@settings(max_examples=30)
@given(st.integers(0, 2**32))
def test_pinned_boxes_stay_put(seed):
    job = random_job(rng := random.Random(seed))
    kept = tuple(
        box
        for load in solve_briefly(job, 1).plan.loads[:1]
        for box in load.boxes[: rng.randint(1, 5)]
    )
    start = Plan((Load(kept),))
    result = solve_briefly(job, start=start)
    assert {box[:3] for box in kept} == {
        box[:3] for load in result.plan.loads for box in load.boxes if box.pinned
    }
    assert set(result.report.broken) <= {Rule.COMPLETE, *check(job, start).broken}


@pytest.mark.parametrize("seed", range(4))
def test_a_proof_is_never_beaten_by_the_search(seed):
    rng = random.Random(seed)
    lines = (cargo(str(k), [rng.randint(3, 7) for _ in range(3)], 2) for k in range(3))
    job = job_of((9, 8, 7), *lines, rules=NO_GRAVITY)
    exact = solve(job, time=math.inf, parameters={"max_effort": 1})
    assert exact.report.ok and exact.report.left_behind and exact.plan.optimal
    assert exact.report.volume >= solve_briefly(job, 64).report.volume


@pytest.mark.parametrize(
    "job", [br_job(4, 30), delivery_job(7, 30), spread_job(3, 30)], ids=lambda job: job.name
)
def test_units_the_order_of_lines_and_the_cores_do_not_matter(job):
    shuffled = replace(job, cargo=tuple(random.Random(1).sample(job.cargo, len(job.cargo))))
    fills = [
        solve_briefly(same, 16).report.fill
        for same in (job, job_in_unit(job, "mm"), job_in_unit(job, "m"), shuffled)
    ]
    assert fills == pytest.approx([solve_briefly(job, 16, workers=1).report.fill] * 4)


def test_the_same_seed_and_effort_give_the_same_plan():
    plans = [solve_briefly(br_job(7, 31), 64, seed=seed).plan.loads for seed in (5, 5, 6)]
    assert plans[0] == plans[1] != plans[2]


def test_more_freedom_fills_more():
    strict = delivery_job(7, 32)
    freer = (
        delivery_job(7, 32, "any"),
        delivery_job(7, 32, side_door=True),
        replace(strict, rules=replace(strict.rules, support=Decimal("0.7"))),
        replace(strict, rules=replace(strict.rules, max_unloading_cost=150)),
    )
    assert (
        min(solve_briefly(job, 64).report.fill for job in freer)
        > solve_briefly(strict, 64).report.fill
    )


def test_a_heavy_box_is_put_where_the_axles_can_bear_it():
    axles = Axle(0, Decimal(55)), Axle(*ticks(100), Decimal(55))
    report = solve_briefly(
        job_of((100, 10, 10), cargo("engine", CUBE, weight=100), axles=axles)
    ).report
    assert (report.ok, report.boxes) == (True, 1)


def test_under_a_payload_light_boxes_come_first():
    job = job_of(
        (40, 20, 10),
        cargo("heavy", (20, 20, 10), weight=8),
        cargo("light", CUBE, 8, weight=1),
        payload=Decimal(8),
    )
    assert solve_briefly(job).report.fill == 100


def test_a_stop_that_cannot_go_whole_makes_way_for_others():
    lines = cargo("c", CUBE, 3, stop=3), cargo("b", CUBE, 2, stop=2), cargo("a", CUBE, 2)
    assert (
        solve_briefly(job_of((40, 10, 10), *lines, rules=Rules(whole_stops=True))).report.boxes == 4
    )


def test_kits_are_loaded_whole_and_plentifully():
    job = replace(br_job(1, 33), rules=Rules(kits=((("1", 1), ("2", 1)),)))
    report = solve_briefly(job, 16).report
    assert report.ok
    assert report.fill > 50


def test_a_goal_that_cannot_be_met_gives_a_partial_plan_that_says_so():
    result = solve_briefly(job_of((20, 10, 10), cargo("a", CUBE, 3), goal="length"))
    assert (result.report.boxes, result.report.broken) == (2, (Rule.COMPLETE,))
    assert "best partial plan, 1 box short" in result.plan.message


def test_when_nothing_fits_the_plan_says_why():
    assert (
        solve(job_of(CUBE, cargo("a", (11, 11, 11)))).plan.message
        == "Nothing was loaded: too big for the vehicle."
    )


def test_a_small_load_is_low_and_balanced():
    job = job_of((100, 40, 40), cargo("a", CUBE, 24, weight=1))
    result = solve_briefly(job, 16)
    assert result.plan.optimal
    assert result.report.loads[0].centre_of_gravity[1:] == ticks(20, 5)


def test_pinned_boxes_that_break_a_rule_are_owned_up_to():
    result = solve_briefly(
        job_of((20, 10, 30), cargo("a", CUBE, 2)), start=plan_of(("a", (0, 0, 15), CUBE))
    )
    assert result.report.broken == (Rule.SUPPORT,)
    assert "pinned" in result.plan.message


def test_twenty_thousand_boxes():
    report = solve_briefly(large_job(20_000, 50, 5), 1).report
    assert report.ok
    assert report.boxes > 15_000


def test_boxes_settle_where_no_support_is_asked_for():
    job = replace(br_job(4, 34), rules=NO_GRAVITY)
    resting = replace(job, rules=replace(NO_GRAVITY, support=Decimal("0.000001")))
    assert check(resting, solve_briefly(job).plan).ok


@pytest.mark.parametrize("kind", [{"priority": 1}, {"stop": 2}])
def test_no_numpy_scalar_leaves_a_solver(kind):
    lines = cargo("cooler", (80, 60, 90), 20, 14, **kind), cargo("towel", (60, 40, 40), 120, 5)
    result = solve_briefly(job_of((330, 170, 180), *lines), 2)
    assert result.report.left_behind
    assert type(result.plan.optimal) is bool
    assert {type(n) for box in result.plan.loads[0].boxes for n in box.position + box.size} == {int}


@pytest.mark.parametrize("goal", ["vehicles", "cost", "length"])
@pytest.mark.parametrize("cartons", [3, 90, 130])
def test_balance_never_empties_a_van_with_wheel_arches(goal, cartons):
    arches = tuple(Obstacle(ticks(200, y, 0), ticks(80, 18, 32)) for y in (0, 152))
    rules = Rules(balance=Balance(Decimal("0.05"), Decimal("0.05")))
    line = cargo("A", (30, 30, 30), cartons, 5)
    job = job_of((330, 170, 180), line, rules=rules, goal=goal, obstacles=arches)
    report = solve_briefly(job, 64).report
    assert (report.ok, report.boxes, report.vehicles) == (True, cartons, 1)


def test_with_everything_aboard_the_time_left_goes_to_fewer_vehicles():
    job = br_job(3, 21)
    lines = tuple(replace(line, quantity=line.quantity * 92 // 100) for line in job.cargo)
    job = replace(job, cargo=lines, vehicle=replace(job.vehicle, count=2))
    counts = []
    result = solve_briefly(
        job, 64, on_event=lambda e: hasattr(e, "plan") and counts.append(e.report.vehicles)
    )
    assert (counts[0], result.report.vehicles, result.report.left_behind) == (2, 1, ())
    assert result.plan.optimal
