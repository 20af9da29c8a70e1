"""Keys do what they do in other programs."""

from dataclasses import replace
from itertools import chain

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import check
from engine.running.solve import Result
from gui.dialogs.base import Buttons
from gui.panels.cargo_model import WAY_UP
from gui.state.camera import VIEWS
from gui.state.sweep import Point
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
