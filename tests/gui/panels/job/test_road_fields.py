"""The rules and the equipment of format version 3, in the forms and in the Weight tab."""

from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Document, Job, Lift, SecuringKit, load
from engine.formats.presets import get_preset
from gui.widgets.theme import light_colour
from tests.gui.user import press
from tests.road import trailer_round
from tests.support import FIXTURES, ticks


def fits(user, panel):
    user.wait(panel.form.isVisible)
    return panel.form.minimumSizeHint().width() <= panel.viewport().width()


def test_the_rules_are_set_in_the_units_on_show_and_undone(user):
    user.session.open(document := load(FIXTURES / "format-2.json"))
    panel = user.space.rules
    user.unfold(panel, "Loading", "Lifting", "On the road")
    for rule in ("firm_base", "lift", "drive_axle"):
        panel.form.fields[f"rules.{rule}"].click()
    QTest.keyClick(panel.form.fields["rules.journey"], Qt.Key.Key_Down)
    usual = load(FIXTURES / "format-3.json").job.rules
    assert user.session.job.rules == replace(usual, balance=document.job.rules.balance)
    assert fits(user, panel)

    press(panel, "Remove")
    user.wait(panel.form.isVisible)
    press(panel, "Add limit")
    user.stage.set_options(unit="in")
    typed = {"lift.machine": "90", "lift.headroom": "4", "lift.limits.1.1": "10"}
    for place, text in (typed | {"firm_base": "2.5", "drive_axle": "20"}).items():
        user.type_into(panel.form.fields[f"rules.{place}"], text)
    rules = user.session.job.rules
    assert rules.lift == Lift(((50, *ticks(80)), (75, *ticks(25.4))), 90, *ticks(10.16))
    assert (rules.firm_base, rules.drive_axle) == (Decimal("2.5"), Decimal("0.2"))
    while user.session.desk.history.canUndo():
        user.do("undo")
    assert user.session.job == document.job


def test_the_equipment_is_set_and_a_container_is_offered_the_american_payload(user):
    container = get_preset("40ft").in_unit("cm")
    user.session.open(Document(Job(container)))
    panel = user.space.vehicle
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    for choice, payload in ((0, 19900), (1, container.payload)):
        panel.list_payloads()
        panel.payload_menu.actions()[choice].trigger()
        assert user.session.job.vehicle.payload == payload

    fields = user.unfold(panel, "Securing kit", "Walls and floor")
    typed = {
        "kit.bar": "3",
        "line_load": "2500",
        "ratings.strap": "1500",
        "ratings.friction": "0.3",
    }
    for place, text in (typed | {"ratings.side": "no limit"}).items():
        user.type_into(fields[f"vehicle.{place}"], text)
    for place in ("holds.left", "ratings.mats", "ratings.curtains"):
        fields[f"vehicle.{place}"].click()
    changes = {"strap": 1500, "side": None, "friction": Decimal("0.3")}
    assert user.session.job.vehicle == replace(
        container,
        kit=SecuringKit(3, 12, 2, 24),
        line_load=2500,
        holds=("front", "rear", "right"),
        ratings=replace(container.ratings, mats=False, curtains=True, **changes),
    )
    assert fits(user, panel)

    user.do("weight_lb")
    assert fields["vehicle.line_load"].text() == "1679.9 lb/ft"
    user.type_into(fields["vehicle.ratings.strap"], "3335")
    assert float(user.session.job.vehicle.ratings.strap) == pytest.approx(1483.48, abs=0.01)
    assert fields["vehicle.ratings.strap"].text() == "3335 lbf"
    fields["vehicle.holds.left"].click()
    fields["vehicle.kit"].click()
    assert (user.session.job.vehicle.holds, user.session.job.vehicle.kit) == (None, None)
    assert "vehicle.kit.bar" not in panel.form.fields


def test_the_weight_tab_shows_the_drive_axles_share_on_its_worst_leg(user):
    weights, red = user.space.plan.weights, light_colour("red")
    document = trailer_round(front=3000, every_leg=True, drive_axle=Decimal("0.25"))
    user.session.open(document)
    assert weights.drive.text() == "Drive axle: 27.1 % of the whole weight (at least 25 %)."
    assert not weights.drive.styleSheet()

    steel, sand = document.job.cargo
    job = replace(document.job, cargo=(replace(steel, stop=1), replace(sand, stop=2)))
    user.session.open(replace(document, job=job))
    assert weights.drive.text().startswith("Drive axle after stop 1: 17.3 % ")
    inks = [
        weights.table.rows.index(row, 3).data(Qt.ItemDataRole.ForegroundRole) for row in range(3)
    ]
    assert (inks, red.name() in weights.drive.styleSheet()) == ([None, red, None], True)
