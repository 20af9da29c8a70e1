"""A box that `firm_base`, `lift`, `drive_axle` or `line_load` keeps out says what would let it in."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Box, Lift, Load, Plan, Rules, check
from engine.checks.left_behind.misfits import never_travels
from engine.formats.presets import get_preset
from engine.model import Papers
from engine.model.axle_loads import with_papers
from engine.model.conversion import job_in_unit
from engine.model.usual_rules import usual_rules, with_fleet
from engine.wording.reasons import Reason
from tests.support import cargo, job_of, plan_of, ticks

CUBE, UP = (10, 10, 10), {"upright": (False, False, True)}
PRESS = cargo("press", (210, 180, 190), 1, 16000, **UP)
LIFT = Lift(((Decimal(30), *ticks(15)), (Decimal(50), *ticks(8))), Decimal(100), *ticks(2))


def in_preset(name, *lines):
    vehicle = get_preset(name).in_unit("cm")
    rules = usual_rules(vehicle, "cm", False)
    return replace(job_of(CUBE, *lines), vehicle=vehicle, rules=rules, unit="cm")


def reason(job, *boxes):
    (left,) = check(job, plan_of(*boxes)).left_behind
    return left.reason


@pytest.mark.parametrize(("unit", "length"), [("cm", "3.5 m"), ("mm", "3.5 m"), ("in", "138 in")])
def test_bearers_of_a_length_that_can_be_sawn(unit, length):
    said = reason(job_in_unit(in_preset("20ft", PRESS), unit))
    assert said == f"too heavy for so little of the floor: on bearers {length} long it fits"


def test_on_those_bearers_it_does_fit():
    job = in_preset("20ft", replace(PRESS, size=ticks(350, 180, 200)))
    assert check(job, plan_of(("press", (120, 27, 0), (350, 180, 200)))).ok


@pytest.mark.parametrize(
    ("height", "weight", "ending"),
    [
        (190, 26_900, "on bearers 5.85 m long it fits"),
        (190, 27_500, "no bearers that would spread its weight fit"),
        (215, 16_000, "no bearers that would spread its weight fit"),
    ],
)
def test_bearers_must_fit_the_vehicle(height, weight, ending):
    press = cargo("press", (210, 180, height), 1, weight, **UP)
    assert reason(in_preset("20ft", press)).endswith(ending)


def test_turning_would_spread_the_weight():
    press = cargo("press", (100, 220, 100), 1, 9000, turn=False, **UP)
    assert reason(in_preset("20ft", press)).kind is Reason.MUST_TURN


def test_a_box_that_might_stand_on_others_is_told_of_bearers_but_not_ruled_out():
    job = in_preset("20ft", PRESS, bearers := cargo("b", (350, 180, 10), 1, 80, 20000, **UP))
    assert never_travels(job, PRESS) is None
    assert never_travels(job, PRESS, strictly=False).kind is Reason.NEEDS_BEARERS
    for weak in ({"max_load": Decimal(900)}, {"max_load": None}, {"size": ticks(300, 180, 10)}):
        assert never_travels(replace(job, cargo=(PRESS, replace(bearers, **weak))), PRESS)


def test_a_fleet_names_the_vehicle_that_needs_the_shortest_bearers():
    types = [get_preset(name).in_unit("cm") for name in ("van", "40ft", "20ft")]
    said = reason(with_fleet(in_preset("van", PRESS), types, "cost"))
    assert said.endswith("on bearers 3.5 m long it fits (20ft container)")


def test_how_much_lower_a_pallet_must_be():
    pallet = cargo("pallet", (120, 80, 225), 1, 400, **UP)
    said = reason(in_preset("20ft", pallet))
    assert said == "a machine needs 8 cm above it at the door: 5.6 cm lower it fits"
    lower = replace(pallet, size=ticks(120, 80, "219.4"))
    assert never_travels(in_preset("20ft", lower), lower) is None
    said = reason(in_preset("curtain-trailer", replace(pallet, size=ticks(120, 80, 265))))
    assert said == "a machine needs 8 cm above it under the roof: 5 cm lower it fits"


@pytest.mark.parametrize(
    ("below", "weight", "roof", "said"),
    [
        (
            10,
            51,
            30,
            "too heavy to lift to the room that is left, where boxes of up to 50 kg may go",
        ),
        (
            16,
            51,
            30,
            "too heavy to lift to the room that is left, where boxes of up to 30 kg may go",
        ),
        (10, 101, 21, "a machine needs 2 cm above the room that is left: 1 cm lower it fits"),
        (31, 1, 50, "the room left is on top of a, which is too slender to stand on"),
        (10, 120, 30, "the floor under a cannot bear it too"),
    ],
)
def test_the_only_room_is_on_top_of_a_box(below, weight, roof, said):
    lines = cargo("a", (10, 10, below), 1, 40, **UP), cargo("b", CUBE, 1, weight)
    rules = Rules(firm_base=Decimal(3), lift=LIFT)
    job = replace(job_of((10, 10, roof), *lines, rules=rules, line_load=Decimal(1500)), unit="cm")
    assert reason(job, ("a", (0, 0, 0), (10, 10, below))).startswith(f"no room: {said}")


def test_the_floor_that_is_left_is_too_short():
    lines = cargo("a", (20, 20, 10)), cargo("b", (20, 10, 10), 1, 150, **UP)
    job = replace(job_of((30, 20, 10), *lines, line_load=Decimal(1000)), unit="cm")
    assert reason(job, ("a", (0, 0, 0), (20, 20, 10))).endswith("too short to spread its weight")


def test_the_room_is_too_far_back_for_the_drive_axle():
    lines = cargo("foam", (1200, 248, 250), 1, 90, **UP), cargo("b", (120, 80, 100), 1, 3000, **UP)
    said = reason(in_preset("curtain-trailer", *lines), ("foam", (0, 0, 0), (1200, 248, 250)))
    assert said.startswith("no room: the room left is too far back for the drive axle")


@pytest.mark.parametrize(
    ("share", "kind"), [("0.4", Reason.KEPT_OUT), ("0.9", Reason.LIGHT_DRIVE_AXLE)]
)
def test_the_drive_axle_of_a_truck(share, kind):
    lines = cargo("a", (90, 10, 10)), cargo("b", CUBE, 1, 500)
    job = job_of((100, 10, 10), *lines, rules=Rules(drive_axle=Decimal(share)))
    papers = Papers((Decimal(500), Decimal(500)), (Decimal(9000), Decimal(9000)))
    job = replace(job, vehicle=with_papers(job.vehicle, papers, *ticks(-5, 95)))
    aboard = (Box("a", ticks(10, 0, 0), lines[0].size),) * (kind is Reason.KEPT_OUT)
    assert check(job, Plan((Load(aboard),))).left_behind[-1].reason.kind is kind
