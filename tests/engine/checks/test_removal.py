import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Box, BuiltPallet, Load, Obstacle, Pallet, Plan, Rule, Rules, check
from engine.checks.pins import all_pinned, lost_pins, pinned_part
from engine.checks.removal import cut_to_the_list, without
from tests.support import cargo, job_of, plan_of, ticks

CUBE = (10, 10, 10)
SACKS, TANKS = cargo("sack", CUBE, 3), cargo("tank", CUBE, 2)
JOB = job_of((40, 10, 30), SACKS, TANKS)
# Tanks stand on the second sack and on the third.
PLAN = plan_of(
    ("sack", (0, 0, 0), CUBE),
    ("sack", (10, 0, 0), CUBE),
    ("tank", (10, 0, 10), CUBE),
    ("sack", (20, 0, 0), CUBE),
    ("tank", (20, 0, 10), CUBE),
)


def with_sacks(**changes):
    return replace(JOB, cargo=(replace(SACKS, **changes), TANKS))


def places(plan):
    return [(box.cargo, box.position, box.pinned) for load in plan.loads for box in load.boxes]


def test_what_stood_on_a_box_that_is_too_many_loses_its_pin():
    job, plan = with_sacks(quantity=1), all_pinned(PLAN)
    part = pinned_part(job, plan)
    assert places(part) == [("sack", ticks(10, 0, 0), True), ("tank", ticks(10, 0, 10), True)]
    assert lost_pins(job, plan, part).startswith("3 boxes lose their pins: 2 × sack, 1 × tank.")
    assert lost_pins(JOB, plan, pinned_part(JOB, plan)) == ""


@pytest.mark.parametrize("job", [with_sacks(size=ticks(10, 10, 9)), replace(JOB, cargo=(TANKS,))])
def test_no_pin_outlives_a_support_that_has_changed_or_gone(job):
    assert pinned_part(job, all_pinned(PLAN)) is None


def test_no_pin_outlives_the_obstacle_under_it():
    plan = all_pinned(plan_of(("sack", (0, 0, 10), CUBE), ("tank", (0, 0, 20), CUBE)))
    arch = replace(JOB.vehicle, obstacles=(Obstacle((0, 0, 0), ticks(*CUBE)),))
    assert pinned_part(replace(JOB, vehicle=arch), plan) == plan
    assert pinned_part(JOB, plan) is None
    assert pinned_part(replace(JOB, rules=Rules(support=Decimal(0))), plan) == plan


def test_boxes_leave_with_their_line_and_the_rest_drops():
    job = replace(JOB, cargo=(TANKS,))
    plan = cut_to_the_list(job, all_pinned(PLAN))
    assert places(plan) == [("tank", ticks(x, 0, 0), False) for x in (10, 20)]
    assert check(job, plan).ok
    assert cut_to_the_list(JOB, PLAN) is PLAN


def test_a_lower_quantity_takes_a_box_that_carries_nothing():
    plan = cut_to_the_list(with_sacks(quantity=2), PLAN)
    assert plan.loads[0].boxes == PLAN.loads[0].boxes[1:]


def test_cartons_leave_their_pallet_and_an_empty_pallet_leaves_its_vehicle():
    lines = tuple(replace(line, pallet="EUR") for line in (replace(SACKS, quantity=2), TANKS))
    job = replace(JOB, cargo=lines, goal="vehicles", pallets=(Pallet("EUR", ticks(10, 10, 1)),))
    sack, tank = plan_of(("sack", (0, 0, 0), CUBE), ("tank", (0, 0, 10), CUBE)).loads[0].boxes
    units = (BuiltPallet("P1", "EUR", (sack, tank)), BuiltPallet("P2", "EUR", (sack,)))
    loads = [Load((Box(u.id, (0, 0, 0), ticks(10, 10, 1 + 10 * len(u.boxes))),)) for u in units]
    job = replace(job, cargo=(replace(lines[1], quantity=1),))
    plan = cut_to_the_list(job, Plan(tuple(loads), units=units))
    report = check(job, plan)
    assert (report.ok, report.boxes, report.vehicles, len(plan.units)) == (True, 1, 1, 1)


@pytest.mark.parametrize("seed", range(10))
def test_after_any_removal_every_box_rests_on_something(seed):
    rng, boxes = random.Random(seed), []
    for _ in range(60):
        x, y, *size = (rng.randint(1, 6) for _ in range(5))
        tops = (
            z + c
            for _, (u, v, z), (a, b, c) in boxes
            if u < x + size[0] and x < u + a and v < y + size[1] and y < v + b
        )
        boxes.append(("sack", (x, y, max(tops, default=0)), size))
    job = job_of((12, 12, 400), SACKS, rules=Rules(support=Decimal("0.001")))
    kept = without(job.vehicle, plan_of(*boxes).loads[0].boxes, set(rng.sample(range(60), 12)))
    assert len(kept) == 48
    assert not {Rule.SUPPORT, Rule.OVERLAP} & set(check(job, Plan((Load(kept),))).broken)
