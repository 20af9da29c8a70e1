from dataclasses import replace

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest

from engine import Document
from gui.dialogs.find_vehicle import FindVehicleDialog
from tests.gui.fleets import JOB
from tests.gui.user import LEFT, pdf_pages, press
from tests.support import cargo

HEADINGS = "Name,Length cm,Width cm,Height cm,Weight kg,Quantity"


def drop(user, path, text):
    path.write_text(text)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    keys = Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, keys))
    dialog = user.dialog()
    user.wait(dialog.ok.isEnabled)
    dialog.ok.click()


def offers(user):
    return [own for own in user.window.findChildren(FindVehicleDialog) if own.isVisible()]


def answered(user):
    assert not offers(user)
    user.do("find_vehicle")
    QTest.keyClick(offers(user)[0], Qt.Key.Key_Return)  # too early: there is nothing to take
    user.wait(lambda: offers(user)[0].options)
    return offers(user)[0]


def test_a_list_too_heavy_for_the_van_gets_a_hint_and_enter_takes_the_best(user, tmp_path):
    drop(user, tmp_path / "heavy.csv", f"{HEADINGS}\nBricks,120,80,110,640,28\n")
    van, dialog = user.session.job, answered(user)
    assert "does not take everything" in user.space.notice.label.text()
    best = dialog.options[0]
    assert 20 < float(dialog.table.rows.index(0, 3).data().removesuffix(" m³")) < 200
    QTest.keyClick(dialog.table, Qt.Key.Key_Return)
    assert (user.session.job, user.stage.plan.loads) == (best.job, best.plan.loads)
    assert user.session.desk.history.count() == 1 and user.solving.busy
    user.wait(lambda: not user.solving.busy)
    assert (user.stage.report.boxes, user.stage.report.ok, offers(user)) == (28, True, [])
    while user.session.desk.history.canUndo():
        user.do("undo")
    assert user.session.job == van


def test_it_opens_only_when_asked_and_can_be_stopped(user, tmp_path):
    drop(user, tmp_path / "bulky.csv", f"{HEADINGS}\nTank,125,125,110,20,4\n")
    user.solve()
    user.settle()
    summary = user.space.summary
    assert not offers(user) and summary.verdict.text().startswith("Add ")
    assert (summary.carry_out.isVisible(), summary.find_vehicle.isVisible()) == (True, False)
    user.do("find_vehicle")
    press(offers(user)[0], "Cancel")
    assert not user.solving.busy


def test_prices_come_first_and_stay_and_a_picked_row_outlasts_a_better_list(user):
    user.session.open(Document(replace(JOB, cargo=JOB.cargo[3:])))
    dialog = answered(user)
    user.wait(lambda: not user.solving.busy)
    prices = [dialog.table.rows.index(row, 4).data() for row in range(3)]
    assert prices == ["100", "160", "no price"]
    dialog.table.selectRow(2)
    picked, search = dialog.options[2], dialog.search
    search.options = (picked, *dialog.options[:2])
    search.listed.emit()
    press(dialog, "Use these vehicles")
    assert user.session.job.vehicle_types == (picked.job.vehicle, *JOB.vehicle_types)


def test_a_line_that_nothing_can_carry_is_named(user):
    lines = (JOB.cargo[3], cargo("<i>mast</i>", (3000, 20, 20), 1, 50))
    user.session.open(Document(replace(JOB, cargo=lines)))
    dialog = answered(user)
    assert "<i>mast</i>: too big" in dialog.notice.label.text()
    user.session.edit_job("change", JOB)
    assert not offers(user)


def choose(menu, words):
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith(words)).trigger()


def type_into_cell(table, row, column, text):
    table.setCurrentIndex(table.model().index(row, column))
    table.setFocus()
    QTest.keyClick(table, Qt.Key.Key_F2)
    editor = table.indexWidget(table.currentIndex())
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QTest.qWait(1)


def test_from_a_dropped_list_to_a_sheet_for_a_mixed_fleet_with_pallets(user, tmp_path):
    rows = "Tea,40,30,25,9,960,1,EUR\nRice,60,40,20,12,250,2,EUR\nSoap,30,20,20,5,20,2,EUR\n"
    drop(user, tmp_path / "order.csv", f"{HEADINGS},Stop,Pallet\n{rows}")
    press(answered(user), "Use these vehicles")
    user.wait(lambda: not user.solving.busy)
    assert (user.stage.report.boxes, user.stage.report.ok) == (1230, True)

    fleet = user.space.fleet
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    while user.session.job.fleet:
        press(fleet, "Remove")
    choose(user.space.vehicle.preset_menu, "20ft")
    choose(fleet.preset_menu, "40ft container")
    for row, price in enumerate(("900", "1500")):
        type_into_cell(fleet.table, row, 1, price)
        type_into_cell(fleet.table, row, 2, "1")
    user.solve()
    report, plan = user.stage.report, user.stage.plan
    assert (report.ok, report.boxes, report.cost) == (True, 1230, 2400)
    assert sorted(load.vehicle for load in plan.loads) == [0, 1] and report.pallets >= 28
    assert user.space.summary.headline.text() == "Cost 2,400"
    QTest.mouseDClick(user.view, LEFT, pos=user.highest_box()[1])
    assert user.stage.opened in plan.units

    sheet = tmp_path / "sheet.pdf"
    user.will_pick(sheet)
    user.do("export")
    user.wait(lambda: user.window.exporting.process is None)
    text = " ".join(pdf_pages(sheet))
    for words in ("20ft container", "40ft container", "like this", "Tea", "Soap"):
        assert words in text
    assert "2,400" not in text
