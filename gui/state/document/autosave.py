"""Keeps a copy of unsaved work, and finds the copies that a crash has left behind.

Each running window holds a lock beside its copy. A copy whose lock can be taken has no owner.
"""

import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.formats.files import write_bytes
from engine.formats.loadbay_writer import save
from engine.formats.presets import user_folder
from engine.model import InputError
from gui.state.document.runs import Run, Work
from gui.state.document.session import Session
from gui.state.right_of_way import give_way

DELAY_MILLISECONDS = 300


@dataclass
class Copy:
    path: Path
    lock: QLockFile

    @classmethod
    def at(cls, path: Path) -> "Copy":
        lock = QLockFile(str(path.with_suffix(".lock")))
        lock.setStaleLockTime(0)
        return cls(path, lock)

    @property
    def origin(self) -> Path | None:
        """The file that the work was opened from, if any."""
        with suppress(OSError):
            if text := self.path.with_suffix(".origin").read_text("utf-8", "surrogateescape"):
                return Path(text)
        return None

    def discard(self) -> None:
        for suffix in (".json", ".origin"):
            with suppress(OSError):
                self.path.with_suffix(suffix).unlink()


def orphans() -> list[Copy]:
    """The newest first. Each comes locked, so that no other window offers it too."""
    copies = [Copy.at(path) for path in (user_folder() / "autosave").glob("[!.]*.json")]
    free = (copy for copy in copies if copy.lock.tryLock(0))
    return sorted(free, key=lambda copy: -copy.path.stat().st_mtime)


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._session, self._warned = session, False
        self._writer = ThreadPoolExecutor(1, initializer=give_way)
        self.copy = Copy.at(user_folder() / "autosave" / f"{uuid.uuid4().hex}.json")
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MILLISECONDS)
        self._timer.timeout.connect(self.write)
        for signal in (session.changed, session.stage.renewing.busy_changed):
            signal.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def write(self, replaces: Copy | None = None) -> None:
        """In a thread, as a large document takes a while. `replaces` goes once this copy is safe."""
        desk = self._session.own_desk
        if self._session.unsaved:
            self._writer.submit(self._write, desk.work, desk.path, replaces)
        else:
            self._writer.submit(self.copy.discard)

    def _write(self, work: Work, origin: Path | None, replaces: Copy | None) -> None:
        try:
            self.copy.path.parent.mkdir(parents=True, exist_ok=True)
            if not self.copy.lock.isLocked():
                self.copy.lock.tryLock(0)
            source = str(origin or "").encode("utf-8", "surrogateescape")
            write_bytes(self.copy.path.with_suffix(".origin"), source)
            save(work.document(Run.as_it_stands), self.copy.path)
        except (InputError, OSError) as error:
            if not self._warned:
                self.failed.emit(f"Autosave has failed, so save your work yourself. {error}")
            self._warned = True
            return
        self._warned = False
        if replaces:
            replaces.discard()

    def close(self) -> None:
        for signal in (self._session.changed, self._session.stage.renewing.busy_changed):
            signal.disconnect(self._schedule)
        self._timer.stop()
        self._writer.shutdown()
        self.copy.discard()
        self.copy.lock.unlock()
