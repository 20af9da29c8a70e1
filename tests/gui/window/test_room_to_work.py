"""The cargo table's room and totals, the folded forms, and where the papers' controls are."""

from dataclasses import replace
from decimal import Decimal
from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Document
from engine.model.vehicle import Body
from gui.panels.cargo.cargo_model import LENGTH, NAME
from gui.state.searches.lessons import lessons
from gui.widgets.theme import light_colour
from tests.gui.user import LEFT
from tests.support import cargo, job_of, plan_of

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier


def rows_in_view(table):
    return table.viewport().height() // table.rowHeight(0)


def totals(user):
    own = user.space.cargo.totals
    return [label.text() for label in (own.counts, own.volume, own.weight, own.selection)]


def is_in_sight(field):
    return field.isVisible() and field.visibleRegion().boundingRect() == field.rect()


def test_a_small_screen_has_room_for_the_cargo_the_steps_and_the_view(user):
    user.do("reset_layout")
    table = user.space.cargo.table
    user.wait(lambda: rows_in_view(table) >= 9)
    assert not table.horizontalScrollBar().maximum()
    assert table.columnWidth(NAME) < table.width() / 4
    assert user.space.plan.steps.table.rowAt(user.space.plan.steps.table.height() - 5) >= 3
    assert user.view.height() > user.window.height() / 2


def test_the_table_is_enlarged_and_the_view_comes_back(user):
    space, size = user.space, user.view.size()
    user.key(Key.Key_L, CONTROL)
    user.wait(lambda: rows_in_view(space.cargo.table) > 20)
    assert not space.cargo.table.rows.setData(space.cargo.table.rows.index(0, LENGTH), "long")
    assert (space.notice.isVisible(), space.cargo.table.hasFocus()) == (True, True)
    space.notice.hide()
    QTest.keyClick(space.cargo.table, Key.Key_Escape)
    user.wait(lambda: user.view.isVisible() and user.view.size() == size)
    tabs = space.bottom.tabBar()
    QTest.mouseDClick(tabs, LEFT, pos=tabs.tabRect(0).center())
    assert (user.view.isVisible(), user.window.commands["enlarge"].isChecked()) == (False, True)
    user.do("solve")
    assert (user.view.isVisible(), user.window.commands["enlarge"].isChecked()) == (True, False)


def test_the_totals_follow_the_job_the_selection_and_the_units(user):
    lines = cargo("a", (100, 100, 50), 3, weight=100), cargo("b", (50, 40, 10), 2, weight=5)
    job = job_of((200, 100, 100), *lines, payload=Decimal(250))
    user.session.open(Document(job, (plan_of(("a", (0, 0, 0), (100, 100, 50))),)))
    user.space.cargo.table.selectRow(1)
    assert totals(user) == [
        "2 lines, 5 boxes, 1 loaded",
        "1.54 of 2 m³ (77 %)",
        "310 of 250 kg (124 %)",
        "Selected: 2 boxes, 0.04 m³, 10 kg",
    ]
    own = user.space.cargo.totals
    assert light_colour("amber").name() in own.weight.styleSheet()
    assert not own.volume.styleSheet()
    user.do("unit_in")
    user.do("weight_lb")
    assert totals(user)[1:3] == ["54.4 of 70.6 ft³ (77 %)", "683.4 of 551.2 lb (124 %)"]
    user.session.open(Document(replace(job, vehicle=replace(job.vehicle, count=2, payload=None))))
    assert totals(user)[:3] == [
        "2 lines, 5 boxes",
        "54.4 of 141.3 ft³ in 2 vehicles (38 %)",
        "683.4 lb",
    ]
    user.session.open(Document(replace(job, goal="cost", fleet=(job.vehicle,))))
    assert totals(user)[1:3] == ["54.4 ft³", "683.4 lb"]


def test_compare_forgets_the_runs_that_were_selected_in_another_job(user):
    user.space.bottom.setCurrentWidget(user.space.runs)
    user.wait(user.space.runs.chosen)
    assert (user.space.runs.buttons.isVisible(), user.space.cargo.buttons.isVisible()) == (
        True,
        False,
    )
    user.space.bottom.setCurrentWidget(user.space.cargo)
    user.do("new")
    user.do("compare")
    assert [side.run for side in user.dialog().sides] == [None, None]


