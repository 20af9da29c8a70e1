from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Axle, Document, Job, Papers
from engine.formats.presets import get_preset
from engine.model.usual_rules import ACROSS_ONLY, USUAL_BALANCE, usual_rules
from tests.gui.user import LEFT, press
from tests.support import ticks

TRUCK = ("-60", "2800", "3400", "360", "2100", "5000", "7490")


def opened_on(user, preset):
    vehicle = get_preset(preset).in_unit("cm")
    user.session.open(Document(Job(vehicle, rules=usual_rules(vehicle, "cm", False))))
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    user.unfold(user.space.vehicle, "Axles and tare")
    user.wait(user.space.vehicle.form.isVisible)
    press(user.space.vehicle, "Papers…" if vehicle.papers else "From papers…")
    dialog = user.dialog()
    dialog.activateWindow()
    user.wait(dialog.isActiveWindow)
    return dialog


def tab_through(dialog, texts):
    for text in texts:
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Tab)
        QTest.keyClicks(dialog.focusWidget(), text)


def retype(field, text):
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, text)


def test_a_truck_is_typed_in_and_is_one_undo_step(user):
    dialog, before = opened_on(user, "20ft"), user.session.job
    assert dialog.outcome.text() == "Front axle, distance: a number is needed."
    tab_through(dialog, TRUCK)
    assert dialog.outcome.text().splitlines()[1:] == [
        "600 kg on the front axle",
        "2,900 kg on the rear axle",
        "2,590 kg in all",
    ]
    QTest.mouseClick(dialog.ok, LEFT)
    job = user.session.job
    assert job.vehicle.papers == Papers((2800, 2100), (3400, 5000), 7490)
    assert job.vehicle.axles == tuple(map(Axle, ticks(-60, 360), (600, 2900)))
    assert (before.rules.balance, job.rules.balance) == (USUAL_BALANCE, ACROSS_ONLY)
    assert (before.vehicle.tare, job.vehicle.tare) == (2300, 2800 + 2100)
    user.do("undo")
    assert (user.session.job, user.session.desk.history.canUndo()) == (before, False)


def test_a_tractor_and_trailer_are_typed_in(user):
    dialog = opened_on(user, "20ft")
    QTest.keyClick(dialog.kind, Qt.Key.Key_Down)
    tractor = ("5671", "10 t", "3,8 m", "2137", "11500", "333")
    tab_through(dialog, (*tractor, "167", "2248", "", "930", "5052", "24000"))
    QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    vehicle, preset = user.session.job.vehicle, get_preset("curtain-trailer").in_unit("cm")
    assert (vehicle.papers, vehicle.axles) == (preset.papers, preset.axles)


def test_it_opens_filled_in_pounds_and_inches_and_ok_alone_changes_nothing(user):
    user.stage.set_options(unit="in", weight_unit="lb")
    dialog = opened_on(user, "53ft")
    assert (dialog.rear.limit.text(), dialog.drive.place.text()) == ("34000 lb", "230 in")
    assert "45,000 lb in all" in dialog.outcome.text()
    QTest.mouseClick(dialog.ok, LEFT)
    assert not user.session.desk.history.canUndo()
    dialog = opened_on(user, "53ft")
    retype(dialog.gross, "73000")
    QTest.mouseClick(dialog.ok, LEFT)
    vehicle = user.session.job.vehicle
    assert (vehicle.papers.gross, vehicle.payload) == (Decimal("33112.24301"), 18140)


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        (lambda d: d.rear.limit, "5000", "The limit on the trailer axles leaves nothing"),
        (lambda d: d.rear.place, "100", "The trailer axles must lie behind the kingpin"),
        (lambda d: d.fifth_wheel, "3330", "The fifth wheel must lie between"),
        (lambda d: d.gross, "40", "The limit on the gross weight leaves nothing"),
        (lambda d: d.drive.empty, "heavy", "Drive axle, empty weight: “heavy” is not a number"),
    ],
)
def test_what_cannot_be_is_named_and_the_dialog_stays(user, field, text, cause):
    dialog = opened_on(user, "curtain-trailer")
    retype(field(dialog), text)
    QTest.mouseClick(dialog.ok, LEFT)
    assert (dialog.isVisible(), user.session.desk.history.canUndo()) == (True, False)
    assert cause in dialog.notice.label.text()
