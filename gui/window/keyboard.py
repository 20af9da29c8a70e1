"""Where the keys go: which panels have the plain ones, and when the 3D view takes the focus."""

import sys

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QAbstractItemView, QApplication, QMainWindow, QScrollArea, QWidget

from gui.window.panel_layout import Workspace

Key = Qt.Key
MODIFIERS = (Key.Key_Shift, Key.Key_Control, Key.Key_Alt, Key.Key_Meta)
ARROWS = (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down)


def _is_local(keys: QKeySequence) -> bool:
    """Whether a text field or a list needs it for itself."""
    key, held = keys[0].key(), keys[0].keyboardModifiers()  # type: ignore[index]
    is_global = key == Key.Key_Escape or Key.Key_F1 <= key <= Key.Key_F35
    return key in ARROWS or not (is_global or held & Qt.KeyboardModifier.ControlModifier)


class Keyboard(QObject):
    """Plain keys run commands only in the panels that show the plan.

    Elsewhere they edit the job, so the field that is about to get one is brought into view.
    """

    def __init__(self, window: QMainWindow, space: Workspace) -> None:
        super().__init__(window)
        self._window, self._space = window, space
        self._panels = space.view, space.playback, space.strip, space.plan.steps.table, space.lesson
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)

    def give_out(self, action: QAction) -> None:
        """The menu only names a plain key. A Mac's menu bar would take it from every widget."""
        keys = action.shortcuts()
        plain = [key for key in keys if _is_local(key) or key == QKeySequence(Key.Key_Escape)]
        action.setShortcuts([key for key in keys if key not in plain])
        self._window.addAction(action)
        if not plain:
            return
        name = plain[0].toString(QKeySequence.SequenceFormat.NativeText)
        action.setText(action.text() + (f" ({name})" if sys.platform == "darwin" else f"\t{name}"))
        is_local, contexts = _is_local(plain[0]), Qt.ShortcutContext
        for owner in self._panels if is_local else (self._window,):
            shortcut = QShortcut(owner)
            shortcut.setKeys(plain)
            within = contexts.WidgetWithChildrenShortcut if is_local else contexts.WindowShortcut
            shortcut.setContext(within)
            shortcut.setEnabled(action.isEnabled())
            shortcut.activated.connect(action.trigger)
            action.enabledChanged.connect(shortcut.setEnabled)

    def go_to_the_view(self) -> None:
        self._space.show_view()
        self._space.view.setFocus()

    def follow_command(self) -> None:
        """A click on a command of the view takes the keys there. Ctrl+4 leaves them in a table."""
        focus = self._window.focusWidget()
        holders = (*self._panels, self._space.box, self._space.road)
        is_there = focus and any(holder.isAncestorOf(focus) for holder in holders)
        if not (is_there or QApplication.keyboardModifiers() & Qt.KeyboardModifier.ControlModifier):
            self._space.view.setFocus()

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if old:
            old.removeEventFilter(self)
        if new and new is not self._space.view and self._space.isAncestorOf(new):
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A field in a panel that has been dragged shut hands the focus to the view."""
        if not (isinstance(event, QKeyEvent) and isinstance(watched, QWidget)):
            return False
        if event.type() != QEvent.Type.KeyPress or event.key() in MODIFIERS:
            return False
        _bring_into_view(watched)
        if is_unseen := watched.isVisible() and watched.visibleRegion().isEmpty():
            self.go_to_the_view()
        return is_unseen


def _bring_into_view(field: QWidget) -> None:
    holder: QWidget | None = field
    while holder:
        if isinstance(holder, QAbstractItemView) and holder.currentIndex().isValid():
            holder.scrollTo(holder.currentIndex())
        elif isinstance(holder, QScrollArea) and holder is not field:
            holder.ensureWidgetVisible(field, 0, 0)
        holder = holder.parentWidget()
