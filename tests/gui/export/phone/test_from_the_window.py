"""The window exports the page for phones, of the plan that it shows."""

from engine.model import Document
from tests.gui.export.phone.pages import sections, small_round, write


def test_the_window_writes_the_same_pages(user, tmp_path):
    job, plan = small_round()
    user.session.open(Document(job, (plan,)))
    user.will_pick(tmp_path / "crew.html")
    user.do("export")
    user.wait(lambda: user.window.exporting.process is None)
    text = (tmp_path / "crew.html").read_text("utf-8")
    assert sections(text) == sections(write(tmp_path / "direct.html", job, plan))