def test_the_vehicle_fits_its_tab_and_its_sections_open_by_keys(user):
    panel = user.space.vehicle
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    user.wait(lambda: is_in_sight(panel.form.fields["Axles and tare"]))
    titles = ("Doors", "Obstacles", "Axles and tare")
    assert [panel.form.fields[title].summary for title in titles] == [
        "rear, right",
        "2 of 90 × 19 × 35 cm",
        "500 kg, 1,100 kg",
    ]
    panel.form.fields["vehicle.body"].setFocus()
    for key in (Key.Key_Tab, Key.Key_Right, Key.Key_Right, Key.Key_Tab, Key.Key_Tab):
        QTest.keyClick(QApplication.focusWidget(), key)
    assert QApplication.focusWidget() is panel.form.fields["vehicle.doors.0.width"]
    panel.form.fields["Doors"].setFocus()
    for key, opened in ((Key.Key_Left, set()), (Key.Key_Space, {"Doors"}), (Key.Key_Return, set())):
        QTest.keyClick(QApplication.focusWidget(), key)
        assert panel.opened == opened


def test_a_body_is_chosen_and_unset_without_dating_the_plan(user):
    before, chooser = user.session.job, user.space.vehicle.form.fields["vehicle.body"]
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    chooser.setFocus()
    QTest.keyClick(chooser, Key.Key_T)
    assert user.session.job == replace(before, vehicle=replace(before.vehicle, body="trailer"))
    assert not user.stage.plan.is_stale(user.session.job)
    QTest.keyClick(chooser, Key.Key_Home)
    assert (user.session.job.vehicle.body, chooser.count()) == (None, 1 + len(get_args(Body)))
    user.do("undo")
    assert chooser.currentText() == "Trailer"


def test_reach_is_in_sight_and_a_folded_rule_is_named_in_its_heading(user):
    fields = user.space.rules.form.fields
    assert all(is_in_sight(fields[key]) for key in ("rules.reach.arm", "Special loads"))
    assert "rules.guillotine" not in fields
    user.unfold(user.space.rules, "Special loads")["rules.guillotine"].click()
    user.space.rules.form.fields["Special loads"].click()
    assert user.space.rules.form.fields["Special loads"].summary == "towers"
    loading = user.space.rules.form.fields["Loading"]
    assert loading.summary_within(loading.fontMetrics().horizontalAdvance("crew +3")) == "crew +3"


def test_tabu_tenure_is_one_click_away_and_brings_the_methods_to_the_toolbar(user):
    chooser, panel, tabs = user.window.toolbar.solver, user.space.solver, user.space.settings
    assert not chooser.isVisible()
    QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(tabs.indexOf(panel)).center())
    user.wait(lambda: is_in_sight(panel.fields["tabu_tenure"]))
    user.type_into(panel.fields["tabu_tenure"], "12")
    request = user.solving.choices.request(user.session.job)
    assert (request.solver, request.parameters) == ("hagc", {"tabu_tenure": 12})
    user.wait(chooser.isVisible)
    assert (chooser.currentText(), panel.fields["tabu_tenure"].number()) == ("hagc", 12)
    panel.choice.setCurrentText("auto")
    user.wait(chooser.isHidden)


def test_the_methods_are_on_the_toolbar_in_a_lesson_or_for_good(user):
    chooser = user.window.toolbar.solver
    user.window.tour.start(lessons()[0])
    user.wait(chooser.isVisible)
    user.window.tour.end()
    user.wait(chooser.isHidden)
    user.do("methods")
    user.wait(chooser.isVisible)
    assert user.window.settings.value("methods") is True


def test_left_says_when_no_solver_has_looked_for_room(user):
    job = job_of((200, 100, 100), cargo("Euro pallet", (100, 100, 50)))
    more = replace(job, cargo=(replace(job.cargo[0], quantity=2),))
    plan = replace(plan_of(("Euro pallet", (0, 0, 0), (100, 100, 50))), made_for=job.fingerprint)
    rows = user.space.plan.left_behind.table.rows
    user.session.open(Document(more))
    assert rows.index(0, 2).data() == "not planned yet"
    user.session.open(Document(more, (plan,)))
    assert rows.index(0, 2).data() == "added since this plan was made"
    assert user.space.plan.steps.table.rows.index(0, 1).data().endswith("(no. 1)")
