"""The list of steps and playback by group, with mouse and keys."""

from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from engine import Document
from engine.model import Device
from gui.panels.view.playback_bar import PlaybackBar
from gui.widgets.tables import Role
from gui.widgets.theme import broken_colour
from tests.engine.steps.loads import block
from tests.gui.user import LEFT, pdf_pages
from tests.support import cargo, job_of, plan_of, ticks

Key, SIZE = Qt.Key, (30, 50, 35)


@pytest.fixture
def table(user):
    """Two walls of 8 kettles, then 4 irons for the stop before."""
    job = job_of((300, 200, 200), cargo("Kettle", SIZE, 16, stop=2), cargo("Iron", SIZE, 4))
    boxes = block("Kettle", (0, 0, 0), SIZE, 2, 4, 2) + block("Iron", (60, 0, 0), SIZE, 1, 4)
    user.session.open(Document(job, (plan_of(*boxes),)))
    return user.space.plan.steps.table


def texts(table):
    return [table.rows.index(row, 1).data() for row in range(table.rows.rowCount())]


def click(table, row, column):
    table.scrollTo(table.rows.index(row, column))
    at = table.visualRect(table.rows.index(row, column)).center()
    QTest.mouseClick(table.viewport(), LEFT, pos=at)


def test_a_group_is_shown_in_the_view_and_opens_into_its_boxes(user, table):
    assert [text.partition(":")[0] for text in texts(table)] == [
        "Kettle for stop 2, 16 boxes",
        "Iron for stop 1, 4 boxes",
    ]
    assert table.rowHeight(0) > 2 * table.fontMetrics().height()
    before = user.pixels()
    click(table, 0, 1)
    assert (len(user.view.scene.shown), table.selected_rows()) == (16, [0])
    assert texts(table)[0] in user.view.scene.caption
    assert (user.pixels() != before).any()
    click(table, 0, 0)
    assert texts(table)[1:3] == ["No. 1: Kettle", "No. 2: Kettle"]
    QTest.keyClick(table, Key.Key_Down)
    assert (user.stage.selected, table.selected_rows()) == (0, [1])
    QTest.keyClick(table, Key.Key_Up)
    QTest.keyClick(table, Key.Key_Return)
    assert (len(texts(table)), table.selected_rows()) == (2, [0])


def test_a_selected_box_opens_its_group_and_a_search_leaves_what_matches(user, table):
    user.stage.select(17)
    assert texts(table)[table.selected_rows()[0]] == "No. 18: Iron"
    search = user.space.plan.steps.search
    search.setText("kett")
    QTest.keyClick(search, Key.Key_Return)
    QTest.keyClick(search, Key.Key_Return)
    assert (user.stage.selected, len(user.stage.marked)) == (1, 16)
    assert all("Kettle" in text for text in texts(table))


def test_playback_goes_by_group_or_by_box(user, table):
    playback, scene = user.stage.playback, user.view.scene
    user.key(Key.Key_Home)
    user.key(Key.Key_Right)
    assert (playback.position, len(scene.shown), scene.mover.data.GetNumberOfPolys()) == (8, 0, 48)
    user.wait(lambda: user.stage.moving is None)
    assert (len(scene.shown), table.selected_rows()) == (8, [0])
    user.key(Key.Key_X)
    user.key(Key.Key_Right)
    assert (playback.position, user.space.playback.pace.currentText()) == (9, "Box")
    user.key(Key.Key_G)
    user.key(Key.Key_Right)
    assert (playback.position, user.stage.movers.tolist()) == (16, list(range(9, 16)))
    user.key(Key.Key_Left)
    assert playback.position == 8


def test_delivery_lists_and_plays_the_groups_in_its_own_order(user, table):
    user.key(Key.Key_D)
    assert texts(table)[0] == "Iron, 4 boxes: out at stop 1, by the rear door."
    user.key(Key.Key_Right)
    user.wait(lambda: user.stage.moving is None)
    assert (len(user.view.scene.shown), table.selected_rows()) == (16, [1])
    user.key(Key.Key_Right)
    assert user.stage.playback.position == 12


def test_a_group_with_a_box_at_fault_is_red(user, table):
    job = user.session.job
    user.session.edit_job("shorten", replace(job, vehicle=replace(job.vehicle, length=800_000)))
    inks = [table.rows.index(row, 1).data(Role.ForegroundRole) for row in range(2)]
    assert inks == [None, broken_colour()]


@pytest.mark.parametrize(("kind", "words"), [("every box", "Every box"), ("prices", "Price 75")])
def test_the_export_offers_boxes_and_prices(user, table, tmp_path, monkeypatch, kind, words):
    def choose(parent, title, suggested, filters):
        return str(tmp_path / "sheet"), next(f for f in filters.split(";;") if kind in f)

    job = user.session.job
    user.session.edit_job("price", replace(job, vehicle=replace(job.vehicle, cost=Decimal(75))))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", choose)
    user.do("export")
    user.wait(lambda: not user.window.exporting.process)
    assert words in " ".join(" ".join(pdf_pages(tmp_path / "sheet.pdf")).split())


@pytest.fixture
def netted(user, table):
    """A net behind the irons, which moves up to the kettles at the first stop."""
    job, plan = user.stage.job, user.stage.plan
    nets = (Device("net", (ticks(x, 0, 0),), (leg, leg)) for leg, x in ((1, 90), (2, 60)))
    loads = (replace(plan.loads[0], securing=tuple(nets)),)
    user.session.open(Document(job, (replace(plan, loads=loads),)))
    return table


def test_a_device_is_a_row_that_leads_to_its_moment(user, netted):
    stage = user.stage
    assert texts(netted)[2].startswith("Hang a net across behind Iron (group 2)")
    assert (stage.fitted, stage.securing_step) == ([0], None)
    click(netted, 1, 1)
    assert (stage.playback.position, netted.selected_rows()) == (20, [1])
    click(netted, 2, 1)
    assert (stage.fitted, stage.securing_step.fit, netted.selected_rows()) == ([0], 0, [2])
    stage.playback.back()
    assert (stage.playback.position, stage.fitted, stage.securing_step) == (20, [], None)


def test_a_delivery_halts_at_each_device_and_the_list_follows(user, netted):
    stage, slider = user.stage, user.space.findChild(PlaybackBar).slider
    stage.playback.set_mode("deliver")
    starts = [
        "Take down the net",
        "Iron, 4 boxes: out",
        "Move the net forward,",
        "Take down the net",
    ]
    assert all(map(str.startswith, texts(netted), [*starts, "Kettle"]))
    seen = []
    for moment in stage.playback.halts[:5]:
        slider.setValue(moment)
        seen.append((stage.playback.position, stage.fitted, netted.selected_rows()))
    assert seen == [(0, [], [0]), (0, [], [1]), (4, [1], [2]), (4, [], [3]), (4, [], [4])]
    assert slider.maximum() == 23
    stage.playback.seek(0)
    stage.jump_stop(1)
    assert netted.selected_rows() == [3]
    stage.playback.forward()
    assert (stage.playback.position, stage.moving, netted.selected_rows()) == (4, None, [4])
