"""What `auto` makes of the rules of the dock and the road."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Axle, Balance, Crew, Rules, br_job
from engine.benchmarks.everyday import KINDS, everyday_job
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from tests.support import cargo, job_of, solve_briefly, ticks

UP = (False, False, True)


def in_a(preset, *lines):
    vehicle = get_preset(preset).in_unit("cm")
    return replace(
        job_of((1, 1, 1), *lines), vehicle=vehicle, rules=usual_rules(vehicle, "cm", False)
    )


@pytest.mark.parametrize("kind", KINDS)
def test_an_everyday_list_is_loaded_whole_from_the_front_wall(kind):
    result = solve_briefly(everyday_job(kind, 41), 64)
    assert (result.report.ok, result.report.left_behind) == (True, ())
    assert min(box.position[0] for box in result.plan.loads[0].boxes) < ticks(15)[0]


@pytest.mark.parametrize("preset", ["40ft", "curtain-trailer", "53ft"])
def test_heavy_pallets_are_spread_in_rows_that_leave_no_gap(preset):
    pallets = cargo("p", (120, 80, 100), 18, weight=1000, max_load=0, upright=UP)
    result = solve_briefly(in_a(preset, pallets), 16)
    assert (result.report.ok, result.report.boxes) == (True, 18)
    boxes = result.plan.loads[0].boxes
    ends = {0, *(box.position[0] + box.size[0] for box in boxes)}
    assert {box.position[0] for box in boxes} <= ends


def test_one_heavy_machine_goes_to_the_middle():
    result = solve_briefly(in_a("20ft", cargo("press", (270, 100, 100), weight=12_000)))
    assert (result.report.ok, result.report.boxes) == (True, 1)


def test_where_balance_cannot_be_had_boxes_stay_behind_and_the_plan_keeps_the_rule():
    lines = cargo("lead", (60, 10, 10), weight=100), cargo("foam", (40, 10, 10), weight=1)
    job = job_of((100, 10, 10), *lines, rules=Rules(balance=Balance(Decimal("0.05"), Decimal(1))))
    report = solve_briefly(job, 16).report
    assert report.ok
    assert [left.cargo for left in report.left_behind] == ["foam"]


def test_no_stop_takes_away_the_counterweight_of_an_axle():
    axles = Axle(0, Decimal(60)), Axle(*ticks(50), Decimal(500))
    lines = (
        cargo("last", (10, 10, 10), weight=100, stop=2),
        cargo("first", (10, 10, 10), weight=100),
    )
    job = job_of((100, 10, 10), *lines, rules=Rules(every_leg=True), axles=axles)
    report = solve_briefly(job).report
    assert (report.ok, report.boxes) == (True, 2)


def test_heavy_boxes_go_below_light_ones_at_no_cost_in_fill():
    lines = cargo("big", (10, 10, 20), 4, 1, upright=UP), cargo("small", (10, 10, 10), 4, 9)
    report = solve_briefly(job_of((20, 20, 30), *lines, rules=Rules(heavy_below=3)), 16).report
    assert (report.ok, report.fill) == (True, 100)


def test_a_full_container_keeps_the_crews_rule_and_most_of_its_fill():
    job = br_job(7, 21)
    free = solve_briefly(job, 64)
    minded = replace(job, rules=Rules(crew=Crew(*ticks(60, 50))))
    report = solve_briefly(minded, 64).report
    assert report.ok
    assert report.fill > free.report.fill - 3
