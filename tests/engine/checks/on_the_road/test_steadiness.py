from dataclasses import replace

import pytest

from engine import Obstacle, Rule, check
from engine.checks import check_rules
from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.steadiness import judged_legs
from engine.wording.summary import verdict
from tests.support import cargo, job_of, plan_of, ticks

FRONT, REAR, LEFT, RIGHT = (0, -1), (0, 1), (1, -1), (1, 1)
FLAT, SLIM = (60, 60, 30), (60, 20, 80)


def loaded(*boxes, space=(300, 180, 180), **vehicle):
    """Each box is (position, size), and then perhaps its stop and its weight."""
    rows = [(str(k), *box, *(1, 10)[len(box) - 2 :]) for k, box in enumerate(boxes)]
    lines = [cargo(name, size, weight=kg, stop=stop) for name, _, size, stop, kg in rows]
    return job_of(space, *lines, **vehicle), plan_of(*(row[:3] for row in rows))


def hazards(*boxes, **vehicle):
    report = check(*loaded(*boxes, **vehicle))
    return {(own.leg, (own.axis, own.sign)): own.steps for own in report.hazards}


def test_a_slim_box_tips_only_away_from_the_wall():
    assert hazards(((0, 0, 0), SLIM)) == {(1, RIGHT): (0,)}
    assert hazards(((0, 80, 0), SLIM)) == {(1, LEFT): (0,), (1, RIGHT): (0,)}
    assert not hazards(((0, 0, 0), FLAT))


def test_a_neighbour_holds_a_box_until_it_is_delivered():
    assert hazards(((0, 0, 0), SLIM, 2), ((0, 20, 0), (60, 70, 80), 1, 70)) == {(2, RIGHT): (0,)}


@pytest.mark.parametrize("neighbour", [((60, 70, 10), 1, 70), ((60, 70, 80), 1, 1)])
def test_a_low_or_light_neighbour_does_not(neighbour):
    assert 0 in hazards(((0, 0, 0), SLIM), ((0, 20, 0), *neighbour))[1, RIGHT]


def test_an_obstacle_holds_a_box():
    assert not hazards(((0, 0, 0), SLIM), obstacles=(Obstacle(ticks(0, 20, 0), ticks(60, 9, 70)),))


def test_steady_boxes_make_a_tower_that_is_not():
    tower = [((0, 0, 30 * k), FLAT) for k in range(5)]
    assert not hazards(*tower[:3])
    assert hazards(*tower) == {(1, REAR): (0, 1, 2, 3, 4), (1, RIGHT): (0, 1, 2, 3, 4)}


@pytest.mark.parametrize(("ahead", "falls"), [(10, {(1, FRONT): (2,)}), (30, {})])
def test_braking_slides_a_box_off_unless_the_tops_ahead_are_level(ahead, falls):
    floor = ((0, 0, 0), (60, 60, ahead)), ((60, 0, 0), FLAT)
    assert hazards(*floor, ((60, 0, 30), FLAT)) == falls


@pytest.mark.parametrize(("gap", "is_void"), [(15, False), (16, True)])
def test_a_void_is_more_than_15_cm_and_not_toward_the_door(gap, is_void):
    job, plan = loaded(((0, 0, 0), FLAT), ((60 + gap, 0, 0), FLAT), space=(300, 60, 180))
    assert (Rule.VOIDS in [finding.rule for finding in check(job, plan).advice]) == is_void


def test_it_is_advice_that_names_the_leg_and_the_way():
    job, plan = loaded(((0, 0, 0), SLIM, 2), ((0, 20, 0), (60, 70, 80), 1, 70))
    report = check(job, plan)
    (finding,) = (own for own in report.advice if own.rule == Rule.TOPPLING)
    assert finding.message.endswith("the right when cornering left, on the way to stop 2.")
    assert (report.ok, report.light) == (True, "amber")
    assert "boxes may topple" in verdict(report)
    assert not check_rules(job, plan).hazards


def test_the_unit_makes_no_difference():
    job, plan = loaded(((0, 0, 0), (600, 200, 800)), space=(3000, 1800, 1800))
    (hazard,) = check(replace(job, unit="mm"), plan).hazards
    assert (hazard.axis, hazard.sign) == RIGHT


def test_a_long_round_is_sampled_from_its_departure():
    job, plan = loaded(*(((k, 0, 0), (1, 1, 1), k + 1) for k in range(12)))
    stowage = Stowage(job, plan.loads[0])
    assert judged_legs(stowage) == list(range(1, 13))
    assert judged_legs(stowage, most_bodies=36) == [1, 5, 9]
