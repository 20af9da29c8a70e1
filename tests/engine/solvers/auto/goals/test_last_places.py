import random
from dataclasses import replace

import pytest

from engine import Box, Load, Plan, Rules, check, load
from engine.checks import check_rules
from engine.checks.geometry.places_left import PlacesLeft
from engine.checks.geometry.stowage import Stowage
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.goals.last_places import into_the_last_places
from engine.solvers.auto.planning.budget import Budget, Meter
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.loading_order import in_loading_order
from engine.wording.reasons import Reason
from tests.support import FIXTURES, bounds, cargo, job_of, overlap, plan_of, solve_briefly, ticks


def topped_up(team, job, plan):
    best = Incumbent(Instance.of(job, AutoParameters(), team))
    assert best.consider_loads(plan.loads)[1]
    list(into_the_last_places(best.instance, best, Budget(Meter(team))))
    return check(job, best.plan)


def test_a_parcel_that_goes_in_by_hand_is_not_left_behind(team):
    document = load(FIXTURES / "left-out.json")
    reasons = {left.cargo: left.reason for left in check(document.job, *document.plans).left_behind}
    assert (reasons["JD900169"], reasons["JD900124"]) == (Reason.HAS_A_PLACE(), "no room")
    report = topped_up(team, document.job, *document.plans)
    assert report.ok
    assert "JD900169" not in {left.cargo for left in report.left_behind}


@pytest.mark.parametrize(("small", "loaded"), [(2, 3), (3, 1)])
def test_a_stop_that_must_go_whole_goes_in_whole_or_not_at_all(team, small, loaded):
    lines = cargo("late", (8, 10, 10), stop=2), cargo("early", (2, 10, 4), small, stop=1)
    job = job_of((10, 10, 10), *lines, rules=Rules(whole_stops=True))
    report = topped_up(team, job, plan_of(("late", (0, 0, 0), (8, 10, 10))))
    assert (report.ok, report.boxes) == (True, loaded)


def test_the_room_goes_to_the_more_urgent_box(team):
    lines = cargo("in", (8, 9, 9)), cargo("big", (2, 9, 9)), cargo("urgent", (2, 5, 5), priority=1)
    report = topped_up(team, job_of((10, 9, 9), *lines), plan_of(("in", (0, 0, 0), (8, 9, 9))))
    assert [left.cargo for left in report.left_behind] == ["big"]


def test_a_place_is_found_wherever_trying_every_cell_finds_one():
    rng, outcomes = random.Random(1), set()
    for _ in range(12):
        sizes = [[rng.randint(1, 4) for _ in range(3)] for _ in range(8)]
        lines = [cargo(str(k), size, stop=rng.randint(1, 4)) for k, size in enumerate(sizes)]
        job = job_of((5, 4, 4), *lines)
        boxes = solve_briefly(replace(job, cargo=tuple(lines[1:])), 1).plan.loads[0].boxes

        def is_sound(box, job=job, boxes=boxes):
            return check_rules(job, Plan((Load(tuple(in_loading_order(job, [*boxes, box]))),))).ok

        cells = [ticks(x, y, z) for x in range(5) for y in range(4) for z in range(4)]
        everywhere = (Box("0", at, way) for at in cells for way in lines[0].orientations)
        inside = (b for b in everywhere if holds_clear(job, boxes, b))
        found = any(map(is_sound, PlacesLeft(Stowage(job, Load(boxes))).of(lines[0])))
        assert found == any(map(is_sound, inside))
        outcomes.add(found)
    assert outcomes == {True, False}


def holds_clear(job, boxes, box):
    is_inside = (bounds(box)[1] <= job.vehicle.size).all()
    return is_inside and not any(overlap(box, other) for other in boxes)
