import json
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from engine import Device, Document, Plan, SecuringKit, load, save
from tests.support import cargo, job_of, plan_of, ticks

TOWER, TARE = (40, 40, 150), Decimal(2000)
JOB = job_of(
    (400, 180, 190), cargo("tower", TOWER, weight=40), kit=SecuringKit(strap=2, net=1), tare=TARE
)
PLAN = plan_of(("tower", (0, 0, 0), TOWER))


def test_a_plan_without_securing_is_told_how_to_get_it_and_then_is_green(cli):
    save(Document(JOB, (Plan(), PLAN)), "plan.json")
    status, said = cli("check", "plan.json")
    assert (status, said.count("To do"), said.count("no certificate")) == (0, 1, 1)
    assert "To do: Secure the load: it takes a strap.\n  loadbay-cli secure plan.json\n" in said
    earlier, last = json.loads(cli("check", "plan.json", "--json")[1])["plans"]
    assert (earlier["remedy"], last["securing"], last["remedy"]["kind"]) == (None, [], "secure")

    status, said = cli("secure", "plan.json")
    assert (status, "Securing:      a strap\n" in said, "To do" in said) == (0, True, False)
    assert "Every rule holds, and with the listed securing nothing is likely to be harmed." in said
    assert [plan.box_count for plan in load("plan.json").plans] == [0, 1]
    last = json.loads(cli("check", "plan.json", "--json")[1])["plans"][1]
    assert (last["light"], last["remedy"], last["mats"]) == ("green", None, [])
    assert [(own["load"], own["kind"]) for own in last["securing"]] == [(0, "strap")]
    assert "plan.json is unchanged" in cli("secure", "plan.json")[1]


def test_a_device_that_does_not_fit_is_replaced_in_another_file(cli):
    wrong = replace(PLAN.loads[0], securing=(Device("net", (ticks(20, 0, 0),)),))
    save(Document(JOB, (Plan((wrong,)),)), "plan.json")
    before = Path("plan.json").read_bytes()
    assert cli("secure", "plan.json", "--out", "new.json")[0] == 0
    assert [cli("check", name)[0] for name in ("plan.json", "new.json")] == [1, 0]
    assert Path("plan.json").read_bytes() == before


def test_a_file_with_no_plan_is_refused(cli):
    save(Document(JOB), "job.json")
    assert cli("secure", "job.json") == (
        2,
        "Error: job.json: plans: the file has no plan to secure\n",
    )


def test_green_speaks_of_no_securing_where_there_is_none(cli):
    save(Document(job_of(TOWER, cargo("tower", TOWER)), (PLAN,)), "plan.json")
    said = cli("check", "plan.json")[1]
    assert "Every rule holds, and nothing is likely to be harmed." in said
    assert "securing" not in said.lower()


def test_mats_are_listed_and_the_force_of_bracing_is_said_once(cli):
    crate = (120, 100, 100)

    def said(weight):
        line, kit = cargo("crate", crate, weight=weight), SecuringKit(strap=1)
        job = job_of((900, 240, 250), line, kit=kit, holds=("front", "rear"))
        save(Document(job, (plan_of(("crate", (400, 70, 0), crate)),)), "plan.json")
        return cli("secure", "plan.json")[1]

    assert "Anti-slip mats: under box 1\n" in said(1500)
    assert ("To do: Brace box 1" in (heavy := said(40_000)), heavy.count(" daN")) == (True, 1)
