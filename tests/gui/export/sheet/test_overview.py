"""The marks in the sheet's two views of a whole load."""

from engine import check
from gui.export.sheet.drawing import Drawing
from gui.export.sheet.overview import draw_overview
from gui.export.sheet.pages import Pages
from gui.state.view.stage import Stage
from tests.support import cargo, job_of, plan_of


def test_the_centre_of_gravity_covers_no_mark(qapp, monkeypatch):
    size = (120, 100, 110)
    job = job_of((600, 240, 240), cargo("Crate", size, weight=100))
    plan = plan_of(("Crate", (0, 0, 0), size))
    stage, covered = Stage(job, plan, check(job, plan)), []

    def letter(drawing, box, text, fill):
        covered.append((text, drawing.disc(stage.facts.centre_of_gravity).contains(box.center())))

    monkeypatch.setattr(Drawing, "letter", letter)
    pages = Pages("", "", "a4")
    draw_overview(pages, stage, ["A"], "article")
    pages.finish()
    assert covered == [("A", False)] * 2
