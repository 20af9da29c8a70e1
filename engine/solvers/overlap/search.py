"""Boxes that are moved about in one vehicle until the checker passes them."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from engine.checks import check_rules
from engine.model import Box, Cargo, Load, Plan, Rule
from engine.solvers.gravity import settled
from engine.solvers.loading_order import loading_order
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.hold import Hold
from engine.solvers.overlap.sliding import slides
from engine.solvers.overlap.sweeping import sweep
from engine.solvers.random_numbers import new_random_state

A_CHECK = 500  # moves take about as long
SETTLING_ROUNDS = 6
BY_CONTACT = (
    Rule.MAX_LOAD,
    Rule.MAX_LAYERS,
    Rule.LIKE_ON_TOP,
    Rule.HEAVY_BELOW,
    Rule.FIRM_BASE,
    Rule.LINE_LOAD,
)
_NO_HALT = np.zeros(1, np.int32)

Fault = tuple[Rule, list[int]]


class OverlapSearch:
    """The `placed` boxes start where they are, and one box of each line in `added` anywhere.

    The kernel does not know the loading order, guillotine cuts, or what a whole stack may bear, and
    knows the crew's reach only roughly. Where the checker finds one of these broken, the box at
    fault is thrown elsewhere, and kept from making that mistake again. `spent` counts the moves.
    """

    def __init__(
        self, hold: Hold, placed: Sequence[Box], added: Sequence[Cargo], seed: int
    ) -> None:
        self.hold, self.spent = hold, 0
        self.lines = [*(hold.job.cargo_by_id[box.cargo] for box in placed), *added]
        self._problem, self._rng = hold.problem(self.lines), np.random.default_rng(seed)
        items = [hold.item(box.position, box.size) for box in placed]
        items += [[0] * (c.EXIT + 1)] * len(added) + hold.fixed_items()
        self._state = c.State(
            items=np.array(items, np.int64),
            resting=np.zeros(len(items), np.int64),
            clashes=np.zeros((len(items), len(items))),
            weights=np.ones((len(items), len(items))),
            span_weights=np.ones(len(self._problem.spans)),
            rng=new_random_state(seed),
        )
        self._scratch = c.new_scratch(len(items))
        for i in range(len(placed), len(self.lines)):
            self._throw(i)

    def run(self, moves: int, halt: NDArray[np.int32] = _NO_HALT) -> bool:
        """Goes on for about so many moves. Returns whether `boxes` is now a sound load."""
        ends = self.spent + moves
        while self.spent < ends and not halt[0]:
            is_sound, left = self._sweep(ends - self.spent, False, halt)
            self.spent = ends - left
            if is_sound:
                if not (faults := self._faults()):
                    return True
                self.spent += A_CHECK
                for rule, items in faults:
                    self._learn(rule, items)
        return False

    def settle(self, hurry: Callable[[], bool] = lambda: False) -> None:
        """Pushes a sound load down, forward and against the walls, as far as the rules allow."""
        items = self._state.items
        for _ in range(SETTLING_ROUNDS):
            first = items.copy()
            for step in (self._slide, self._shuffle_forward):
                before = items.copy()
                step()
                if (items != before).any() and (not self._is_sound() or self._faults()):
                    items[:] = before
            if (items == first).all() or hurry():
                return

    def boxes(self) -> list[Box]:
        """The pinned boxes come last."""
        low, high = self._state.items[:, : c.X1], self._state.items[:, c.X1 : c.EXIT]
        loose = map(self.hold.grid.box, self.lines, low, high - low)
        return [*loose, *self.hold.pinned]

    def _sweep(self, moves: int, settling: bool, halt: NDArray[np.int32]) -> tuple[bool, int]:
        return sweep(self._problem, self._state, self._scratch, moves, settling, halt)

    def _is_sound(self) -> bool:
        return self._sweep(0, False, _NO_HALT)[0]

    def _shuffle_forward(self) -> None:
        for _ in range(3):
            self._sweep(1, True, _NO_HALT)

    def _slide(self) -> None:
        items = self._state.items
        for stack, shift in slides(items, len(self.lines), self.hold.grid.space):
            items[stack, : c.EXIT] += shift
            if not self._is_sound():
                items[stack, : c.EXIT] -= shift

    def _throw(self, i: int) -> None:
        ways = self.hold.ways(self.lines[i])
        way = ways[self._rng.integers(len(ways))]
        low = self._rng.integers(way[c.LEAST : c.MOST], way[c.MOST :] + 1)
        self._state.items[i] = *low, *(low + way[: c.SIDE]), way[c.SIDE]

    def _faults(self) -> list[Fault]:
        """Each rule that the checker finds broken, and the items that it names.

        Boxes that float are also judged as they would lie, so that none hovers to spare another.
        """
        job, boxes = self.hold.job, self.boxes()
        faults = list(self._findings(boxes))
        if not (faults or job.rules.support) and (lying := settled(job.vehicle, boxes)) != boxes:
            faults = [fault for fault in self._findings(lying) if fault[0] in BY_CONTACT]
        return faults

    def _findings(self, boxes: Sequence[Box]) -> Iterator[Fault]:
        job = self.hold.job
        order = loading_order(job, boxes)
        plan = Plan((Load(tuple(boxes[k] for k in order)),))
        findings = check_rules(job, plan).findings
        return ((found.rule, [order[ref.step] for ref in found.boxes]) for found in findings)

    def _resting_on(self, item: int) -> list[int]:
        boxes, lower = self._state.items[: len(self.lines)], self._state.items[item]
        meet = (boxes[:, : c.Z0] < lower[c.X1 : c.Z1]) & (boxes[:, c.X1 : c.Z1] > lower[: c.Z0])
        return np.flatnonzero(meet.all(1) & (boxes[:, c.Z0] == lower[c.Z1])).tolist()

    def _learn(self, rule: Rule, items: list[int]) -> None:
        loose = [i for i in items if i < len(self.lines)] or list(range(len(self.lines)))
        culprit = loose[self._rng.integers(len(loose))]
        if rule == Rule.CREW:
            self._problem.handy[culprit] = True
        elif rule == Rule.MAX_LOAD:
            self._problem.bans[items[1], items[0]], culprit = True, loose[-1]
        elif rule == Rule.LINE_LOAD and (on_top := self._resting_on(items[0])):
            culprit = on_top[self._rng.integers(len(on_top))]
            self._problem.bans[culprit, items[0]] = True
        elif rule == Rule.MAX_LAYERS:
            alike = [line is self.lines[culprit] for line in self.lines]
            self._problem.bans[culprit, : len(alike)] |= alike
        self._throw(culprit)
