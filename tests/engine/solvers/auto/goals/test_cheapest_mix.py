import itertools
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Box, Crew, Load, Plan, Rule, Vehicle, solve
from engine.benchmarks.generators import large_job
from engine.solvers.auto.goals.mixes import Offer, cheaper_mixes
from engine.solvers.auto.planning.fleet import Fleet
from tests.support import cargo, job_of, solve_briefly, ticks

CUBE = (10, 10, 10)


def row(cubes, cost=0, **fields):
    return Vehicle(*ticks(10 * cubes, 10, 10), f"for {cubes}", cost=Decimal(cost), **fields)


def fleet_job(types, *lines):
    return replace(job_of(CUBE, *lines, goal="cost"), vehicle=types[0], fleet=tuple(types[1:]))


def mix_of(result):
    return sorted(load.vehicle for load in result.plan.loads)


@given(
    st.lists(
        st.tuples(st.integers(1, 9), st.integers(1, 20), st.integers(1, 6)), min_size=1, max_size=3
    ),
    st.integers(1, 25),
)
def test_finds_the_price_that_trying_every_mix_does(types, cubes):
    fleet = [row(size, cost, available=most) for size, cost, most in types]
    prices = [
        sum(n * cost for n, (_, cost, _) in zip(counts, types, strict=True))
        for counts in itertools.product(*(range(most + 1) for _, _, most in types))
        if sum(n * size for n, (size, _, _) in zip(counts, types, strict=True)) >= cubes
    ]
    result = solve_briefly(fleet_job(fleet, cargo("a", CUBE, cubes)), 64)
    if prices:
        assert (result.report.ok, result.report.cost, result.plan.optimal) == (
            True,
            min(prices),
            True,
        )
    else:
        assert result.report.broken == (Rule.COMPLETE,)
        assert result.report.boxes == sum(size * most for size, _, most in types)


@pytest.mark.parametrize(("cubes", "mix"), [(7, [0]), (4, [1]), (13, [0, 2]), (19, [0, 0])])
def test_without_prices_the_fewest_vehicles_win_and_then_the_least_room(cubes, mix):
    job = fleet_job([row(10), row(4), row(3)], cargo("a", CUBE, cubes))
    assert mix_of(solve_briefly(job, 64)) == mix


def test_short_of_time_the_first_plan_tries_only_the_likeliest_of_many_types(monkeypatch):
    tried, fill = [], Fleet.fill
    monkeypatch.setattr(Fleet, "fill", lambda *own: tried.append(own[1]) or fill(*own))
    job = fleet_job([row(1 + k, 100 + k) for k in range(40)], cargo("a", CUBE, 70))
    assert solve(job, time=1e-6).report.left_behind == ()
    assert len(tried) <= 9


def test_a_free_vehicle_is_used_before_a_hired_one():
    job = fleet_job([row(9, 5), row(3, 0, available=2), row(2, 2)], cargo("a", CUBE, 8))
    assert mix_of(solve_briefly(job, 64)) == [1, 1, 2]


def test_weight_decides_where_room_does_not():
    types = [row(9, 3, payload=Decimal(20)), row(9, 7, payload=Decimal(100))]
    assert mix_of(solve_briefly(fleet_job(types, cargo("a", CUBE, 6, weight=10)), 64)) == [1]


def test_the_only_vehicle_that_takes_a_line_is_kept_for_it():
    types = [row(1, 1), row(4, 1, available=1)]
    result = solve_briefly(fleet_job(types, cargo("a", CUBE, 4), cargo("pole", (40, 2, 2))), 64)
    assert (result.report.ok, mix_of(result)) == (True, [0, 0, 0, 0, 1])


def test_a_fleet_that_cannot_carry_a_line_names_it():
    result = solve_briefly(fleet_job([row(2), row(3)], cargo("a", CUBE), cargo("Mast", (99, 2, 2))))
    assert "Mast: too big for every vehicle" in result.plan.message


def test_a_pinned_box_stays_in_its_type_of_vehicle():
    pinned = Box("a", ticks(10, 0, 0), ticks(*CUBE), pinned=True)
    job = fleet_job([row(5, 1), row(2, 9)], cargo("a", CUBE, 5))
    result = solve_briefly(job, start=Plan((Load((pinned,), 1),)))
    assert result.report.ok
    assert pinned in result.plan.loads[0].boxes
    assert [load.vehicle for load in result.plan.loads] == [1, 0]


def test_a_mix_that_is_too_small_or_too_dear_is_not_listed():
    offers = [Offer(10, 0.6, 1, 9), Offer(6, 0.25, 1, 9)]
    assert cheaper_mixes(offers, 20) == ([], True)
    assert cheaper_mixes(offers, 21) == ([(2, 0)], True)


@pytest.mark.parametrize("goal", ["vehicles", "cost"])
def test_boxes_that_the_checker_takes_out_go_in_a_later_vehicle(goal):
    job = large_job(300, 30)
    rules = replace(job.rules, crew=Crew(*ticks(100, 1500)))
    assert solve_briefly(replace(job, rules=rules, goal=goal), 1).report.ok
