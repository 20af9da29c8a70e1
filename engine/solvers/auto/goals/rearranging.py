"""Gets more into vehicles of few boxes, by rearranging those aboard together with some left out.

A trial asks whether one vehicle takes a given set of boxes: all that is left out as well, or just
a little more than it has. To save a vehicle, its boxes are treated as left out.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.model import Box, Plan
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.drafts import Draft, as_it_stands, cheaper
from engine.solvers.auto.goals.shares import before_tidying, boxes_a_vehicle
from engine.solvers.auto.planning.budget import PASSES_A_RUN, Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.overlap import Hold, OverlapSearch

# In moves: a round of each thread, the longest trial of everything, and the first trials of a little more.
ROUND, FOR_EVERYTHING, FOR_A_LITTLE = 2000, 30_000, 2000
# Those get a round more after so many in a row have failed.
FAILURES_A_ROUND = 12
# Everything gets this many times their moves. A near miss leaves out at most so many boxes, which
# take at most this share of the room.
NEAR_MISS_ODDS, FAR_MISS_ODDS, NEAR_BOXES, NEAR_SHARE = 5.0, 0.5, 2, 0.16
FAILURES_A_DRAFT = 10
# So many trials run at once under an effort limit, so that the number of cores does not matter.
TRIALS_AT_ONCE = 2
# A round is as much work as so many greedy loads, up to so many boxes.
EFFORT_A_ROUND, FEW_BOXES = 64, 16


@dataclass(eq=False)
class Trial:
    draft: Draft
    index: int
    counts: Counts
    search: OverlapSearch
    moves: int
    fits: bool = False


class Rearranger:
    """`moves` counts what has been given to trials of a little more, and of everything."""

    def __init__(self, instance: Instance, best: Incumbent, budget: Budget) -> None:
        self.instance, self.best, self.rng = instance, best, instance.rng
        self.budget = before_tidying(best, budget)
        self.holds: dict[tuple[int, tuple[Box, ...]], Hold] = {}
        self.moves, self.failures = [0, 0], 0

    def run(self, patience: float) -> Iterator[Plan]:
        """Ends early once `patience` moves have found nothing."""
        instance, best, budget, idle = self.instance, self.best, self.budget, 0
        at_once = TRIALS_AT_ONCE if instance.parameters.max_effort else instance.team.size
        a_round = max(1.0, boxes_a_vehicle(best) / FEW_BOXES) ** 2 * EFFORT_A_ROUND
        draft, trials = self._draft(), list[Trial]()
        rounds = PASSES_A_RUN * instance.most_effort / a_round
        while draft and (rounds := rounds - 1) >= 0 and idle < patience and budget.left:
            drawn = [self._trial(draft) for _ in range(at_once - len(trials))]
            trials += filter(None, drawn)
            self._advance(trials)
            budget.spend(a_round)
            idle, before = idle + ROUND * at_once, best.merit
            for trial in trials:
                self._conclude(trial)
            if best.merit > before:
                idle = 0
                yield best.plan
            self.failures += drawn.count(None)
            is_stuck = draft.interim and self.failures >= FAILURES_A_DRAFT
            if is_stuck or not draft.left_out.any() or best.is_proved:
                draft, self.failures = self._draft(), 0
            trials = [trial for trial in trials if trial.draft is draft and self._goes_on(trial)]
            instance.context.progress(None, "rearranging the boxes")

    def _draft(self) -> Draft | None:
        best = self.best
        if best.is_proved or not self.budget.left:
            return None
        if not best.is_complete:
            return as_it_stands(best)
        if best.job.goal not in ("length", "enclosure") and (options := cheaper(best)):
            return Draft(self.instance, options[int(len(options) * self.rng.random() ** 2)], True)
        return None

    def _hold(self, draft: Draft, index: int) -> Hold:
        key = draft.loads[index].vehicle, draft.pinned(index)
        if key not in self.holds:
            self.holds[key] = Hold(replace(self.instance.job, vehicle=draft.types[index]), key[1])
        return self.holds[key]

    def _trial(self, draft: Draft) -> Trial | None:
        index, left_out = self.rng.randrange(len(draft.loads)), draft.left_out
        is_near = left_out.sum() <= NEAR_BOXES and draft.share(index, left_out) <= NEAR_SHARE
        odds = NEAR_MISS_ODDS if is_near else FAR_MISS_ODDS
        everything = draft.counts[index] + left_out
        could_all_fit = draft.improves(index, everything)
        is_due = could_all_fit and self.moves[True] <= odds * self.moves[False]
        change = None if is_due else draft.change(index, self.rng)
        if change is None and not could_all_fit:
            return None
        longest = FOR_EVERYTHING // len(draft.loads) ** 2
        counts, moves = everything, ROUND + min(longest, self.moves[True])
        if change is not None:
            counts, moves = change, FOR_A_LITTLE + ROUND * (self.failures // FAILURES_A_ROUND)
        self.moves[change is None] += moves
        search = self._search(draft, index, counts, afresh=change is None and self.failures > 0)
        return Trial(draft, index, counts, search, moves) if search else None

    def _search(
        self, draft: Draft, index: int, counts: Counts, afresh: bool
    ) -> OverlapSearch | None:
        """Unless `afresh`, the boxes that stay start where they are. None if one cannot go in."""
        hold, lines = self._hold(draft, index), draft.cargo.job.cargo
        placed, missing = [], counts.copy()
        for box in () if afresh else draft.loose(index):
            if missing[line := draft.cargo.line_of[box.cargo]]:
                missing[line] -= 1
                placed.append(box)
        if not all(len(hold.ways(lines[k])) for k in np.flatnonzero(counts)):
            return None
        added = [lines[k] for k in np.repeat(np.arange(len(lines)), missing)]
        return OverlapSearch(hold, placed, added, self.rng.getrandbits(63))

    def _advance(self, trials: list[Trial]) -> None:
        team = self.instance.team
        threads, team.halt[0] = min(team.size, len(trials)), 0

        def work(thread: int) -> None:
            for trial in trials[thread::threads]:
                trial.fits = trial.search.run(ROUND, team.halt)

        team.run(work, threads, self.budget.deadline)

    def _conclude(self, trial: Trial) -> None:
        draft = trial.draft
        if not trial.fits:
            self.failures += trial.search.spent >= trial.moves
        elif draft.improves(trial.index, trial.counts):
            trial.search.settle(lambda: not self.instance.team.remaining)
            draft.reload(trial.index, trial.search.boxes())
            self.failures = 0
            if not (draft.interim and draft.left_out.any()):
                self.best.consider_loads(draft.loads)

    def _goes_on(self, trial: Trial) -> bool:
        is_open = not trial.fits and trial.search.spent < trial.moves
        return is_open and trial.draft.improves(trial.index, trial.counts)
