"""Exports from the window. They run in another process, so the window stays alive and can cancel.

That process writes a draft in a folder of the window's, and the window puts it in place. So it can
be killed at any moment, which is the only way to end it on Windows, and nothing is left behind.
"""

import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QProgressDialog, QWidget

from engine.formats.files import INSTALLED, replacing, require_writable
from engine.formats.loadbay_writer import save
from engine.model import Document, InputError
from gui.dialogs.base import ask_save_path_and_kind
from gui.export.paper import usual_paper
from gui.export.png import save_png
from gui.state.backstage import Backstage, is_large
from gui.state.view.camera import VIEWS
from gui.state.view.road_test import RoadTest
from gui.state.view.stage import Stage
from gui.widgets.layouts import having
from gui.widgets.text import tell

SHEETS = {
    "Loading sheet": (),
    "Loading sheet with a list of every box": ("--boxes",),
    "Loading sheet with prices": ("--prices",),
}
KINDS = {
    **dict.fromkeys(SHEETS, ".pdf"),
    "Steps for the crew's phone": ".html",
    "Placements as a workbook": ".xlsx",
    "Placements as text": ".csv",
    "Picture of the view": ".png",
    "Playback as a GIF": ".gif",
    "Playback as a video": ".mp4",
}
REMOVAL_TRIES = 150
REMOVAL_PAUSE_SECONDS = 0.2


class Exporting(QObject):
    finished = Signal(str)

    def __init__(self, window: QWidget, stage: Stage, picture: Callable[[], QImage]) -> None:
        super().__init__(window)
        self.window, self.stage, self._picture = window, stage, picture
        self.process: QProcess | None = None
        self._writing = Backstage(self)

    def ask(self, suggested: Path) -> None:
        path, kind = ask_save_path_and_kind(self.window, "Export", suggested, KINDS)
        if path:
            self.export(path, *SHEETS.get(kind, ()))

    def export(self, path: Path, *switches: str) -> None:
        self.cancel()
        try:
            require_writable(path)
            if path.suffix.lower() == ".png":
                self.stage.renewing.wait()
                save_png(self._picture(), path)
                self.finished.emit(f"Wrote {path}")
            else:
                self._start(path, switches)
        except (InputError, OSError) as error:
            tell(self.window, "Not exported", str(error))

    def _start(self, path: Path, switches: tuple[str, ...]) -> None:
        stage, folder = self.stage, Path(tempfile.mkdtemp(prefix="loadbay-"))
        source, self._draft, self._path = folder / "plan.json", folder / f"draft{path.suffix}", path
        self._cause = folder / "cause.txt"
        flags = {
            "export": self._draft,
            "cause-to": self._cause,
            "paper": usual_paper(),
            "unit": stage.display.unit,
            "weight-unit": stage.display.weight_unit,
            "colour": stage.options.colouring,
            "playback": stage.playback.mode,
            "by": stage.playback.pace,
            "view": next((name for name, camera in VIEWS.items() if camera == stage.camera), "iso"),
            "vehicle-number": stage.index + 1,
        } | (_road_flags(stage.road) if stage.road.on else {})
        if stage.opened and path.suffix.lower() in (".gif", ".mp4"):
            flags["pallet-id"] = stage.opened.id
        self._dialog = having(
            QProgressDialog("Exporting…", "Cancel", 0, 100, self.window, minimumDuration=0),
            autoClose=False,
            autoReset=False,
            windowTitle="Export",
        )
        self._dialog.canceled.connect(self.cancel)
        self.process = process = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONPATH", str(INSTALLED))
        process.setProcessEnvironment(environment)
        process.readyReadStandardOutput.connect(self._show_progress)
        process.finished.connect(self._on_finished)
        process.errorOccurred.connect(self._on_error)
        self._dialog.show()
        words = ["-P", "-m", "gui.app", str(source), "--progress", *switches]
        words += (f"--{flag}={value}" for flag, value in flags.items())
        if stage.road.on:
            words.append("--secured" if stage.road.secured else "--bare")
        job, plan, secured = stage.job, stage.plan, stage.secured
        self._writing.run(
            lambda: save(Document(job, (secured().plan if secured else plan,)), source),
            lambda _: process.start(sys.executable, words),
            self._on_unwritten,
            is_large(plan) or bool(secured),
        )

    def _on_unwritten(self, error: InputError) -> None:
        self.cancel()
        tell(self.window, "Not exported", str(error))

    def _show_progress(self) -> None:
        while self.process and self.process.canReadLine():
            share = bytes(self.process.readLine().data()).strip()
            if share.replace(b".", b"", 1).isdigit():
                self._dialog.setValue(int(100 * float(share)))

    def _clear(self) -> QProcess | None:
        process, self.process = self.process, None
        if process:
            self._dialog.hide()
            self._dialog.deleteLater()
            process.deleteLater()
        return process

    def _on_error(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart and (process := self._clear()):
            _remove(self._draft.parent)
            tell(self.window, "Not exported", f"The export did not start: {process.errorString()}")

    def _on_finished(self) -> None:
        """The draft exists only once it is whole."""
        if not self._clear():
            return
        try:
            if not self._draft.exists():
                cause = self._cause.read_text("utf-8") if self._cause.exists() else ""
                raise InputError(cause or "The export ended unexpectedly.")
            with replacing(self._path) as scratch:
                shutil.copyfile(self._draft, scratch)
        except InputError as error:
            tell(self.window, "Not exported", str(error))
        else:
            self.finished.emit(f"Wrote {self._path}")
        finally:
            _remove(self._draft.parent)

    def cancel(self) -> None:
        self._writing.cancel()
        if process := self._clear():
            process.kill()
            process.waitForFinished()
            _remove(self._draft.parent)


def _road_flags(road: RoadTest) -> dict[str, object]:
    return {
        "playback": "road",
        "manoeuvre": road.manoeuvre.direction.replace(" ", "-"),
        "leg": road.leg,
        "g": road.manoeuvre.peak,
        "friction": road.manoeuvre.friction,
    }


def _remove(folder: Path) -> None:
    """The video encoder outlives a killed export by a moment, and Windows keeps its file till then."""

    def keep_trying() -> None:
        for _ in range(REMOVAL_TRIES):
            time.sleep(REMOVAL_PAUSE_SECONDS)
            shutil.rmtree(folder, ignore_errors=True)
            if not folder.exists():
                return

    shutil.rmtree(folder, ignore_errors=True)
    if folder.exists():
        threading.Thread(target=keep_trying).start()
