"""What goes wrong on other people's computers, forced on this one."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, QProcess
from PySide6.QtGui import QOpenGLContext
from PySide6.QtWidgets import QFileDialog

from engine.formats.files import IN_USE
from gui import app
from gui.commands.exporting import KINDS
from gui.dialogs.base import ask_save_path_and_kind
from gui.export.paper import usual_paper
from gui.scene.graphics_check import has_opengl
from gui.window import launch
from tests.support import ROOT, python

BUNDLED = """
import sys
sys.path.insert(0, sys.argv[1])
import assets, sample_instances
from PySide6.QtWidgets import QApplication
from engine.formats.presets import get_preset
from gui.state.searches.lessons import lessons
from gui.state.document.samples import sample
from gui.widgets.theme import application_icon, apply_theme
application = QApplication([])
apply_theme("dark")
print(assets.MINE, get_preset("van").key, len(lessons()), len(sample("van-round").plans) > 0,
      "QToolBar" in application.styleSheet(), application_icon().pixmap(32).width())
"""


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """Where the user exports to, and the system's temporary folder."""
    for folder in (out := tmp_path / "out", temporary := tmp_path / "temporary"):
        folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    return out, temporary


def export(user, path):
    user.window.exporting.export(path)
    user.wait(lambda: user.window.exporting.process is None)


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS has one OpenGL")
def test_a_context_that_only_qt_knows_does_not_count_as_opengl(qapp, monkeypatch):
    """Qt says that its context is current, and the system's library has none."""
    assert has_opengl()
    monkeypatch.setattr(QOpenGLContext, "makeCurrent", lambda context, surface: True)
    assert not has_opengl()


def test_start_up_names_the_visual_cpp_runtime(monkeypatch, capsys):
    def fail(file):
        raise ImportError("DLL load failed while importing _typeconv: Modul nicht gefunden.")

    monkeypatch.setattr(launch, "launch", fail)
    assert app.main([]) == 2
    assert "Visual C++" in capsys.readouterr().err


def test_a_cancelled_film_leaves_nothing_and_needs_no_signal(user, folders, monkeypatch):
    """As on Windows, asking the process to end does nothing, and its files are busy at first."""
    out, temporary = folders
    (out / "plan.mp4").write_text("the old film")
    remove, refusals = shutil.rmtree, [1, 2]
    monkeypatch.setattr(QProcess, "terminate", lambda process: None)
    monkeypatch.setattr(
        shutil, "rmtree", lambda *a, **k: refusals.pop() if refusals else remove(*a, **k)
    )
    user.window.exporting.export(out / "plan.mp4")
    user.wait(lambda: any(path.stat().st_size for path in temporary.rglob("*.mp4")))
    user.window.exporting.cancel()
    user.wait(lambda: not any(temporary.iterdir()))
    assert {path.name: path.read_text() for path in out.iterdir()} == {"plan.mp4": "the old film"}


def test_an_export_over_a_file_that_is_held_open_says_so(user, folders, monkeypatch):
    def deny(scratch, target):
        if target.name == "plan.csv":
            raise PermissionError(13, "Access is denied")
        scratch.rename(target)

    out, temporary = folders
    export(user, out / "plan.csv")
    written = (out / "plan.csv").read_bytes()
    monkeypatch.setattr(Path, "replace", deny)
    export(user, out / "plan.csv")
    assert user.dialog().text() == f"{out / 'plan.csv'} cannot be written: {IN_USE}"
    assert [path.read_bytes() for path in out.iterdir()] == [written]
    assert not any(temporary.iterdir())


def test_an_exports_error_keeps_its_letters(user, folders, monkeypatch):
    """The child's Python would write in a Windows code page."""
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    export(user, folders[0] / "plan.Größe箱")
    assert "draft.Größe箱: an export must end in one of" in user.dialog().text()


def test_an_export_that_cannot_start_says_so(user, folders, monkeypatch):
    out, temporary = folders
    monkeypatch.setattr(sys, "executable", str(out / "no-python"))
    export(user, out / "plan.csv")
    assert "did not start" in user.dialog().text()
    assert not any(temporary.iterdir())


def test_the_users_own_modules_do_not_hide_what_comes_with_loadbay(tmp_path):
    for name in ("assets", "sample_instances"):
        (tmp_path / f"{name}.py").write_text("MINE = 'mine'")
    done = python("-c", BUNDLED, tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)})
    assert done.stdout.split() == ["mine", "van", "8", "True", "True", "32"], done.stderr


@pytest.mark.parametrize(
    ("locale", "setting", "paper"),
    [
        ("en_US", "", "letter"),
        ("fr_CA", "", "letter"),
        ("es_MX", "", "letter"),
        ("en_GB", "", "a4"),
        ("es_ES", "", "a4"),
        ("C", "", "a4"),
        ("en_US", "de_DE.UTF-8", "a4"),
    ],
)
def test_the_usual_paper(monkeypatch, request, locale, setting, paper):
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_PAPER", setting)
    before = QLocale()
    request.addfinalizer(lambda: QLocale.setDefault(before))
    QLocale.setDefault(QLocale(locale))
    assert usual_paper() == paper


@pytest.mark.parametrize(
    ("typed", "chosen", "written"),
    [
        ("round.pdf", "phone", "round.html"),
        ("round.CSV", "video", "round.mp4"),
        ("round 1.5", "phone", "round 1.5.html"),
        ("round.xlsx", "Loading sheet (", "round.xlsx"),
        ("round.PDF", "every box", "round.PDF"),
    ],
)
def test_the_type_chosen_in_a_file_dialog_decides(tmp_path, monkeypatch, typed, chosen, written):
    def as_gnome_does(parent, title, suggested, filters):
        return str(tmp_path / typed), next(own for own in filters.split(";;") if chosen in own)

    monkeypatch.setattr(QFileDialog, "getSaveFileName", as_gnome_does)
    path, _ = ask_save_path_and_kind(None, "Export", tmp_path / "round.pdf", KINDS)
    assert path == tmp_path / written
