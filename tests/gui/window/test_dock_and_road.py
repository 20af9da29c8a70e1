from dataclasses import replace
from decimal import Decimal

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Balance, Crew, Document, Rule, Vehicle, check
from engine.checks.on_the_road.steadiness import ON_THE_ROAD
from engine.running.solve import Result
from gui.dialogs.sweep import MARKS
from gui.scene.colours import ATTENTION
from gui.state.document.session import Desk
from gui.state.searches.sweep import Point
from gui.widgets.theme import light_colour
from tests.gui.user import LEFT, press
from tests.road import PALLET, crushed_and_lopsided, trailer_round, with_one_more
from tests.support import cargo, job_of, plan_of, ticks

INK = Qt.ItemDataRole.ForegroundRole
TIGHT = Balance(Decimal("0.05"), Decimal("0.05"))


def cells(table, row, role=Qt.ItemDataRole.DisplayRole):
    """Of the columns that have a text."""
    indexes = (table.rows.index(row, k) for k in range(table.rows.columnCount()))
    return [index.data(role) for index in indexes if index.data() is not None]


def has_amber_banner(user):
    return bool(np.all(user.pixels()[:60] == ATTENTION, axis=2).sum() > 1000)


def test_the_four_rules_are_switched_and_set_in_the_rules_tab(user):
    user.session.open(crushed_and_lopsided())
    panel = user.space.rules
    user.unfold(panel, "Loading", "On the road")
    for rule in ("crew", "heavy_below", "balance", "every_leg"):
        panel.form.fields[f"rules.{rule}"].click()
    assert user.stage.report.broken == (Rule.HEAVY_BELOW, Rule.BALANCE)
    typed = {"crew.arm": "70", "crew.aisle": "45", "heavy_below": "9", "balance.along": "20"}
    for place, text in (typed | {"balance.across": "15"}).items():
        user.type_into(panel.form.fields[f"rules.{place}"], text)
    rules = user.session.job.rules
    assert (rules.crew, rules.heavy_below, rules.every_leg) == (Crew(*ticks(70, 45)), 9, True)
    assert rules.balance == Balance(Decimal("0.2"), Decimal("0.15"))
    assert user.stage.report.ok
    assert {advice.rule for advice in user.stage.report.advice} <= set(ON_THE_ROAD)
    user.wait(panel.form.isVisible)
    assert panel.form.minimumSizeHint().width() <= panel.viewport().width()


def test_the_tare_counts_in_the_centre_of_gravity_which_is_red_only_under_the_rule(user):
    user.session.open(crushed_and_lopsided())
    centre = user.space.plan.weights.centre
    assert "20 % to the front and 15 % to the left" in centre.text()
    assert light_colour("amber").name() in centre.styleSheet()
    user.session.open(crushed_and_lopsided(balance=TIGHT))
    assert light_colour("red").name() in centre.styleSheet()
    assert not user.stage.at_fault.any()
    user.type_into(user.unfold(user.space.vehicle, "Axles and tare")["vehicle.tare"], "7000")
    assert "5 % to the front and 3.8 % to the left" in centre.text()
    assert (centre.styleSheet(), "limit 5 % along" in centre.text()) == ("", True)


def test_advice_is_amber_selects_its_boxes_and_can_become_a_rule(user):
    user.session.open(crushed_and_lopsided())
    verdict, page = user.space.summary.verdict, user.space.plan.findings_page
    assert (verdict.property("light"), has_amber_banner(user)) == ("amber", False)
    assert "heavy boxes on light ones" in verdict.text()
    user.space.present(True)
    assert has_amber_banner(user)
    user.space.present(False)
    user.space.plan.setCurrentWidget(page)
    table = page.table
    assert cells(table, 0)[0].startswith("Advice: ")
    for row, marked, offer in ((1, (0, 1), "balanced"), (0, (1,), "heavy")):
        middle = table.visualRect(table.rows.index(row, 0)).center()
        QTest.mouseClick(table.viewport(), LEFT, pos=middle)
        assert (user.stage.marked, offer in page.turn_on.text()) == (marked, True)
    QTest.mouseClick(page.turn_on, LEFT)
    assert (user.session.job.rules.heavy_below, verdict.property("light")) == (3, "red")
    user.do("undo")
    assert verdict.property("light") == "amber"


