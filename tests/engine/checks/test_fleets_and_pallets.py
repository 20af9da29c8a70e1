import random
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import (
    Box,
    BoxRef,
    BuiltPallet,
    Document,
    InputError,
    Load,
    Pallet,
    Plan,
    Rule,
    Vehicle,
    check,
    dumps,
    loads,
    takeout,
    validate_job,
)
from engine.checks.pins import pinned_part
from engine.model.conversion import document_in_unit
from tests.random_jobs import random_fleet_plan, random_job, with_handling
from tests.support import cargo, job_of, ticks

CARTON = ticks(50, 50, 50)
EURO = Pallet("EUR", ticks(120, 80, 15), Decimal(25), *ticks(180), Decimal(1000), "Euro pallet")
JOB = replace(
    job_of((400, 200, 250), cargo("tea", (50, 50, 50), 2, 10, pallet="EUR")), pallets=(EURO,)
)
UNIT = BuiltPallet(
    "P1", "EUR", (Box("tea", (0, 0, 0), CARTON), Box("tea", ticks(50, 0, 0), CARTON))
)
PLAN = Plan((Load((Box("P1", (0, 0, 0), ticks(120, 80, 65)),)),), units=(UNIT,))


def test_a_pallet_counts_as_its_boxes_and_weighs_its_own_weight_too():
    report = check(JOB, PLAN)
    assert (report.ok, report.boxes, report.pallets, report.loads[0].weight) == (True, 2, 1, 45)
    assert report.fill == pytest.approx(100 * 2 * 50**3 / (400 * 200 * 250))
    assert "straight out" in takeout(JOB, PLAN.loads[0], 0, PLAN.units).sentence


def test_boxes_on_a_pallet_that_is_not_aboard_are_left_behind():
    assert check(JOB, replace(PLAN, loads=())).left_behind[0][:2] == ("tea", 2)


def test_a_fault_on_a_pallet_names_the_pallet_and_its_box():
    unit = replace(UNIT, boxes=(UNIT.boxes[0], Box("tea", ticks(80, 0, 0), CARTON)))
    (finding,) = check(JOB, replace(PLAN, units=(unit,))).findings
    assert finding == (Rule.INSIDE, "Pallet P1: box 2 (tea) overhangs the pallet.", (BoxRef(0, 0),))


def test_a_plan_outlives_its_type_of_pallet_and_of_vehicle():
    job = replace(JOB, pallets=(), cargo=(replace(JOB.cargo[0], pallet=None),), goal="cost")
    plan = replace(PLAN, loads=(replace(PLAN.loads[0], vehicle=3),))
    assert loads(dumps(Document(job, (plan,)))).plans == (plan,)
    assert {Rule.PALLET, Rule.VEHICLES} <= set(check(job, plan).broken)


def test_an_unknown_pallet_is_refused_with_its_line():
    with pytest.raises(InputError, match=r"cargo\[0\].pallet \(tea\).*'Chep'.*has EUR"):
        validate_job(replace(JOB, cargo=(replace(JOB.cargo[0], pallet="Chep"),)))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"size": ticks(130, 130, 130)}, "too big for its pallet (Euro pallet)"),
        ({"weight": Decimal(1001)}, "too heavy for its pallet (Euro pallet)"),
        (
            {"size": ticks(60, 300, 40), "pallet": None, "turn": False},
            "may not be turned, and fits only if it is",
        ),
    ],
)
def test_says_why_a_line_can_never_travel(change, reason):
    job = replace(JOB, cargo=(replace(JOB.cargo[0], **change),))
    assert check(job, Plan()).left_behind[0].reason == reason


def test_says_when_the_fleet_has_run_out():
    small, large = Vehicle(*ticks(10, 10, 10)), Vehicle(*ticks(50, 50, 50), available=1)
    job = job_of((1, 1, 1), cargo("a", (50, 50, 50), 2), goal="cost")
    job = replace(job, vehicle=small, fleet=(large,))
    report = check(job, Plan((Load((Box("a", (0, 0, 0), CARTON),), 1),)))
    assert report.left_behind[0].reason == "every vehicle that could take it is in use"
    assert report.fill == 100


def test_a_pinned_pallet_stays_as_it_was_built():
    assert pinned_part(JOB, PLAN) is None
    pinned = replace(PLAN, loads=(Load((PLAN.loads[0].boxes[0]._replace(pinned=True),)),))
    assert pinned_part(JOB, pinned) == pinned
    assert pinned_part(replace(JOB, cargo=(replace(JOB.cargo[0], quantity=1),)), pinned) is None


def test_another_unit_keeps_the_verdict():
    document = document_in_unit(Document(JOB, (PLAN,)), "mm")
    assert check(document.job, document.plans[0]).light == check(JOB, PLAN).light == "amber"
    assert document.job.pallets[0].size == ticks(1200, 800, 150)


@given(st.integers(0, 2**32))
def test_the_file_keeps_fleets_pallets_and_handling(seed):
    job = with_handling(random_job(rng := random.Random(seed)), rng)
    document = Document(job, (random_fleet_plan(job, rng),))
    again = loads(dumps(document))
    assert again == document
    assert again.job.fingerprint == job.fingerprint


@pytest.mark.parametrize(
    "change",
    [
        {"fleet": (JOB.vehicle,)},
        {"pallets": (replace(EURO, max_weight=Decimal(5)),)},
        {"vehicle": replace(JOB.vehicle, cost=Decimal(5))},
    ],
)
def test_a_plan_goes_stale_with_the_fleet_or_the_pallets(change):
    assert replace(PLAN, made_for=JOB.fingerprint).is_stale(replace(JOB, **change))
