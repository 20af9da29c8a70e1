"""Numbers typed key by key, in an English, a German and a French locale."""

from decimal import Decimal

import pytest
from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractSpinBox, QApplication

from engine import InputError, br_job, to_ticks
from gui.dialogs.base import ask_whole_number
from gui.panels.cargo.cargo_model import LENGTH, QUANTITY, WEIGHT
from gui.widgets.numbers import NumberBox
from gui.widgets.typed_numbers import Wanted, written
from tests.gui.user import LEFT

CENTIMETRES, KILOGRAMS = Wanted(0.0001, 100_000, 4, "cm"), Wanted(0, 10**9, 3, "kg")
METRES, COUNT = Wanted(0.0001, 100_000, 4, "m"), Wanted(1, 10_000, 0)


@pytest.fixture(params=["en_US", "de_DE", "fr_FR"], autouse=True)
def mark(request):
    """The decimal mark of the locale, which is in force before any window is made."""
    before = QLocale()
    QLocale.setDefault(QLocale(request.param))
    yield QLocale().decimalPoint()
    QLocale.setDefault(before)


def said(notice):
    return notice.label.text() if notice.isVisible() else ""


def start_typing(user, field, text):
    field.window().activateWindow()
    field.setFocus()
    user.wait(field.hasFocus)
    field.selectAll()
    QTest.keyClicks(field, text)


def type_in_cell(user, table, row, column, text):
    table.window().activateWindow()
    table.setFocus()
    user.wait(lambda: table.window().isActiveWindow())
    index = table.rows.index(row, column)
    table.setCurrentIndex(index)
    if not table.indexWidget(index):
        QTest.keyClick(table, Qt.Key.Key_F2)
    user.type_into(table.indexWidget(index), text)
    QApplication.processEvents()


@pytest.mark.parametrize(
    ("wanted", "text", "number"),
    [
        (CENTIMETRES, "2,35", "2.35"),
        (CENTIMETRES, "589.6", "589.6"),
        (CENTIMETRES, ",5", "0.5"),
        (CENTIMETRES, "0,125", "0.125"),
        (CENTIMETRES, "1.203,5", "1203.5"),
        (CENTIMETRES, "1,203.5", "1203.5"),
        (CENTIMETRES, "1\u202f203,5", "1203.5"),
        (CENTIMETRES, "2,352 m", "235.2"),
        (CENTIMETRES, "٢٫٥", "2.5"),
        (KILOGRAMS, "1.200.000", "1200000"),
        (KILOGRAMS, "3,5 t", "3500"),
        (KILOGRAMS, "1 lb", "0.454"),
        (METRES, "2,350", "2.35"),
        (METRES, "12.032", "12.032"),
        (COUNT, "1,200", "1200"),
        (COUNT, "1.200", "1200"),
    ],
)
def test_what_has_one_reading_is_taken(wanted, text, number):
    assert wanted.read(text) == Decimal(number)


@pytest.mark.parametrize(
    ("wanted", "text", "reason"),
    [
        (KILOGRAMS, "24,000", "could mean 24 or 24000"),
        (KILOGRAMS, "24.000", "could mean 24 or 24000"),
        (KILOGRAMS, "0,0001", "too many decimal places"),
        (KILOGRAMS, "5 cm", "unit that does not fit"),
        (CENTIMETRES, "2,3,5", "not a number"),
        (CENTIMETRES, "2 35", "not a number"),
        (CENTIMETRES, "12o", "not a number"),
        (CENTIMETRES, "-3", "the least is 0.0001 cm"),
        (CENTIMETRES, "1e999 m", "the most is 100000 cm"),
        (CENTIMETRES, "", "a number is needed"),
        (COUNT, "2,5", "not a whole number"),
        (COUNT, "2.5", "not a whole number"),
    ],
)
def test_the_rest_is_refused_with_its_reason(wanted, text, reason):
    with pytest.raises(InputError, match=reason):
        wanted.read(text)


def test_the_locale_settles_only_what_it_would_write_itself(mark):
    other = ",.".replace(mark, "")
    assert KILOGRAMS.read(written(1.234)) == Decimal("1.234")
    assert COUNT.read(f"2{other}000") == 2000
    assert Wanted(unit="mm").read(f"1{other}200") == 1200
    for wanted, text in (
        (KILOGRAMS, f"1{other}234"),
        (COUNT, f"2{mark}000"),
        (COUNT, f"20{other}000"),
        (CENTIMETRES, f"120{other}000"),
    ):
        with pytest.raises(InputError):
            wanted.read(text)


