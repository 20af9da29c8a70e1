"""The position in a load's playback, and the clock that moves it on."""

import time
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Literal

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from engine.steps.securing import SecuringStep

Mode = Literal["load", "deliver"]
Pace = Literal["group", "box"]

SECONDS_A_MOVE = 0.9
SLIDING_SHARE = 0.65
_POSITION = attrgetter("position")


class Playback(QObject):
    """`position` boxes have been loaded, or delivered. `phase` runs to 1 as the last `stride` move.

    `group_ends` gives the positions that lie between groups, from 0 to `count`. `securing` gives
    the steps that fit or take out a device. A `moment` counts those as well as the boxes, and the
    move of one has a `stride` of 0.
    """

    stepped = Signal()
    slid = Signal()

    def __init__(
        self,
        group_ends: Callable[[], Sequence[int]],
        securing: Callable[[], Sequence[SecuringStep]],
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.mode: Mode = "load"
        self.pace: Pace = "group"
        self.count = self.position = 0
        self.stride, self._group_ends, self._securing = 1, group_ends, securing
        self._secured: int | None = None
        self.phase, self.speed, self.playing = 1.0, 1.0, False
        self._ticked = 0.0
        self._timer = QTimer(self, interval=16)
        self._timer.timeout.connect(self._tick)

    @property
    def slide(self) -> float:
        """How far along its way what moves is, eased. 1 when nothing moves."""
        share = min(1.0, self.phase / SLIDING_SHARE) if self.stride else 1.0
        return share * share * (3 - 2 * share)

    @property
    def secured(self) -> int:
        """How many steps of securing are done. Between two stops, those of the first are."""
        steps = self._securing()
        least, most = (
            own(steps, self.position, key=_POSITION) for own in (bisect_left, bisect_right)
        )
        if self._secured is not None:
            return max(least, min(self._secured, most))
        if self.position == self.count:
            return most
        return least + sum(step.ends_stop for step in steps[least:most])

    @property
    def step(self) -> SecuringStep | None:
        """The one that playback is at. As with boxes, a delivery that rests is at the next."""
        steps, is_ahead = self._securing(), self.mode == "deliver" and self.phase == 1
        number = self.secured - (not is_ahead)
        if (is_ahead or not self.stride) and 0 <= number < len(steps):
            return steps[number] if steps[number].position == self.position else None
        return None

    @property
    def moment(self) -> int:
        return self.position + self.secured

    @property
    def last_moment(self) -> int:
        return self.count + len(self._securing())

    @property
    def halts(self) -> Sequence[int]:
        """The moments that a move ends at, and 0."""
        if self.pace == "box":
            return range(self.last_moment + 1)
        if not (steps := self._securing()):
            return self._group_ends()
        ends, after = np.array(self._group_ends()), np.array(self.moments_after(), int)
        ends += np.searchsorted([step.position for step in steps], ends)
        return np.unique(np.concatenate([ends, after - 1, after])).tolist()

    def moments_after(self) -> list[int]:
        """For each step of securing, the moment at which it is done."""
        return [step.position + number for number, step in enumerate(self._securing(), 1)]

    def put(self, moment: int, since: int, phase: float) -> None:
        """Stands within the move from one moment to another, without a signal."""
        after = self.moments_after()
        self._secured, self.phase = bisect_right(after, moment), phase
        self.position = moment - self._secured
        self.stride = self.position - (since - bisect_right(after, since))

    def set_pace(self, pace: Pace) -> None:
        self.pace = pace
        self.stepped.emit()

    def reset(self, count: int) -> None:
        """Shows the whole load, without a signal."""
        self.count, self.position = count, count if self.mode == "load" else 0
        self.phase, self.playing, self.stride, self._secured = 1.0, False, 1, None

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self.seek(self.count if mode == "load" else 0)

    def seek(self, position: int) -> None:
        self.position, self.phase, self.playing = max(0, min(position, self.count)), 1.0, False
        self.stride, self._secured = 1, None
        self.stepped.emit()

    def seek_moment(self, moment: int) -> None:
        moment, self.playing = max(0, min(moment, self.last_moment)), False
        self.put(moment, moment - 1, 1.0)
        self.stepped.emit()

    def seek_step(self, step: SecuringStep) -> None:
        number = self._securing().index(step)
        self.seek_moment(step.position + number + (self.mode == "load"))

    def forward(self) -> None:
        self.playing = False
        self._advance()

    def back(self) -> None:
        halts = self.halts
        self.seek_moment(halts[max(0, bisect_left(halts, self.moment) - 1)])

    def toggle(self) -> None:
        self.playing = not self.playing and self.count > 0
        if self.playing:
            if self.moment == self.last_moment:
                self.put(0, -1, 1.0)
            self._advance()
        else:
            self.seek_moment(self.moment)

    def _advance(self, by: int = 1) -> None:
        if (moment := self.moment) < self.last_moment:
            halts = self.halts
            end = min(len(halts), bisect_right(halts, moment) + by) - 1
            self.put(halts[end], max(moment, halts[end - 1]), 0.0)
            if not (self.stride or self.playing):
                self.phase = 1.0
            self._ticked = time.monotonic()
            self._timer.start()
        else:
            self.playing, self.phase, self.stride = False, 1.0, 1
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
