"""The marks in the sheet's two views of a whole load."""

from gui.export.drawing.flat_view import CENTRE_RADIUS, FlatView
from gui.export.sheet.overview import draw_overview
from gui.export.sheet.pages import Pages
from gui.export.shown import ShownPlan
from tests.support import cargo, job_of, plan_of


def test_the_centre_of_gravity_covers_no_mark(qapp, monkeypatch):
    size = (120, 100, 110)
    job = job_of((600, 240, 240), cargo("Crate", size, weight=100))
    plan = plan_of(("Crate", (0, 0, 0), size))
    shown, covered = ShownPlan(job, plan).vehicle(0), []

    def letter(drawing, box, text, style):
        gap = drawing.point(shown.facts.centre_of_gravity) - box.center().toTuple()
        covered.append((text, abs(gap).max() <= CENTRE_RADIUS))

    monkeypatch.setattr(FlatView, "letter", letter)
    pages = Pages("", "", "a4")
    draw_overview(pages, shown, ["A"], "article")
    pages.finish()
    assert covered == [(["A"], False)] * 2
