from dataclasses import replace

import numpy as np
import pytest

from engine import Document
from engine.checks.pins import all_pinned
from gui.scene.drawing.lens import Lens, Viewfinder
from gui.state.by_hand.hand import Hand
from gui.state.document.session import Session
from gui.state.view.camera import VIEWS, Camera
from tests.engine.checks.test_removal import JOB, PLAN, TANKS, with_sacks
from tests.support import cargo, job_of, plan_of, ticks


@pytest.fixture
def hand_on(qapp):
    def hand_on(job, plan, step=None):
        hand = Hand(Session(Document(job, (plan,)), qapp))
        hand.said = []
        hand.session.refused.connect(hand.said.append)
        hand.session.remarked.connect(hand.said.append)
        hand.stage.select(step)
        return hand

    return hand_on


@pytest.mark.parametrize("camera", [*VIEWS.values(), Camera(160, 30), Camera(250, 50)])
def test_a_nudge_goes_the_way_of_its_arrow_on_the_screen(hand_on, camera):
    job = job_of((100, 100, 100), cargo("a", (10, 10, 10)))
    hand = hand_on(job, plan_of(("a", (45, 45, 0), (10, 10, 10))), 0)
    hand.stage.look(camera)
    lens = Lens(camera, np.array([(0, 0, 0), job.vehicle.size]), Viewfinder(), 1e7)
    for right, up in ((-1, 0), (1, 0), (0, 1), (0, -1)):
        before = lens.project_all(hand.stage.stowage.low[0])
        hand.nudge(right, up)
        x, y, away = lens.project_all(hand.stage.stowage.low[0]) - before
        assert x * right - y * up > 0 if right or camera.elevation else away * up > 0


LONG = (30, 10, 20)
LOW_VAN = job_of((60, 20, 30), cargo("a", LONG, 4, upright=(True, False, True)))
SIDE_BY_SIDE = plan_of(*(("a", (x, y, 0), LONG) for x in (0, 30) for y in (0, 10)))


@pytest.mark.parametrize(
    "edit", [Hand.turn, lambda hand: hand.nudge(-1, 0), lambda hand: hand.put_in("a")]
)
def test_no_edit_takes_a_box_through_the_roof(hand_on, edit):
    hand = hand_on(LOW_VAN, SIDE_BY_SIDE, 0)
    edit(hand)
    assert hand.stage.plan == SIDE_BY_SIDE
    assert "no room" in hand.said[0].lower()


def test_a_dragged_box_waits_where_it_last_had_room(hand_on):
    hand = hand_on(LOW_VAN, SIDE_BY_SIDE, 0)
    hand.drag_to(*ticks(30, 0), snapping=False)
    hand.drop()
    assert hand.stage.plan == SIDE_BY_SIDE


def test_a_box_turns_about_the_corner_that_keeps_it_down(hand_on):
    job = job_of((60, 40, 50), cargo("a", LONG, 2))
    hand = hand_on(job, plan_of(("a", (0, 20, 0), LONG), ("a", (0, 30, 0), LONG)), 0)
    hand.turn()
    assert hand.stage.load.boxes[hand.stage.selected][1:3] == ((0, 0, 0), ticks(10, 30, 20))


def drag_away(hand):
    hand.drag_to(*ticks(30, 0), snapping=False)
    hand.drop()


@pytest.mark.parametrize("edit", [Hand.take_out, drag_away])
def test_what_stood_on_a_box_drops_and_loses_its_pin(hand_on, edit):
    hand = hand_on(JOB, all_pinned(PLAN), 3)
    edit(hand)
    assert ("tank", ticks(20, 0, 0), ticks(10, 10, 10), False) in hand.stage.load.boxes
    assert hand.stage.report.ok
    assert "1 × tank" in hand.said[0]


@pytest.mark.parametrize("job", [replace(JOB, cargo=(TANKS,)), with_sacks(quantity=1)])
def test_boxes_leave_the_plan_with_the_cargo_list_and_come_back_with_undo(hand_on, job):
    hand = hand_on(JOB, all_pinned(PLAN))
    hand.session.edit_job("edit cargo", job)
    assert (hand.stage.report.ok, hand.stage.report.boxes) == (True, job.box_count)
    assert hand.said[0].startswith(f"{5 - job.box_count} boxes have left the plan.")
    assert "lose their pins" in hand.said[0]
    hand.session.undo()
    assert hand.stage.plan == all_pinned(PLAN)


def test_a_box_is_put_in_where_it_has_room_even_if_that_breaks_a_rule(hand_on):
    lines = (
        cargo("glass", (10, 10, 10), max_load=0),
        cargo("drum", (10, 10, 10), 1, 5, floor_only=True),
    )
    hand = hand_on(job_of((10, 10, 20), *lines), plan_of(("glass", (0, 0, 0), (10, 10, 10))), 0)
    hand.put_in("drum")
    assert (hand.stage.report.boxes, hand.stage.report.ok) == (2, False)
