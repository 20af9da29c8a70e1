import re
from decimal import Decimal

import pytest

from engine import Balance, Crew, load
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
        ("support.least=1", "only reach, crew and balance have parts"),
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
