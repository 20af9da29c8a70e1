import json
from dataclasses import replace

import pytest

from engine import Device, Document, Plan, save
from tests.support import cargo, job_of, plan_of, ticks

TOWER, CRATE = (30, 30, 120), (99, 99, 99)
JOB = job_of((300, 200, 200), cargo("tower", TOWER, stop=2), cargo("crate", CRATE))
PLAN = plan_of(("tower", (0, 0, 0), TOWER), ("crate", (30, 0, 0), CRATE))


def driven(cli, *flags, plan=PLAN):
    save(Document(JOB, (plan,)), "plan.json")
    return cli("check", "plan.json", *flags)


def test_falls_are_listed_by_leg_and_manoeuvre_and_leave_the_exit_status_alone(cli):
    status, said = driven(cli, "--road")
    first, second = " ".join(said.partition("Road test")[2].split()).split("To stop 2")
    assert status == 0
    assert "pulling away at 0.5 g: 0 of 2 fell" in first
    assert "pulling away at 0.5 g: 1 of 1 fell (box 1), 1 harmed" in second
    assert "1 of 2 boxes fell in at least one run, and 1 was harmed." in second
    assert said.count("no certificate") == 1


def test_json_has_each_run_with_the_settings_asked_for(cli):
    _, said = driven(cli, "--road", "--json", "--leg", 2, "--g", 0.4, "--friction", 0.7)
    road = json.loads(said)["plans"][0]["road"]
    assert (road["fallen"], road["complete"]) == (1, True)
    assert [run["fallen"] for run in road["runs"]] == [[], [0], [0], []]
    assert {(run["leg"], run["g"], run["friction"]) for run in road["runs"]} == {(2, 0.4, 0.7)}
    assert "road" not in json.loads(driven(cli, "--json")[1])["plans"][0]


def test_a_plan_without_securing_can_be_secured_for_the_test(cli):
    road = json.loads(driven(cli, "--road", "--secured", "--json")[1])["plans"][0]["road"]
    assert (road["fallen"], road["complete"]) == (0, True)
    assert road["runs"][-1]["devices"] > 0
    assert "securing device" in driven(cli, "--road", "--secured", "--leg", 2)[1]


def test_saved_securing_is_fitted_unless_the_test_is_bare(cli):
    net = Device("net", (ticks(30, 0, 0),))
    plan = Plan((replace(PLAN.loads[0], securing=(net,)),))
    for flags, expected in (((), (True, 1, [])), (("--bare",), (False, 0, [0]))):
        said = driven(cli, "--road", "--json", "--leg", 2, *flags, plan=plan)[1]
        run = json.loads(said)["plans"][0]["road"]["runs"][1]
        assert (run["secured"], run["devices"], run["harmed"]) == expected


def test_a_run_that_diverges_is_not_counted_as_steady(cli):
    outside = plan_of(("tower", (900, 0, 0), TOWER))
    status, said = driven(cli, "--road", plan=outside)
    assert (status, said.count("diverged"), "No run has a result" in said) == (1, 4, True)
    road = json.loads(driven(cli, "--road", "--json", plan=outside)[1])["plans"][0]["road"]
    assert (road["complete"], road["runs"][0]["fallen"]) == (False, None)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--g", 1), "need --road"),
        (("--road", "--bare", "--secured"), "contradict"),
        (("--road", "--friction", 9), "friction: 9 is not between"),
        (("--road", "--leg", 7), "no cargo for stop 7"),
    ],
)
def test_bad_flags_are_refused(cli, flags, words):
    status, said = driven(cli, *flags)
    assert status == 2
    assert words in said
