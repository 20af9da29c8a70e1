"""Keys that a keyboard has twice, or that differ from one system to the next."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent


def is_enter(event: QKeyEvent) -> bool:
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)


def is_delete(event: QKeyEvent) -> bool:
    """A Mac's key of that name is Backspace."""
    return event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)
