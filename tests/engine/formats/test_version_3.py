"""Devices and routes in a file, and the presets of this release and of the first."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import InputError, SecuringKit, check, dumps, load, loads
from engine.formats.presets import get_preset, presets, save_preset
from engine.model.usual_rules import ACROSS_ONLY
from tests.support import FIXTURES, cases

TEXT = (FIXTURES / "format-3.json").read_text("utf-8")
DEVICES = "plans[0].loads[0].securing"
KINDS = "its kind must be bar, strap, net or filler"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"kind": "net"', '"kind": "chain"', f"{DEVICES}[3]: {KINDS}, not 'chain'"),
        ('"kind": "net", ', "", f"{DEVICES}[3]: {KINDS}"),
        ('"x": 380, ', "", f"{DEVICES}[3].x (net): is missing"),
        ('"x": 380', '"x": "far"', f"{DEVICES}[3].x (net): must be a number, not 'far'"),
        (
            '"legs": [2, 2]',
            '"leg": [2, 2]',
            f"{DEVICES}[3].leg (net): unknown field; did you mean 'legs'?",
        ),
        (
            '"legs": [2, 2]',
            '"legs": [2, 1]',
            f"{DEVICES}[3].legs (net): the first leg, 2, comes after the last, 1",
        ),
        ('"legs": [2, 2]', '"legs": 2', f"{DEVICES}[3].legs (net): must be a list, [...]"),
        ("[520, 0, 70]", "[520, 0]", f"{DEVICES}[2].points[0] (bar): needs 3 entries, and has 2"),
        (
            "[20, 80, 100]",
            "[99999, 80, 100]",
            f"{DEVICES}[0] (filler): its position plus its size must be at most 100,000",
        ),
        ('"securing": [', '"securing": [7, ', f"{DEVICES}[0]: must be an object, {{...}}"),
        (
            '"securing"',
            '"Securring"',
            "plans[0].loads[0]: unknown field 'Securring'; did you mean 'securing'?",
        ),
        ('"tension"', '"tenson"', "vehicle.ratings.tenson: unknown field; did you mean 'tension'?"),
    ],
    ids=range(12),
)
def test_a_bad_device_is_refused_by_its_place(old, new, said):
    with pytest.raises(InputError) as refused:
        loads(TEXT.replace(old, new))
    assert str(refused.value) == said


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ('"goal": "volume"', '"goal": "routes"', "goal"),
        ('"unit"', '"depot": {"at": [0, 0]}, "unit"', "depot"),
        ('"boxes"', '"route": [2, 1], "boxes"', "plans[0].loads[0].route"),
    ],
)
def test_routes_are_refused_and_not_misread(old, new, place):
    with pytest.raises(InputError) as refused:
        loads(TEXT.replace(old, new))
    assert str(refused.value).startswith(f"{place}: this Loadbay plans no routes")


def test_an_older_file_with_a_route_of_its_own_still_opens_and_says_so():
    text = (FIXTURES / "format-2.json").read_text("utf-8")
    document = loads(text.replace('"boxes"', '"route": "A7", "boxes"'))
    assert document == loads(text)
    assert "route was passed over" in document.warnings[0]


def test_jobs_that_the_first_release_made_of_its_presets_are_as_they_were():
    released = cases("presets-of-0.1.0")
    assert len(released) == 11
    for key, (document, expected) in released.items():
        job, (plan,) = document.job, document.plans
        assert (check(job, plan).ok, plan.is_stale(job)) == (expected["ok"], False), key
        assert json.loads(dumps(document))["version"] == 2
        assert job.vehicle.name == get_preset(key).vehicle.name


def test_the_presets_carry_their_kits_and_only_the_plain_curtains_hold_nothing():
    kits = {
        ("van",): (2, 6, 1, 4),
        ("box-truck",): (4, 14, 1, 6),
        ("20ft", "40ft", "40ft-hc", "45ft-hc"): (0, 12, 2, 24),
        ("curtain-trailer", "curtain-trailer-xl"): (4, 24, 0, 8),
        ("53ft",): (4, 12, 0, 16),
    }
    vehicles = {own.key: own.vehicle for own in presets() if own.vehicle.body != "pallet"}
    expected = {key: SecuringKit(*kit) for keys, kit in kits.items() for key in keys}
    assert {key: own.kit for key, own in vehicles.items()} == expected
    holds = {key: own.holds for key, own in vehicles.items() if own.holds is not None}
    assert holds == {"curtain-trailer": ("front", "rear")}
    assert all(own.tare == sum(own.papers.empty) for own in vehicles.values() if own.papers)


def test_a_new_job_on_a_preset_with_papers_takes_their_empty_weight_as_its_tare():
    save_preset(replace(get_preset("curtain-trailer").vehicle, name="Mine", tare=None), "mm")
    job = load(FIXTURES / "cargo_lists" / "clean.csv", vehicle="mine").job
    assert (job.vehicle.tare, job.rules.balance) == (Decimal(7300), ACROSS_ONLY)
