"""The orders in which the boxes of one load are played, and where their groups and stops begin."""

import numpy as np

from engine.checks import LoadReport
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints
from engine.model import Note
from engine.steps import Grouping
from engine.steps.securing import SecuringStep
from gui.state.view.playback import Mode


class RunningOrder:
    """Each order is an array of steps. `notes` are the solver's, and `is_stale` if the job has changed."""

    def __init__(
        self, stowage: Stowage, facts: LoadReport | None, notes: list[Note], is_stale: bool
    ) -> None:
        self.stowage, self.facts, self.notes = stowage, facts, notes
        self.loading = np.arange(stowage.count)
        self.delivery = np.lexsort((-self.loading, stowage.rank))
        placed = [step for note in notes for step in range(note.first, note.last + 1)]
        is_whole = len(placed) == stowage.count and not is_stale
        self._method = np.array(placed, int) if is_whole else self.loading
        self._ends: dict[Mode, list[int]] = {}
        self._grouping: Grouping | None = None

    @property
    def grouping(self) -> Grouping:
        """A `cached_property` would wait while another thread groups another load."""
        self._grouping = self._grouping or Grouping(self.stowage, self.facts)
        return self._grouping

    def of(self, mode: Mode, inside_the_method: bool) -> Ints:
        """Inside the method, boxes go in as the method placed them, and not as the crew would."""
        if mode != "load":
            return self.delivery
        return self._method if inside_the_method else self.loading

    def group_ends(self, mode: Mode, inside_the_method: bool) -> list[int]:
        """A repeated wall is played wall by wall."""
        order, count = self.of(mode, inside_the_method), self.stowage.count
        if order is not self.loading and mode == "load":
            return list(range(count + 1))
        if mode not in self._ends:
            firsts = np.zeros(count, bool)
            firsts[[grid.first for grid in self.grouping.grids]] = True
            ends = np.flatnonzero(firsts[order]) + (mode == "deliver")
            self._ends[mode] = sorted({0, *ends.tolist(), count})
        return self._ends[mode]

    def securing(self, mode: Mode, inside_the_method: bool) -> list[SecuringStep]:
        """The method knows of no devices."""
        if not self.stowage.securing or (mode == "load" and inside_the_method):
            return []
        own = self.grouping.securing
        return own.loading if mode == "load" else own.delivery

    def next_stop(self, order: Ints, position: int, direction: int) -> int:
        """The position at which the next stop begins, or the one before."""
        stops = self.stowage.stop[order]
        starts = [0, *(np.flatnonzero(np.diff(stops)) + 1).tolist(), len(stops)]
        ahead = (start for start in starts[::direction] if (start - position) * direction > 0)
        return next(ahead, position)

    def notes_up_to(self, order: Ints, position: int, focus: int | None) -> list[Note]:
        ranks = np.argsort(order)
        rank = position - 1 if focus is None else ranks[focus]
        return [note for note in self.notes if ranks[note.first] <= rank]
