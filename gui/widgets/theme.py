"""Light and dark themes, and icons that follow them."""

from typing import Literal

import qtawesome
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QLabel

from engine.checks.report import Light
from engine.formats.files import INSTALLED
from gui.scene.colours import DARK, LIGHT, Look

Theme = Literal["system", "light", "dark"]
Role = QPalette.ColorRole

# Each role's colour in the light theme and in the dark one.
_PALETTE = {
    (Role.Window,): ("#eef0f3", "#24272e"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#1b1e24"),
    (Role.AlternateBase,): ("#f6f7f9", "#20242b"),
    (Role.Button,): ("#f4f5f7", "#343943"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#1a1e26", "#e8ebf0"),
    (Role.PlaceholderText,): ("#5f6875", "#9aa3b1"),
    (Role.Highlight, Role.Accent, Role.Link): ("#1f6fc2", "#3580d0"),
    (Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (Role.Mid,): ("#c5cad2", "#454b57"),
}


def apply_theme(theme: Theme) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_is_dark if theme == "system" else theme == "dark"
    palette = QPalette(*(QColor(_PALETTE[(role,)][dark]) for role in (Role.Button, Role.Window)))
    for roles, colours in _PALETTE.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(("#9aa1ac", "#6b7380")[dark]))
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setPalette(palette)
        application.setStyleSheet((INSTALLED / "assets" / "theme.qss").read_text("utf-8"))
    elif palette.window().color() != application.palette().window().color():
        application.setPalette(palette)
        for widget in application.allWidgets():  # a new style sheet would take six times as long
            if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
                widget.style().unpolish(widget)
                widget.style().polish(widget)


def current_look() -> Look:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def broken_colour() -> QColor:
    """A red that can be read as text."""
    return QColor("#ff7b72" if current_look() is DARK else "#c01c1c")


def light_colour(light: Light) -> QColor | None:
    """For text. What is well keeps the ordinary colour."""
    if light == "amber":
        return QColor("#ffc53d" if current_look() is DARK else "#9a6200")
    return broken_colour() if light == "red" else None


def paint_text(label: QLabel, light: Light) -> None:
    colour = light_colour(light)
    if (style := f"QLabel {{ color: {colour.name()}; }}" if colour else "") != label.styleSheet():
        label.setStyleSheet(style)


def icon(name: str) -> QIcon:
    text = QGuiApplication.palette().windowText().color()
    return qtawesome.icon(f"mdi6.{name}", color=text, color_disabled=QColor(140, 140, 140, 130))


def application_icon() -> QIcon:
    return QIcon(str(INSTALLED / "assets" / "icon.svg"))
