from dataclasses import replace

from engine import Crew, Rules, br_job, load
from engine.formats.presets import get_preset
from engine.model.usual_rules import USUAL_BALANCE
from tests.support import FIXTURES, ticks

PALLETS = FIXTURES / "cargo_lists" / "misread" / "pallets.csv"


def test_a_list_starts_with_the_rules_of_the_dock_and_the_road():
    rules = Rules(crew=Crew(*ticks(60, 50)), heavy_below=3, every_leg=True)
    assert load(PALLETS, vehicle="curtain-trailer").job.rules == rules
    assert load(PALLETS, vehicle="40ft").job.rules == replace(rules, balance=USUAL_BALANCE)


def test_balance_follows_the_vehicle_in_a_new_job_only():
    container, van = get_preset("40ft"), get_preset("van")
    job = container.applied_to(load(PALLETS, vehicle="van").job)
    assert job.rules.balance == USUAL_BALANCE
    assert van.applied_to(job).rules.balance is None
    assert container.applied_to(br_job(1, 1)).rules == Rules()
