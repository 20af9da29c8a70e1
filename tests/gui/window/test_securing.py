"""Securing and the light, with mouse and keys."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Device, Document, Plan, SecuringKit, check
from engine.checks.securing.renewal import renewed
from engine.running.messages import Finished
from engine.running.solve import Result
from gui.panels.cargo.cargo_model import QUANTITY
from gui.scene.cargo.devices import KEYS, MAT
from gui.scene.colours import ATTENTION, BROKEN
from tests.gui.state.document.test_renewal import BARE, JOB, SECURED
from tests.support import cargo, job_of, plan_of, ticks

AT_RISK = ("May fall or slide along its arrow", ATTENTION)
Key, SHIFT = Qt.Key, Qt.KeyboardModifier.ShiftModifier


def open_plan(user, job, plan):
    user.session.open(Document(job, (plan,)))
    user.settle()


def with_devices(plan, *devices):
    return Plan((replace(plan.loads[0], securing=devices),))


def point(user, *place):
    return user.view.point_of(np.array(ticks(*place))).toPoint()


def count_of(user, colour):
    """The pixels below the legend that have it, in any shade."""
    pixels = user.pixels()[70:].astype(float)
    hues = pixels / np.linalg.norm(pixels, axis=2, keepdims=True).clip(1)
    return int((hues @ colour / np.linalg.norm(colour) > 0.998).sum())


def test_a_plan_without_securing_is_offered_it_once(user):
    open_plan(user, JOB, BARE)
    summary, scene = user.space.summary, user.view.scene
    assert summary.verdict.text().startswith("Secure the load") and AT_RISK in scene.sketch.keys
    assert (user.stage.plan, count_of(user, KEYS["strap"][1])) == (BARE, 0)
    assert (user.view.picture() != user.view.grabFramebuffer()) and not user.view.tells_verdict()
    summary.carry_out.click()
    assert summary.verdict.property("light") == "green" and summary.carry_out.isHidden()
    assert AT_RISK not in scene.sketch.keys and KEYS["strap"] in scene.sketch.keys
    assert count_of(user, KEYS["strap"][1]) > 100
    user.space.filters.ticks["securing"].click()
    assert count_of(user, KEYS["strap"][1]) == 0
    user.do("undo")
    assert user.stage.plan == BARE


def test_a_remedy_and_its_search_are_one_undo_step(user, monkeypatch):
    job = job_of((100, 100, 50), cargo("crate", (100, 100, 50), 2), body="van")
    open_plan(user, job, replace(plan_of(("crate", (0, 0, 0), (100, 100, 50))), solver="auto"))
    assert user.space.summary.verdict.text() == "Add a van for the 1 left behind"

    def search(request, tell):
        plan = Plan(user.stage.plan.loads * 2, "auto")
        tell(Finished(Result(plan, check(request.job, plan))))

    monkeypatch.setattr(user.solving.worker, "submit", search)
    user.key(Key.Key_D, Qt.KeyboardModifier.ControlModifier)
    user.wait(lambda: not user.solving.busy)
    assert (user.stage.report.light, user.stage.report.vehicles) == ("green", 2)
    user.do("undo")
    assert (user.session.job, user.stage.report.boxes, user.session.unsaved) == (job, 1, False)


def test_a_strap_is_added_clicked_dragged_nudged_and_deleted(user):
    size, stage = (100, 180, 60), user.stage
    job = job_of((300, 180, 180), cargo("crate", size, 2, weight=20), kit=SecuringKit(strap=2))
    open_plan(user, job, plan_of(("crate", (0, 0, 0), size), ("crate", (100, 0, 0), size)))
    QTest.mouseClick(user.view, Qt.MouseButton.RightButton, pos=point(user, 50, 90, 60))
    offered = {own.data() for own in user.space.box_menu.actions() if own.isEnabled()}
    assert "Strap over the top" in offered and not offered & {"Bar behind", "Air bag beside"}
    user.space.box_menu.close()
    user.do("strap_over")
    user.key(Key.Key_Escape)
    user.click(point(user, 50, 90, 60))
    assert (stage.selected, stage.selected_device) == (None, 0)
    assert "S1, from the start to stop 1, pinned\nStrap over the top" in user.space.box.text.text()

    places = []
    for edit in (
        lambda: user.drag(point(user, 50, 90, 60), point(user, 150, 90, 60)),
        lambda: user.key(Key.Key_Left, SHIFT),
        lambda: user.key(Key.Key_Delete),
        *[lambda: user.do("undo")] * 4,
    ):
        edit()
        assert stage.report.ok and stage.stowage.count == 2
        places += [own.points[0][0] for own in stage.load.securing] or [0]
    assert tuple(places) == ticks(150, 155, 0, 155, 150, 50, 0)


def test_only_the_devices_of_the_moment_are_drawn_with_their_mats(user):
    size = (120, 100, 100)
    lines = (cargo(name, size, weight=900, stop=stop) for name, stop in (("a", 2), ("b", 1)))
    job = job_of((600, 240, 240), *lines, holds=("front", "rear"), kit=SecuringKit(strap=4))
    bare = plan_of(("a", (0, 70, 0), size), ("b", (300, 70, 0), size))
    net = Device("net", (ticks(420, 0, 0),), legs=(1, 1))
    open_plan(user, job, with_devices(bare, *renewed(job, bare).loads[0].securing, net))
    keys = user.view.scene.sketch.keys
    assert {KEYS["net"], KEYS["strap"], ("Anti-slip mat", MAT)} <= set(keys)
    assert "Curtain: bears no cargo" in dict(keys)
    user.do("deliver")
    user.do("stop_after")
    assert "Outline: taken out" in dict(user.view.scene.sketch.keys)
    user.do("back")
    assert {"Net", "Strap"} & dict(user.view.scene.sketch.keys).keys() == {"Strap"}
    user.do("load")
    user.do("first")
    assert not {"Net", "Strap", "Anti-slip mat"} & dict(user.view.scene.sketch.keys).keys()


def test_a_device_that_breaks_a_rule_is_red_and_its_finding_selects_it(user):
    short = Device("bar", (ticks(150, 0, 90), ticks(150, 100, 90)))
    open_plan(user, JOB, with_devices(BARE, *SECURED.loads[0].securing, short))
    assert count_of(user, BROKEN) > 100
    user.space.plan.findings.picked.emit(0)
    assert user.stage.load.securing[user.stage.selected_device] == short
    user.key(Key.Key_Delete)
    assert (user.stage.report.light, count_of(user, BROKEN)) == ("green", 0)


def test_securing_that_arrives_leaves_alone_what_is_being_typed(user):
    open_plan(user, replace(JOB, cargo=(replace(JOB.cargo[0], quantity=2),)), SECURED)
    table, length = user.space.cargo.table, user.space.vehicle.form.fields["vehicle.length"]
    user.stage.select(0)
    user.do("turn")
    table.edit(cell := table.rows.index(0, QUANTITY))
    fields = table.indexWidget(cell), length
    for field in fields:
        field.selectAll()
        QTest.keyClicks(field, "41")
    typed = [field.text() for field in fields]
    assert not user.stage.is_final
    user.settle()
    assert [field.text() for field in fields] == typed and all("41" in text for text in typed)
    QTest.keyClick(fields[0], Key.Key_Escape)


def test_runs_with_different_securing_are_compared_box_for_box(user):
    user.session.open(Document(JOB, (SECURED, BARE)))
    user.do("compare")
    window = user.dialog()
    assert window.bar.slider.maximum() == 1
    assert [bool(side.stage.fitted) for side in window.sides] == [True, False]
    window.close()


def test_an_export_straight_after_an_edit_has_the_new_securing(user, monkeypatch, tmp_path):
    written = []
    monkeypatch.setattr("gui.commands.exporting.save", lambda document, _: written.append(document))
    monkeypatch.setattr("gui.commands.exporting.QProcess.start", lambda *_: None)
    open_plan(user, JOB, SECURED)
    user.stage.select(0)
    user.do("turn")
    user.window.exporting.export(tmp_path / "plan.csv")
    user.settle()
    user.window.exporting.cancel()
    assert written[0].plans == (user.stage.plan,) and user.stage.report.light == "green"
