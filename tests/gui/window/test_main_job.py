"""Opening, solving, stepping through and judging a plan, on a real OpenGL view."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import SOLVERS, Document, Door, Rule, br_job, delivery_job
from engine.benchmarks.papers import huang_job
from gui.scene import colours
from gui.state.view.camera import VIEWS
from tests.gui.user import press

Key = Qt.Key


def has_colour(pixels, colour):
    return bool((np.abs(pixels.astype(int) - colour).max(2) <= 2).any())


def test_it_opens_on_a_solved_two_door_delivery(user):
    assert len(user.stage.job.vehicle.doors) == 2
    assert user.stage.report.ok
    assert user.stage.report.boxes == user.stage.job.box_count
    assert len(np.unique(user.pixels().reshape(-1, 3), axis=0)) > 30
    assert not user.window.isWindowModified()


def test_open_solve_step_click_and_change_reach(user):
    pictures = [user.pixels()]

    def picture_changed():
        pictures.append(user.pixels())
        return (pictures[-1] != pictures[-2]).any(2).mean() > 0.002

    user.window.files.open_sample("papers/liu-br7-problem-7")
    assert picture_changed()
    user.solve("subvolume", runs=500)
    assert (user.stage.report.unloading_cost, picture_changed()) == (0, True)
    user.key(Key.Key_X)
    user.key(Key.Key_Left)
    assert (user.stage.playback.position, picture_changed()) == (user.stage.report.boxes - 1, True)
    step, point = user.highest_box()
    user.click(point)
    (row,) = user.space.plan.steps.table.selected_rows()
    assert (user.stage.selected, picture_changed()) == (step, True)
    assert user.space.plan.steps.rows.entries[row].steps == [step]
    assert "comes straight out" in user.view.scene.caption
    user.type_into(user.space.rules.form.fields["rules.reach.arm"], "5")
    assert (user.stage.report.unloading_cost > 0, picture_changed()) == (True, True)
    assert f"{user.stage.report.unloading_cost} to move" in user.space.summary.counts.text()
    assert "Breaks" in user.space.summary.verdict.text()
    assert has_colour(pictures[-1], colours.BROKEN)
    assert not has_colour(pictures[-2], colours.BROKEN)
    assert len(user.session.work.runs) == 1


def test_a_step_slides_the_box_in_and_rebuilds_nothing(user):
    scene, renderer = user.view.scene, user.view.renderer
    before = (
        scene.rebuilds,
        renderer.GetActors().GetNumberOfItems(),
        scene.cargo.data.GetPoints().GetMTime(),
    )
    user.key(Key.Key_X)
    user.key(Key.Key_Home)
    user.key(Key.Key_Right)
    assert scene.mover.actor.GetPosition()[0] > user.stage.job.vehicle.length / 2
    user.wait(lambda: user.stage.moving is None)
    assert list(scene.shown) == [0]
    assert {"F1", "F2", "F3"} <= {label.text for label in scene.sketch.labels}
    user.stage.playback.speed = 32
    user.key(Key.Key_Space)
    user.wait(lambda: not user.stage.playback.playing)
    assert len(scene.shown) == user.stage.report.boxes
    assert before == (
        scene.rebuilds,
        renderer.GetActors().GetNumberOfItems(),
        scene.cargo.data.GetPoints().GetMTime(),
    )


def test_delivery_goes_stop_by_stop_and_shows_what_must_be_moved(user):
    job = user.session.job
    user.session.edit_job(
        "lock the side door", replace(job, vehicle=replace(job.vehicle, doors=(Door(),)))
    )
    user.key(Key.Key_X)
    user.key(Key.Key_D)
    user.key(Key.Key_PageDown)
    assert set(user.stage.stowage.stop[user.view.scene.shown]) == set(range(2, 13))
    blocked = int(user.stage.facts.costs.argmax())
    user.stage.playback.seek(user.stage.delivery_order.tolist().index(blocked))
    assert "must be moved" in user.view.scene.caption
    assert ("Must be moved first", colours.IN_THE_WAY) in user.view.scene.sketch.keys


def test_orbit_zoom_named_views_and_hover(user):
    user.drag(QPoint(20, 200), QPoint(120, 220))
    assert user.stage.camera.azimuth != VIEWS["iso"].azimuth
    at = QPointF(50, 50)
    QApplication.sendEvent(
        user.view,
        QWheelEvent(
            at,
            at,
            QPoint(),
            QPoint(0, 120),
            Qt.MouseButton.NoButton,
            Qt.KeyboardModifier.NoModifier,
            Qt.ScrollPhase.NoScrollPhase,
            False,
        ),
    )
    assert user.stage.camera.zoom > 1
    user.key(Key.Key_4)
    assert user.stage.camera == VIEWS["top"]
    QTest.mouseMove(user.view, user.highest_box()[1])
    user.wait(lambda: user.view.scene.hovered is not None)


def test_every_solver_runs_from_the_window_and_stop_keeps_its_plan(user):
    job = huang_job(11)
    hard_but_small = replace(job, cargo=tuple(replace(line, quantity=3) for line in job.cargo))
    endless = {"runs": 10**9, "rho": 100, "omega": 0, "iterations": 1000, "generations": 10**7}
    for solver in SOLVERS:
        job = {"volume": delivery_job(7, 2), "length": hard_but_small}.get(
            solver.goals[0], replace(hard_but_small, goal="enclosure")
        )
        user.session.open(Document(job))
        user.window.toolbar.solver.setCurrentText(solver.name)
        assert {setting.key for setting in solver.settings} <= user.space.solver.fields.keys()
        user.window.toolbar.time.setValue(600)
        for key, value in endless.items():
            if key in user.space.solver.fields:
                user.space.solver.fields[key].setValue(10**9 if key == "iterations" else value)
        user.do("solve")
        user.wait(lambda: user.stage.report.boxes)
        assert user.solving.busy, solver.name
        shown = user.stage.report.boxes
        user.do("stop")
        user.wait(lambda: not user.solving.busy)
        assert user.session.work.current.plan.solver == solver.name
        assert user.stage.report.boxes >= min(shown, 20)


def test_changing_tabu_tenure_changes_the_search(user):
    user.session.open(Document(br_job(4, 7)))
    user.solve("hagc")
    user.type_into(user.space.solver.fields["tabu_tenure"], "0")
    user.solve("hagc")
    usual, without = (
        [s.y for s in run.samples if s.series == "wall 1 current"] for run in user.session.work.runs
    )
    assert len(set(without)) < len(set(usual))
    user.do("top")
    assert {"Strip", "Wall", "Guillotine cut"} <= dict(user.view.scene.sketch.keys).keys()


def test_a_solver_says_beforehand_what_it_will_ignore(user):
    user.window.toolbar.solver.setCurrentText("sbip")
    assert user.space.caveats.isVisible()
    assert "boxes to move" in user.space.caveats.label.text()


@pytest.mark.parametrize(
    ("key", "solver", "label"),
    [
        ("huang-1", "milp", "Used 28 cm"),
        ("hu-4", "decomposition", "8 cm"),
        ("hu-six-stores", "milp", "Stop 6"),
    ],
)
def test_the_view_shows_what_the_goal_is_about(user, key, solver, label):
    user.window.files.open_sample(f"papers/{key}")
    user.solve(solver)
    assert label in {shown.text for shown in user.view.scene.sketch.labels}


def test_the_vehicle_the_cargo_and_the_kits_can_be_edited(user):
    model = user.space.cargo.table.rows
    assert model.setData(model.index(0, 1), "0.7 m")
    assert not model.setData(model.index(0, 2), "-3")
    assert "must be above 0" in user.space.notice.label.text()
    assert user.session.job.cargo[0].size[:2] == (700_000, 400_000)
    assert Rule.ORIENTATION in user.stage.report.broken
    user.space.vehicle.add_door("left")
    user.type_into(user.unfold(user.space.vehicle, "Doors")["vehicle.doors.2.height"], "150")
    assert user.session.job.vehicle.doors[2] == Door("left", height=1_500_000)
    user.do("kits")
    user.dialog().model.setData(user.dialog().model.index(1, 2), "2")
    press(user.dialog(), "OK")
    assert user.session.job.rules.kits == (((user.session.job.cargo[1].id, 2),),)
    for _ in range(4):
        user.do("undo")
    assert user.stage.report.ok
    assert not user.window.isWindowModified()


def test_any_br_instance_can_be_generated(user):
    user.do("generate")
    dialog = user.dialog()
    dialog.group.setCurrentIndex(12)
    dialog.problem.setValue(77)
    press(dialog, "Generate")
    assert user.session.job == br_job(12, 77)
