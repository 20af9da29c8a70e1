"""Brings what the road test's process says into the window's thread."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal

from engine.road import Outcome
from engine.road.driver import Driver, Message
from engine.road.trial import Trial

Done = Callable[[Outcome | str], None]


class RoadRunner(QObject):
    """One run at a time. `share` of it is done. It ends in an outcome, or the reason for none."""

    changed = Signal()
    _heard = Signal(int, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.driver, self.share = Driver(), 0.0
        self._number = 0
        self._done: Done | None = None
        self._heard.connect(self._hear, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._done is not None

    def start(self, trial: Trial, done: Done) -> None:
        self._number, self._done, self.share = self._number + 1, done, 0.0
        self.driver.submit(trial, partial(self._heard.emit, self._number))
        self.changed.emit()

    def stop(self) -> None:
        if self.busy:
            self._done = None
            self.driver.stop()
            self.changed.emit()

    def close(self) -> None:
        self._done = None
        self.driver.close()

    def _hear(self, number: int, message: Message) -> None:
        if number != self._number or not (done := self._done):
            return
        if isinstance(message, Outcome | str):
            self._done = None
            done(message)
        elif message - self.share < 0.1:  # each word of progress repaints the view
            return
        else:
            self.share = message
        self.changed.emit()
