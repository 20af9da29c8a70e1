from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import ListOptions, load, save
from gui.widgets.numbers import NumberBox
from tests.support import VAN_ROUND


def test_no_unit_on_display_changes_the_job_or_its_plan(user, tmp_path):
    document = load(VAN_ROUND, options=ListOptions(unit="in"))
    save(document, path := tmp_path / "job.json")
    user.window.files.open(path)
    assert user.stage.display.unit == "in"
    user.do("weight_lb")
    for unit in ("m", "mm", "cm", "in"):
        user.do(f"unit_{unit}")
    fields = user.window.findChildren(NumberBox)
    assert len(fields) > 10
    for field in fields:
        QTest.keyClick(field, Qt.Key.Key_Return)
    assert (user.stage.job, user.stage.plan) == (document.job, *document.plans)
    assert user.stage.report.ok and not user.stage.plan.is_stale(user.stage.job)
