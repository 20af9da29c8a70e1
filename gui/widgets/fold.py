"""The heading of a section that folds away. While folded, it says what the section holds."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QStyle, QStyleOption

from gui.widgets.keys import is_enter
from gui.widgets.text import plain_tip

ARROW, GAP = 14, 10
Key, Align = Qt.Key, Qt.AlignmentFlag


class Fold(QAbstractButton):
    """It is checked while open. Space and Enter turn it, Right opens it and Left folds it."""

    def __init__(self, title: str, is_open: bool) -> None:
        super().__init__()
        self.summary, self._parts = "", list[str]()
        self.setText(title)
        self.setCheckable(True)
        self.setChecked(is_open)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def summarise(self, parts: Sequence[str]) -> None:
        if (summary := ", ".join(parts)) != self.summary:
            self.summary, self._parts = summary, list(parts)
            self.setAccessibleDescription(summary)
            self.setToolTip(plain_tip(f"{self.text()}: {summary}"))
            self.update()

    def summary_within(self, width: int) -> str:
        """What has no room is counted, as in "crew, slide in +2"."""
        parts, metrics = self._parts, self.fontMetrics()
        for shown in range(len(parts), 0, -1):
            more = len(parts) - shown
            text = ", ".join(parts[:shown]) + (f" +{more}" if more > 0 else "")
            if metrics.horizontalAdvance(text) <= width:
                return text
        return metrics.elidedText(self.summary, Qt.TextElideMode.ElideRight, width)

    def _bold(self) -> QFont:
        font = self.font()
        font.setWeight(QFont.Weight.DemiBold)
        return font

    def sizeHint(self) -> QSize:
        metrics = QFontMetrics(self._bold())
        return QSize(ARROW + metrics.horizontalAdvance(self.text()) + GAP, metrics.height() + 10)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, whole, option = self.palette(), self.rect(), QStyleOption()
        option.initFrom(self)
        option.rect = QRect(2, 0, ARROW - 4, whole.height())
        elements, states = QStyle.PrimitiveElement, QStyle.StateFlag
        arrow = (
            elements.PE_IndicatorArrowDown if self.isChecked() else elements.PE_IndicatorArrowRight
        )
        with QPainter(self) as painter:
            if self.underMouse():
                painter.fillRect(whole, palette.button())
            if self.hasFocus() and option.state & states.State_KeyboardFocusChange:
                painter.setPen(palette.highlight().color())
                painter.drawRect(whole.adjusted(0, 0, -1, -1))
            else:
                painter.setPen(palette.mid().color())
                painter.drawLine(whole.topLeft(), whole.topRight())
            self.style().drawPrimitive(arrow, option, painter, self)
            rest = whole.adjusted(self.sizeHint().width(), 0, -2, 0)
            text = "" if self.isChecked() else self.summary_within(rest.width())
            painter.setPen(palette.placeholderText().color())
            painter.drawText(rest, Align.AlignRight | Align.AlignVCenter, text)
            painter.setFont(self._bold())
            painter.setPen(palette.windowText().color())
            painter.drawText(whole.adjusted(ARROW, 0, 0, 0), Align.AlignVCenter, self.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self.click()
        elif event.key() not in (Key.Key_Left, Key.Key_Right):
            super().keyPressEvent(event)
        elif self.isChecked() == (event.key() == Key.Key_Left):
            self.click()
