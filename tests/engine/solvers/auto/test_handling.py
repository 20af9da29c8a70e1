"""The searches keep to the handling themselves, so nothing has to be taken out afterward."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import SOLVERS, InputError, Rule, Rules, solve
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from engine.solvers.auto.planning import incumbent
from tests.random_jobs import random_job, with_handling
from tests.support import cargo, cases, job_of, solve_briefly

CUBE, UP = (10, 10, 10), (False, False, True)
LAYERS = {k: v for k, v in cases("must_solve_2").items() if v[1]["boxes_at_least"]}


def loaded(result):
    return sorted(box.cargo for load in result.plan.loads for box in load.boxes)


@pytest.mark.parametrize("name", LAYERS)
def test_finds_the_layers_that_the_trade_knows(name):
    document, expected = LAYERS[name]
    report = solve_briefly(document.job, 4).report
    assert report.ok
    assert report.boxes >= expected["boxes_at_least"]


def test_other_cargo_goes_on_top_of_a_patterned_layer():
    lines = cargo("a", (5, 3, 10), 23, upright=UP), cargo("b", (3, 3, 2), 4, upright=UP)
    assert solve_briefly(job_of((22, 16, 12), *lines), 16).report.boxes == 27


def test_ten_different_industrial_pallets_go_into_a_20ft():
    vehicle = get_preset("20ft").in_unit("cm")
    lines = tuple(
        cargo(f"p{k}", (120, 100, 130 + 3 * k), 1, 300 + 40 * k, stop=1 + k // 4, upright=UP)
        for k in range(10)
    )
    job = replace(job_of(CUBE, *lines), vehicle=vehicle, rules=usual_rules(vehicle, "cm", True))
    report = solve_briefly(job, 16).report
    assert (report.ok, report.boxes) == (True, 10)


@pytest.mark.parametrize(
    ("handling", "most"), [({"floor_only": True}, 2), ({"max_layers": 3}, 6), ({}, 10)]
)
@pytest.mark.parametrize("support", [0, 1])
def test_stacks_no_higher_than_it_may(handling, most, support):
    job = job_of((20, 10, 50), cargo("a", CUBE, 20, **handling), rules=Rules(Decimal(support)))
    report = solve_briefly(job).report
    assert report.ok
    assert report.boxes == most or (report.boxes > most and not support)  # then boxes may float


def test_floor_only_goes_under_and_like_on_top_goes_over():
    lines = (
        cargo("any", CUBE, 2),
        cargo("floor", CUBE, floor_only=True),
        cargo("like", CUBE, 2, like_on_top=True),
    )
    (load,) = solve_briefly(job_of((10, 10, 50), *lines), 64).plan.loads
    assert [box.cargo for box in load.boxes] == ["floor", "any", "any", "like", "like"]


@pytest.mark.parametrize("stops", [(1, 1), (1, 2), (2, 1)])
def test_no_volume_makes_up_for_a_higher_priority(stops):
    urgent = cargo("urgent", (6, 6, 6), priority=1, stop=stops[0])
    job = job_of((30, 10, 10), urgent, cargo("bulk", CUBE, 3, stop=stops[1]))
    assert loaded(solve_briefly(job)) == ["bulk", "bulk", "urgent"]


def test_an_urgent_box_of_the_first_stop_keeps_its_place_in_a_long_round():
    lines = [cargo(f"b{k}", CUBE, stop=k + 2) for k in range(12)]
    job = job_of((80, 10, 10), cargo("urgent", (9, 9, 9), priority=5), *lines)
    result = solve_briefly(job, 16)
    assert (result.report.boxes, loaded(result)[-1]) == (8, "urgent")


@settings(max_examples=25)
@given(st.integers(0, 2**32), st.sampled_from(["blocks", "route"]))
def test_the_searches_need_no_repair_for_handling(seed, search):
    job = with_handling(random_job(rng := random.Random(seed)), rng)
    lines = tuple(replace(line, pallet=None) for line in job.cargo)
    job, broken, repaired = replace(job, cargo=lines, goal="volume"), set(), incumbent.repaired

    def watched(cargo, plan, judge, hurry):
        broken.update(judge(plan).broken)
        return repaired(cargo, plan, judge, hurry)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(incumbent, "repaired", watched)
        solve(
            job, time=float("inf"), parameters={"max_effort": 4, "search": search, "exact": False}
        )
    assert not broken & {Rule.FLOOR_ONLY, Rule.MAX_LAYERS, Rule.LIKE_ON_TOP, Rule.ORIENTATION}


@pytest.mark.parametrize("solver", SOLVERS, ids=lambda solver: solver.name)
def test_a_solver_turns_no_box_that_may_not_be_or_owns_up_to_it(solver):
    lines = (
        cargo("a", (3, 8, 4), 3, turn=False),
        cargo("b", (5, 5, 2), turn=False, upright=(False, True, True)),
    )
    goal = solver.goals[0]
    job = job_of((20, 8, 6), *lines, goal=goal, rules=Rules(Decimal(0)))
    report = solve(job, solver.name, time=1).report
    assert report.boxes
    assert Rule.ORIENTATION not in report.broken or "be turned" in solver.caveats(job)[0]


@pytest.mark.parametrize("solver", SOLVERS, ids=lambda solver: solver.name)
def test_a_box_that_cannot_stand_at_all_breaks_no_solver(solver):
    lines = cargo("a", CUBE), cargo("b", (3, 4, 5), turn=False, upright=(True, False, False))
    try:
        result = solve(job_of((30, 20, 20), *lines, goal=solver.goals[0]), solver.name, time=0.3)
    except InputError as error:
        assert "b" in str(error).split()
    else:
        assert not result.failure
        assert "b" not in loaded(result)
