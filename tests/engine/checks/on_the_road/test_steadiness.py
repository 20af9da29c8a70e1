from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Device, Obstacle, Plan, Ratings, Rule, check
from engine.checks import check_rules
from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.trouble import judged_legs
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from tests.support import cargo, job_of, plan_of, ticks

FRONT, REAR, LEFT, RIGHT = (0, -1), (0, 1), (1, -1), (1, 1)
FLAT, SLIM, TALL = (60, 60, 30), (60, 20, 80), (60, 20, 110)


def loaded(*boxes, space=(300, 180, 180), **vehicle):
    """Each box is (position, size), and then perhaps its stop and its weight. It is in balance."""
    vehicle["tare"] = Decimal(10**6)
    rows = [(str(k), *box, *(1, 10)[len(box) - 2 :]) for k, box in enumerate(boxes)]
    lines = [cargo(name, size, weight=kg, stop=stop) for name, _, size, stop, kg in rows]
    return job_of(space, *lines, **vehicle), plan_of(*(row[:3] for row in rows))


def in_preset(key, *boxes):
    job, plan = loaded(*boxes)
    vehicle = get_preset(key).in_unit("cm")
    return replace(job, vehicle=vehicle, rules=usual_rules(vehicle, "cm", False)), plan


def fitted(job, plan, *devices):
    """Each device is its kind and then its points."""
    securing = tuple(Device(kind, tuple(ticks(*p) for p in points)) for kind, *points in devices)
    return check(job, Plan((replace(plan.loads[0], securing=securing),)))


def advice(report):
    return [finding.rule for finding in report.advice]


def hazards(*boxes, **vehicle):
    report = check(*loaded(*boxes, **vehicle))
    return {(own.leg, (own.axis, own.sign)): own.steps for own in report.hazards}


def test_a_tall_box_tips_only_away_from_the_wall():
    assert hazards(((0, 0, 0), TALL)) == {(1, RIGHT): (0,)}
    assert hazards(((0, 80, 0), TALL)) == {(1, LEFT): (0,), (1, RIGHT): (0,)}
    assert not hazards(((0, 0, 0), FLAT))


def test_a_short_fall_harms_only_a_heavy_box():
    assert not hazards(((0, 0, 0), (60, 20, 70), 1, 30))
    assert hazards(((0, 0, 0), (60, 20, 70), 1, 31)) == {(1, RIGHT): (0,)}


def test_a_neighbour_holds_a_box_until_it_is_delivered():
    assert hazards(((0, 0, 0), TALL, 2), ((0, 20, 0), (60, 90, 110), 1, 70)) == {(2, RIGHT): (0,)}


@pytest.mark.parametrize("neighbour", [((60, 70, 10), 1, 70), ((60, 70, 110), 1, 1)])
def test_a_low_or_light_neighbour_does_not(neighbour):
    assert 0 in hazards(((0, 0, 0), TALL), ((0, 20, 0), *neighbour))[1, RIGHT]


def test_an_obstacle_holds_a_box():
    assert not hazards(((0, 0, 0), TALL), obstacles=(Obstacle(ticks(0, 20, 0), ticks(60, 9, 99)),))


