import csv
import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest

from engine import SOLVERS, Document, br_job, check, delivery_job
from engine.benchmarks.papers import huang_job
from gui.state.searches.lessons import COMPARISONS, lesson_figures, lessons
from tests.gui.user import press

LESSONS = {lesson.title: lesson for lesson in lessons()}


@pytest.mark.parametrize("title", LESSONS)
def test_a_lesson_plays_to_its_end_and_the_checker_bears_it_out(user, title):
    user.session.edit_job("rename", replace(user.session.job, name="My own work"))
    own, tour, lesson = user.session.work, user.window.tour, LESSONS[title]

    def value(term):
        name, _, figure = term.partition(".")
        run = tour.runs.get(name)
        if figure in ("aboard", "fallen"):
            return len(getattr(tour.outcomes[name], figure))
        return (
            lesson_figures(run.job, run.plan, check(run.job, run.plan))[figure]
            if run
            else float(term)
        )

    tour.start(lesson)
    for step in lesson.steps:
        user.wait(lambda: tour.ready)
        shown = user.space.lesson.text.text()
        assert user.stage.plan is tour.runs[step.show].plan
        for left, sign, right in map(str.split, step.claims):
            assert COMPARISONS[sign](value(left), value(right)), (step.title, left, sign, right)
        assert all(f"{value(term):,g}" in shown for term in re.findall(r"\{(.*?)\}", step.text))
        assert "{" not in shown
        assert (user.stage.selected is not None) == bool(step.select)
        user.space.lesson.next.click()
    assert any(step.claims for step in lesson.steps)
    assert (tour.lesson, user.session.work, user.session.unsaved) == (None, own, True)
    user.do("undo")
    assert not user.session.unsaved


def test_the_overlay_shows_the_real_run(user):
    user.session.open(Document(delivery_job(7, 3)))
    user.solve("subvolume", runs=50)
    user.stage.playback.seek(20)
    plain = user.pixels()
    user.key(Qt.Key.Key_M)
    assert user.view.scene.caption == user.stage.plan.notes[19].caption
    assert (user.pixels() != plain).any()


def test_presenting_is_driven_by_arrow_and_page_keys(user):
    user.window.tour.start(lessons()[0])
    user.wait(lambda: user.window.tour.ready)
    small = user.space.lesson.text.font().pointSize()
    user.key(Qt.Key.Key_F11)
    assert user.window.isFullScreen()
    assert not user.space.right.isVisible()
    assert user.space.lesson.text.font().pointSize() > 1.5 * small
    user.key(Qt.Key.Key_PageDown)
    position = user.stage.playback.position
    user.key(Qt.Key.Key_Right)
    assert (user.window.tour.number, user.stage.playback.position) == (1, position + 1)
    user.key(Qt.Key.Key_Escape)
    assert not user.window.isFullScreen()


def test_all_solvers_fill_the_table_and_two_runs_are_compared_in_step(user):
    user.session.open(Document(huang_job(1)))
    user.window.toolbar.time.setValue(0.3)
    user.do("run_all")
    user.wait(lambda: not user.solving.busy)
    assert [run.plan.solver for run in user.session.work.runs] == [
        solver.name for solver in SOLVERS
    ]
    user.solving.choose(seed=9)
    user.solve("subvolume", runs=7)
    table = user.space.runs.table.rows
    assert table.index(len(SOLVERS), 6).data() == "runs 7, seed 9"
    user.space.runs.table.selectRow(0)
    assert user.stage.plan.solver == "auto"

    user.do("compare")
    window = user.dialog()
    left, right = window.sides
    user.wait(lambda: left.view.frames and right.view.frames)
    assert (left.run.plan.solver, right.run.plan.solver) == ("auto", "subvolume")
    before = user.pixels(right.view)
    left.stage.look(left.stage.camera.turned(30, 5))
    window.bar.slider.setValue(1)
    assert right.stage.camera == left.stage.camera
    assert left.stage.playback.position == right.stage.playback.position == 1
    assert (user.pixels(right.view) != before).any()
    window.close()


