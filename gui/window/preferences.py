"""What the window remembers from one day to the next."""

from typing import Any, get_args

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtWidgets import QWidget

from engine.formats.presets import user_folder
from engine.model import Unit
from engine.model.display import WeightUnit
from gui.state.view.view_options import Colouring, Options
from gui.widgets.theme import Theme
from gui.window.panel_layout import Workspace

FIRST_SIZE = (1440, 860)

# The options of the stage that are kept, and what each may be.
KEPT_OPTIONS = {
    "unit": get_args(Unit),
    "weight_unit": get_args(WeightUnit),
    "colouring": get_args(Colouring),
}


def open_settings() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


def kept_options(settings: QSettings) -> dict[str, Any]:
    return {
        key: settings.value(key)
        for key, allowed in KEPT_OPTIONS.items()
        if settings.value(key) in allowed
    }


def kept_theme(settings: QSettings) -> Theme:
    theme: Any = settings.value("theme")
    return theme if theme in ("light", "dark") else "system"


def kept_methods(settings: QSettings) -> bool:
    """Whether the controls of the papers' methods stay on the toolbar."""
    return settings.value("methods") in (True, "true")


def keep_choices(settings: QSettings, options: Options, theme: Theme, scheduler: str) -> None:
    """It writes the file at once, and only if something has changed."""
    choices = {key: getattr(options, key) or "" for key in KEPT_OPTIONS}
    for key, value in (choices | {"theme": theme, "scheduler": scheduler}).items():
        if settings.value(key) != value:
            settings.setValue(key, value)
            settings.sync()


def restore_layout(window: QWidget, workspace: Workspace, settings: QSettings) -> None:
    room = window.screen().availableSize()
    window.resize(min(FIRST_SIZE[0], room.width()), min(FIRST_SIZE[1], room.height()))
    if isinstance(geometry := settings.value("geometry"), QByteArray):
        window.restoreGeometry(geometry)
    elif room.width() <= FIRST_SIZE[0] or room.height() <= FIRST_SIZE[1] + 40:
        window.setWindowState(Qt.WindowState.WindowMaximized)
    workspace.reset_layout(window.width(), window.height() - 90)
    workspace.restore_layout(settings)


def save_layout(window: QWidget, workspace: Workspace, settings: QSettings) -> None:
    """Not while it is put aside for presenting, or for the enlarged cargo table."""
    if workspace.presenting or workspace.enlarged:
        return
    workspace.save_layout(settings)
    settings.setValue("geometry", window.saveGeometry())
