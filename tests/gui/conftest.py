import psutil
import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from engine import load
from gui.window.main_window import MainWindow
from tests.gui.user import User
from tests.support import VAN_ROUND


@pytest.fixture
def user(qtbot, monkeypatch):
    """A real window on a solved van round. It must leave no window and no process behind."""
    before = set(psutil.Process().children())
    window = MainWindow(load(VAN_ROUND))
    window.resize(1280, 720)
    user = User(window, qtbot, monkeypatch)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(lambda: user.view.frames > 0 and window.isActiveWindow(), timeout=30_000)
    yield user
    if window.isVisible():
        window.tour.end()
        window.solving.finish_now()
        window.session.desk.history.setClean()
        window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
    assert set(psutil.Process().children()) <= before
