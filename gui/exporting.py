"""Exports from the window. They run in another process, so the window stays alive and can cancel."""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QProcess, QProcessEnvironment, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QProgressDialog, QWidget

from engine.formats.loadbay_writer import save
from engine.model import Document, InputError
from gui.dialogs.base import ask_save_path
from gui.export.png import save_png
from gui.state.camera import VIEWS
from gui.state.stage import Stage
from gui.widgets.text import tell

KINDS = {
    ".pdf": "Loading sheet",
    ".xlsx": "Placements as a workbook",
    ".csv": "Placements as text",
    ".png": "Picture of the view",
    ".gif": "Playback as a GIF",
    ".mp4": "Playback as a video",
}


class Exporting(QObject):
    finished = Signal(str)

    def __init__(self, window: QWidget, stage: Stage, picture: Callable[[], QImage]) -> None:
        super().__init__(window)
        self.window, self.stage, self._picture = window, stage, picture
        self.process: QProcess | None = None

    def ask(self, suggested: Path) -> None:
        if path := ask_save_path(self.window, "Export", suggested, KINDS):
            self.export(path)

    def export(self, path: Path) -> None:
        self.cancel()
        try:
            if path.suffix.lower() == ".png":
                save_png(self._picture(), path)
                self.finished.emit(f"Wrote {path}")
            else:
                self._start(path)
        except (InputError, OSError) as error:
            tell(self.window, "Not exported", str(error))

    def _start(self, path: Path) -> None:
        stage, self._folder, self._path = self.stage, tempfile.TemporaryDirectory(), path
        source = Path(self._folder.name) / "plan.json"
        save(Document(stage.job, (stage.plan,)), source)
        flags = {
            "export": path.resolve(),
            "unit": stage.display.unit,
            "weight-unit": stage.display.weight_unit,
            "colour": stage.options.colouring,
            "playback": stage.playback.mode,
            "view": next((name for name, camera in VIEWS.items() if camera == stage.camera), "iso"),
            "vehicle-number": stage.index + 1,
        }
        self._dialog = QProgressDialog(
            "Exporting…",
            "Cancel",
            0,
            100,
            self.window,
            autoClose=False,
            autoReset=False,
            minimumDuration=0,
        )
        self._dialog.setWindowTitle("Export")
        self._dialog.canceled.connect(self.cancel)
        self.process = process = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        environment.insert("PYTHONPATH", str(Path(__file__).parents[1]))
        process.setProcessEnvironment(environment)
        process.readyReadStandardOutput.connect(self._show_progress)
        process.finished.connect(self._on_finished)
        process.start(
            sys.executable,
            [
                "-P",
                "-m",
                "gui.app",
                str(source),
                "--progress",
                *(f"--{k}={v}" for k, v in flags.items()),
            ],
        )
        self._dialog.show()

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

    def _on_finished(self, status: int, how: QProcess.ExitStatus) -> None:
        if process := self._clear():
            self._folder.cleanup()
            said = bytes(process.readAllStandardError().data()).decode(errors="replace")
            if how == QProcess.ExitStatus.NormalExit and (
                status == 0 or said.rstrip().endswith("The export says so.")
            ):
                self.finished.emit(f"Wrote {self._path}")
            else:
                tell(
                    self.window,
                    "Not exported",
                    said.rpartition("Error: ")[2].strip() or "The export ended unexpectedly.",
                )

    def cancel(self) -> None:
        if process := self._clear():
            process.terminate()
            if not process.waitForFinished(2000):
                process.kill()
                process.waitForFinished()
            self._folder.cleanup()
