import re
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Balance, Crew, Lift, SecuringKit, load
from tests.support import FIXTURES, VAN_ROUND, ticks


def rules_after(cli, file, *flags):
    status, said = cli("convert", file, "--out", "job.json", *(f"--rule={flag}" for flag in flags))
    assert status == 0, said
    rules = load("job.json").job.rules
    return rules.crew, rules.heavy_below, rules.balance, rules.every_leg


@pytest.mark.parametrize("word", ["null", "off", "false"])
def test_each_of_the_four_is_turned_off(cli, word):
    flags = (f"{rule}={word}" for rule in ("crew", "heavy_below", "balance", "every_leg"))
    assert rules_after(cli, FIXTURES / "format-2.json", *flags) == (None, None, None, False)


def test_each_is_turned_on_with_its_usual_values(cli):
    flags = ("crew=on", "heavy_below=true", "balance=on", "every_leg=true")
    usual = Balance(Decimal("0.05"), Decimal("0.05"))
    assert rules_after(cli, VAN_ROUND, *flags) == (Crew(*ticks(60, 50)), 3, usual, True)


def test_values_are_set_whole_or_in_part(cli):
    flags = ('crew={"arm": 70, "aisle": 45.5}', "heavy_below=2.5", "balance.across=0.02")
    assert rules_after(cli, FIXTURES / "format-2.json", *flags) == (
        Crew(*ticks(70, 45.5)),
        Decimal("2.5"),
        Balance(Decimal("0.1"), Decimal("0.02")),
        True,
    )


@pytest.mark.parametrize(
    ("flag", "cause"),
    [
        ("heavy_below=0.5", "rules.heavy_below: must be at least 1"),
        ("balance.along=5", "rules.balance.along: must be at most 1"),
        ("crew.arms=70", "did you mean 'arm'"),
        ("support.least=1", "only reach, crew, lift and balance have parts"),
        ("journey=air", "rules.journey: must be 'road' or 'sea'"),
        ("drive_axle=25", "rules.drive_axle: must be at most 1"),
        ("lift.limits=[30, 150]", "rules.lift.limits[0]: must be a list"),
        ("kit.strap=3", "set it with --equipment"),
        ("crew=yes", "crew=yes: "),
        ("crew=60", "rules.crew: must be an object"),
    ],
)
def test_a_bad_value_is_refused_by_name(cli, flag, cause):
    status, said = cli("convert", VAN_ROUND, "--out", "job.json", "--rule", flag)
    assert (status, cause in said) == (2, True), said


@pytest.mark.parametrize("words", [("solvers",), ("solve", "--help"), ("convert", "--help")])
def test_the_four_are_named(cli, words):
    said = cli(*words)[1]
    assert all(rule in said for rule in ("crew", "heavy_below", "balance", "every_leg"))


def test_a_unit_that_is_only_shown_is_that_of_the_flags_and_the_figures(cli):
    flags = ("--unit", "in", "--goal", "length", "--rule", "crew.arm=30")
    reach = ("--rule", 'reach={"height": 80, "arm": 25}')
    assert cli("convert", VAN_ROUND, "--out", "job.json", *flags, *reach)[0] == 0
    rules = load("job.json").job.rules
    assert (rules.crew.arm, rules.reach.height, rules.reach.arm) == ticks(76.2, 203.2, 63.5)
    assert re.search(r"Used length: +[\d.]+ in", cli("check", "job.json")[1])


def job_after(cli, file, *words):
    status, said = cli("convert", file, "--out", "job.json", *words)
    assert status == 0, said
    return load("job.json").job


def test_the_rules_of_version_3_are_turned_on_and_off(cli):
    names, usual = ("firm_base", "lift", "drive_axle"), load(FIXTURES / "format-3.json").job.rules
    on = (*(f"--rule={name}=on" for name in names), "--rule=journey=sea")
    rules = job_after(cli, FIXTURES / "format-2.json", *on).rules
    assert rules == replace(usual, balance=rules.balance)
    off = (f"--rule={name}=off" for name in (*names, "journey"))
    rules = job_after(cli, FIXTURES / "format-3.json", *off).rules
    assert (rules.firm_base, rules.lift, rules.drive_axle) == (None, None, None)
    assert rules.journey == "road"
    said = cli("convert", VAN_ROUND, "--out", "job.json", "--rule=drive_axle=0.2")[1]
    assert "no effect on a vehicle without papers" in said


@pytest.mark.parametrize(
    "flags",
    [
        ("lift.limits=[[20, 50]]", "lift.machine=80", "lift.headroom=4"),
        ('lift={"limits": [[20, 50]], "machine": 80, "headroom": 4}',),
    ],
)
def test_only_the_heights_of_lift_are_in_the_unit_that_is_shown(cli, flags):
    job = job_after(cli, VAN_ROUND, "--unit=in", *(f"--rule={flag}" for flag in flags))
    assert job.rules.lift == Lift(((20, *ticks(127)),), 80, *ticks(10.16))


def test_equipment_is_set_for_every_vehicle(cli):
    flags = ("kit.strap=9", "holds=rear, front", "line_load=2500", "ratings.mats=off")
    fleet = ("--vehicle=van", "--vehicle=20ft")
    job = job_after(cli, VAN_ROUND, *fleet, *(f"--equipment={flag}" for flag in flags))
    assert [own.kit for own in job.vehicle_types] == [
        SecuringKit(2, 9, 1, 4),
        SecuringKit(0, 9, 2, 24),
    ]
    for own, front in zip(job.vehicle_types, (600, 11000), strict=True):
        assert (own.holds, own.line_load) == (("front", "rear"), 2500)
        assert (own.ratings.mats, own.ratings.front) == (False, front)
    off = (f"--equipment={flag}" for flag in ("kit=off", "holds=all", "line_load=off"))
    own = job_after(cli, FIXTURES / "format-3.json", *off).vehicle
    assert (own.kit, own.holds, own.line_load) == (None, None, None)


@pytest.mark.parametrize(
    ("limit", "payloads"), [("us", [17200, 19900, 1200]), ("19000", [19000, 19000, 1200])]
)
def test_the_road_lowers_a_payload_and_raises_none(cli, limit, payloads):
    fleet = (f"--vehicle={key}" for key in ("20ft", "40ft-hc", "van"))
    job = job_after(cli, VAN_ROUND, *fleet, "--road-payload", limit)
    assert [own.payload for own in job.vehicle_types] == payloads


@pytest.mark.parametrize(
    ("flag", "cause"),
    [
        ("--equipment=straps=3", "straps=3: it takes kit, holds, line_load or ratings"),
        ("--equipment=kit.strap=3", "the kit has no limit yet"),
        ("--equipment=holds=front,roof", "some of front,rear,left,right"),
        ("--equipment=holds.front=on", "only kit and ratings have parts"),
        ("--equipment=line_load=3t", "vehicle.line_load: must be a number, not '3t'"),
        ("--equipment=ratings.straps=3", "did you mean 'strap'"),
        ("--road-payload=us", "us is for containers"),
        ("--road-payload=19,900", "'19,900' is not a weight"),
    ],
)
def test_bad_equipment_is_refused_by_name(cli, flag, cause):
    status, said = cli("convert", FIXTURES / "format-2.json", "--out", "job.json", flag)
    assert (status, cause in " ".join(said.split())) == (2, True), said
