"""The preview of a cargo list, worked with mouse and keys."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QMenu

from engine import TICKS
from tests.gui.user import LEFT, press
from tests.support import FIXTURES

MISREAD = FIXTURES / "cargo_lists" / "misread"
HEADER = "Item\tL (cm)\tW (cm)\tH (cm)\tQty\n"


def opened(user, path):
    user.will_pick(path)
    user.do("open")
    return user.dialog()


def pasted(user, text):
    QGuiApplication.clipboard().setText(text)
    user.do("paste")
    return user.dialog()


def tick(box):
    assert box.isVisible()
    QTest.mouseClick(box, LEFT, pos=QPoint(8, box.height() // 2))


def type_over(dialog, row, column, text):
    """Gives the cell's editor, still open."""
    cells = dialog.cells
    centre = cells.visualItemRect(cells.item(row, column)).center()
    QTest.mouseClick(cells.viewport(), LEFT, pos=centre)
    QTest.keyClick(cells, Qt.Key.Key_F2)
    (editor,) = (field for field in cells.findChildren(QLineEdit) if field.isVisible())
    QTest.keyClicks(editor, text)
    return editor


def enter(editor):
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QTest.qWait(20)


def test_pallets_go_into_the_curtain_trailer_upright(user):
    dialog = opened(user, MISREAD / "pallets.csv")
    assert "so they are kept upright." in dialog.remarks.toPlainText()
    trailer = dialog.vehicle.findText("curtain", Qt.MatchFlag.MatchContains)
    dialog.vehicle.setCurrentIndex(trailer)
    press(dialog, "Open as a new job")
    user.solve()
    assert "curtain" in user.session.job.vehicle.name.lower()
    assert [box.size[2] for box in user.stage.load.boxes] == [140 * TICKS] * 20
    assert user.stage.report.ok


def test_pasted_cargo_stays_upright_until_the_tick_is_set(user):
    for lay_down in (False, True):
        dialog = pasted(user, HEADER + "Crate\t48\t40\t36\t4")
        if lay_down:
            tick(dialog.lay_down)
        press(dialog, "Add to the cargo")
        assert user.session.job.cargo[-1].upright == (lay_down, lay_down, True)


def test_a_bad_row_far_down_is_shown_and_mended(user):
    dialog = pasted(user, HEADER + "Crate\t48\t40\t36\t1\n" * 80 + "Sofa\t200\t<b>?\t80\t1")
    last = dialog.cells.rowCount() - 1
    assert (dialog.ok.isEnabled(), dialog.cells.verticalHeaderItem(last).text()) == (False, "82")
    assert "&lt;b&gt;" in dialog.cells.item(last, 2).toolTip()
    enter(type_over(dialog, last, 2, "90"))
    assert dialog.isVisible()
    type_over(dialog, last, 4, "3")
    press(dialog, "Add to the cargo")
    sofa = user.session.job.cargo[-1]
    assert (sofa.name, sofa.size[1], sofa.quantity) == ("Sofa", 90 * TICKS, 3)


def test_a_row_far_down_that_is_asked_about_is_shown(user):
    dialog = pasted(user, HEADER + "Crate\t48\t40\t36\t1\n" * 80 + "Sofa\t2000\t900\t800\t1")
    assert "Row 82 measures" in dialog.question.label.text()
    assert dialog.cells.item(dialog.cells.rowCount() - 1, 0).text() == "Sofa"
    dialog.reject()


def test_a_cell_that_is_spoilt_at_the_last_moment_keeps_the_preview_open(user):
    dialog = pasted(user, HEADER + "Crate\t48\t40\t36\t4")
    type_over(dialog, 1, 4, "many")
    press(dialog, "Add to the cargo")
    assert (dialog.isVisible(), dialog.ok.isEnabled()) == (True, False)
    dialog.reject()


def test_bad_rows_are_left_out_by_choice(user):
    dialog = opened(user, MISREAD / "unknown-size.csv")
    QTest.keyClick(dialog.cells, Qt.Key.Key_Return)
    assert (dialog.isVisible(), dialog.ok.isEnabled()) == (True, False)
    tick(dialog.skip_bad_rows)
    assert "1 row left out" in dialog.total.text()
    press(dialog, "Open as a new job")
    assert [line.name for line in user.session.job.cargo] == ["Lamps"]


def test_hidden_rows_and_a_wrong_total_are_brought_up(user):
    dialog = opened(user, MISREAD / "filtered.xlsx")
    press(dialog, "The visible rows")
    assert "2 boxes" in dialog.total.text()
    dialog.reject()
    dialog = pasted(user, HEADER + "Crate\t48\t40\t36\t4\nTotal\t\t\t\t5")
    assert dialog.difference.isVisible()
    assert "total of 5 boxes" in dialog.difference.label.text()
    dialog.reject()


def test_figures_that_disagree_and_a_note_are_settled_and_can_be_taken_back(user):
    dialog = pasted(user, HEADER + "Crate\t1200\t800\t900\t4\nThe big ones <b>cannot be stacked")
    assert "<b>cannot be stacked" in dialog.question.label.text()
    press(dialog, "Obey")
    press(dialog, "As it is written")
    assert "1200 × 800 × 900 cm" in dialog.difference.label.text()
    figures = dialog.settings["read_as"]
    assert figures.isVisible()
    QTest.keyClick(figures, Qt.Key.Key_Up)
    press(dialog, "Sizes are in mm")
    press(dialog, "Add to the cargo")
    crate = user.session.job.cargo[-1]
    assert (crate.size[0], crate.max_load) == (120 * TICKS, 0)


def test_the_file_menu_gives_a_template_that_opens_when_filled_in(user, tmp_path):
    (menu,) = (menu for menu in user.window.findChildren(QMenu) if "template" in menu.title())
    menu.aboutToShow.emit()
    for action, name in zip(menu.actions(), ("blank.xlsx", "blank.csv"), strict=True):
        user.will_pick(tmp_path / name)
        action.trigger()
    assert (tmp_path / "blank.xlsx").read_bytes().startswith(b"PK")
    with (tmp_path / "blank.csv").open("a") as file:
        file.write("Crate,,48,40,36,4,12\n")
    press(opened(user, tmp_path / "blank.csv"), "Open as a new job")
    assert [(line.quantity, line.weight) for line in user.session.job.cargo] == [(4, 12)]
