"""Here every plan counts as large, so what is slow for one happens in a thread."""

import threading
import time
from dataclasses import replace

import pytest

from engine import Document, Rule, load, save
from engine.solvers.context import Progress
from gui.benchmarks.stalls import watch
from gui.commands import exporting, opening_and_saving
from gui.dialogs import moving
from gui.dialogs.compare import CompareWindow
from gui.panels.view import viewport
from gui.scene.drawing import meshes
from gui.scene.finish import Finish, Rendered
from gui.state import backstage
from gui.state.backstage import Backstage
from gui.state.by_hand import editing
from gui.state.document import runs, session
from gui.state.searches import remedies
from gui.state.view import shown_part
from gui.state.view.light import CHECKING
from tests.engine.checks.test_removal import JOB, PLAN, TANKS
from tests.support import cargo, job_of, plan_of, ticks

SLOW = (
    (opening_and_saving, "load"),
    (shown_part, "check"),
    (session, "check"),
    (session, "save"),
    (session, "check_rules"),
    (runs, "renewed"),
    (remedies, "remedy"),
    (moving, "transferred"),
    (editing, "put_in"),
    (exporting, "save"),
)


@pytest.fixture
def user(user, monkeypatch):
    monkeypatch.setattr(backstage, "FEW_BOXES", 0)
    monkeypatch.setattr(shown_part, "FEW_BOXES", 0)
    monkeypatch.setattr(opening_and_saving, "QUICK_BYTES", 0)
    return user


def test_nothing_slow_runs_in_the_windows_thread(user, monkeypatch, tmp_path):
    calls = set()

    def watched(module, name, function):
        def call(*arguments, **named):
            calls.add((module, name, threading.current_thread() is threading.main_thread()))
            return function(*arguments, **named)

        return call

    for module, name in SLOW:
        monkeypatch.setattr(module, name, watched(module, name, getattr(module, name)))
    save(Document(replace(JOB, goal="vehicles"), (PLAN,)), path := tmp_path / "large.json")
    save(Document(JOB, (replace(PLAN, loads=(), solver="auto"),)), amber := tmp_path / "amber.json")
    for action in (
        lambda: user.window.files.open(amber),
        lambda: user.window.files.open(path),
        lambda: (user.stage.select(0), user.do("take_out")),
        user.space.plan.left_behind.put_in.click,
        lambda: (user.do("move_box"), user.dialog().accept()),
        lambda: user.do("save"),
        lambda: user.window.exporting.export(tmp_path / "large.csv"),
    ):
        action()
        user.settle()
    user.window.exporting.cancel()
    assert calls == {(module, name, False) for module, name in SLOW}
    assert (user.stage.report.ok, user.stage.report.vehicles) == (True, 2)
    assert load(path).plans == (user.stage.plan,)


def test_edits_add_up_while_the_verdict_waits_and_none_is_lost(user, tmp_path):
    user.session.open(Document(JOB, (PLAN,)), path := tmp_path / "large.json")
    user.stage.select(4)
    for _ in range(3):
        user.do("nudge_left")
    assert user.space.summary.verdict.text() == CHECKING
    user.settle()
    assert user.stage.load.boxes[user.stage.selected].position == ticks(23, 0, 10)
    assert user.stage.report.broken == (Rule.SUPPORT,)
    assert "support" in user.space.summary.verdict.text()

    user.do("save")
    user.session.edit_job("remove cargo", replace(JOB, cargo=(TANKS,)))
    assert user.space.cargo.table.model().rowCount() == 1
    user.settle()
    assert (load(path).job, user.session.unsaved) == (JOB, True)
    assert (user.stage.report.boxes, user.stage.report.ok) == (2, True)
    assert user.space.notice.label.text() == "3 boxes have left the plan."
    user.will_answer("Save")
    assert user.window.close()
    assert load(path).plans[0].box_count == 2


def test_a_dragged_box_is_judged_at_once_and_advised_on_when_it_rests(user):
    size = (40, 40, 20)
    job = job_of((200, 100, 100), cargo("light", size, weight=1), cargo("heavy", size, weight=60))
    plan = plan_of(("light", (50, 50, 0), size), ("heavy", (0, 0, 0), size))
    user.session.open(Document(job, (plan,)))
    user.stage.select(1)
    advice = []
    user.stage.changed.connect(lambda: advice.append(bool(user.stage.report.advice)))
    user.window.hand.drag_to(*ticks(50, 50), snapping=False)
    user.wait(lambda: True in advice)
    assert advice == [False, True]
    user.window.hand.drop()


def test_faces_that_lie_against_each_other_are_left_out_unseen(user, monkeypatch):
    cube, places = (10, 10, 10), range(0, 40, 10)
    boxes = [("a", (x, y, z), cube) for x in places for y in places for z in places]
    document = Document(job_of((50, 40, 40), cargo("a", cube, 64)), (plan_of(*boxes),))
    pictures, faces = [], []
    for most in (64, 0):
        monkeypatch.setattr(meshes, "MOST_DRAWN_WHOLE", most)
        user.session.open(document)
        user.stage.playback.seek(48)
        pictures.append(user.pixels().astype(int))
        faces.append(user.view.scene.cargo.faces)
    assert faces == [6 * 48, 2 * (12 + 12 + 16)]
    assert (abs(pictures[0] - pictures[1]).max(2) > 16).mean() < 0.001


def test_a_slow_picture_and_its_finish_take_a_turn_each(user, monkeypatch):
    user.wait(lambda: user.view.finish)
    monkeypatch.setattr(viewport, "MOST_SMOOTHED", 0)
    view, turns = user.view, {}

    def noted(kind):
        def make(*arguments):
            turns[kind] = view.frames
            return kind(*arguments)

        return make

    for kind in (Rendered, Finish):
        monkeypatch.setattr(viewport, kind.__name__, noted(kind))
    view._is_software = True
    user.do("rear")
    user.wait(lambda: view.finish)
    assert turns[Finish] == turns[Rendered] + 1


def test_progress_does_not_paint_the_view_out_of_turn(user):
    user.solving.progressed.emit(Progress(0.1, "searching"))
    user.wait(lambda: user.view.finish)
    frames = user.view.frames
    user.view.update()
    user.solving.progressed.emit(Progress(0.9, "searching"))
    assert user.view.frames == frames


def test_compare_is_shown_a_turn_after_it_is_made(user):
    user.do("compare")
    window = user.window.findChild(CompareWindow)
    assert not window.isVisible()
    user.settle()
    user.wait(lambda: all(side.view.frames for side in window.sides))
    window.reject()


def test_the_benchmark_sees_a_stall_that_an_action_sets_off_later(qapp, monkeypatch):
    monkeypatch.setattr("gui.benchmarks.stalls.CALM", 0)
    errands = Backstage()

    def script():
        errands.run(int, lambda _: time.sleep(0.05))
        yield 0

    assert watch(script(), lambda: errands.busy)[0] >= 0.05
