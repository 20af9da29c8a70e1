"""Typing a known name in the cargo table."""

from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Document
from gui.panels.cargo.cargo_model import HEIGHT, LENGTH, NAME, QUANTITY, WEIGHT
from gui.state.document.article_file import article_path, as_articles, read_articles, write_articles
from tests.gui.user import LEFT, press
from tests.support import cargo, job_of, ticks

Key = Qt.Key
DRUM = replace(
    cargo("1", (127, 127, 254), 7, weight=80, max_load=0, stop=3, shape="cylinder", pallet="IND"),
    name="Oil <b>drum</b>",
)
LAMP = replace(cargo("2", (40, 30, 20), weight=2), name="Oil lamp")


@pytest.fixture
def table(user):
    write_articles(as_articles([DRUM, LAMP], "cm"))
    user.do("new")
    return user.space.cargo.table


def add_and_type(user, table, text):
    press(user.space.bottom, "Add")
    QTest.keyClicks(editor := table.indexWidget(table.currentIndex()), text)
    return editor


def put(table, column, text, row=0):
    assert table.rows.setData(table.rows.index(row, column), text)


def add(user):
    user.space.cargo.add()
    QTest.keyClick(QApplication.focusWidget(), Key.Key_Return)
    user.wait(user.space.cargo.table.hasFocus)


def test_a_picked_name_fills_in_the_line_in_the_jobs_unit_as_one_step(user, table):
    user.session.open(Document(replace(job_of((600, 100, 110)), unit="in")))
    add_and_type(user, table, "oil")
    before, popup = user.session.job, QApplication.activePopupWidget()
    assert [popup.model().index(row, 0).data() for row in range(2)] == [
        "Oil <b>drum</b>  (50 × 50 × 100 in, 80 kg)",
        "Oil lamp  (15.75 × 11.81 × 7.87 in, 2 kg)",
    ]
    QTest.keyClick(popup, Key.Key_Down)
    QTest.keyClick(popup, Key.Key_Return)
    user.wait(lambda: user.session.job != before)
    assert user.session.job.cargo == (replace(DRUM, size=ticks(50, 50, 100), quantity=1, stop=1),)
    user.do("undo")
    assert user.session.job == before


def test_a_click_picks_and_tab_keeps_a_new_name_that_is_part_of_a_known_one(user, table):
    add_and_type(user, table, "lamp")
    popup = QApplication.activePopupWidget()
    middle = popup.visualRect(popup.model().index(0, 0)).center()
    QTest.mouseClick(popup.viewport(), LEFT, pos=middle)
    user.wait(lambda: user.session.job.cargo[0].size == LAMP.size)
    add_and_type(user, table, "Oil")
    QTest.keyClick(QApplication.activePopupWidget(), Key.Key_Tab)
    assert (user.session.job.cargo[1].name, table.currentIndex().column()) == ("Oil", LENGTH)


def test_what_was_typed_stays_and_another_name_replaces_what_was_filled_in(user, table):
    add(user)
    put(table, WEIGHT, "5")
    put(table, QUANTITY, "12")
    put(table, NAME, DRUM.name)
    put(table, NAME, " oil  LAMP")
    assert user.session.job.cargo == (replace(LAMP, id="1", weight=Decimal(5), quantity=12),)


@pytest.mark.parametrize("height", ["40", "55"], ids=["as it was", "another"])
def test_typed_sizes_are_replaced_only_on_command(user, table, height):
    add(user)
    put(table, HEIGHT, height)
    put(table, NAME, "Oil lamp")
    assert user.session.job.cargo[0].size == ticks(40, 40, height)
    assert "is known as 40 × 30 × 20 cm, 2 kg" in user.space.notice.label.text()
    user.do("fill_in")
    assert user.session.job.cargo == (replace(LAMP, id="1"),)


def test_an_imported_line_keeps_its_sizes_under_the_id_of_a_removed_new_one(user, table):
    add(user)
    user.do("undo")
    QApplication.clipboard().setText("Name\tL (cm)\tW (cm)\tH (cm)\nTea\t40\t40\t40\n")
    user.do("paste")
    press(user.dialog(), "Add to the cargo")
    put(table, NAME, "Oil lamp")
    assert [(line.id, line.size) for line in user.session.job.cargo] == [("1", ticks(40, 40, 40))]


def test_a_line_of_the_open_job_is_known_at_once_and_kept_by_solve(user, table):
    for row, name in enumerate(("Desk", "desk", "Unmeasured")):
        add(user)
        put(table, NAME, name, row)
        if not row:
            put(table, LENGTH, "140")
    assert user.session.job.cargo[1].size == ticks(140, 40, 40)
    user.do("solve")
    assert [article.name for article in read_articles()] == ["Desk", DRUM.name, LAMP.name]


def test_a_damaged_list_is_named_in_a_notice_that_outlasts_the_edit(user, table):
    add(user)
    article_path().write_text('{"format": "loadbay",')
    put(table, NAME, "Oil lamp")
    user.wait(user.space.notice.isVisible)
    assert "articles-damaged.json" in user.space.notice.label.text()
    assert user.session.job.cargo[0].name == "Oil lamp"


def test_closing_the_window_keeps_the_new_names(user, table):
    user.session.open(Document(job_of((600, 100, 110), replace(LAMP, name="Vase"))))
    user.window.close()
    assert [article.name for article in read_articles()] == [DRUM.name, LAMP.name, "Vase"]


def test_articles_are_forgotten_by_ok_and_not_by_cancel(user, table):
    user.do("articles")
    press(user.dialog(), "Forget all")
    press(user.dialog(), "Cancel")
    user.do("articles")
    dialog = user.dialog()
    dialog.search.setText("LAMP")
    dialog.table.selectRow(0)
    press(dialog, "Forget")
    press(dialog, "OK")
    assert [article.name for article in read_articles()] == [DRUM.name]
