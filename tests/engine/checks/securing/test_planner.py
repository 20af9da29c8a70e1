import random
from dataclasses import replace

import pytest

from engine import Device, Door, Load, Plan, SecuringKit, check, secured
from engine.benchmarks.everyday import everyday_job
from engine.checks import check_rules
from engine.checks.geometry.stowage import Stowage
from engine.checks.rules.devices import passes_through
from engine.checks.securing.access import Access
from engine.checks.securing.shapes import taut
from tests.engine.checks.on_the_road.test_steadiness import FLAT, TALL, in_preset, loaded
from tests.random_jobs import random_job, random_plan, with_road_rules
from tests.support import solve_briefly, ticks


def secure(job, plan):
    plan = secured(job, plan, check_rules(job, plan))
    return plan.loads[0].securing, check(job, plan)


def test_a_steady_load_needs_nothing():
    job, plan = loaded(((0, 0, 0), FLAT))
    assert secure(job, plan)[0] == secure(job, Plan((Load(),)))[0] == ()


def test_one_device_holds_a_whole_wall():
    job, plan = loaded(*(((0, 60 * k, 0), (20, 60, 110)) for k in range(3)))
    assert check(job, plan).light == "amber"
    (device,), report = secure(job, plan)
    assert (device.kind in ("bar", "net"), report.light) == (True, "green")


@pytest.mark.parametrize("kind", ["bar", "strap", "filler"])
def test_it_uses_what_the_kit_has(kind):
    kit = SecuringKit(**{kind: 1})
    (device,), report = secure(*loaded(((0, 0, 0), TALL), space=(300, 60, 180), kit=kit))
    assert (device.kind, report.light) == (kind, "green")


def test_with_an_empty_kit_the_plan_stays_amber():
    devices, report = secure(*loaded(((0, 0, 0), TALL), kit=SecuringKit()))
    assert (devices, report.light) == ((), "amber")


def test_a_device_is_fitted_when_the_neighbour_goes_and_stays_while_it_is_needed():
    job, plan = loaded(
        ((0, 0, 0), TALL, 3),
        ((0, 120, 0), FLAT, 2),
        ((0, 20, 0), (60, 90, 110), 1, 100),
        kit=SecuringKit(strap=3),
    )
    devices, report = secure(job, plan)
    assert ([own.is_on(leg) for own in devices for leg in (2, 3)], report.light) == (
        [True, True],
        "green",
    )


def test_a_pinned_device_stays_only_while_it_fits():
    job, plan = loaded(((0, 0, 0), FLAT))
    nets = tuple(Device("net", (ticks(x, 0, 0),), pinned=True) for x in (30, 90))
    assert secure(job, Plan((replace(plan.loads[0], securing=nets),)))[0] == nets[1:]


def test_each_row_of_tall_pallets_behind_curtains_is_strapped_over_the_top():
    pallets = [((120 * (k // 3), 4 + 80 * (k % 3), 0), (120, 80, 200), 1, 700) for k in range(33)]
    devices, report = secure(*in_preset("curtain-trailer", *pallets))
    assert not report.advice
    assert {own.points[0][0] // ticks(120, 0, 0)[0] for own in devices} == set(range(11))
    assert all(own.kind == "strap" and own.points[0][2] == 0 for own in devices)


def test_heavy_crates_short_of_the_doors_get_straps_and_no_net():
    crates = [((105 * (k // 2), 5 + 112 * (k % 2), 0), (105, 112, 100), 1, 2500) for k in range(10)]
    devices, report = secure(*in_preset("20ft", *crates))
    assert ({own.kind for own in devices}, report.advice) == ({"strap"}, ())


def test_a_taut_strap_skips_what_lies_lower():
    assert taut([(1, 5), (3, 2), (6, 4)], (0, 0), (7, 0)) == [(0, 0), (1, 5), (6, 4), (7, 0)]


@pytest.mark.parametrize(("kind", "seed"), [("van", 51), ("van", 52), ("part", 51)])
def test_a_crew_can_fit_each_device_and_deliver_past_it(kind, seed):
    job = everyday_job(kind, seed)
    result = solve_briefly(job, 2)
    (load,) = result.plan.loads
    stowage = Stowage(job, load)
    access = Access(stowage, result.report.loads[0])
    assert load.securing
    assert result.report.ok
    for device in load.securing:
        first, last = device.span(len(stowage.route))
        assert access.can_be_fitted(device, first)
        assert not set(stowage.last_leg[access.shuts_in(device)]) & set(range(first, last))
        for filler in (own for own in load.securing if own.kind == "filler" and own is not device):
            low, high = (stowage.low[:1] * 0 + point for point in filler.points)
            assert not (filler.is_on(first) and passes_through(device, low, high).any())


@pytest.mark.parametrize("seed", range(25))
def test_securing_breaks_no_rule_on_any_load(seed):
    rng = random.Random(seed)
    job = replace(with_road_rules(random_job(rng), rng), unit="in")
    plan = random_plan(job, rng)
    before = check_rules(job, plan)
    assert check_rules(job, secured(job, plan, before, 0.2)).broken == before.broken


def test_nothing_is_fixed_to_a_sliding_door():
    wall = [((0, 60 * k, 0), (20, 60, 110)) for k in range(3)]
    doors = Door(), Door("right", start=ticks(10, 0, 0)[0], end=ticks(140, 0, 0)[0])
    devices, _ = secure(*loaded(*wall, doors=doors, kit=SecuringKit(bar=3)))
    assert [own.points[0][2] for own in devices] == [0, 0, 0]


def test_a_machine_of_many_tonnes_gets_as_many_straps_as_it_needs():
    machine = (400, 24, 0), (300, 200, 100), 1, 16000
    devices, report = secure(*in_preset("curtain-trailer", machine))
    assert ([own.kind for own in devices], report.advice) == (["strap"] * 9, ())