def test_the_fields_of_the_job(user, mark):
    fields, notice = user.unfold(user.space.vehicle, "Obstacles"), user.space.notice
    width = fields["vehicle.width"]
    for text, centimetres in (("235,5", "235.5"), ("2,35 m", "235"), ("589.6", "589.6")):
        user.type_into(width, text)
        assert user.session.job.vehicle.width == to_ticks(centimetres)
    for text in ("1,200", "1.200", "2,3,5", "2x35", "-5", "9999999"):
        user.type_into(width, text)
        assert user.session.job.vehicle.width == to_ticks("589.6")
        assert width.text() == f"589{mark}6 cm"
        assert said(notice).startswith(f"Width: “{text}”")
        assert said(notice).endswith(f"It is still 589{mark}6 cm.")
    user.type_into(fields["vehicle.obstacles.0.position.0"], "-10,5")
    assert user.session.job.vehicle.obstacles[0].position[0] == to_ticks("-10.5")
    assert not said(notice)
    user.type_into(user.unfold(user.space.rules, "Loading")["rules.support"], "72,5")
    assert user.session.job.rules.support == Decimal("0.725")
    user.type_into(fields["vehicle.count"], "1,5")
    assert (user.session.job.vehicle.count, "not a whole number" in said(notice)) == (1, True)

    start_typing(user, payload := fields["vehicle.payload"], "1.250,5")
    QTest.keyClick(payload, Qt.Key.Key_Delete)
    assert payload.text() == "1.250,5 kg", "without its k, the unit would be grams"
    QTest.keyClick(payload, Qt.Key.Key_Tab)
    assert user.session.job.vehicle.payload == Decimal("1250.5")
    start_typing(user, payload, "")
    QTest.keyClick(payload, Qt.Key.Key_Delete)
    QTest.keyClick(payload, Qt.Key.Key_Return)
    assert (user.session.job.vehicle.payload, payload.text()) == (None, "no limit")


def test_the_time_and_the_solvers_parameters(user):
    time, choices = user.window.toolbar.time, user.solving.choices
    for text, seconds in (("2,5", 2.5), ("1.5", 1.5), ("2;5", 1.5)):
        user.type_into(time, text)
        assert choices.time == seconds
    start_typing(user, time, "3,0,0")
    user.do("solve")
    assert not user.solving.busy
    assert said(user.space.notice).startswith("Time: “3,0,0” is not a number")
    start_typing(user, user.space.vehicle.form.fields["vehicle.width"], "2,35")
    user.do("solve")
    assert (user.solving.busy, "lies outside" in said(user.space.notice)) == (False, True)
    user.type_into(user.space.solver.fields["seed"], "1.200")
    assert user.solving.choices.seed == 1200
    user.window.toolbar.solver.setCurrentText("hagc")
    user.type_into(tenure := user.space.solver.fields["tabu_tenure"], "4")
    user.type_into(tenure, "1,2")
    assert choices.parameters["hagc"]["tabu_tenure"] == 4
    assert "“1,2” is not a whole number" in said(user.space.notice)
    assert all(isinstance(box, NumberBox) for box in user.window.findChildren(QAbstractSpinBox))


def test_the_cargo_table(user, mark):
    table = user.space.cargo.table
    for column, text in ((LENGTH, "62,5"), (WEIGHT, "7.25"), (QUANTITY, "1.200")):
        type_in_cell(user, table, 0, column, text)
    line = user.session.job.cargo[0]
    assert (line.size[0], line.weight, line.quantity) == (to_ticks("62.5"), Decimal("7.25"), 1200)
    assert table.rows.index(0, LENGTH).data() == f"62{mark}5"
    for column, text in ((WEIGHT, "1,200"), (WEIGHT, "1.200"), (QUANTITY, "2,5")):
        type_in_cell(user, table, 0, column, text)
        assert user.session.job.cargo[0] == line
        assert said(user.space.notice).startswith(f"Row 1, {table.rows.headings[column]}: “{text}”")


def test_a_dialog_stays_open_on_a_refused_number(user):
    user.do("kits")
    kits = user.dialog()
    type_in_cell(user, kits.table, 1, 2, "1,5")
    assert "Row 2, In one kit: “1,5” is not a whole number" in said(kits.notice)
    type_in_cell(user, kits.table, 1, 2, "2,0")
    assert not said(kits.notice)
    QTest.mouseClick(kits.ok, LEFT)
    assert user.session.job.rules.kits == (((user.session.job.cargo[1].id, 2),),)

    user.session.desk.history.setClean()
    user.do("generate")
    dialog = user.dialog()
    start_typing(user, dialog.problem, "1,2")
    QTest.keyClick(dialog.problem, Qt.Key.Key_Return)
    assert "Problem: “1,2” is not a whole number" in said(dialog.notice)
    start_typing(user, dialog.problem, "1.3")
    QTest.mouseClick(dialog.ok, LEFT)
    assert "Problem: “1.3” is not a whole number" in said(dialog.notice)
    user.type_into(dialog.problem, "12")
    assert user.session.job == br_job(7, 12)


def test_a_question_for_a_whole_number(user):
    def answer():
        field = QApplication.activeModalWidget().findChild(NumberBox)
        user.type_into(field, "1,2")
        user.type_into(field, "7")

    QTimer.singleShot(0, answer)
    assert ask_whole_number(user.window, "OR-Library file", "Which problem?", 100) == 7


def test_a_sweep(user):
    user.do("sweep")
    sweep = user.dialog()
    sweep.knob.setCurrentText("Support (%)")
    start_typing(user, sweep.first, "62,5")
    start_typing(user, sweep.last, "87.5")
    start_typing(user, sweep.seeds, "1,5")
    assert (sweep.first.value(), sweep.last.value()) == (62.5, 87.5)
    QTest.mouseClick(sweep.start_button, LEFT)
    assert (user.solving.busy, sweep.seeds.value()) == (False, 3)
    assert "Seeds: “1,5” is not a whole number" in said(sweep.notice)
