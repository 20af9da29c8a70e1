"""The searches keep `firm_base`, `lift`, `drive_axle` and `line_load` themselves.

In each small case, a search that ignored the rule would have boxes taken out afterward.
"""

import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Box, Door, Lift, Load, Plan, Rule, Rules, solve
from engine.formats.presets import get_preset
from engine.model import Papers
from engine.model.axle_loads import with_papers
from engine.model.usual_rules import usual_rules
from engine.solvers.auto.planning import incumbent
from tests.random_jobs import random_job, with_road_rules
from tests.support import cargo, job_of, solve_briefly, ticks

CUBE, UP = (10, 10, 10), {"upright": (False, False, True)}
FIRM = Rules(firm_base=Decimal(3))
LIFT = Rules(lift=Lift(((Decimal(30), *ticks(10)),), Decimal(100), *ticks(2)))
OF_ONE_STACK = {Rule.FIRM_BASE, Rule.LIFT, Rule.LINE_LOAD}
SEARCHES = pytest.mark.parametrize("search", ["blocks", "route"])


def floor_of(space, *lines, kg_a_length, **fields):
    job = job_of(space, *lines, line_load=Decimal(100 * kg_a_length), **fields)
    return replace(job, unit="cm")


def in_preset(name, *lines, **fields):
    vehicle = get_preset(name).in_unit("cm")
    rules = usual_rules(vehicle, "cm", False)
    return replace(job_of(CUBE, *lines), vehicle=vehicle, rules=rules, unit="cm", **fields)


@pytest.fixture
def searched(monkeypatch):
    """Solves with one beam, and fails if the checker had to mend a stack of any load that it made."""
    broken, repaired = set(), incumbent.repaired

    def watched(cargo, plan, judge, hurry):
        broken.update(judge(plan).broken)
        return repaired(cargo, plan, judge, hurry)

    def run(job, search, effort=16, **arguments):
        parameters = {"max_effort": effort, "search": search, "exact": False}
        result = solve(job, time=math.inf, parameters=parameters, **arguments)
        assert not (result.failure or broken & OF_ONE_STACK)
        assert result.report.is_sound
        return [box for load in result.plan.loads for box in load.boxes]

    monkeypatch.setattr(incumbent, "repaired", watched)
    return run


def names(boxes):
    return [box.cargo for box in sorted(boxes, key=lambda box: box.position[2])]


@SEARCHES
def test_a_slender_box_goes_on_top(searched, search):
    lines = cargo("tall", (10, 10, 31), **UP), cargo("cube", CUBE)
    assert names(searched(job_of((10, 10, 41), *lines, rules=FIRM), search)) == ["cube", "tall"]


def test_panels_lie_flat_to_carry_a_lid(searched):
    lines = cargo("panel", (20, 5, 20), 4, 9), cargo("lid", (20, 20, 2), 1, 1, 0, **UP)
    boxes = searched(job_of((20, 20, 22), *lines, rules=FIRM), "blocks")
    assert [box.size[2] for box in boxes] == [*ticks(5, 5, 5, 5, 2)]


@pytest.mark.parametrize(
    ("ids", "max_load", "count"), [("aa", None, 2), ("ab", None, 1), ("ab", 9, 2)]
)
@SEARCHES
def test_a_slender_box_carries_its_own_line_or_what_it_is_rated_for(
    searched, search, ids, max_load, count
):
    lines = (cargo(key, (3, 3, 10), ids.count(key), 1, max_load, **UP) for key in sorted({*ids}))
    assert len(searched(job_of((3, 3, 20), *lines, rules=FIRM), search)) == count


@SEARCHES
def test_what_is_heavy_stays_low(searched, search):
    lines = cargo("light", (10, 10, 11), 2, 5, **UP), cargo("heavy", CUBE, 3, 31)
    boxes = searched(job_of((10, 10, 52), *lines, rules=LIFT), search)
    assert names(boxes) == ["heavy", "heavy", "light", "light"]


@pytest.mark.parametrize("support", [0, 1])
@SEARCHES
def test_a_machine_has_headroom_under_the_roof(searched, search, support):
    lines = cargo("light", (10, 10, 11), 1, 5, **UP), cargo("crate", CUBE, 2, 101)
    job = job_of((10, 10, 31), *lines, rules=replace(LIFT, support=Decimal(support)))
    assert names(searched(job, search)) == ["crate", "crate", "light"]


@SEARCHES
def test_a_machine_takes_the_door_or_the_way_up_that_has_headroom(searched, search):
    low_rear = Door(height=ticks(11)[0])
    doors = low_rear, Door("left", start=ticks(20)[0], end=ticks(30)[0])
    job = job_of((40, 10, 20), cargo("crate", CUBE, 1, 101), rules=LIFT, doors=doors)
    assert [box.position for box in searched(job, search)] == [ticks(20, 0, 0)]
    job = job_of((40, 10, 20), cargo("crate", (10, 9, 10), 4, 101), rules=LIFT, doors=(low_rear,))
    assert [box.size[2] for box in searched(job, search)] == [*ticks(9)] * 4


