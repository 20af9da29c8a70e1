"""Toppling and securing in the view and on the sheet."""

from engine import check
from gui.export.sheet.document import write_sheet
from gui.export.shown import ShownPlan
from gui.panels.view.view_panel import ViewPanel
from gui.scene.cargo.securing import BAR
from gui.scene.colours import ATTENTION
from tests.engine.checks.on_the_road.test_steadiness import FLAT, SLIM, loaded
from tests.gui.user import pdf_pages

MARK = ("May topple along its arrow", ATTENTION)


def test_the_view_marks_what_may_topple_or_shows_what_holds_it(user):
    job, plan = loaded(((0, 0, 0), SLIM), ((0, 120, 0), FLAT))
    user.window.stage.show(job, plan, check(job, plan))
    marked = user.pixels()
    assert MARK in user.view.scene.sketch.keys
    user.window.findChild(ViewPanel).ticks["securing"].click()
    user.wait(lambda: ("Bar", BAR) in user.view.scene.sketch.keys)
    assert (user.pixels() != marked).any()
    assert MARK not in user.view.scene.sketch.keys


def test_the_sheet_lists_each_device_with_its_stops(qapp, tmp_path):
    job, plan = loaded(((0, 0, 0), SLIM, 2), ((0, 20, 0), (60, 90, 80), 1, 200))
    write_sheet(ShownPlan(job, plan), tmp_path / "sheet.pdf", lambda share: None)
    text = " ".join(" ".join(pdf_pages(tmp_path / "sheet.pdf")).split())
    assert "planning aid with rigid boxes, and no lashing certificate" in text
    assert "Upright bar to the right 4 × 4 × 180 28 20 0 after stop 1 at stop 2" in text
