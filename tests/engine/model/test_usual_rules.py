from dataclasses import replace
from decimal import Decimal

from engine import Crew, Lift, Rules, br_job, load
from engine.formats.presets import get_preset
from engine.model.usual_rules import ACROSS_ONLY, USUAL_BALANCE
from tests.support import FIXTURES, ticks

PALLETS = FIXTURES / "cargo_lists" / "misread" / "pallets.csv"


def test_a_list_starts_with_the_rules_of_the_dock_and_the_road():
    lift = Lift(tuple(zip((30, 50), ticks(150, 80), strict=True)), 100, *ticks(8))
    rules = Rules(crew=Crew(*ticks(60, 50)), heavy_below=3, every_leg=True, firm_base=3, lift=lift)
    expected = {
        "van": rules,
        "40ft": replace(rules, balance=USUAL_BALANCE, journey="sea"),
        "53ft": replace(rules, balance=ACROSS_ONLY),
        "curtain-trailer": replace(rules, balance=ACROSS_ONLY, drive_axle=Decimal("0.25")),
    }
    assert {key: load(PALLETS, vehicle=key).job.rules for key in expected} == expected


def test_balance_follows_the_vehicle_in_a_new_job_only():
    container, van = get_preset("40ft"), get_preset("van")
    job = container.applied_to(load(PALLETS, vehicle="van").job)
    assert job.rules.balance == USUAL_BALANCE
    assert van.applied_to(job).rules.balance is None
    assert container.applied_to(br_job(1, 1)).rules == Rules()
