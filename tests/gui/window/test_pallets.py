from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Document
from gui.scene.cargo import bodies
from gui.scene.colours import BROKEN, WOOD
from gui.scene.drawing.meshes import SHADES
from gui.state.view.stage import Stage
from tests.gui.fleets import DOCUMENT, JOB, PLAN, UNITS, with_overhang
from tests.gui.user import LEFT, press
from tests.support import ticks


def shows(user, colour):
    return (np.abs(user.pixels().astype(int) - colour).max(2) < 3).sum() > 20


def test_each_load_is_shown_and_edited_in_its_own_vehicle(user):
    user.session.open(DOCUMENT)
    stage = user.stage
    stage.show_vehicle(1)
    assert (stage.job, stage.load_job.vehicle, stage.report.ok) == (JOB, JOB.fleet[0], True)
    assert stage.stowage.weight.tolist() == [75, 59, 80, 80]
    stage.select(1)
    user.window.hand.drag_to(*ticks(400, 100), snapping=False)
    user.window.hand.drop()
    user.do("pin")
    assert ticks(400, 100, 0) in [box.position for box in stage.load.boxes]
    assert (stage.load.vehicle, stage.plan.units, stage.report.ok) == (1, UNITS, True)
    user.do("take_out")
    user.window.hand.put_in("rice")
    assert (stage.report.pallets, stage.report.ok) == (2, True)


def test_a_pallet_opens_with_a_double_click_plays_and_closes_with_escape(user):
    user.session.open(DOCUMENT)
    stage, scene = user.stage, user.view.scene
    stage.show_vehicle(1)
    actors = scene.renderer.GetActors().GetNumberOfItems()
    assert scene.cargo.cylinders.actor.GetVisibility()
    QTest.mouseDClick(user.view, LEFT, pos=user.highest_box()[1])
    assert (stage.opened, stage.stowage.count, stage.facts.weight) == (UNITS[0], 5, 50)
    assert user.space.pallet.label.text() == "Euro P1: 5 boxes, 50 kg"
    assert (
        shows(user, np.multiply(WOOD, SHADES[3])) and not user.window.commands["road"].isEnabled()
    )
    rebuilds = scene.rebuilds
    for key in (Qt.Key.Key_Home, Qt.Key.Key_X, Qt.Key.Key_Right, Qt.Key.Key_Right):
        user.key(key)
    assert (stage.aboard.sum(), scene.rebuilds) == (2, rebuilds)
    assert not user.window.commands["take_out"].isEnabled()
    user.key(Qt.Key.Key_Escape)
    assert (stage.opened, stage.index, stage.selected) == (None, 1, 0)
    user.key(Qt.Key.Key_Return)
    assert stage.opened == UNITS[0]
    assert scene.renderer.GetActors().GetNumberOfItems() == actors


def test_a_broken_pallet_looks_broken_shut_and_open(user):
    user.session.open(Document(JOB, (with_overhang(),)))
    user.stage.show_vehicle(1)
    assert user.stage.at_fault.tolist() == [False, True, False, False]
    user.stage.open_pallet("P2")
    assert user.stage.at_fault.tolist() == [False, False, True]
    assert "overhangs" in user.space.pallet.label.text()
    assert shows(user, np.multiply(BROKEN, SHADES[3]))
    press(user.window, "← Vehicle 2")
    assert not user.space.pallet.isVisible()


def test_a_pallet_closes_when_its_type_goes(user):
    user.session.open(DOCUMENT)
    user.stage.open_pallet("P1")
    user.stage.select(4)
    loose = tuple(replace(line, pallet=None) for line in JOB.cargo)
    user.session.edit_job("change", replace(JOB, pallets=(), cargo=loose))
    assert (user.stage.opened, user.stage.selected, user.stage.report.ok) == (None, None, False)


def test_cartons_turn_with_their_pallet_and_very_many_merge_into_layers(qapp, monkeypatch):
    stage = Stage(JOB, PLAN)
    stage.show_vehicle(1)
    pieces = bodies.pieces_of(stage.stowage, stage.pallets)
    tea = (pieces.owner == 1) & (pieces.cargo == "tea")
    assert np.allclose(pieces.low[tea] * (80, 120, 55), (40, 60, 15))
    assert np.allclose(pieces.high[tea] * (80, 120, 55), (80, 120, 55))
    assert (pieces.axis == 2).sum() == 2
    monkeypatch.setattr(bodies, "MOST_CARTONS", 7)
    assert (bodies.pieces_of(stage.stowage, stage.pallets).cargo != "").sum() == 3


def test_a_film_of_an_opened_pallet_is_of_that_pallet(user, tmp_path):
    user.session.open(DOCUMENT)
    user.stage.open_pallet("P2")
    user.will_pick(tmp_path / "pallet.gif")
    user.do("export")
    arguments = " ".join(user.window.exporting.process.arguments())
    user.window.exporting.cancel()
    assert "--pallet-id=P2" in arguments


def test_a_pallet_is_not_blamed_for_one_whose_id_begins_like_its_own(user):
    plan, longer = with_overhang(), "P1: spare"
    first, second, *rest = plan.loads[1].boxes
    load = replace(plan.loads[1], boxes=(first, second._replace(cargo=longer), *rest))
    units = (plan.units[0], replace(plan.units[1], id=longer))
    user.session.open(Document(JOB, (replace(plan, loads=(plan.loads[0], load), units=units),)))
    assert list(user.stage.report.findings_by_pallet) == [longer]
    user.stage.open_pallet("P1")
    assert user.space.pallet.label.text() == "Euro P1: 5 boxes, 50 kg"


def test_gross_and_net_weights_are_named(user):
    user.session.open(DOCUMENT)
    assert user.space.cargo.totals.weight.text().startswith("304 net of 4,200 kg")
    lines = user.space.summary.counts.text().splitlines()
    assert lines[-2:] == ["354 kg gross of 4,200 kg", "304 kg net, plus 50 kg of pallets"]
