import random
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import (
    Axle,
    BoxRef,
    Door,
    Obstacle,
    Plan,
    Reach,
    Rule,
    Rules,
    check,
    dumps,
    loads,
    takeout,
)
from engine.checks import weights_after_stops
from engine.checks.geometry.pairs import PairFinder
from engine.checks.pins import pinned_part
from tests.random_jobs import random_job, random_plan
from tests.support import cargo, cases, job_of, plan_of, ticks

VERDICTS = cases("verdicts")
DOCK_VERDICTS = cases("verdicts_2", ("crew", "heavy_below", "balance", "axles"))
OTHER_VERDICTS = {k: v for k, v in cases("verdicts_2").items() if k not in DOCK_VERDICTS}
ROAD_VERDICTS = cases("verdicts_3")
CUBE = (10, 10, 10)


@pytest.mark.parametrize("name", VERDICTS)
def test_gives_the_known_verdict_and_names_the_boxes(name):
    document, expected = VERDICTS[name]
    report = check(document.job, document.plans[0])
    assert (report.unloading_cost, sorted(report.broken)) == (
        expected["unloading_cost"],
        expected["broken"],
    )
    assert all(finding.boxes for finding in report.findings)


@pytest.mark.parametrize("name", DOCK_VERDICTS | OTHER_VERDICTS)
def test_gives_the_known_verdict_of_version_2(name):
    document, expected = (DOCK_VERDICTS | OTHER_VERDICTS)[name]
    report = check(document.job, document.plans[0])
    assert sorted(report.broken) == expected["broken"]
    assert all(finding.boxes for finding in report.findings)


@pytest.mark.parametrize("name", ROAD_VERDICTS)
def test_gives_the_known_verdict_of_version_3_also_once_saved(name):
    document, expected = ROAD_VERDICTS[name]
    assert sorted(check(document.job, document.plans[0]).broken) == expected["broken"]
    assert '"version": 3' in dumps(document)
    assert loads(dumps(document)) == document


@pytest.mark.parametrize("name", [k for k, (_, e) in DOCK_VERDICTS.items() if e["broken"]])
def test_with_the_rule_off_its_finding_is_advice(name):
    document, expected = DOCK_VERDICTS[name]
    rules = replace(document.job.rules, crew=None, heavy_below=None, balance=None, every_leg=False)
    report = check(replace(document.job, rules=rules), document.plans[0])
    assert (report.ok, report.light) == (True, "amber")
    assert expected["broken"][0] in [finding.rule for finding in report.advice]


def test_green_needs_everything_loaded():
    plan = plan_of(("a", (0, 0, 0), CUBE))
    lights = [check(job_of(CUBE, cargo("a", CUBE, n)), plan).light for n in (0, 1, 2)]
    assert lights == ["red", "green", "amber"]


@given(st.integers(0, 2**32), st.integers(0, 120))
def test_the_pair_finder_misses_nothing(seed, count):
    rng = np.random.default_rng(seed)
    low = rng.integers(-5, 30, (count, 3))
    high = low + rng.integers(1, 12, (count, 3))
    found = {
        pair
        for i, j in PairFinder(low, high).meeting(low, high, low, high)
        for pair in zip(i, j, strict=True)
    }
    meets = ((low[:, None] < high) & (high[:, None] > low)).all(2)
    assert found == set(zip(*np.nonzero(meets), strict=True))


@given(st.integers(0, 2**32))
def test_the_drawn_field_has_the_blockers_that_the_cost_counts(seed):
    job = random_job(rng := random.Random(seed))
    plan = random_plan(job, rng)
    for step, cost in enumerate(check(job, plan).loads[0].costs):
        best = takeout(job, plan.loads[0], step).best
        assert cost == (len(best.blockers) if best else 0)


def test_the_field_has_three_parts_and_a_sentence():
    lines = cargo("early", CUBE), cargo("late", (30, 10, 5), stop=2)
    job = job_of((100, 10, 50), *lines, rules=Rules(reach=Reach(*ticks(40, 20))))
    load = plan_of(("early", (0, 0, 10), CUBE), ("late", (10, 0, 0), (30, 10, 5))).loads[0]
    found = takeout(job, load, 0)
    assert [(part.position, part.size, part.blockers) for part in found.best.parts] == [
        (ticks(0, 0, 20), ticks(10, 10, 30), ()),
        (ticks(10, 0, 10), ticks(20, 10, 40), ()),
        (ticks(30, 0, 0), ticks(70, 10, 50), (1,)),
    ]
    assert "1 keeps the driver too far away (F3)" in found.sentence


