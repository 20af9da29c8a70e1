"""Does slow work in a thread, so that the window goes on answering."""

import sys
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar
from weakref import WeakSet

from PySide6.QtCore import QEventLoop, QObject, Qt, Signal

from engine.model import InputError, Plan
from gui.state.right_of_way import give_way

Result = TypeVar("Result")

FEW_BOXES = 1200  # so many are checked and drawn in about a tenth of a second
FEW_ON_LEGS = 20_000  # boxes times cargo lines: each line may have a stop, and each leg is judged
CARTONS_A_BOX = 4  # on pallets, which repeat their patterns
# The window's thread gives up Python's lock in most calls of Qt and NumPy, and waits this long for it.
SWITCH_SECONDS = 0.0002


def is_large(*plans: Plan) -> bool:
    boxes = sum(len(load.boxes) for plan in plans for load in plan.loads)
    cartons = sum(len(unit.boxes) for plan in plans for unit in plan.units)
    if boxes + cartons // CARTONS_A_BOX > FEW_BOXES:
        return True
    loads = (load.boxes for plan in plans for load in plan.loads)
    return sum(len(own) * len({box.cargo for box in own}) for own in loads) > FEW_ON_LEGS


@dataclass(eq=False)
class _Errand:
    work: Callable[[], Any]
    then: Callable[[Any], object]
    failed: Callable[[InputError], object] | None
    is_cancelled: bool = False

    def finish(self, outcome: Any) -> None:
        if isinstance(outcome, InputError) and self.failed:
            self.failed(outcome)
        elif isinstance(outcome, Exception):
            raise outcome
        else:
            self.then(outcome)

    def outcome(self) -> Any:
        try:
            return self.work()
        except Exception as error:
            return error


class Backstage(QObject):
    """Runs one errand at a time, in order. Its `work` may touch only values that do not change.

    If that `only_computes`, and leaves nothing to tidy up, cancelling it cuts it short.
    """

    busy_changed = Signal()
    _done = Signal(object, object)
    _all: ClassVar[WeakSet["Backstage"]] = WeakSet()

    def __init__(self, parent: QObject | None = None, only_computes: bool = False) -> None:
        super().__init__(parent)
        self._only_computes = only_computes
        self._errands = deque[_Errand]()
        self._running: _Errand | None = None
        self._all.add(self)
        self._done.connect(self._finish, Qt.ConnectionType.QueuedConnection)
        self.destroyed.connect(self._errands.clear)

    @property
    def busy(self) -> bool:
        return bool(self._errands)

    @classmethod
    def any_busy(cls) -> bool:
        return any(own.busy for own in cls._all)

    def run(
        self,
        work: Callable[[], Result],
        then: Callable[[Result], object],
        failed: Callable[[InputError], object] | None = None,
        slow: bool = True,
    ) -> None:
        """`then` and `failed` are called in the window's thread. What is not `slow` runs at once."""
        errand = _Errand(work, then, failed)
        if slow or self.busy:
            self._errands.append(errand)
            self._start()
            self.busy_changed.emit()
        else:
            errand.finish(errand.outcome())

    def skip_waiting(self) -> None:
        """Forgets the errands that have not begun."""
        while self._errands and self._errands[-1] is not self._running:
            self._errands.pop()

    def cancel(self) -> None:
        """Nothing more is heard of any errand, though one that has begun may run to its end."""
        if self.busy:
            self._errands[0].is_cancelled = True
            self._errands.clear()
            self.busy_changed.emit()

    def wait(self) -> None:
        """The window is repainted meanwhile, but takes no input."""
        loop = QEventLoop()
        self.busy_changed.connect(loop.quit)
        while self.busy:
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def _start(self) -> None:
        if self._errands and not self._running:
            sys.setswitchinterval(SWITCH_SECONDS)
            self._running = self._errands[0]
            threading.Thread(target=self._work, args=(self._running,), daemon=True).start()

    def _work(self, errand: _Errand) -> None:
        give_way(is_unwanted=lambda: self._only_computes and errand.is_cancelled)
        outcome = errand.outcome()
        with suppress(RuntimeError):  # the window has closed
            self._done.emit(errand, [outcome])

    def _finish(self, errand: _Errand, outcome: list[Any]) -> None:
        self._running = None
        try:
            if errand in self._errands:
                self._errands.remove(errand)
                errand.finish(outcome[0])
        finally:
            self._start()
            self.busy_changed.emit()
