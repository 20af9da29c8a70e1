"""Runs the route search's beam, a box a level, on all threads."""

import random

import numpy as np

from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.states import build
from engine.solvers.auto.posing.catalogue import Catalogue
from engine.solvers.auto.posing.search import (
    BEAM_BYTES,
    BeamSearch,
    Packing,
    Task,
    best_distinct,
    limits_for,
    loaded_items,
    tables_for,
)
from engine.solvers.auto.route.advancing import Setup, Workspace, advance
from engine.solvers.auto.route.outlook import SIDE_STEPS, Outlook, fill_outlook
from engine.solvers.auto.route.prospects import Prospects
from engine.solvers.threads import ThreadTeam

# How a state is judged: see `Prospects` and `fill_outlook`. Tuned on BR problems 21 to 68.
FLOOR_WORTH, NARROW, EXPOSURE = 0.47, 0.9, 0.7
CHANCE, PATIENCE, BESIDE, MEMORY, STANDING = 0.5, 0.96, 0.9, 0.9, 0.8
SHARPNESS, TO_COME = 4.0, 1.3
# The kinds of a stop that are tried next, and the children that one state may have.
CHOICES, CHILDREN, CHILDREN_WHILE_NARROW = 16, 4, 32

# While tidying, states are slow to judge: fewer kinds are tried, and fewer states fill the threads.
TIDY_CHOICES, STATES_FOR_THREADS, TIDY_STATES_FOR_THREADS = 6, 64, 4

HEADROOM_STEPS = 32
OUTLOOK_CELLS = 8_000_000


class RouteSearch(BeamSearch):
    """Effort is the width of the beam. A pass narrows it as needed to end by its deadline."""

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, dice: random.Random) -> None:
        super().__init__(team, catalogue, dice)
        kinds = np.arange(len(self.problem.kinds) + 1)
        self._kind_blocks = np.searchsorted(catalogue.blocks[:, c.PARTS], kinds).astype(np.int32)
        self._seen: tuple[Task, Outlook] | None = None
        self._depth = 0

    def _outlook(self, task: Task, sequence: np.ndarray) -> Outlook:
        last = self._seen
        if last and last[0].space[2] == task.space[2] and np.array_equal(last[0].offer, task.offer):
            return last[1]
        ways = np.zeros((len(self.problem.kinds), 3, 3), np.int32)
        for row, kind_ways in zip(ways, self.problem.ways, strict=True):
            for slot, way in enumerate(
                sorted({(max(w[:2]), min(w[:2]), w[2]) for w in kind_ways}, reverse=True)
            ):
                row[slot] = way
        shift = max(0, int(ways[:, :, 0].max()).bit_length() + 2 - SIDE_STEPS.bit_length())
        sides = np.unique([0, *ways[:, :, :2].ravel() >> shift])
        most = max(4, int((OUTLOOK_CELLS / HEADROOM_STEPS / (len(sequence) + 1)) ** 0.5))
        sides = sides[np.unique(np.linspace(0, len(sides) - 1, most).round().astype(int))]
        outlook = Outlook(
            worth=np.zeros((len(sequence) + 2, len(sides), len(sides), HEADROOM_STEPS), np.float32),
            fitting=np.zeros((len(sequence) + 2, len(sides), len(sides)), np.float32),
            sides=(sides << shift).astype(np.int32),
            classes=(np.searchsorted(sides, np.arange(SIDE_STEPS), "right") - 1).astype(np.int32),
            shift=shift,
            rise=task.space[2] / (HEADROOM_STEPS - 1),
        )
        outlook.fitting[-2:] = 1
        fill_outlook(outlook, ways[sequence], CHANCE, PATIENCE, BESIDE, MEMORY, STANDING)
        self._seen = task, outlook
        return outlook

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        team, bare, problem = self.team, task.bare, self.problem
        limits, tables = limits_for(task), tables_for(task._replace(values=None), self.catalogue)
        limits = limits._replace(strict=True) if task.tidy else limits
        sequence = np.repeat(np.arange(len(task.offer)), task.offer)
        outlook = self._outlook(task, sequence)
        to_come = np.append(np.cumsum(problem.volumes[sequence][::-1])[::-1], [0, 0]) + 1e-9
        prospects = Prospects(
            floor=self.jitter(FLOOR_WORTH, 0.06) * limits.height,
            narrow=NARROW,
            exposure=EXPOSURE / max(1, limits.arm),
            to_come=0.0,
            sharpness=0.0 if limits.strict else SHARPNESS,
            choices=TIDY_CHOICES if task.tidy else CHOICES,
        )
        caution = task.caution * float(to_come[0]) / max(1, len(sequence))
        enough_states = TIDY_STATES_FOR_THREADS if task.tidy else STATES_FOR_THREADS
        spaces = min(40 + 2 * bare.most_items, 60 + bare.most_items // 4) * len(tables.doors)
        widest = width = max(1, min(int(effort), BEAM_BYTES // bare.state_bytes(spaces)))
        works = [Workspace(bare.pool(1, spaces), bare.scratch(spaces)) for _ in range(team.size)]
        before = bare.start(limits, tables, task.offer, spaces)
        begun = before.items[0, :0] if task.begun is None else task.begun
        if len(begun):
            first = c.State(*(array[0] for array in before))
            build(limits, tables, first, works[0].scratch, begun[:0, : c.BLOCK].copy(), begun)
        pools = [bare.pool(width, spaces), bare.pool(width, spaces)]
        chosen = np.array([[c.NO_BLOCK, c.NO_SPACE, 0, 0]], np.int32)
        best, best_value, exhausted = loaded_items(before, 0), 0.0, True
        team.halt[0], step = 0, len(begun)
        began, made = team.context.elapsed, 0
        while len(chosen) and not team.halt[0]:
            kept = CHILDREN if len(chosen) * 2 > width else CHILDREN_WHILE_NARROW
            moves = np.zeros((len(chosen), kept, 3), np.int32)
            scores = np.full(moves.shape[:2], -1.0)
            judging = prospects._replace(to_come=TO_COME * float(to_come[step + 1]))
            setup = Setup(
                limits,
                tables,
                outlook,
                judging,
                self._kind_blocks,
                step,
                problem.trim,
                caution,
            )
            level = c.Level(before, pools[0], chosen, moves, scores)
            team.share(
                advance,
                (setup, level),
                works if len(chosen) >= enough_states else works[:1],
                deadline,
            )
            values = pools[0].sums[: len(chosen), c.TOTAL]
            if values.max() > best_value:
                best, best_value = (
                    loaded_items(pools[0], int(np.argmax(values >= values.max() * (1 - 1e-9)))),
                    values.max(),
                )
            made, step = made + len(chosen), step + 1
            if made > (200 if task.tidy else 2000) and np.isfinite(deadline):
                now = team.context.elapsed
                levels = (
                    max(self._depth + 4 - step, 4)
                    if limits.strict and not task.tidy
                    else len(sequence) + 2 - step
                )
                width = max(1, min(widest, int((deadline - now) / (now - began) * made / levels)))
            picked = best_distinct(scores, width)
            exhausted &= len(picked) < width
            chosen = np.column_stack([moves.reshape(-1, 3)[picked], picked // kept]).astype(
                np.int32
            )
            before, pools = pools[0], pools[::-1]
        self._depth = max(self._depth, len(best))
        return Packing(task, self.catalogue, best, exhausted and not team.halt[0])
