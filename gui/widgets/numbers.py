"""A number field that shows no needless zeros, and reports only what the user changed."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox

from engine.model import InputError
from gui.widgets.keys import is_enter
from gui.widgets.refusals import refuse
from gui.widgets.typed_numbers import Wanted, written


class NumberBox(QDoubleSpinBox):
    """With `absent`, one step below `least` shows that word and means None.

    It lets every key in and judges the whole text afterwards, where Qt would drop a key and keep
    the digits round it. `label` names the field when its text is refused.
    """

    edited = Signal(object)

    def __init__(
        self,
        least: float,
        most: float,
        decimals: int = 0,
        step: float = 1,
        absent: str = "",
        label: str = "",
    ) -> None:
        super().__init__()
        self.label, self._refused = label, False
        self.setKeyboardTracking(False)
        self.setAccelerated(True)
        self._least, self._absent, self.usual = least, absent, least
        self.setDecimals(decimals)
        self.setRange(least - 10**-decimals * bool(absent), most)
        self.setSingleStep(step)
        self.setSpecialValueText(absent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.valueChanged.connect(self._report)

    def _report(self) -> None:
        if self._refused:
            self._refused = False
            refuse(self, "")
        self.edited.emit(self.number())

    def set_absent(self, word: str) -> None:
        """For a field that was made with another such word."""
        self._absent = word
        self.setSpecialValueText(word)

    def number(self) -> float | None:
        return self._meaning(self.value())

    def typed_number(self) -> float | None:
        """What the field would hold if the typing ended now."""
        return self._meaning(self.valueFromText(self.lineEdit().text()))

    def _meaning(self, value: float) -> float | None:
        if self._absent and value == self.minimum():
            return None
        return value if self.decimals() else round(value)

    def show_number(self, number: float | None, suffix: str = "") -> None:
        with QSignalBlocker(self):
            if suffix and self.suffix() != f" {suffix}":
                self.setSuffix(f" {suffix}")
            if number != self.number():
                self.setValue(self.minimum() if number is None else number)

    def stepBy(self, steps: int) -> None:
        if self.number() is None and steps > 0:
            self.setValue(max(self._least, self.usual))
        else:
            super().stepBy(steps)

    def textFromValue(self, value: float) -> str:
        return written(round(value, self.decimals()))

    def _read(self, text: str) -> float:
        """An emptied field is the same as `absent`."""
        bare = text.removesuffix(self.suffix()).strip()
        if self._absent and bare in ("", self._absent):
            return self.minimum()
        least = self._least if self._absent else self.minimum()
        return float(
            Wanted(least, self.maximum(), self.decimals(), self.suffix().strip()).read(bare)
        )

    def _fault(self, text: str) -> str | None:
        try:
            self._read(text)
        except InputError as error:
            return str(error)
        return None

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        state = QValidator.State.Intermediate if self._fault(text) else QValidator.State.Acceptable
        return state, text, position

    def valueFromText(self, text: str) -> float:
        return self.value() if self._fault(text) else self._read(text)

    def fixup(self, text: str) -> str:
        """Qt calls this when typing ends on a text that is not acceptable, and then undoes it."""
        if fault := self._fault(text):
            number = self.number()
            kept = self._absent if number is None else self.textFromValue(number) + self.suffix()
            self._refused = True
            refuse(self, f"{self.label}: {fault}. It is still {kept}.")
        return text

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Delete leaves the unit whole, and a refused Enter does not go on to close a dialog."""
        line = self.lineEdit()
        at_the_unit = line.cursorPosition() >= len(line.text().removesuffix(self.suffix()))
        if event.key() == Qt.Key.Key_Delete and at_the_unit and not line.hasSelectedText():
            return
        faulty = self._fault(line.text())
        super().keyPressEvent(event)
        if faulty and is_enter(event):
            event.accept()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Typing after a click replaces the word for no number, and does not go into it."""
        super().focusInEvent(event)
        if self.number() is None and event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self.selectAll)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form past the field must not change it."""
        super().wheelEvent(event) if self.hasFocus() else event.ignore()

    def minimumSizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance("0000") + 24
        return QSize(width, super().minimumSizeHint().height())

    def sizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance("00000 mm") + 30
        return QSize(width, super().sizeHint().height())
