"""A number field that shows no needless zeros, and reports only what the user changed."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QValidator, QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox


class NumberBox(QDoubleSpinBox):
    """With `absent`, one step below `least` shows that word and means None."""

    edited = Signal(object)

    def __init__(
        self, least: float, most: float, decimals: int = 0, step: float = 1, absent: str = ""
    ) -> None:
        super().__init__()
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
        self.edited.emit(self.number())

    def number(self) -> float | None:
        if self._absent and self.value() == self.minimum():
            return None
        return self.value() if self.decimals() else round(self.value())

    def show_number(self, number: float | None, suffix: str = "") -> None:
        self.blockSignals(True)
        if suffix and self.suffix() != f" {suffix}":
            self.setSuffix(f" {suffix}")
        if number != self.number():
            self.setValue(self.minimum() if number is None else number)
        self.blockSignals(False)

    def stepBy(self, steps: int) -> None:
        if self.number() is None and steps > 0:
            self.setValue(max(self._least, self.usual))
        else:
            super().stepBy(steps)

    def textFromValue(self, value: float) -> str:
        text = f"{value:.{self.decimals()}f}"
        return (text.rstrip("0").rstrip(".") if "." in text else text).replace(
            ".", self.locale().decimalPoint()
        )

    def _bare(self, text: str) -> str:
        return text.removesuffix(self.suffix()).strip()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        """An emptied field is the same as `absent`."""
        if self._absent and not self._bare(text):
            return QValidator.State.Acceptable, text, position
        return super().validate(text, position)

    def valueFromText(self, text: str) -> float:
        return (
            self.minimum() if self._absent and not self._bare(text) else super().valueFromText(text)
        )

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form past the field must not change it."""
        super().wheelEvent(event) if self.hasFocus() else event.ignore()

    def minimumSizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance("0000") + 24, super().minimumSizeHint().height()
        )

    def sizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance("00000 mm") + 30, super().sizeHint().height()
        )
