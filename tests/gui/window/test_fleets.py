from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Document, Load, Plan, Rule, dumps, loads
from engine.formats.presets import get_preset
from tests.gui.fleets import DOCUMENT, JOB, PLAN, with_overhang
from tests.gui.user import LEFT, press


def click_row(view, row):
    QTest.mouseClick(
        view.viewport(), LEFT, pos=view.visualRect(view.model().index(row, 0)).center()
    )


def test_a_second_type_brings_the_goal_cost_and_the_form_edits_the_chosen_one(user):
    before, fleet, session = user.session.job, user.space.fleet, user.session
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    fleet.add(get_preset("20ft"))
    assert session.job.goal == "cost" and "The goal is now" in user.space.notice.label.text()
    user.type_into(user.space.vehicle.form.fields["fleet.0.length"], "500")
    model = fleet.table.rows
    assert model.setData(model.index(1, 1), "1 200,50") and model.setData(model.index(1, 2), "2")
    assert not model.setData(model.index(1, 2), "many")
    assert "Row 2, Available" in user.space.notice.label.text()
    (added,) = session.job.fleet
    assert (added.length, added.cost, added.available) == (5_000_000, 1200.5, 2)
    assert model.setData(model.index(1, 2), "") and session.job.fleet[0].available is None
    click_row(fleet.table, 0)
    assert user.space.vehicle.form.fields["vehicle.name"].text() == before.vehicle.name
    for _ in range(5):
        user.do("undo")
    assert session.job == before


def test_loads_of_a_removed_type_stay_red_and_the_others_keep_their_type(user):
    user.session.open(DOCUMENT)
    user.space.settings.setCurrentWidget(user.space.vehicle_tab)
    press(user.space.fleet, "Remove")
    user.space.fleet.add(get_preset("van"))
    report = user.stage.report
    assert (report.broken, report.loads[1].vehicle) == ((Rule.VEHICLES,), JOB.fleet[0])
    assert loads(dumps(user.session.work.document())).plans[0].loads == user.stage.plan.loads
    user.do("undo")
    user.do("undo")
    assert user.stage.plan == PLAN and user.stage.report.ok


def test_cards_give_each_vehicles_figures_and_a_click_shows_it(user):
    user.session.open(Document(JOB, (with_overhang(),)))
    rows = user.space.strip.rows
    assert [rows.index(k, 0).data() for k in range(2)] == [
        "1. Van, 10 % full, 60 kg, price 100",
        "2. <b>x</b>, 6 % full, 294 kg, price 160. Breaks a rule",
    ]
    assert "&lt;b&gt;" in rows.index(1, 0).data(Qt.ItemDataRole.ToolTipRole)
    assert user.space.summary.headline.text() == "Cost 260"
    assert "1 × Van, 1 × <b>x</b>" in user.space.summary.counts.text()
    user.wait(user.space.strip.cards.isVisible)
    click_row(user.space.strip.cards, 1)
    assert user.stage.index == 1


def test_hundreds_of_vehicles_are_parked_a_batch_at_a_time_and_a_click_goes_to_one(user):
    job = replace(JOB, cargo=(replace(JOB.cargo[3], quantity=1200),))
    user.session.open(Document(job, (Plan((Load(PLAN.loads[0].boxes),) * 600),)))
    user.key(Qt.Key.Key_BracketLeft)
    user.key(Qt.Key.Key_A)
    scene = user.view.scene
    assert scene.caption.startswith("Vehicles 595 to 600 of 600") and len(scene.shown) == 12
    user.click(user.view.point_of((scene.yard.low[2] + scene.yard.high[2]) / 2).toPoint())
    assert (user.stage.index, scene.yard, len(scene.shown)) == (596, None, 2)
    user.key(Qt.Key.Key_A)
    user.key(Qt.Key.Key_Home)
    assert not scene.yard and not user.window.commands["all_vehicles"].isChecked()


def test_a_stop_moves_from_the_context_menu_in_one_undo_step(user):
    user.session.open(DOCUMENT)
    QTest.mouseClick(user.view, Qt.MouseButton.RightButton, pos=user.highest_box()[1])
    assert user.space.box_menu.isVisible()
    user.space.box_menu.close()
    user.do("move_stop")
    QTest.keyClick(user.dialog().table, Qt.Key.Key_Return)
    assert (user.stage.report.vehicles, user.stage.report.ok) == (1, True)
    user.do("undo")
    assert user.stage.plan == PLAN


def test_a_move_with_no_room_says_so_and_changes_nothing(user):
    user.session.open(Document(replace(JOB, vehicle=replace(JOB.vehicle, payload=70)), (PLAN,)))
    user.stage.show_vehicle(1)
    user.stage.select(0)
    user.key(Qt.Key.Key_V)
    dialog = user.dialog()
    press(dialog, "Move")
    assert "over its payload" in dialog.notice.label.text() and user.stage.plan == PLAN
    dialog.reject()