@pytest.mark.parametrize("height", [4, 25])
def test_a_stack_is_a_stack_however_thin_its_boxes(height):
    tower = [((0, 0, z), (60, 60, height)) for z in range(0, 200, height)]
    assert not hazards(*tower[: len(tower) // 2], space=(300, 180, 200))
    found = hazards(*tower, space=(300, 180, 200))
    assert found.keys() == {(1, REAR), (1, RIGHT)}
    assert len(tower) - 1 in found[1, REAR]


@pytest.mark.parametrize(("ahead", "falls"), [(10, {(1, FRONT): (2,)}), (50, {})])
def test_braking_slides_a_box_off_unless_the_tops_ahead_are_level(ahead, falls):
    floor = ((0, 0, 0), (90, 60, ahead)), ((90, 0, 0), (60, 60, 50))
    assert hazards(*floor, ((90, 0, 50), FLAT)) == falls


def test_at_sea_a_box_slides_sideways_and_out_of_a_side_that_does_not_hold():
    job, plan = loaded(((0, 0, 0), FLAT), holds=("front", "rear"))
    assert check(job, plan).light == "green"
    at_sea = check(replace(job, rules=replace(job.rules, journey="sea")), plan)
    assert [(own.axis, own.sign) for own in at_sea.hazards] == [LEFT]


@pytest.mark.parametrize(("gap", "is_held"), [(8, True), (9, False)])
def test_a_curtain_of_code_xl_bears_only_what_stands_near_it(gap, is_held):
    found = hazards(((0, gap, 0), TALL), ratings=Ratings(curtains=True))
    assert ((1, LEFT) not in found) == is_held


@pytest.mark.parametrize(
    ("device", "holds"),
    [
        (("strap", (0, 20, 80), (60, 20, 80), (60, 0, 80)), True),
        (("strap", (0, 20, 5), (60, 20, 5), (60, 0, 5)), False),
        (("strap", (30, 0, 0), (30, 0, 110), (30, 20, 110), (30, 60, 0)), True),
        (("bar", (30, 20, 0), (30, 20, 180)), True),
        (("bar", (30, 59, 0), (30, 59, 180)), False),
        (("filler", (0, 20, 0), (60, 60, 100)), True),
        (("net", (60, 0, 0)), False),
    ],
)
def test_a_device_holds_a_box_if_it_is_near_and_high_enough(device, holds):
    report = fitted(*loaded(((0, 0, 0), TALL), space=(300, 60, 180)), device)
    assert report.light == ("green" if holds else "amber")


@pytest.mark.parametrize(
    ("gaps", "is_void"), [((5, 5, 5), False), ((5, 5, 6), True), ((0, 0, 16), True)]
)
def test_in_a_container_the_gaps_of_a_line_add_up_with_the_one_at_the_doors(gaps, is_void):
    boxes = ((gaps[0], 0, 0), FLAT), ((60 + gaps[0] + gaps[1], 0, 0), FLAT)
    space = (120 + sum(gaps), 60, 180)
    assert advice(check(*loaded(*boxes, space=space, body="container"))) == [Rule.VOIDS] * is_void
    assert not check(*loaded(*boxes, space=space, body="truck")).advice


def test_a_filled_gap_is_none():
    job, plan = loaded(((0, 0, 0), FLAT), ((90, 0, 0), FLAT), space=(155, 60, 99), body="container")
    assert advice(check(job, plan)) == [Rule.VOIDS]
    assert fitted(job, plan, ("filler", (60, 0, 0), (90, 60, 30))).light == "green"


@pytest.mark.parametrize(
    ("kilograms", "friction", "mats", "expected"),
    [
        (391, "0.3", False, ([], 0)),
        (392, "0.3", False, ([Rule.STRENGTH], 0)),
        (838, "0.45", True, ([], 0)),
        (840, "0.45", True, ([], 1)),
        (1960, "0.45", True, ([Rule.STRENGTH], 1)),
    ],
)
def test_a_strap_over_the_top_holds_what_en_12195_1_gives(kilograms, friction, mats, expected):
    ratings = Ratings(friction=Decimal(friction), mats=mats)
    box = (100, 0, 0), (120, 100, 60), 1, kilograms
    job, plan = loaded(box, space=(400, 100, 180), ratings=ratings)
    report = fitted(job, plan, ("strap", (160, 0, 0), (160, 0, 60), (160, 100, 60), (160, 100, 0)))
    assert (advice(report), len(report.mats)) == expected


def test_a_net_does_not_hold_18_tonnes_and_the_advice_gives_the_force():
    crates = [((110 * (k // 2), 5 + 112 * (k % 2), 0), (110, 112, 99), 1, 1800) for k in range(10)]
    (finding,) = fitted(*in_preset("20ft", *crates), ("net", (550, 0, 0))).advice
    assert finding.rule == Rule.STRENGTH
    assert (finding.message.figures["weight"], finding.message.figures["force"]) == (18000, 2870)


def test_a_wall_bears_no_more_than_its_rating():
    for rating, expected in ((350, []), (340, [Rule.STRENGTH])):
        box, ratings = ((0, 0, 0), FLAT, 1, 1000), Ratings(front=Decimal(rating))
        assert advice(check(*loaded(box, space=(60, 60, 60), ratings=ratings))) == expected


def test_tall_pallets_behind_plain_curtains_are_not_green_without_straps():
    pallets = [((120 * (k // 3), 4 + 80 * (k % 3), 0), (120, 80, 200), 1, 700) for k in range(33)]
    assert advice(check(*in_preset("curtain-trailer", *pallets))) == [Rule.TOPPLING, Rule.STRENGTH]


def test_it_is_advice_that_names_the_leg_and_the_way():
    job, plan = loaded(((0, 0, 0), TALL, 2), ((0, 20, 0), (60, 90, 110), 1, 70))
    report = check(job, plan)
    (finding,) = (own for own in report.advice if own.rule == Rule.TOPPLING)
    assert finding.message.endswith("the right when cornering left, on the way to stop 2.")
    assert (report.ok, report.light) == (True, "amber")
    assert not check_rules(job, plan).hazards


def test_the_unit_makes_no_difference():
    job, plan = loaded(((0, 0, 0), (600, 200, 1100)), space=(3000, 1800, 1800))
    (hazard,) = check(replace(job, unit="mm"), plan).hazards
    assert (hazard.axis, hazard.sign) == RIGHT


def test_a_long_round_is_sampled_from_its_departure():
    job, plan = loaded(*(((k, 0, 0), (1, 1, 1), k + 1) for k in range(12)))
    stowage = Stowage(job, plan.loads[0])
    assert judged_legs(stowage) == list(range(1, 13))
    assert judged_legs(stowage, most_bodies=36) == [1, 5, 9]


def test_a_long_run_of_strap_sags_and_holds_nothing():
    for length, holds in ((250, True), (900, False)):
        job, plan = loaded(((0, 0, 0), TALL), space=(length, 180, 180))
        report = fitted(job, plan, ("strap", (0, 20, 80), (length, 20, 80)))
        assert (report.light == "green") == holds


def test_a_box_slips_off_a_base_that_sways():
    def with_gap(gap):
        base, prop = ((0, 0, 0), (90, 40, 90)), ((0, 40 + gap, 0), (90, 130, 90), 1, 90)
        return hazards(base, prop, ((0, 10, 90), (60, 30, 20)))

    assert (with_gap(0), with_gap(8)) == ({}, {(1, RIGHT): (2,)})


def test_small_cartons_close_the_line_of_a_large_crate():
    cartons = [((100, y, z), (50, 25, 25)) for y in range(0, 100, 25) for z in range(0, 100, 25)]
    crate = (0, 0, 0), (100, 100, 100)
    assert not check(*loaded(crate, *cartons, space=(150, 100, 120), body="container")).advice
