from dataclasses import replace
from decimal import Decimal

from engine import Device, Document, Plan, save
from engine.benchmarks import road_suite
from engine.benchmarks.bench import Bench
from engine.benchmarks.everyday_suite import moves
from tests.support import cargo, job_of, plan_of, ticks

TOWER = (30, 60, 120)
JOB = job_of((300, 60, 200), cargo("tower", TOWER, weight=40), tare=Decimal(2000))
BARE = plan_of(("tower", (0, 0, 0), TOWER))


def net(x, legs=None):
    return Device("net", (ticks(x, 0, 0),), legs)


def test_saved_plans_are_driven_bare_and_if_green_with_their_securing(tmp_path, monkeypatch):
    monkeypatch.setattr(road_suite, "KINDS", ("van", "part"))
    held = Plan((replace(BARE.loads[0], securing=(net(30),)),))
    save(Document(JOB, (held,)), tmp_path / "van1.json")
    save(Document(JOB, (BARE,)), tmp_path / "part1.json")
    (table,) = road_suite.road(Bench(problems=1, data=tmp_path))
    assert table.rows == [
        ("van", "1/1", 1, 1, 0, 0, 0, 100),
        ("part", "0/1", 0, 0, 0, None, 0, 100),
        ("All", "1/2", 1, 1, 0, 0, 0, 100),
    ]


def test_harm_in_a_plan_that_is_called_green_is_counted(monkeypatch):
    monkeypatch.setattr("engine.checks.Report.light", "green")
    tally = road_suite.judge(JOB, BARE)
    assert (tally["green_boxes"], tally["harmed"], tally["heavy"]) == (1, 1, 1)


def test_a_device_that_goes_elsewhere_at_a_stop_is_moved_once():
    devices = [net(9), net(50, (1, 1)), net(40, (2, 2))]
    assert [moves(devices, leg) for leg in (1, 2, 3)] == [1, 1, 0]
