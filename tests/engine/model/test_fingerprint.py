"""Whatever changes a verdict makes older plans stale, and nothing else does."""

import json
import random
from dataclasses import fields, is_dataclass, replace
from decimal import Decimal

import pytest

from engine import Document, Job, check, dumps, load, loads
from tests.fleets import mixed_fleet
from tests.random_jobs import random_fleet_plan
from tests.support import FIXTURES, VAN_ROUND

# The last names on the way to a part that no verdict depends on.
HARMLESS = ("name", "stop_names", "display_unit", "shape", "fleet.count")
# These judge only the securing, which is renewed without a solve.
FOR_SECURING = ("kit", "ratings")
OTHER_WORD = {
    "unit": "mm",
    "display_unit": "m",
    "goal": "volume",
    "side": "left",
    "order": "strict",
    "shape": "box",
    "body": "pallet",
    "journey": "road",
    "holds": "right",
}


def full_job():
    """Every field is set somewhere, so that the walk reaches it."""
    job, fleet = load(FIXTURES / "format-3.json").job, mixed_fleet()[0]
    vehicle = replace(
        load(VAN_ROUND).job.vehicle,
        **{name: getattr(job.vehicle, name) for name in ("papers", "line_load", "holds")},
        **{name: getattr(job.vehicle, name) for name in FOR_SECURING},
        tare=Decimal(9),
        available=2,
        body="van",
    )
    line = replace(fleet.cargo[2], max_layers=2, shape="cylinder")
    rules = replace(job.rules, reach=load(VAN_ROUND).job.rules.reach, kits=(((line.id, 1),),))
    return replace(
        fleet,
        vehicle=vehicle,
        fleet=(vehicle,),
        cargo=(line, fleet.cargo[3]),
        rules=replace(rules, order="any"),
        display_unit="in",
        stop_names=((1, "Bakery"),),
    )


def changes(value, path=""):
    """The way to each part, and the value with that part changed. None where it is not set."""
    if is_dataclass(value):
        for name in (field.name for field in fields(value)):
            for way, part in changes(getattr(value, name), f"{path}.{name}"):
                yield way, None if part is None else replace(value, **{name: part})
    elif isinstance(value, tuple) and value:
        for k, item in enumerate(value):
            for way, part in changes(item, path):
                yield way, None if part is None else (*value[:k], part, *value[k + 1 :])
    elif isinstance(value, str):
        other = OTHER_WORD.get(path.rpartition(".")[2], value + "x")
        yield path, None if other == value else other
    elif isinstance(value, bool):
        yield path, not value
    else:
        yield path, None if value in (None, ()) else value + 2


def test_every_field_is_in_the_fingerprint_or_changes_no_verdict():
    job, walked = full_job(), {}
    plans = [random_fleet_plan(job, random.Random(seed)) for seed in range(2)]

    def verdicts(own):
        reports = (check(own, plan) for plan in plans)
        return [[(f.rule, f.boxes) for f in (*r.findings, *r.advice)] for r in reports]

    before = verdicts(job)
    for way, changed in changes(job):
        walked[way] = walked.get(way) or bool(changed)
        if changed:
            is_harmless = any(f".{name}." in f"{way}." for name in HARMLESS)
            is_for_securing = any(f".{name}." in way for name in FOR_SECURING)
            assert (changed.fingerprint == job.fingerprint) == (is_harmless or is_for_securing), way
            assert not is_harmless or verdicts(changed) == before, way
    assert [way for way, was_changed in walked.items() if not was_changed] == []
    assert {way.split(".")[1] for way in walked} == {field.name for field in fields(Job)}


def with_body(job, body):
    return replace(job, vehicle=replace(job.vehicle, body=body))


@pytest.mark.parametrize(
    ("old", "new", "is_stale"),
    [(None, "pallet", True), ("van", "pallet", True), ("pallet", None, True), (None, "van", False)],
)
def test_only_a_pallets_body_makes_a_plan_stale_in_a_file_too(old, new, is_stale):
    job, plan = mixed_fleet()
    job = with_body(job, old)
    plan = replace(plan, made_for=job.fingerprint)
    data = json.loads(dumps(Document(job, (plan,))))
    data["vehicle"]["body"] = new
    edited = loads(json.dumps(data))
    assert plan.is_stale(with_body(job, new)) == edited.plans[0].is_stale(edited.job) == is_stale


def test_a_plan_that_the_first_release_saved_for_a_pallet_stays_fresh():
    document = load(FIXTURES / "pallet-of-0.1.0.json")
    for own in (document, loads(dumps(document))):
        assert not own.plans[0].is_stale(own.job)
        assert own.plans[0].is_stale(with_body(own.job, None))


def test_a_plan_of_the_first_release_stays_stale_once_its_vehicle_is_a_pallet():
    document = load(FIXTURES / "format-2.json")
    again = loads(dumps(replace(document, job=with_body(document.job, "pallet"))))
    assert again.plans[0].is_stale(again.job)
