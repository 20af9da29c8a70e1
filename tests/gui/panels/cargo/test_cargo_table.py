from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import QItemSelectionModel, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.model import Cargo, to_ticks
from gui.panels.cargo.cargo_model import HEIGHT, PALLET, PRIORITY, QUANTITY, STACKING, WAY_UP
from tests.gui.user import LEFT, press

CONTROL = Qt.KeyboardModifier.ControlModifier
PLAIN = Cargo("A", (to_ticks(40), to_ticks(30), to_ticks(20)), upright=(False, False, True))
ODD = replace(
    PLAIN,
    id="B",
    upright=(True, True, False),
    turn=False,
    max_load=Decimal("12.34567"),
    floor_only=True,
    max_layers=3,
    like_on_top=True,
    priority=-2,
    shape="cylinder",
)


@pytest.fixture
def table(user):
    long = replace(PLAIN, id="C", name="Beam " * 40, size=(to_ticks(200), *PLAIN.size[1:]))
    assert user.session.edit_job("set up", replace(user.session.job, cargo=(PLAIN, ODD, long)))
    user.window.activateWindow()
    user.space.cargo.table.setFocus()
    user.wait(user.space.cargo.table.hasFocus)
    return user.space.cargo.table


def select(table, column, *rows):
    table.setCurrentIndex(table.rows.index(rows[0], column))
    table.clearSelection()
    flags = QItemSelectionModel.SelectionFlag
    for row in rows:
        table.selectionModel().select(table.rows.index(row, 0), flags.Select | flags.Rows)


def popup(table):
    QTest.keyClick(table, Qt.Key.Key_F2)
    return QApplication.activePopupWidget()


def choose(menu, text):
    next(action for action in menu.actions() if action.text() == text).trigger()
    menu.close()


def test_an_added_line_keeps_its_height_vertical(user):
    press(user.space.bottom, "Add")
    model = user.space.cargo.table.rows
    model.setData(model.index(model.rowCount() - 1, HEIGHT), "144")
    line = user.session.job.cargo[-1]
    assert line.upright == (False, False, True)
    assert {way[2] for way in line.orientations} == {1_440_000}


def test_any_handling_is_shown_in_words_and_survives_other_edits(user, table):
    assert table.lines.row_cells(1)[WAY_UP:-1] == [
        "Length or width up, lengthwise",
        "Floor only, only its like, up to 12.346 kg, at most 3 layers",
        "Loose",
        "-2",
        "Cylinder",
    ]
    assert table.horizontalHeader().length() == table.viewport().width()
    table.rows.setData(table.rows.index(1, QUANTITY), "7")
    select(table, STACKING, 1)
    popup(table).accept()
    assert user.session.job.cargo[1] == replace(ODD, quantity=7)


def test_an_edit_goes_to_all_selected_rows_as_one_step(user, table):
    before = user.session.job
    select(table, PRIORITY, 0, 2)
    QTest.keyClick(table, Qt.Key.Key_F2)
    user.type_into(table.indexWidget(table.currentIndex()), "5")
    user.wait(lambda: [line.priority for line in user.session.job.cargo] == [5, -2, 5])
    arrow = table.visualRect(table.rows.index(2, WAY_UP)).topRight() + QPoint(-4, 8)
    QTest.mouseClick(table.viewport(), LEFT, pos=arrow)
    choose(QApplication.activePopupWidget(), "This side up, lengthwise")
    assert [line.turn for line in user.session.job.cargo] == [False] * 3
    user.do("undo")
    user.do("undo")
    assert user.session.job == before


def test_the_stacking_editor_changes_only_what_is_touched(user, table):
    select(table, STACKING, 0, 1)
    editor = popup(table)
    editor.layers.setFocus()
    user.type_into(editor.layers, "2,5")
    assert "not a whole number" in editor.notice.label.text()
    user.type_into(editor.layers, "2")
    assert user.session.job.cargo[:2] == (replace(PLAIN, max_layers=2), replace(ODD, max_layers=2))
    for words, load in (("Nothing on top", 0), ("Anything on top", None)):
        press(editor := popup(table), words)
        press(editor, "OK")
        assert {(c.max_load, c.like_on_top) for c in user.session.job.cargo[:2]} == {(load, False)}


def test_the_stacking_editor_works_by_keys(user, table):
    select(table, STACKING, 0)
    editor = popup(table)
    QTest.keyClick(editor.focusWidget(), Qt.Key.Key_Down)
    QTest.keyClick(editor.focusWidget(), Qt.Key.Key_Return)
    assert user.session.job.cargo[0] == replace(PLAIN, like_on_top=True)
    select(table, STACKING, 0, 1)
    editor = popup(table)
    assert editor.weight.text() == "varies"
    editor.weight.setFocus()
    editor.weight.selectAll()
    QTest.keyClick(editor.weight, Qt.Key.Key_Backspace)
    QTest.keyClick(editor.weight, Qt.Key.Key_Return)
    assert user.session.job.cargo[1] == replace(ODD, max_load=None)


def test_cells_are_copied_and_pasted(user, table):
    select(table, STACKING, 1)
    QTest.keyClick(table, Qt.Key.Key_C, CONTROL)
    select(table, STACKING, 0, 2)
    QTest.keyClick(table, Qt.Key.Key_V, CONTROL)
    assert len({table.lines.row_cells(row)[STACKING] for row in range(3)}) == 1
    assert [line.max_layers for line in user.session.job.cargo] == [3] * 3
    select(table, PALLET, 0)
    for text, pallets in (("EPAL\nwood\n", [None] * 3), ("EPAL\n48x40\n", ["EUR", "GMA", None])):
        QApplication.clipboard().setText(text)
        QTest.keyClick(table, Qt.Key.Key_V, CONTROL)
        assert [line.pallet for line in user.session.job.cargo] == pallets
        assert any(pallets) or "Row 2, Pallet: “wood”" in user.space.notice.label.text()


def test_a_pasted_list_brings_its_pallet(user, table):
    select(table, PALLET, 0)
    QApplication.clipboard().setText(
        "Name\tL (mm)\tW (mm)\tH (mm)\tPallet\nTea\t400\t300\t200\tGMA\n"
    )
    QTest.keyClick(table, Qt.Key.Key_V, CONTROL)
    press(user.dialog(), "Add to the cargo")
    assert user.session.job.cargo[-1].pallet == "GMA"
    assert user.session.job.pallets[0].size[:2] == (to_ticks("121.92"), to_ticks("101.6"))


def test_a_pallet_joins_the_job_and_a_box_too_big_for_it_is_named(user, table):
    select(table, PALLET, 0, 2)
    choose(popup(table), "Euro pallet")
    assert [pallet.id for pallet in user.session.job.pallets] == ["EUR"]
    said = user.space.notice.label.text()
    assert said.startswith("Row 3, Beam")
    assert said.endswith("too big for its pallet (Euro pallet).")
