"""The position in a load's playback, and the clock that moves it on."""

import time
from typing import Literal

from PySide6.QtCore import QObject, QTimer, Signal

Mode = Literal["load", "deliver"]

SECONDS_A_BOX = 0.9
SLIDING_SHARE = 0.65


class Playback(QObject):
    """`position` boxes have been loaded, or delivered. `phase` runs to 1 as the last of them moves."""

    stepped = Signal()
    slid = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.mode: Mode = "load"
        self.count = self.position = 0
        self.phase, self.speed, self.playing = 1.0, 1.0, False
        self._ticked = 0.0
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)

    @property
    def slide(self) -> float:
        """How far along its way the moving box is, eased. 1 when nothing moves."""
        share = min(1.0, self.phase / SLIDING_SHARE)
        return share * share * (3 - 2 * share)

    def reset(self, count: int) -> None:
        """Shows the whole load, without a signal."""
        self.count, self.position = count, count if self.mode == "load" else 0
        self.phase, self.playing = 1.0, False

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self.seek(self.count if mode == "load" else 0)

    def seek(self, position: int) -> None:
        self.position, self.phase, self.playing = max(0, min(position, self.count)), 1.0, False
        self.stepped.emit()

    def forward(self) -> None:
        self.playing = False
        self._advance()

    def back(self) -> None:
        self.seek(self.position - 1)

    def toggle(self) -> None:
        self.playing = not self.playing and self.count > 0
        if self.playing:
            self.position %= self.count
            self._advance()
        else:
            self.seek(self.position)

    def _advance(self, by: int = 1) -> None:
        if self.position < self.count:
            self.position, self.phase = min(self.count, self.position + by), 0.0
            self._ticked = time.monotonic()
            self._timer.start()
        else:
            self.playing, self.phase = False, 1.0
        self.stepped.emit()

    def _tick(self) -> None:
        now, was_sliding = time.monotonic(), self.slide < 1
        self.phase += (now - self._ticked) * self.speed / SECONDS_A_BOX
        self._ticked = now
        if self.phase >= 1 and self.playing:
            self._advance(min(int(self.phase), max(1, int(self.speed) // 4)))
        elif self.slide == 1 and not self.playing:
            self.phase = 1.0
            self._timer.stop()
            if was_sliding:
                self.stepped.emit()
        elif was_sliding:
            self.slid.emit()
