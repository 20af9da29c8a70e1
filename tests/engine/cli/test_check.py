import json
from dataclasses import replace
from decimal import Decimal

from engine import Axle, Document, save
from tests.road import crushed_and_lopsided, trailer_round, with_one_more
from tests.support import cargo, job_of, plan_of


def checked(cli, document, *flags):
    save(document, "plan.json")
    return cli("check", "plan.json", *flags)


def test_advice_is_amber_and_leaves_the_exit_status_alone(cli):
    status, said = checked(cli, crushed_and_lopsided())
    assert status == 0
    assert "Needs attention: heavy boxes on light ones, out of balance, " in said
    assert "out of balance, boxes may topple, heavy cargo not held." in said
    assert "Advice for the road, with nothing secured" in said
    assert "Advice from rules that are off (heavy_below, balance)" in said
    assert "20 % to the front and 15 % to the left of the middle, tare included" in said
    assert "Axle loads" not in said


def test_json_has_the_light_and_the_advice(cli):
    status, said = checked(cli, crushed_and_lopsided(), "--json")
    (plan,) = json.loads(said)["plans"]
    assert (status, plan["ok"], plan["light"], plan["findings"]) == (0, True, "amber", [])
    rules = [advice["rule"] for advice in plan["advice"]]
    assert rules == ["heavy_below", "balance", "balance", "toppling", "strength"]
    assert plan["advice"][0]["boxes"] == [{"load": 0, "step": 1}]
    status, said = checked(cli, crushed_and_lopsided(heavy_below=Decimal(3)), "--json")
    assert (status, json.loads(said)["plans"][0]["light"]) == (1, "red")


def test_axle_loads_are_real_where_there_are_papers(cli):
    document = trailer_round(front=5000)
    said = checked(cli, document)[1]
    assert "drive axle 7,612 kg of 11,500 kg, trailer axles 9,552 kg of 24,000 kg\n" in said
    assert ("Needs attention: " in said, "Papers" in said) == (True, False)
    bare = replace(document.job, vehicle=replace(document.job.vehicle, papers=None))
    said = checked(cli, replace(document, job=bare))[1]
    assert "front axle 4,000 kg of 8,430 kg" in said
    assert "the cargo's share only" in said


def test_limits_that_contradict_the_papers_are_pointed_out(cli):
    document = trailer_round()
    front, rear = document.job.vehicle.axles
    vehicle = replace(document.job.vehicle, axles=(Axle(front.x, Decimal(9500)), rear))
    said = checked(cli, replace(document, job=replace(document.job, vehicle=vehicle)))[1]
    assert "The papers allow 8,430 kg of cargo on the kingpin, not 9,500 kg." in said


def test_getting_everything_in_is_not_called_proved_best(cli):
    def says_so(document, goal):
        plan = replace(document.plans[0], solver="auto", optimal=True)
        changed = replace(document, job=replace(document.job, goal=goal), plans=(plan,))
        return "proved best" in checked(cli, changed)[1]

    whole = trailer_round(front=5000)
    assert [says_so(whole, goal) for goal in ("volume", "vehicles", "length")] == [0, 0, 1]
    assert says_so(with_one_more(whole), "volume")


def test_a_proof_is_told_once_and_only_while_it_holds(cli):
    job = job_of((9, 3, 3), cargo("A", (3, 3, 3)), goal="length")
    plan = replace(
        plan_of(("A", (0, 0, 0), (3, 3, 3))), solver="auto", optimal=True, message="Proved best."
    )
    for made_for, times in ((job.fingerprint, 1), ("another job", 0)):
        save(Document(job, (replace(plan, made_for=made_for),)), "plan.json")
        assert cli("check", "plan.json")[1].lower().count("proved best") == times