@SEARCHES
def test_a_heavy_box_turns_to_spread_its_weight(searched, search):
    job = floor_of((25, 20, 10), cargo("a", (10, 20, 10), 2, 150, **UP), kg_a_length=10)
    assert [box.size for box in searched(job, search)] == [ticks(20, 10, 10)] * 2


@SEARCHES
def test_stacks_are_no_heavier_than_the_floor_bears(searched, search):
    assert (
        len(searched(floor_of((20, 10, 40), cargo("a", CUBE, 8, 50), kg_a_length=10), search)) == 4
    )


def test_heavy_boxes_go_into_different_stacks(searched):
    lines = cargo("heavy", CUBE, 2, 60), cargo("light", CUBE, 4, 20)
    assert len(searched(floor_of((20, 10, 40), *lines, kg_a_length=10), "blocks")) == 6


@pytest.mark.parametrize(("bearers", "boxes"), [(0, []), (1, ["bearers", "press"])])
def test_a_press_goes_in_on_bearers(bearers, boxes):
    press = cargo("press", (210, 180, 190), 1, 16000, **UP)
    job = in_preset("20ft", press, cargo("bearers", (350, 180, 10), bearers, 80, 20000, **UP))
    result = solve_briefly(job, 16)
    assert result.report.ok
    assert names(box for load in result.plan.loads for box in load.boxes) == boxes


@pytest.mark.parametrize(
    ("job", "pinned"),
    [
        (job_of((6, 3, 13), cargo("a", (3, 3, 10), **UP), cargo("b", (3, 3, 3), 5), rules=FIRM), 5),
        (
            floor_of(
                (20, 10, 30), cargo("a", CUBE, 1, 80), cargo("b", CUBE, 5, 20), kg_a_length=10
            ),
            5,
        ),
    ],
)
@SEARCHES
def test_a_pinned_box_carries_no_more_than_it_may(searched, search, job, pinned):
    start = Plan((Load((Box("a", (0, 0, 0), job.cargo[0].size, True),)),))
    assert len(searched(job, search, start=start)) == pinned


def test_a_trailer_has_its_heavy_pallets_forward():
    """The heavy ones are the smaller, which a search would load last."""
    lines = (
        cargo("empties", (120, 80, 200), 24, 40, 0, **UP),
        cargo("tiles", (120, 80, 90), 9, 1200, 0, **UP),
    )
    result = solve_briefly(in_preset("curtain-trailer", *lines), 16)
    assert (result.report.ok, result.report.boxes) == (True, 33)


def test_a_truck_has_its_load_far_enough_back():
    job = job_of((100, 10, 10), cargo("a", CUBE, 2, 500), rules=Rules(drive_axle=Decimal("0.4")))
    papers = Papers((Decimal(800), Decimal(200)), (Decimal(9000), Decimal(9000)))
    job = replace(job, vehicle=with_papers(job.vehicle, papers, *ticks(-20, 80)))
    report = solve_briefly(job).report
    assert (report.ok, report.boxes) == (True, 2)
    assert report.loads[0].centre_of_gravity[0] == ticks(40)[0]


def test_a_fleet_sends_the_press_in_the_vehicle_that_bears_it():
    job = floor_of((20, 10, 10), cargo("press", CUBE, 1, 200), kg_a_length=10, goal="cost")
    strong = replace(job.vehicle, line_load=None, cost=Decimal(5))
    result = solve_briefly(
        replace(job, vehicle=replace(job.vehicle, cost=Decimal(1)), fleet=(strong,))
    )
    assert (result.report.ok, [load.vehicle for load in result.plan.loads]) == (True, [1])


@pytest.mark.parametrize(
    ("job", "boxes"),
    [
        (job_of((3, 3, 20), *(cargo(key, (3, 3, 10), **UP) for key in "ab"), rules=FIRM), 1),
        (job_of((10, 10, 40), cargo("a", CUBE, 4, 31), rules=LIFT), 2),
        (job_of((10, 10, 31), cargo("a", CUBE, 3, 101), rules=LIFT), 2),
        (floor_of((15, 20, 10), cargo("a", (5, 10, 10), 6, 60, **UP), kg_a_length=10), 4),
    ],
)
def test_the_best_that_a_rule_leaves_is_proved(job, boxes):
    result = solve(job, time=math.inf, parameters={"max_effort": 1})
    assert (result.report.ok, result.report.boxes, result.plan.optimal) == (True, boxes, True)


def test_nothing_is_proved_while_a_box_might_stand_on_others():
    """The press is too heavy for the floor, but goes on the two skids."""
    lines = cargo("press", CUBE, 1, 150), cargo("skid", (8, 5, 1), 2, 1, 100, turn=False, **UP)
    job = floor_of((12, 10, 11), *lines, kg_a_length=10, rules=Rules(Decimal("0.8")))
    result = solve(job, time=math.inf, parameters={"max_effort": 1, "exact": False})
    assert result.report.boxes == 3 or not result.plan.optimal


@pytest.mark.parametrize("seed", range(24))
def test_the_searches_need_no_repair(searched, seed):
    job = with_road_rules(random_job(rng := random.Random(seed)), rng)
    searched(replace(job, goal="volume"), ("blocks", "route")[seed % 2], 4)
