"""The articles of the user's jobs, kept by name from one job to the next."""

import re
from collections.abc import Collection, Iterable
from functools import cache

from PySide6.QtCore import QObject, Signal

from engine.model import Cargo, InputError, Triple
from gui.state.document.article_file import (
    MOST_ARTICLES,
    DamagedError,
    as_articles,
    read_articles,
    write_articles,
)
from gui.state.document.new_lines import NEW_NAME, NewLines
from gui.state.document.samples import sample, sample_keys
from gui.state.document.session import Session

# What generated instances and OR-Library files call their boxes, and what Add calls one.
_MADE_UP = re.compile(rf"(Type|Carton) \d+|{NEW_NAME}")


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


def _by_name(articles: Iterable[Cargo]) -> dict[str, Cargo]:
    """The first of each name."""
    found: dict[str, Cargo] = {}
    for article in articles:
        found.setdefault(name_key(article.name), article)
    return found


@cache
def _in_samples() -> set[tuple[str, Triple]]:
    jobs = (sample(key).job for key in (*sample_keys(), *sample_keys("papers")))
    return {(own.name, own.size) for job in jobs for own in as_articles(job.cargo, job.unit)}


class Articles(QObject):
    """A job that is solved or saved renews its articles. One that is only left adds new names.

    The file is read anew for each use, so that two windows do not undo each other's work.
    `failed` tells of trouble with it, once.
    """

    failed = Signal(str)

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session, self.new_lines = session, NewLines(session)
        self._forgotten, self._complaint = set[str](), ""
        session.saved.connect(self.remember)
        session.leaving.connect(self.leave)

    def _complain(self, text: str) -> None:
        if text != self._complaint:
            self._complaint = text
            self.failed.emit(text)

    def _read(self) -> dict[str, Cargo] | None:
        """None if the file is there and cannot be read. It must then not be written over."""
        try:
            return _by_name(read_articles())
        except DamagedError as error:
            self._complain(str(error))
            return {}
        except InputError as error:
            self._complain(f"The known articles are out of reach. {error}")
            return None

    def check(self) -> None:
        """Brings up any trouble with the file now, as none can be told of while the window closes."""
        self._read()
        _in_samples()  # so that opening the first job does not wait for them

    def _write(self, articles: Iterable[Cargo]) -> bool:
        try:
            write_articles(articles)
        except InputError as error:
            self._complain(f"The known articles are as they were. {error}")
            return False
        return True

    def _in_the_job(self, without: Collection[str] = ()) -> dict[str, Cargo]:
        """The user's own lines. Of those with one name, the last counts."""
        job = self.session.own_desk.work.job
        lines = (
            line
            for line in reversed(job.cargo)
            if line.id not in without
            and not _MADE_UP.fullmatch(line.name)
            and not self.new_lines.is_blank(line)
        )
        return _by_name(
            article
            for article in as_articles(lines, job.unit)
            if (article.name, article.size) not in _in_samples()
            and name_key(article.name) not in self._forgotten
        )

    def known(self, without: Collection[str] = ()) -> dict[str, Cargo]:
        """By `name_key`, in millimetres. The open job's lines count too, but for those ids."""
        return (self._read() or {}) | self._in_the_job(without)

    def remember(self) -> None:
        is_own = self.session.desk is self.session.own_desk
        if is_own and (own := self._in_the_job()) and (kept := self._read()) is not None:
            self._keep(kept, _by_name((*own.values(), *kept.values())))

    def leave(self) -> None:
        """Work that is discarded, or an old file that was only looked at, replaces no article."""
        if (own := self._in_the_job()) and (kept := self._read()) is not None:
            self._keep(kept, _by_name((*kept.values(), *own.values())))
        self._forgotten.clear()
        self.new_lines.clear()

    def _keep(self, before: dict[str, Cargo], after: dict[str, Cargo]) -> None:
        if list(after.values())[:MOST_ARTICLES] != list(before.values()):
            self._write(after.values())

    def forget(self, keys: Collection[str]) -> bool:
        """The open job does not bring them back. Returns whether the file could be changed."""
        self._complaint = ""
        kept = self._read()
        if kept is None or not self._write(kept[key] for key in kept if key not in keys):
            return False
        self._forgotten.update(keys)
        return True
