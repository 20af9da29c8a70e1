"""Securing follows each edit, in the same undo step, and is never saved outdated."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Document, Rule, SecuringKit, check, load
from engine.checks import BoxRef
from engine.checks.securing.by_hand import Way
from engine.checks.securing.renewal import renewed
from engine.running.solve import Result
from gui.state.backstage import Backstage
from gui.state.by_hand.hand import Hand
from gui.state.by_hand.transfer import transferred
from gui.state.document.runs import Run
from gui.state.document.session import Session
from gui.state.view.light import light_of
from gui.state.view.shown_part import DeviceRef
from tests.support import cargo, job_of, plan_of, ticks

TALL = (60, 40, 150)
JOB = job_of(
    (300, 180, 180),
    cargo("fridge", TALL, weight=60),
    kit=SecuringKit(bar=1, strap=3),
    count=2,
    tare=Decimal(3000),
)
BARE = plan_of(("fridge", (0, 0, 0), TALL))
SECURED = renewed(JOB, BARE)


@pytest.fixture
def hand(qapp, qtbot):
    hand = Hand(Session(Document(JOB, (SECURED,)), qapp))
    hand.settle = lambda: qtbot.waitUntil(lambda: not Backstage.any_busy(), timeout=60_000)
    hand.said = []
    hand.session.refused.connect(hand.said.append)
    hand.session.remarked.connect(hand.said.append)
    hand.stage.select(0)
    yield hand
    hand.settle()


def with_kit(**kit):
    return replace(JOB, vehicle=replace(JOB.vehicle, kit=SecuringKit(**kit)))


def drag(hand):
    hand.drag_to(*ticks(100, 0), snapping=False)
    assert hand.stage.report.ok and light_of(hand.stage)[0] == "waiting"
    hand.drop()


EDITS = {
    "drag": drag,
    "turn": Hand.turn,
    "take out": Hand.take_out,
    "kit": lambda hand: hand.session.edit_job("kit", with_kit(bar=2)),
    "vehicle": lambda hand: hand.session.edit_job(
        "holds", replace(JOB, vehicle=replace(JOB.vehicle, holds=("front", "rear")))
    ),
    "remove the line": lambda hand: hand.session.edit_job("cargo", replace(JOB, cargo=())),
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
def test_an_edit_and_its_securing_are_one_undo_step(hand, edit):
    stage, session = hand.stage, hand.session
    edit(hand)
    assert stage.report.ok
    hand.settle()
    after = stage.plan
    assert stage.is_final and stage.report.ok and after == renewed(session.job, after)
    assert stage.load.securing != SECURED.loads[0].securing
    session.undo()
    assert (stage.plan, session.desk.history.canUndo()) == (SECURED, False)
    session.redo()
    assert stage.plan == after and stage.is_final


def test_the_light_is_green_only_once_the_securing_is_there(hand):
    assert light_of(hand.stage)[0] == "green"
    hand.turn()
    assert light_of(hand.stage)[0] == "waiting"
    hand.settle()
    assert (light_of(hand.stage)[0], hand.stage.selected) == ("green", 0)


def test_a_save_waits_for_the_securing_of_every_run(hand, tmp_path):
    session, job = hand.session, with_kit(bar=2)
    session.add_run(Result(SECURED, hand.stage.report), JOB)
    session.edit_job("kit", job)
    assert not session.work.document(Run.as_it_stands).plans[0].loads[0].securing
    session.save(path := tmp_path / "job.json")
    hand.settle()
    assert load(path).plans == (renewed(job, BARE),) * 2


def test_a_search_that_is_cut_off_gets_its_securing(hand):
    hand.session.add_run(Result(BARE, check(JOB, BARE), stopped=True), JOB)
    hand.settle()
    assert hand.stage.plan == SECURED


def test_opening_a_plan_without_securing_leaves_it_alone(hand):
    hand.session.open(Document(JOB, (BARE,)))
    hand.settle()
    assert (hand.stage.plan, hand.session.unsaved) == (BARE, False)
    hand.devices.renew()
    hand.settle()
    assert hand.stage.report.light == "green"


def test_a_device_taken_out_stays_out_until_something_bears_on_its_load(hand):
    stage, session, (line,) = hand.stage, hand.session, JOB.cargo
    while stage.load.securing:
        stage.select_device(DeviceRef(0, 0))
        hand.take_out()
    stage.select(0)
    hand.toggle_pin()
    session.edit_job("name", replace(JOB, cargo=(replace(line, name="Freezer", quantity=2),)))
    hand.settle()
    assert not stage.load.securing and Rule.TOPPLING in {own.rule for own in stage.report.advice}
    session.edit_job("weight", replace(JOB, cargo=(replace(line, weight=Decimal(70)),)))
    hand.settle()
    assert stage.load.securing


def test_only_the_loads_that_an_edit_changes_are_renewed(hand):
    job, stage = replace(JOB, cargo=(replace(JOB.cargo[0], quantity=3),)), hand.stage
    hand.session.open(Document(job, (replace(BARE, loads=BARE.loads * 3),)))
    hand.session.move_boxes("move box", *transferred(job, stage.plan, [BoxRef(2, 0)], 1))
    hand.settle()
    assert [bool(own.securing) for own in stage.plan.loads] == [False, True]


def test_a_pinned_device_outlasts_a_renewal_for_as_long_as_it_fits(hand):
    stage = hand.stage
    hand.devices.add(Way.OVER_THE_TOP)
    strap = stage.load.securing[stage.selected_device]
    hand.devices.renew()
    hand.settle()
    assert stage.load.securing[stage.selected_device] == strap
    stage.select(0)
    drag(hand)
    hand.settle()
    assert strap not in stage.load.securing
    assert hand.said == ["1 pinned device no longer fits, and has been taken out."]


def test_a_device_added_to_a_kit_in_full_use_takes_the_place_of_one_that_is_not_pinned(hand):
    job, stage = with_kit(strap=1), hand.stage
    hand.session.open(Document(job, (renewed(job, BARE),)))
    for way in (Way.OVER_THE_TOP, Way.TO_THE_LEFT_WALL):
        stage.select(0)
        hand.devices.add(way)
        hand.settle()
        assert stage.report.ok and [own.pinned for own in stage.load.securing] == [True]
    assert hand.said == ["The kit has 1 strap, and none is free. Take one out first."]