def test_a_box_left_behind_is_amber_in_every_window(user):
    job = job_of((130, 80, 120), cargo("Steel", PALLET))
    whole = Document(job, (plan_of(("Steel", (0, 0, 0), PALLET)),))
    user.session.open(whole)
    assert (user.space.summary.verdict.property("light"), has_amber_banner(user)) == (
        "green",
        False,
    )
    short = with_one_more(whole)
    user.session.open(short)
    assert user.space.summary.verdict.text() == "Needs attention: 1 box left behind"
    user.space.bottom.setCurrentWidget(user.space.runs)
    runs = user.space.runs.table
    assert (cells(runs, 0)[4], cells(runs, 0, INK)[4]) == (
        "1 box left behind",
        light_colour("amber"),
    )
    user.do("compare")
    assert [side.verdict.property("light") for side in user.dialog().sides] == ["amber"] * 2
    user.dialog().close()
    user.do("sweep")
    window, (plan,) = user.dialog(), whole.plans
    for value, job in enumerate((whole.job, short.job)):
        window.sweep.points.append(Point(value, 1, job, Result(plan, check(job, plan))))
    window.sweep.grew.emit()
    assert [dot.symbol() for dot in window.dots.points()] == [MARKS["green"][1], MARKS["amber"][1]]
    assert "1 box left behind" in cells(window.table, 1)[2]


def test_a_lessons_desk_hides_the_advice(user):
    user.session.open(crushed_and_lopsided())
    user.session.sit_at(Desk(user.session.work))
    assert user.space.summary.verdict.property("light") == "green"
    assert user.space.plan.findings.rows.rowCount() == 0
    user.session.sit_at(user.session.own_desk)
    assert user.space.plan.findings.rows.rowCount() == 5


def test_real_axle_loads_are_red_after_a_stop_only_under_every_leg(user):
    user.session.open(trailer_round())
    weights = user.space.plan.weights
    table = weights.table
    assert table.rows.headings[2:5] == ["Steer\n10000", "Drive\n11500", "Trailer\n24000"]
    assert cells(table, 0) == ["Start", "12500", "6939", "11117", "9552"]
    assert cells(table, 1) == ["Stop 1", "9000", "7062", "11994", "5052"]
    assert cells(table, 0, INK) == [None] * 5
    assert cells(table, 1, INK) == [None, None, None, light_colour("amber"), None]
    user.unfold(user.space.rules, "On the road")["rules.every_leg"].click()
    assert cells(table, 1, INK) == [None, None, None, light_colour("red"), None]
    assert "With the vehicle, 27,608 kg. Real axle loads" in weights.text.text()
    user.space.plan.setCurrentWidget(weights)
    user.wait(lambda: table.isVisible() and not table.horizontalScrollBar().maximum())
    assert all(table.columnWidth(k) >= table.sizeHintForColumn(k) for k in (2, 3, 4))


def test_axles_edited_by_hand_are_said_to_differ_from_the_papers(user):
    user.session.open(trailer_round(front=9600, every_leg=True))
    panel, weights = user.space.vehicle, user.space.plan.weights
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    user.unfold(panel, "Axles and tare")
    user.wait(panel.form.isVisible)
    assert not panel.conflict.isVisible()
    user.type_into(panel.form.fields["vehicle.axles.0.max_load"], "9900")
    assert panel.conflict.isVisible()
    assert "8,430 kg of cargo on the kingpin, not 9,900 kg" in panel.conflict.text()
    assert weights.conflict.text() == panel.conflict.text()
    assert cells(weights.table, 0, INK)[3] == light_colour("amber")
    assert panel.form.fields["Axles and tare"].summary == "not as in the papers"
    edited = user.session.job.vehicle
    press(panel, "Forget")
    assert user.session.job.vehicle == replace(edited, papers=None)
    assert (panel.conflict.text(), "cargo's share only" in weights.text.text()) == ("", True)
    assert cells(weights.table, 0) == ["Start", "13100", "8600", "4500"]


def test_a_truck_typed_over_the_van_gets_a_warning_and_the_blank_vehicle_ends_it(user):
    panel, caveats = user.space.vehicle, user.space.caveats
    user.type_into(panel.form.fields["vehicle.length"], "792")
    user.type_into(panel.form.fields["vehicle.payload"], "4500")
    assert caveats.isVisible() and "less than the payload of 4,500 kg" in caveats.label.text()
    size = user.session.job.vehicle.size
    panel.list_presets()
    next(a for a in panel.preset_menu.actions() if a.text().startswith("Blank")).trigger()
    assert (user.session.job.vehicle, caveats.isVisible()) == (Vehicle(*size), False)
