"""Keys do what they do in other programs."""

import re
from dataclasses import replace
from itertools import chain

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QToolButton

from engine import check
from engine.running.solve import Result
from gui.dialogs.base import Buttons
from gui.panels.cargo.cargo_model import NAME, WAY_UP
from gui.state.searches.sweep import Point
from gui.state.view.camera import VIEWS
from gui.widgets.actions import MENUS, SUBMENUS, Command

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


def opened(user, command):
    user.do(command)
    dialog = user.dialog()
    dialog.activateWindow()
    user.wait(dialog.isActiveWindow)
    return dialog


def hit(key, modifier=Qt.KeyboardModifier.NoModifier):
    """Through the window system's path, so that the release goes to whatever has the focus then."""
    QTest.keyClick(QApplication.activeWindow().windowHandle(), key, modifier)


@pytest.mark.parametrize("command", ["sweep", "compare", "stops", "articles", "shortcuts"])
def test_ctrl_w_closes_a_dialog_and_leaves_the_window(user, command):
    closed = []
    opened(user, command).rejected.connect(lambda: closed.append(True))
    hit(Key.Key_W, CONTROL)
    assert (closed, user.window.isVisible()) == ([True], True)


def test_ctrl_w_closes_the_window_and_asks_about_unsaved_work(user):
    user.session.edit_job("rename", replace(user.session.job, name="Mine"))
    for answer, stays in (("Cancel", True), ("Discard", False)):
        user.will_answer(answer)
        user.key(Key.Key_W, CONTROL)
        assert user.window.isVisible() == stays


def test_enter_runs_a_sweep_but_on_a_row_opens_its_plan(user):
    sweep, job, plan = opened(user, "sweep"), user.session.job, user.stage.plan
    sweep.sweep.points.append(Point(1, 1, job, Result(plan, check(job, plan))))
    sweep.sweep.grew.emit()
    sweep.table.setFocus()
    sweep.table.selectRow(0)
    hit(Key.Key_Return)
    assert (len(user.session.work.runs), user.solving.busy) == (2, False)
    sweep.seeds.setFocus()
    user.type_into(sweep.seeds, "1,5")
    assert not user.solving.busy
    user.type_into(sweep.seeds, "2")
    assert (user.solving.busy, sweep.isVisible()) == (True, True)


def test_enter_does_not_close_compare(user):
    window = opened(user, "compare")
    hit(Key.Key_Return)
    assert window.isVisible()


def test_enter_presses_the_button_that_was_tabbed_to(user):
    dialog, before = opened(user, "stops"), user.session.job
    dialog.move_by(1)
    for _ in range(10):
        if not dialog.buttons.button(Buttons.Cancel).hasFocus():
            hit(Key.Key_Tab)
    results = []
    dialog.finished.connect(results.append)
    hit(Key.Key_Return)
    assert (results, user.session.job) == ([0], before)


def test_keys_with_ctrl_work_in_the_cargo_table(user):
    table = user.space.cargo.table
    table.setFocus()
    table.setCurrentIndex(table.rows.index(0, WAY_UP))
    hit(Key.Key_4, CONTROL)
    assert user.stage.camera == VIEWS["top"]
    hit(Key.Key_Plus, CONTROL)
    assert user.stage.camera.zoom > 1
    hit(Key.Key_Return, CONTROL)
    assert (user.solving.busy, QApplication.activePopupWidget()) == (True, None)


def test_a_letter_in_an_open_menu_picks_its_entry(user):
    hit(Key.Key_E, Qt.KeyboardModifier.AltModifier)
    user.wait(QApplication.activePopupWidget)
    hit(Key.Key_O)
    assert not user.stage.road.on
    assert user.dialog().windowTitle() == "Known articles"


def test_no_two_commands_share_a_key_or_a_letter_in_their_menu():
    menus = (*MENUS.values(), *SUBMENUS.values())
    commands = (entry for entry in chain(*menus) if isinstance(entry, Command))
    keys = [key for command in commands for key in command.keys.split("|") if key]
    assert len(keys) == len(set(keys))
    for entries in (*menus, MENUS):
        texts = (getattr(entry, "text", entry) for entry in entries if entry)
        letters = [text.partition("&")[2][0].lower() for text in texts]
        assert sorted(letters) == sorted(set(letters))


@pytest.mark.parametrize("command", ["stops", "kits", "pallet_types", "articles", "generate"])
def test_enter_in_a_fresh_dialog_is_ok(user, command):
    results = []
    opened(user, command).finished.connect(results.append)
    hit(Key.Key_Return)
    assert results == [1]


def test_insert_adds_a_line_and_delete_removes_a_run(user):
    count = len(user.session.job.cargo)
    user.space.cargo.table.setFocus()
    hit(Key.Key_Insert)
    hit(Key.Key_Escape)
    assert len(user.session.job.cargo) == count + 1
    user.space.bottom.setCurrentWidget(user.space.runs)
    user.space.runs.table.setFocus()
    hit(Key.Key_Delete)
    assert not user.session.work.runs


def click(widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)


def in_a_cell(user, row=0):
    table = user.space.cargo.table
    table.setFocus()
    table.setCurrentIndex(table.rows.index(row, NAME))
    return table


def test_after_a_click_on_a_command_of_the_view_keys_leave_the_job_alone(user):
    job = user.session.job
    for command in ("play", "deliver", "next", "top", "solve"):
        in_a_cell(user)
        parts = user.window.commands[command].associatedObjects()
        click(next(part for part in parts if isinstance(part, QToolButton)))
        hit(Key.Key_2)
        assert (user.view.hasFocus(), user.stage.camera) == (True, VIEWS["rear"]), command
    user.solving.finish_now()
    table = in_a_cell(user)
    hit(Key.Key_Space)
    assert (table.state(), user.session.job) == (table.State.NoState, job)


def test_space_after_put_one_in_plays(user):
    for _ in range(2):
        user.stage.select(user.stage.stowage.count - 1)
        user.do("take_out")
    user.space.plan.setCurrentWidget(user.space.plan.left_behind)
    click(user.space.plan.left_behind.put_in)
    plan = user.stage.plan
    hit(Key.Key_Space)
    assert user.stage.plan is plan and user.stage.playback.playing


def test_a_key_edits_only_what_is_in_sight(user):
    job, table = user.session.job, in_a_cell(user)
    table.scrollToBottom()
    assert table.rowAt(0) > 0
    hit(Key.Key_X)
    assert table.rowAt(0) == 0
    hit(Key.Key_Escape)
    user.wait(table.hasFocus)
    user.space.down.setSizes([1, 0])
    hit(Key.Key_Delete)
    assert user.session.job == job and user.view.hasFocus()


def test_the_menu_bar_owns_no_key_that_a_table_needs(user):
    """On a Mac, it would get them whatever has the focus."""
    menus = user.window.menuBar().findChildren(QMenu)
    keys = [key.toString() for menu in menus for a in menu.actions() for key in a.shortcuts()]
    assert "Ctrl+S" in keys
    assert not [key for key in keys if not re.fullmatch(r"(Shift\+)?F\d+|Ctrl\+.*", key)]
    assert not [key for key in keys if key.endswith(("Left", "Right", "Up", "Down"))]
    assert "Left" in user.window.commands["back"].text()
    table, position = in_a_cell(user), user.stage.playback.position
    hit(Key.Key_Right)
    assert (table.currentIndex().column(), user.stage.playback.position) == (NAME + 1, position)
    user.key(Key.Key_Left)
    assert user.stage.playback.position < position
