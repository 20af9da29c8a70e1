"""The position in a load's playback, and the clock that moves it on."""

import time
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from typing import Literal

from PySide6.QtCore import QObject, QTimer, Signal

Mode = Literal["load", "deliver"]
Pace = Literal["group", "box"]

SECONDS_A_MOVE = 0.9
SLIDING_SHARE = 0.65


class Playback(QObject):
    """`position` boxes have been loaded, or delivered. `phase` runs to 1 as the last `stride` move.

    `group_ends` gives the positions that lie between groups, from 0 to `count`.
    """

    stepped = Signal()
    slid = Signal()

    def __init__(
        self, group_ends: Callable[[], Sequence[int]], parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.mode: Mode = "load"
        self.pace: Pace = "group"
        self.count = self.position = 0
        self.stride, self._group_ends = 1, group_ends
        self.phase, self.speed, self.playing = 1.0, 1.0, False
        self._ticked = 0.0
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)

    @property
    def slide(self) -> float:
        """How far along its way what moves is, eased. 1 when nothing moves."""
        share = min(1.0, self.phase / SLIDING_SHARE)
        return share * share * (3 - 2 * share)

    @property
    def halts(self) -> Sequence[int]:
        """The positions that a move ends at, and 0."""
        return self._group_ends() if self.pace == "group" else range(self.count + 1)

    def set_pace(self, pace: Pace) -> None:
        self.pace = pace
        self.stepped.emit()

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
        self.seek(self.halts[max(0, bisect_left(self.halts, self.position) - 1)])

    def toggle(self) -> None:
        self.playing = not self.playing and self.count > 0
        if self.playing:
            self.position %= self.count
            self._advance()
        else:
            self.seek(self.position)

    def _advance(self, by: int = 1) -> None:
        if self.position < self.count:
            halts = self.halts
            end = min(len(halts), bisect_right(halts, self.position) + by) - 1
            self.stride = halts[end] - max(self.position, halts[end - 1])
            self.position, self.phase = halts[end], 0.0
            self._ticked = time.monotonic()
            self._timer.start()
        else:
            self.playing, self.phase = False, 1.0
        self.stepped.emit()

    def _tick(self) -> None:
        now, was_sliding = time.monotonic(), self.slide < 1
        self.phase += (now - self._ticked) * self.speed / SECONDS_A_MOVE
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
