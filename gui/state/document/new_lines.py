"""Lines that Add has made, and which of their fields the user has not set yet."""

from collections.abc import Iterable
from typing import Any

from engine.model import TICKS, Cargo, Job, Triple, Unit
from engine.model.conversion import size_in_unit
from gui.state.document.session import Session

NEW_NAME = "New box"
# What an article gives to a line. Fields that share a column are filled in together or not at all.
PARTS = (
    ("size",),
    ("weight",),
    ("upright", "turn"),
    ("max_load", "max_layers", "floor_only", "like_on_top"),
    ("pallet",),
    ("shape",),
)


def new_line(job: Job) -> Cargo:
    """A cube that suits the vehicle and keeps its height vertical, for the last line's stop."""
    side = max(1, int(float(f"{job.vehicle.width / 5 / TICKS:.1g}") * TICKS))
    stop = job.cargo[-1].stop if job.cargo else 1
    return Cargo("", (side, side, side), NEW_NAME, (False, False, True), stop=stop)


def article_fields(article: Cargo, unit: Unit) -> dict[str, Any]:
    """All that the article gives to a line of a job in that unit."""
    fields = {name: getattr(article, name) for part in PARTS for name in part}
    return fields | {"size": size_in_unit(article.size, "mm", unit)}


class NewLines:
    """Every other line's sizes were typed, imported or saved, and so are the user's."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._lines: dict[str, tuple[Triple, set[str]]] = {}
        session.edited.connect(self._drop_the_removed)

    def _drop_the_removed(self) -> None:
        """Their ids may go to other lines."""
        ids = self._session.own_desk.work.job.cargo_by_id
        self._lines = {key: own for key, own in self._lines.items() if key in ids}

    def _set_fields(self, line: Cargo) -> set[str]:
        at_own_desk = self._session.desk is self._session.own_desk
        return self._lines[line.id][1] if at_own_desk and line.id in self._lines else {"size"}

    def clear(self) -> None:
        self._lines.clear()

    def add(self, line: Cargo) -> None:
        if self._session.desk is self._session.own_desk:
            self._lines[line.id] = line.size, set()

    def note_set(self, line: Cargo, fields: Iterable[str]) -> None:
        self._set_fields(line).update(fields)

    def is_blank(self, line: Cargo) -> bool:
        """Whether it still has the size that Add made up."""
        return "size" not in self._set_fields(line) and line.size == self._lines[line.id][0]

    def open_fields(self, line: Cargo) -> set[str]:
        """Those that an article may fill in. There are none once a size is the user's."""
        given = self._set_fields(line)
        parts = () if "size" in given else PARTS
        return {name for part in parts if given.isdisjoint(part) for name in part}
