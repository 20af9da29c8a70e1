"""Starts the window."""

import gc
import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.model import LoadbayError
from engine.running.remedies import explain_import_error
from gui.scene.graphics_check import NO_OPENGL, has_opengl
from gui.state.document.samples import FIRST_SAMPLE, sample
from gui.widgets.text import message_box
from gui.window.main_window import MainWindow


def open_window(file: Path | None) -> MainWindow:
    """The first picture comes before anything that can wait: recovery, the file, the solver."""
    window = MainWindow(sample(FIRST_SAMPLE))

    def go_on() -> None:
        if file:
            window.files.open(file)
        window.solving.warm_up()
        window.articles.check()
        window.files.offer_recovery()

    window.workspace.view.first_painted.connect(go_on)
    window.show()
    gc.freeze()  # or each full collection would go through all of Qt's and VTK's classes
    if _set_survivors_aside not in gc.callbacks:
        gc.callbacks.append(_set_survivors_aside)
    return window


def _set_survivors_aside(phase: str, collection: dict[str, int]) -> None:
    """A full collection stops every thread, for longer with each large plan in the undo history.

    What is set aside is still freed when nothing refers to it. Cycles wait for `_collect_all`.
    """
    if phase == "stop" and collection["generation"] == 2:
        gc.freeze()


def _collect_all(state: Qt.ApplicationState) -> None:
    """While the user is in another program."""
    if state == Qt.ApplicationState.ApplicationInactive:
        gc.unfreeze()
        gc.collect()


def launch(file: Path | None) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Loadbay")
    application.applicationStateChanged.connect(_collect_all)
    if not has_opengl():
        print(NO_OPENGL, file=sys.stderr, flush=True)
        if application.platformName() not in ("offscreen", "minimal"):
            message_box(None, "Loadbay", NO_OPENGL).exec()
        return 2
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt would swallow Ctrl-C; autosave has the work
    window = open_window(file)

    def report(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, LoadbayError):
            window.notify(str(error))
        elif remedy := explain_import_error(error):
            window.notify(f"{remedy} ({error})")
        else:
            traceback.print_exception(kind, error, trace)
            window.notify(
                f"Something went wrong inside Loadbay ({kind.__name__}: {error}). Your work is still open."
            )

    sys.excepthook = report
    return application.exec()
