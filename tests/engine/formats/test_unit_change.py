import json
import random
from dataclasses import replace
from itertools import permutations

import pytest

from engine import Document, ListOptions, check, dumps, load, loads, save
from engine.formats.unit_change import with_unit
from engine.model.units import MILLIMETRES
from tests.random_jobs import (
    random_fleet_plan,
    random_job,
    with_dock_rules,
    with_handling,
    with_random_devices,
    with_road_rules,
)
from tests.support import FIXTURES, VAN_ROUND, cargo, job_of, plan_of, ticks


def verdict(job, plan):
    report = check(job, plan)
    found = [(own.rule, own.boxes) for own in (*report.findings, *report.advice)]
    left = [(own.cargo, own.quantity) for own in report.left_behind]
    figures = report.boxes, report.unloading_cost, round(report.fill, 9)
    return report.light, found, left, figures, plan.is_stale(job)


@pytest.mark.slow
def test_no_change_of_unit_changes_a_verdict():
    """Each pair of units, on random plans with a fleet, pallets, every rule and securing."""
    converted = set()
    for seed, (source, target) in enumerate([*permutations(MILLIMETRES, 2)] * 4):
        rng = random.Random(seed)
        job = with_road_rules(with_dock_rules(random_job(rng), rng), rng)
        job = replace(with_handling(job, rng), unit=source)
        made_for = job.fingerprint if seed % 5 else "another job"
        plan = replace(
            with_random_devices(job, random_fleet_plan(job, rng), rng), made_for=made_for
        )
        there = loads(dumps(with_unit(Document(job, (plan,)), target)))
        assert there.job.shown_unit == target
        assert verdict(there.job, *there.plans) == verdict(job, plan), seed
        assert with_unit(there, source) == Document(job, (plan,)), seed
        converted.add(there.job.unit == target)
    assert converted == {True, False}


@pytest.mark.parametrize(("unit", "kept"), [("mm", "mm"), ("cm", "cm"), ("m", "m"), ("in", "cm")])
def test_a_full_van_stays_sound_in_every_unit(unit, kept):
    old, new = load(VAN_ROUND), load(VAN_ROUND, options=ListOptions(unit=unit))
    assert (new.job.unit, new.job.shown_unit, bool(new.warnings)) == (kept, unit, kept != unit)
    assert verdict(new.job, *new.plans) == verdict(old.job, *old.plans)
    assert json.loads(dumps(new)).get("display_unit") == (None if kept == unit else unit)


def test_a_length_beyond_the_limit_in_the_new_unit_is_only_shown_in_it():
    job = replace(job_of((101, 2, 2), cargo("A", (1, 1, 1))), unit="m")
    changed = with_unit(Document(job, (plan_of(("A", (0, 0, 0), (1, 1, 1))),)), "mm")
    assert changed.job == replace(job, display_unit="mm")


def test_a_job_with_no_plan_is_converted_and_rounding_is_owned_up_to(tmp_path):
    save(Document(job_of((254, 254, 100), cargo("A", (1, 1, 1)))), path := tmp_path / "job.json")
    document = load(path, options=ListOptions(unit="in"))
    assert (document.job.unit, document.job.vehicle.size) == ("in", ticks(100, 100, 39.37))
    assert "In inches, boxes are rounded up" in document.warnings[0]


@pytest.mark.parametrize("unit", ["mm", "m", "in"])
def test_the_rules_of_the_road_and_the_devices_follow_the_unit(unit):
    old = load(FIXTURES / "format-3.json")
    new = with_unit(old, unit)
    assert new.job.unit == ("cm" if unit == "in" else unit)
    assert verdict(new.job, *new.plans) == verdict(old.job, *old.plans)
    assert with_unit(new, "cm") == old
