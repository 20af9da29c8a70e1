"""From a spreadsheet to a loading sheet, with changes by hand on the way."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from engine import Document, Rule, load
from gui.widgets.tables import Role
from tests.gui.user import pdf_pages, press
from tests.support import FIXTURES, cargo, job_of, plan_of

Key, Shift = Qt.Key, Qt.KeyboardModifier.ShiftModifier
LISTS = FIXTURES / "cargo_lists"
NAMES = ["=1+1", "<b>x</b>", "水壶"]


def export(user, path):
    user.will_pick(path)
    user.do("export")
    user.wait(lambda: user.window.exporting.process is None)


def test_the_whole_way(user, tmp_path):
    user.will_pick(LISTS / "supplier.xlsx")
    user.do("open")
    dialog = user.dialog()
    assert dialog.cells.cellWidget(0, 3).currentText() == "Number of boxes"
    dialog.vehicle.setCurrentIndex(dialog.vehicle.findText("Van", Qt.MatchFlag.MatchStartsWith))
    press(dialog, "Open as a new job")
    assert (user.session.job.vehicle.name, user.session.job.box_count) == ("Van", 65)

    user.solve()
    solved = user.stage.plan
    assert user.stage.report.ok
    user.do("top")
    step, point = user.highest_box()
    user.click(point)
    user.drag(
        point,
        user.view.point_of(
            np.array([2_500_000, 50_000, user.stage.stowage.high[step, 2]])
        ).toPoint(),
        release=False,
    )
    assert user.stage.report.findings, "judged while the box is still in the hand"
    QTest.mouseRelease(user.view, Qt.MouseButton.LeftButton, pos=point)
    findings = user.space.plan.findings
    assert findings.rows.index(0, 0).data() == user.stage.report.findings[0].message
    findings.selectRow(0)
    assert user.stage.selected == user.stage.report.findings[0].boxes[0].step

    user.do("undo")
    assert user.stage.plan == solved
    user.click(point)
    user.key(Key.Key_P)
    pinned = user.stage.load.boxes[step]
    user.solving.choose(seed=2)
    user.solve()
    assert pinned.pinned
    assert pinned in user.stage.load.boxes
    assert user.stage.report.ok

    document = user.session.work.document()
    user.will_pick(tmp_path / "day.json")
    user.do("save")
    user.do("new")
    assert not user.session.job.cargo
    user.do("open")
    assert user.session.work.document() == document

    export(user, tmp_path / "day.pdf")
    text = " ".join(pdf_pages(tmp_path / "day.pdf"))
    assert all(
        words in text
        for words in ("Kettle 水壶", "Toaster", "Loading, group by group", "Loading metres")
    )


def test_names_stay_text_in_the_window_and_on_the_sheet(user, tmp_path):
    job = job_of((100, 50, 50), *(cargo(name, (20, 20, 20)) for name in NAMES))
    plan = plan_of(*((name, (10 * k, 0, 0), (20, 20, 20)) for k, name in enumerate(NAMES)))
    user.session.open(Document(replace(job, name="<i>job</i>"), (plan,)))
    steps = user.space.plan.steps.table.rows
    assert [steps.index(row, 1).data().partition(", 1 box")[0] for row in range(3)] == NAMES
    assert "&lt;b&gt;x&lt;/b&gt;" in steps.index(1, 1).data(Role.ToolTipRole)
    user.stage.select(1)
    showing = [label for label in user.window.findChildren(QLabel) if "<b>x</b>" in label.text()]
    assert showing
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    export(user, tmp_path / "names.pdf")
    first_page, *_ = pages = pdf_pages(tmp_path / "names.pdf")
    assert all(name in " ".join(pages) for name in [*NAMES, "<i>job</i>"])
    assert "DO NOT LOAD AS SHOWN" in first_page
    assert "overlaps" in first_page


def test_the_preview_asks_and_lets_columns_be_corrected(user):
    QGuiApplication.clipboard().setText("Item\tL\tW\tH\tMystery\nCrate\t48\t40\t36\t4")
    lines = len(user.session.job.cargo)
    user.do("paste")
    dialog = user.dialog()
    assert not dialog.ok.isEnabled()
    assert "what unit" in dialog.question.label.text()
    press(dialog, "in")
    assert "E (Mystery)" in dialog.remarks.toPlainText()
    meaning = dialog.cells.cellWidget(0, 4)
    meaning.activated.emit(meaning.findText("Number of boxes"))
    press(dialog, "Add to the cargo")
    (crate,) = user.session.job.cargo[lines:]
    assert (crate.name, crate.size[0], crate.quantity) == ("Crate", 1_219_200, 4)


def test_keys_nudge_turn_take_out_and_put_back(user):
    job = job_of((100, 50, 50), cargo("a", (30, 20, 10), 2))
    user.session.open(
        Document(job, (plan_of(("a", (0, 0, 0), (30, 20, 10)), ("a", (0, 0, 10), (30, 20, 10))),))
    )
    user.stage.select(1)
    user.key(Key.Key_Left, Shift)
    assert (user.stage.load.boxes[1].position, user.stage.report.broken) == (
        (10_000, 0, 100_000),
        (Rule.SUPPORT,),
    )
    for _ in range(29):
        user.key(Key.Key_Left, Shift)
    assert (user.stage.load.boxes[1].position, user.stage.report.ok) == ((300_000, 0, 0), True)
    user.key(Key.Key_R)
    user.key(Key.Key_T)
    assert user.stage.load.boxes[1].size[2] == 200_000
    user.key(Key.Key_Delete)
    assert user.space.plan.left_behind.table.rows.index(0, 2).data().startswith("not loaded")
    user.space.plan.left_behind.put_in.click()
    assert (user.stage.report.boxes, user.stage.report.ok) == (2, True)
    user.do("undo")
    user.do("redo")
    assert user.stage.report.boxes == 2


def test_a_drag_snaps_and_escape_calls_it_off(user):
    job = job_of((200, 100, 50), cargo("a", (30.5, 20, 10), 2))
    plan = plan_of(("a", (0, 0, 0), (30.5, 20, 10)), ("a", (100, 0, 0), (30.5, 20, 10)))
    user.session.open(Document(job, (plan,)))
    user.do("top")
    user.stage.select(1)
    start, end = (user.view.point_of(np.array([x, 10, 10]) * 10_000).toPoint() for x in (115, 47))
    user.drag(start, end + QPoint(0, 2), release=False)
    assert user.stage.load.boxes[1].position == (305_000, 0, 0)
    user.key(Key.Key_Escape)
    QTest.mouseRelease(user.view, Qt.MouseButton.LeftButton, pos=end)
    assert user.stage.plan == plan
    assert not user.window.isWindowModified()


def test_reordering_stops_makes_the_plan_stale_and_it_still_saves_whole(user, tmp_path):
    before = user.pixels()
    user.do("stops")
    press(user.dialog(), "Reverse all")
    press(user.dialog(), "OK")
    user.space.cargo.table.selectRow(0)
    user.space.cargo.remove()
    assert user.stage.plan.is_stale(user.session.job)
    assert Rule.UNLOADING_COST in user.stage.report.broken
    assert user.stage.report.boxes == user.session.job.box_count
    assert "left the plan" in user.space.notice.label.text()
    assert (user.pixels()[:60] != before[:60]).any()
    user.will_pick(tmp_path / "stale.json")
    user.do("save")
    user.settle()
    assert load(tmp_path / "stale.json") == user.session.work.document()


def test_find_hide_and_slice(user):
    user.space.plan.steps.search.setText("fridge")
    QTest.keyClick(user.space.plan.steps.search, Key.Key_Return)
    assert user.stage.stowage.cargo[user.stage.selected].name == "Fridge"
    user.space.filters.isolate()
    assert set(user.stage.stowage.stop[user.view.scene.shown]) == {6}
    user.space.filters.show_all()
    user.stage.select(None)
    user.space.filters.sliders[2].setValue(1)
    assert set(user.stage.stowage.low[user.view.scene.shown, 2]) == {0}


def test_several_vehicles_weights_and_units(user):
    user.window.files.open_sample("pallets-in-trucks")
    user.solve()
    assert user.space.strip.rows.rowCount() == user.stage.report.vehicles > 1
    user.key(Key.Key_BracketRight)
    assert user.stage.load == user.stage.plan.loads[1]
    user.do("unit_in")
    user.do("weight_lb")
    user.do("colour_weight")
    weights = user.space.plan.weights.table.rows
    aboard, front, rear = (float(weights.index(0, column).data()) for column in (1, 2, 3))
    assert (
        abs(aboard - float(user.stage.facts.weight) / 0.45359237)
        < 0.1
        > abs(front + rear - aboard) - 0.05
    )
    assert weights.index(weights.rowCount() - 1, 1).data() == "0"
    assert user.view.scene.legend.title == "Weight on top"
    user.type_into(user.space.vehicle.form.fields["vehicle.length"], "100")
    assert user.session.job.vehicle.length == 2_540_000
