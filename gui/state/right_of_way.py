"""Makes other threads wait while the window's thread works.

Python gives each thread an equal share, so a thread that checks or saves a large plan would make
every frame and every click take twice as long, or more.
"""

import inspect
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from PySide6.QtCore import QCoreApplication, QObject, Qt, Signal

TURN, LONGEST_WAIT = 0.015, 0.3  # seconds


class UnwantedError(Exception):
    """Ends a thread's work, of which nobody will hear."""


def _may_end_at(frame: FrameType) -> bool:
    """Python would swallow the error in a generator that it is closing, or in a finalizer."""
    is_generator = frame.f_code.co_flags & inspect.CO_GENERATOR
    return frame.f_globals.get("__name__", "").startswith("engine.") and not is_generator


class RightOfWay(QObject):
    """To be made in the window's thread."""

    _asked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._asked.connect(self._answer, Qt.ConnectionType.QueuedConnection)

    def _answer(self, answered: threading.Event) -> None:
        answered.set()

    def give_way(self, at_once: bool = True, is_unwanted: Callable[[], bool] = bool) -> None:
        """From now on, the calling thread stops after each turn until the window has answered.

        A window that does not answer may be waiting for this thread, which then goes on unasked.
        Unless it is to wait `at_once`, its first turn begins with its next call. Once its work
        `is_unwanted`, a call into the engine raises `UnwantedError`.
        """
        answered, turn_ends = threading.Event(), 0.0
        answered.set()

        def on_call(frame: FrameType, *_: object) -> None:
            nonlocal turn_ends
            if time.monotonic() > turn_ends:
                if is_unwanted() and _may_end_at(frame):
                    raise UnwantedError
                if (at_once or turn_ends) and answered.is_set() and QCoreApplication.instance():
                    answered.clear()
                    self._asked.emit(answered)
                    answered.wait(LONGEST_WAIT)
                turn_ends = time.monotonic() + TURN

        sys.settrace(on_call)


give_way = RightOfWay().give_way


@contextmanager
def giving_way() -> Iterator[None]:
    """For a thread that may hold a lock at other times. What takes less than a turn never waits."""
    give_way(at_once=False)
    try:
        yield
    finally:
        sys.settrace(None)
