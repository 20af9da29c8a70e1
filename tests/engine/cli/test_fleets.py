import json

import pytest

from engine import Document, check, load, save
from tests.fleets import mixed_fleet
from tests.support import VAN_ROUND, cargo, job_of


def converted(cli, *flags):
    status, said = cli("convert", VAN_ROUND, "--out", "job.json", *flags)
    assert status == 0, said
    return load("job.json").job, said


def test_vehicles_with_prices_and_limits_make_a_fleet(cli):
    job, said = converted(
        cli, "--vehicle=20ft=1800.50,available=2", "--vehicle=van,available=1", "--vehicle=40ft=0"
    )
    assert [(v.cost, v.available) for v in job.vehicle_types] == [(1800.5, 2), (0, 1), (0, None)]
    assert (job.goal, said.count("counts as free")) == ("cost", 1)


@pytest.mark.parametrize(
    ("flags", "goal"),
    [
        (["--vehicle=20ft"], "volume"),
        (["--vehicle=20ft=5"], "cost"),
        (["--vehicle=20ft", "--vehicle=van"], "cost"),
        (["--vehicle=20ft=5", "--goal=vehicles"], "vehicles"),
    ],
)
def test_a_fleet_or_a_price_gives_the_goal_cost(cli, flags, goal):
    assert converted(cli, *flags)[0].goal == goal


@pytest.mark.parametrize(
    ("flag", "value", "choice"),
    [
        ("--vehicle", "boat=5", "40ft-hc"),
        ("--vehicle", "20ft=1,800", "PRESET=1800"),
        ("--vehicle", "20ft=-1", "not a price"),
        ("--vehicle", "20ft=", "not a price"),
        ("--vehicle", "20ft=1,available=two", "not a number of vehicles"),
        ("--pallet", "CHEP", "EUR (Euro pallet)"),
    ],
)
def test_a_bad_value_is_named_with_the_choices(cli, flag, value, choice):
    status, said = cli("convert", VAN_ROUND, "--out", "job.json", flag, value)
    assert (status, f"{flag} {value}:" in said, choice in said) == (2, True, True)


def test_all_the_cargo_is_marked_for_a_pallet(cli):
    job, _ = converted(cli, "--pallet", "euro")
    assert {line.pallet for line in job.cargo} == {"EUR"} == set(job.pallets_by_id)


def test_check_gives_each_vehicle_its_own_figures(cli):
    job, plan = mixed_fleet()
    save(Document(job, (plan,)), "plan.json")
    status, said = cli("check", "plan.json")
    lines = [" ".join(line.split()) for line in said.splitlines()]
    assert (status, "2 Small van 0 2 12.0 % 160 kg of 900 kg 120" in lines) == (0, True)
    (verdict,) = json.loads(cli("check", "plan.json", "--json", "--road", "--leg=1")[1])["plans"]
    assert (verdict["cost"], verdict["pallets"], verdict["boxes"]) == (420, 4, 120)
    assert [(v["name"], v["weight"]) for v in verdict["vehicles"]] == [
        ("Big truck", 684),
        ("Small van", 160),
    ]
    assert {(run["load"], run["aboard"]) for run in verdict["road"]["runs"]} == {(0, 4), (1, 2)}


def test_solve_points_to_vehicles_which_writes_the_best(cli):
    save(Document(job_of((50, 50, 50), cargo("Crate", (100, 100, 100), 2))), "job.json")
    assert "loadbay-cli vehicles plan.json" in cli("solve", "job.json", "--out", "plan.json")[1]
    status, said = cli("vehicles", "plan.json", "--out", "best.json", "--time", 60)
    best = load("best.json")
    assert (status, check(best.job, best.plans[-1]).boxes) == (0, 2)
    assert best.job.type_label(best.plans[-1].loads[0].vehicle) in said


def test_the_lines_that_no_pallet_or_vehicle_takes_are_named(cli):
    lines = cargo("Sofa", (210, 90, 80)), cargo("Anvil", (50, 50, 50), 2, weight=700, stop=2)
    save(Document(job_of((1, 1, 1), *lines)), "job.json")
    flags = "--vehicle=van,available=1", "--pallet=EUR", "--time=inf", "--set=max_effort=1"
    status, said = cli("solve", "job.json", "--out", "plan.json", *flags)
    assert (status, "Sofa for stop 1: too big for its pallet" in said) == (1, True)
    assert "Anvil for stop 2: every vehicle that could take it is in use" in said
