import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Box, BoxRef, InputError, Load, Plan, Rule, check, load
from engine.model.usual_rules import USUAL_BALANCE
from gui.state.by_hand.transfer import boxes_of_stop, transferred
from gui.state.document.fleet import spare_types
from tests.gui.fleets import JOB, PLAN, UNITS
from tests.support import VAN_ROUND, cargo, job_of, ticks


def test_what_rested_on_a_moved_box_settles():
    plan, ref = transferred(JOB, PLAN, [BoxRef(0, 0)], 1)
    assert [box.position for box in plan.loads[0].boxes] == [(0, 0, 0)]
    assert (plan.loads[1].boxes[ref.step].cargo, ref.load) == ("crate", 1)
    assert check(JOB, plan).ok and plan.units == UNITS


def test_an_emptied_vehicle_goes():
    plan, ref = transferred(JOB, PLAN, boxes_of_stop(JOB, PLAN, 1), 1)
    report = check(JOB, plan)
    assert ([load.vehicle for load in plan.loads], ref.load) == ([1], 0)
    assert (report.ok, report.cost, report.boxes) == (True, 160, 12)


def test_pallets_go_to_a_new_vehicle_of_a_type_that_is_available():
    plan, _ = transferred(JOB, PLAN, boxes_of_stop(JOB, PLAN, 2), Load(vehicle=0))
    assert [load.vehicle for load in plan.loads] == [0, 0] and check(JOB, plan).ok
    scarce = replace(JOB, vehicle=replace(JOB.vehicle, available=1))
    assert (spare_types(JOB, PLAN), spare_types(scarce, PLAN)) == ([0, 1], [1])


@pytest.mark.parametrize(
    ("change", "words"),
    [({"payload": Decimal(70)}, "over its payload"), ({"height": 1}, "No room")],
)
def test_a_move_with_no_room_is_refused(change, words):
    job = replace(JOB, vehicle=replace(JOB.vehicle, **change))
    with pytest.raises(InputError, match=words):
        transferred(job, PLAN, [BoxRef(1, 0)], 0)


def test_a_heavy_box_alone_in_a_new_vehicle_stands_where_it_balances():
    job = job_of((600, 200, 200), cargo("press", (100, 100, 100), 1, 5000))
    job = replace(job, goal="vehicles", rules=replace(job.rules, balance=USUAL_BALANCE))
    before = Plan((Load((Box("press", (0, 0, 0), ticks(100, 100, 100)),)),))
    assert check(job, before).broken == (Rule.BALANCE,)
    assert check(job, transferred(job, before, [BoxRef(0, 0)], Load())[0]).ok


def test_moving_stops_about_loses_no_box_and_keeps_the_loads_possible():
    document, chance = load(VAN_ROUND), random.Random(1)
    job, plan = replace(document.job, goal="vehicles"), document.plans[-1]
    for stop in chance.sample(job.stops, 5):
        plan, ref = transferred(
            job, plan, boxes_of_stop(job, plan, stop), 1 if plan.loads[1:] else Load()
        )
        report = check(job, plan)
        assert report.boxes == document.plans[-1].box_count
        broken = {
            own.rule for own in report.findings if own.boxes and own.boxes[0].load == ref.load
        }
        assert not broken & {Rule.OVERLAP, Rule.INSIDE, Rule.SUPPORT, Rule.LOADABLE, Rule.DOOR}


def test_a_late_stop_gets_the_front_unless_a_pin_keeps_it():
    cube = ticks(100, 100, 100)
    lines = (cargo("early", (100, 100, 100), 1, stop=1), cargo("late", (100, 100, 100), 1, stop=2))
    job = replace(job_of((200, 100, 100), *lines), goal="vehicles")
    for pinned, broken in ((False, ()), (True, (Rule.UNLOADING_COST,))):
        loads = (
            Load((Box("early", (0, 0, 0), cube, pinned),)),
            Load((Box("late", (0, 0, 0), cube),)),
        )
        assert check(job, transferred(job, Plan(loads), [BoxRef(1, 0)], 0)[0]).broken == broken
