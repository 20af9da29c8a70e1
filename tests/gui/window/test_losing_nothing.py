import errno
import gc
import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import psutil
from PySide6.QtCore import QMimeData, QObject, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from engine import Document, Job, Plan, Report, delivery_job, load, save
from gui.state.document.autosave import orphans
from tests.support import FIXTURES, ROOT, cargo, job_of

CYCLES = int(os.environ.get("LOADBAY_MEMORY_CYCLES", "12"))
CRASHING = """
from dataclasses import replace
from PySide6.QtWidgets import QApplication
from gui.window.main_window import MainWindow
from gui.state.document.samples import sample
application = QApplication([])
window = MainWindow(sample("van-round"))
window.show()
window.session.edit_job("rename", replace(window.session.job, name="Before the crash"))
application.exec()
"""


def rename(user, name="Changed"):
    user.session.edit_job("rename", replace(user.session.job, name=name))


def start_a_long_solve(user):
    user.session.open(Document(delivery_job(7, 5)))
    user.window.toolbar.solver.setCurrentText("subvolume")
    user.space.solver.fields["runs"].setValue(10**9)
    user.do("solve")
    user.wait(lambda: user.stage.report.boxes)


def test_work_is_offered_back_after_the_program_is_killed(user, user_folder):
    with subprocess.Popen([sys.executable, "-c", CRASHING], cwd=ROOT) as other:
        try:
            user.wait(lambda: list((user_folder / "autosave").glob("[!.]*.json")))
            assert not orphans(), "a running window's copy is its own"
        finally:
            other.kill()
    user.will_answer("Recover")
    user.window.files.offer_recovery()
    assert (user.session.job.name, user.stage.report.boxes, user.session.unsaved) == (
        "Before the crash",
        51,
        True,
    )
    user.wait(
        lambda: (
            list((user_folder / "autosave").glob("*.json"))
            == [user.window.files.autosave.copy.path]
        )
    )


def test_closing_with_unsaved_work_asks_first(user, tmp_path, user_folder):
    rename(user)
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_pick(tmp_path / "kept.json")
    user.will_answer("Save")
    assert user.window.close()
    assert load(tmp_path / "kept.json").job.name == "Changed"
    assert not list((user_folder / "autosave").glob("*.json"))


def test_a_broken_file_is_named_and_the_open_job_stays(user, tmp_path):
    work = user.session.work
    (tmp_path / "bad.json").write_text(
        (FIXTURES / "format-1.json").read_text("utf-8").replace("365", '"long"'), "utf-8"
    )
    user.window.files.open(tmp_path / "bad.json")
    assert "vehicle.length" in user.dialog().text()
    assert user.session.work is work


def test_a_dropped_file_opens_and_is_remembered(user):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(FIXTURES / "format-1.json"))])
    user.window.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    assert user.session.job.name == "Every field of version 1"
    assert user.window.files.recent == [str(FIXTURES / "format-1.json")]


def test_a_full_disk_loses_neither_the_file_nor_the_work(user, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    user.will_pick(tmp_path / "job.json")
    user.do("save")
    saved = (tmp_path / "job.json").read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    rename(user)
    user.do("save")
    assert "No space left" in user.dialog().text()
    assert ((tmp_path / "job.json").read_bytes(), user.session.unsaved) == (saved, True)
    user.wait(lambda: "Autosave has failed" in user.space.notice.label.text())


def test_a_killed_solver_leaves_its_best_plan(user):
    start_a_long_solve(user)
    psutil.Process(user.solving.worker.pid).kill()
    user.wait(lambda: not user.solving.busy)
    assert user.session.work.current.plan.box_count > 20
    assert "best plan so far is kept" in user.space.notice.label.text()


def test_closing_mid_solve_offers_to_save_the_best_plan(user, tmp_path):
    start_a_long_solve(user)
    pid = user.solving.worker.pid
    user.will_pick(tmp_path / "kept.json")
    user.will_answer("Save")
    assert user.window.close()
    assert load(tmp_path / "kept.json").plans[0].box_count > 20
    assert not psutil.pid_exists(pid)


def test_an_edit_mid_solve_keeps_both_the_edit_and_the_plan(user):
    start_a_long_solve(user)
    user.type_into(user.space.rules.form.fields["rules.reach.arm"], "5")
    user.do("stop")
    user.wait(lambda: not user.solving.busy)
    assert user.session.job.rules.reach.arm == 50_000
    assert user.stage.plan.is_stale(user.session.job)
    assert user.stage.report.unloading_cost > 0


def test_opening_and_solving_again_and_again_does_not_grow_memory(user, tmp_path):
    """A few cycles show a leak in what is alive. It takes many to show a small one in megabytes."""
    save(
        Document(job_of((50, 30, 30), cargo("a", (10, 10, 10), 20), cargo("b", (15, 10, 10), 20))),
        tmp_path / "job.json",
    )

    def cycles(count):
        for _ in range(count):
            user.window.files.open(tmp_path / "job.json")
            user.solve(max_effort=1)
            assert user.stage.report.boxes
            user.session.desk.history.setClean()
            user.do("new")
        gc.collect()
        alive = Counter(type(own) for own in gc.get_objects() if type(own) in (Job, Plan, Report))
        alive["Qt objects"] = len(user.window.findChildren(QObject))
        alive["actors"] = user.view.renderer.GetViewProps().GetNumberOfItems()
        pids = os.getpid(), user.solving.worker.pid
        return alive, [psutil.Process(pid).memory_info().rss / 2**20 for pid in pids]

    (alive, sizes), (alive_later, sizes_later) = cycles(5 + CYCLES // 8), cycles(CYCLES)
    assert {kind: more for kind, more in (alive_later - alive).items() if more >= CYCLES} == {}
    assert all(later - size < 15 for later, size in zip(sizes_later, sizes, strict=True))


def test_saving_asks_before_it_replaces_what_another_program_has_written(user, tmp_path):
    save(Document(job_of((9, 9, 9))), path := tmp_path / "job.json")
    user.window.files.open(path)
    for name in ("First", "Second"):
        rename(user, name)
        user.do("save")
    save(Document(replace(user.session.job, name="Theirs, and longer")), path)
    user.will_answer("Cancel")
    user.do("save")
    assert load(path).job.name == "Theirs, and longer"
    user.will_answer("Replace")
    user.do("save")
    assert load(path).job.name == "Second"
