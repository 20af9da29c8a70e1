"""Users' text stays text: Qt would read `<b>` as markup, and `&` as a shortcut."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QLabel, QMessageBox, QSizePolicy, QWidget

Button, ButtonRole = QMessageBox.StandardButton, QMessageBox.ButtonRole
Offer = QMessageBox.StandardButton | tuple[str, QMessageBox.ButtonRole]


def plain_label(text: str = "", wrap: bool = True, quiet: bool = False) -> QLabel:
    label = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap, text=text)
    label.setProperty("quiet", quiet)
    return label


def say(label: QLabel, text: str) -> None:
    """With nothing to say, the label takes no room."""
    label.setText(text)
    label.setVisible(bool(text))


def plain_tip(text: str) -> str:
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>" if text else ""


def elided(metrics: QFontMetrics, text: str, width: float) -> str:
    return metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(width))


class OneLine(QLabel):
    """A quiet remark that takes the room there is. What it cuts off is in its tooltip."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self._whole = ""
        self.setProperty("quiet", True)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def say(self, text: str) -> None:
        self._whole = text
        self.setText(elided(self.fontMetrics(), text, self.width()))
        self.setToolTip(plain_tip(text))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.say(self._whole)


def set_flag(widget: QWidget, name: str, value: bool | str) -> None:
    """Sets a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def message_box(
    parent: QWidget | None, title: str, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """A long text is cut short, and given in full under Details."""
    lines = text.splitlines()
    box = QMessageBox(icon, title, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n".join(lines[:14]) + ("\n…" if len(lines) > 14 else ""))
    if len(lines) > 14:
        box.setDetailedText(text)
    return box


def ask(
    parent: QWidget,
    title: str,
    text: str,
    *offers: Offer,
    icon: QMessageBox.Icon = QMessageBox.Icon.Warning,
) -> Offer | None:
    """Returns the offer that the user takes. The first is the default."""
    box = message_box(parent, title, text, icon)
    buttons = [
        box.addButton(*own) if isinstance(own, tuple) else box.addButton(own) for own in offers
    ]
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    taken = (own for own, made in zip(offers, buttons, strict=True) if made is box.clickedButton())
    return next(taken, None)


def tell(
    parent: QWidget, title: str, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    box = message_box(parent, title, text, icon)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box