def sweep(user, knob, first, last):
    """Runs three values with two seeds. Returns the window, and how often events were handled."""
    user.do("sweep")
    window, beats, timer = user.dialog(), [], QTimer(interval=10)
    window.knob.setCurrentIndex(window.knob.findText(knob, Qt.MatchFlag.MatchStartsWith))
    for field, value in (
        (window.first, first),
        (window.last, last),
        (window.steps, 3),
        (window.seeds, 2),
    ):
        field.setValue(value)
    timer.timeout.connect(lambda: beats.append(len(window.sweep.points)))
    timer.start()
    press(window, "Start")
    user.wait(lambda: not user.solving.busy)
    timer.stop()
    assert len(window.sweep.points) == window.bar.value() == 6
    assert len(set(beats)) >= 4, "the window was alive all through the sweep"
    return window


def test_a_tenure_sweep(user, tmp_path):
    user.session.open(Document(br_job(4, 7)))
    user.window.toolbar.solver.setCurrentText("hagc")
    window = sweep(user, "Tabu tenure", 0, 50)
    assert len(set(window.sweep.summary()[:, 1])) > 1
    user.will_pick(tmp_path / "sweep.csv")
    press(window, "Export data…")
    rows = list(csv.DictReader((tmp_path / "sweep.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Tabu tenure"] for row in rows] == ["0", "0", "25", "25", "50", "50"]


def test_a_reach_sweep_opens_the_plan_of_a_clicked_point(user):
    user.session.open(Document(delivery_job(7, 3)))
    user.window.toolbar.solver.setCurrentText("subvolume")
    user.space.solver.fields["runs"].setValue(2000)
    window = sweep(user, "Arm's length", 5, 105)
    (_, short, *_), _, (_, long, *_) = window.sweep.summary()
    assert short < long
    QTest.qWait(100)
    spot = window.dots.mapToScene(window.dots.points()[0].pos())
    QTest.mouseClick(
        window.plot.viewport(), Qt.MouseButton.LeftButton, pos=window.plot.mapFromScene(spot)
    )
    assert user.session.job.rules.reach.arm == 50_000
    assert user.stage.report.ok
    assert user.stage.report.boxes


def test_a_sweep_can_be_cancelled(user):
    user.session.open(Document(delivery_job(7, 3)))
    user.window.toolbar.time.setValue(600)
    user.do("sweep")
    press(user.dialog(), "Start")
    press(user.dialog(), "Stop")
    user.wait(lambda: not user.solving.busy)
    assert not user.dialog().sweep.points


def test_one_click_chooses_placement_as_printed(user):
    user.session.open(Document(huang_job(11)))
    user.window.toolbar.solver.setCurrentText("placement")
    panel = user.space.solver
    user.space.settings.setCurrentWidget(panel)
    user.type_into(panel.fields["iterations"], "50")
    press(panel, "As printed")
    assert panel.fields["keep_worse"].isChecked()
    user.do("solve")
    user.wait(lambda: user.session.work.current and not user.solving.busy)
    used = user.session.work.current.plan.parameters
    assert (used["iterations"], used["keep_worse"], used["searches"]) == (50, True, 1)
    assert used["rotations"] >= user.session.job.box_count


def test_a_lesson_offers_its_solver_and_parameters_and_leaves_the_users_own(user):
    tour, time = user.window.tour, user.window.toolbar.time
    user.type_into(time, "7")
    user.type_into(user.space.solver.fields["tabu_tenure"], "12")
    user.solving.choose(solver="sbip")
    assert (time.number(), user.solving.choices.request(user.session.job, "hagc").time) == (7, 7)
    tour.start(LESSONS["Guillotine walls and tabu tenure"])
    tour.go(3)
    user.wait(lambda: tour.ready)
    tenure = user.space.lesson.fields["tabu_tenure"]
    assert (tenure.isVisible(), tenure.number()) == (True, 0)
    user.type_into(tenure, "5")
    user.do("solve")
    assert user.solving.task.request.time == 7
    user.wait(lambda: not user.solving.busy)
    assert (user.stage.plan.solver, user.stage.plan.parameters["tabu_tenure"]) == ("hagc", 5)
    user.space.settings.setCurrentWidget(user.space.solver)
    assert user.space.solver.fields["tabu_tenure"].number() == 5
    tour.end()
    choices = user.solving.choices
    assert (choices.solver, choices.parameters["hagc"]) == ("sbip", {"tabu_tenure": 12})
    assert not user.space.lesson.isVisible()