def test_geometry_is_exact():
    job = job_of((0.3, 1, 1), cargo("a", (0.1, 1, 1), 3))
    plan = plan_of(*(("a", (x, 0, 0), (0.1, 1, 1)) for x in (0, 0.1, 0.2)))
    assert check(job, plan).ok
    assert check(replace(job, vehicle=replace(job.vehicle, length=2999)), plan).broken == (
        Rule.INSIDE,
    )


@pytest.mark.parametrize(("limit", "ok"), [("0.3", True), ("0.2999999999999", False)])
def test_weights_are_exact(limit, ok):
    lines = (
        cargo("base", CUBE, max_load=limit),
        cargo("a", CUBE, weight=0.1),
        cargo("b", CUBE, weight=0.2),
    )
    job = job_of((10, 10, 30), *lines, payload=Decimal(limit))
    report = check(job, plan_of(*((line.id, (0, 0, 10 * k), CUBE) for k, line in enumerate(lines))))
    assert set(report.broken) == (set() if ok else {Rule.MAX_LOAD, Rule.PAYLOAD})


def test_weight_passes_down_by_contact_area():
    job = job_of((20, 10, 30), cargo("leg", CUBE, 2), cargo("top", (12, 10, 5), weight=12))
    plan = plan_of(
        ("leg", (0, 0, 0), CUBE), ("leg", (10, 0, 0), CUBE), ("top", (0, 0, 10), (12, 10, 5))
    )
    assert check(job, plan).loads[0].carried.tolist() == pytest.approx([10, 2, 0])


def test_obstacles_that_overlap_support_only_once():
    arch = Obstacle((0, 0, 0), ticks(5, 10, 10))
    job = job_of((20, 10, 30), cargo("a", CUBE), obstacles=(arch, arch))
    assert check(job, plan_of(("a", (0, 0, 10), CUBE))).broken == (Rule.SUPPORT,)


def test_axle_loads_follow_the_lever_rule_stop_by_stop():
    axles = Axle(0, Decimal(100)), Axle(*ticks(100), Decimal(100))
    job = job_of(
        (100, 10, 10),
        cargo("deep", CUBE, weight=40, stop=2),
        cargo("near", CUBE, weight=20),
        axles=axles,
    )
    plan = plan_of(("deep", (20, 0, 0), CUBE), ("near", (70, 0, 0), CUBE))
    assert check(job, plan).loads[0].axle_loads == (35, 25)
    assert weights_after_stops(job, plan.loads[0]) == [(1, 40, (30, 10)), (2, 0, (0, 0))]


def test_a_box_whose_cargo_line_is_gone_is_a_finding():
    (finding,) = check(job_of(CUBE), plan_of(("gone", (0, 0, 0), CUBE))).findings
    assert (finding.rule, finding.boxes) == (Rule.UNKNOWN_CARGO, (BoxRef(0, 0),))


def test_each_box_left_behind_has_its_reason():
    lines = (
        cargo("in", CUBE),
        cargo("huge", (99, 99, 99)),
        cargo("tall", (15, 15, 15)),
        cargo("lead", CUBE, weight=9),
    )
    job = job_of(
        (20, 20, 20),
        *lines,
        cargo("spare", CUBE),
        doors=(Door(height=120_000),),
        payload=Decimal(5),
    )
    assert {
        left.cargo: left.reason for left in check(job, plan_of(("in", (0, 0, 0), CUBE))).left_behind
    } == {
        "huge": "too big for the vehicle",
        "tall": "too big for the door",
        "lead": "over payload",
        "spare": "not loaded, though there is a place for one",
    }


def test_what_a_pinned_box_rests_on_stays_with_it():
    job = job_of((20, 10, 20), cargo("a", CUBE, 3))
    (load,) = plan_of(
        ("a", (0, 0, 0), CUBE), ("a", (10, 0, 0), CUBE), ("a", (0, 0, 10), CUBE)
    ).loads
    below, beside, above = load.boxes
    plan = Plan((replace(load, boxes=(below, beside, above._replace(pinned=True))),))
    assert [box.position for box in pinned_part(job, plan).loads[0].boxes] == [
        below.position,
        above.position,
    ]
    assert pinned_part(job, Plan((load,))) is None
