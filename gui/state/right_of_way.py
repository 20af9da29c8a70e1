"""Makes other threads wait while the window's thread works.

Python gives each thread an equal share, so a thread that checks or saves a large plan would make
every frame and every click take twice as long, or more.
"""

import sys
import threading
import time

from PySide6.QtCore import QCoreApplication, QObject, Qt, Signal

TURN, LONGEST_WAIT = 0.015, 0.3  # seconds


class RightOfWay(QObject):
    """To be made in the window's thread."""

    _asked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._asked.connect(self._answer, Qt.ConnectionType.QueuedConnection)

    def _answer(self, answered: threading.Event) -> None:
        answered.set()

    def give_way(self) -> None:
        """From now on, the calling thread stops after each turn until the window has answered.

        A window that does not answer may be waiting for this thread, which then goes on unasked.
        """
        answered, turn_ends = threading.Event(), 0.0
        answered.set()

        def on_call(*_: object) -> None:
            nonlocal turn_ends
            if time.monotonic() > turn_ends:
                if answered.is_set() and QCoreApplication.instance():
                    answered.clear()
                    self._asked.emit(answered)
                    answered.wait(LONGEST_WAIT)
                turn_ends = time.monotonic() + TURN

        sys.settrace(on_call)


give_way = RightOfWay().give_way
