"""One pass of the block search's beam, level by level, on all threads."""

import numpy as np

from engine.solvers.auto.blocks.columns import Choices, Finish, Index, Setup, Workspace
from engine.solvers.auto.blocks.expanding import BEST, EXTRA_MOVES, expand
from engine.solvers.auto.blocks.pacing import Pacing
from engine.solvers.auto.blocks.ranking import DISTANCE
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.search import (
    BEAM_BYTES,
    Task,
    best_distinct,
    chosen_moves,
    first_state,
    loaded_items,
)
from engine.solvers.auto.kernels import columns as c
from engine.solvers.threads import ThreadTeam

MOST_NEIGHBOURS = 48
# In strict order, a completion ends with the stop of the box that is this many ahead.
BOXES_AHEAD = 20


class Pass:
    """`exhausted`: it has dropped nothing, so a wider pass would find the same."""

    def __init__(
        self, team: ThreadTeam, task: Task, setup: Setup, finish: Finish, effort: float
    ) -> None:
        self._team, self._task, self._setup, self._finish = team, task, setup, finish
        self._effort, self.exhausted = effort, effort > 1
        bare, limits = task.bare, setup.limits
        self._spaces = (200 + min(3 * bare.most_items, 6000)) * len(setup.tables.doors)
        self._most_moves = min(len(setup.tables.blocks), int(effort)) + 1
        threads = team.size if effort * bare.most_items > 1000 and effort > 1 else 1
        self._works = [
            _workspace(bare, setup.block_index, self._spaces, self._most_moves)
            for _ in range(threads)
        ]
        self._batch_ends = np.append(0, task.offer.cumsum())[setup.tables.kinds[1:]]
        judged_whole = task.tidy or limits.whole_stops or finish.chassis.weight_matters
        self._looks_ahead = effort > 1 and limits.strict and limits.grounded and not judged_whole

    @property
    def items(self) -> c.Table:
        """The best load that any thread has found."""
        states = (work.states for work in self._works)
        return loaded_items(max(states, key=lambda own: own.sums[BEST, c.TOTAL]), BEST)

    def run(self, deadline: float, usual_items: int) -> None:
        """Where completions end early, `usual_items` stands in for their length."""
        team, task, setup, bare = self._team, self._task, self._setup, self._task.bare
        pacing = Pacing(self._effort, task.tidy, team.context.elapsed, deadline)
        widest = max(1, min(pacing.shape(0.0)[0], BEAM_BYTES // bare.state_bytes(self._spaces)))
        before = first_state(task, setup.limits, setup.tables, self._spaces)
        pools = [bare.pool(widest, self._spaces), bare.pool(widest, self._spaces)]
        chosen, known = np.array([[0, c.NO_SPACE, 0, 0]], np.int32), np.array([-1.0])
        count = self._most_moves + EXTRA_MOVES if self._effort > 1 else 1
        team.halt[0], highest, counters = 0, 1e-300, before.counters
        while len(chosen) and not team.halt[0]:
            moves = np.zeros((len(chosen), count, 3), np.int32)
            scores = np.full(moves.shape[:2], -1.0)
            if not (self._moves_horizon(counters) or setup.limits.whole_stops):
                scores[:, 0] = known  # the first move is the one that the state's completion made
            level = c.Level(before, pools[0], chosen, moves, scores)
            team.share(expand, (setup, self._finish, level), self._works, deadline)
            if self._effort <= 1:
                break
            counters, highest = pools[0].counters[: len(chosen)], max(highest, scores.max())
            placed = (counters[:, c.ITEMS] - counters[:, c.FIXED]).mean()
            levels_left = max(usual_items * self._looks_ahead, len(self.items)) - placed
            pacing.record(int((scores[:, 1:] >= 0).sum()), levels_left, team.context.elapsed)
            width, branch = pacing.shape(1 - pools[0].sums[: len(chosen), c.TOTAL].mean() / highest)
            best = best_distinct(scores, width := min(width, widest))
            self.exhausted &= bool(len(best) == (scores >= 0).sum() and (scores[:, -3] < 0).all())
            chosen = chosen_moves(moves, best)
            before, pools, known = pools[0], pools[::-1], scores.ravel()[best]
            branch = max(branch, width * branch // max(1, len(chosen)))
            count = min(self._most_moves, branch) + EXTRA_MOVES
        self.exhausted &= not team.halt[0]

    def _moves_horizon(self, counters: c.Table) -> bool:
        """Keeps it ahead of the furthest state. Scores from before a move are of no more use."""
        if not self._looks_ahead:
            return False
        ends, horizon = self._batch_ends, self._finish.horizon
        placed = (ends[counters[:, c.BATCH]] - counters[:, c.BATCH_LEFT]).max()
        batch = int(np.searchsorted(ends, placed + BOXES_AHEAD))
        self._finish = self._finish._replace(horizon=horizon._replace(batch=batch))
        return batch != horizon.batch


def _workspace(bare: BareVehicle, index: Index, spaces: int, most_choices: int) -> Workspace:
    """Small arrays are padded, so that two threads never write to one cache line."""
    choices = Choices(
        available=index.all_bits.copy(),
        faces=np.zeros((6, MOST_NEIGHBOURS, DISTANCE + 1), np.int32),
        face_counts=np.zeros(16, np.int32),
        blocks=np.zeros(most_choices + 16, np.int32),
        scores=np.zeros(most_choices + 16),
    )
    states = bare.pool(BEST + 1, spaces)
    return Workspace(states, bare.scratch(spaces), choices, index.all_bits.copy())
