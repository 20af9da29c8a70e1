"""Runs the boxwise search's beam, a box a level, on all threads."""

import math
import random

import numpy as np

from engine.solvers.auto.boxwise.advancing import advance
from engine.solvers.auto.boxwise.columns import Setup, Workspace
from engine.solvers.auto.boxwise.outlook import SIDE_STEPS, Outlook, fill_outlook
from engine.solvers.auto.boxwise.room_value import RoomValue
from engine.solvers.auto.boxwise.style import ONE_A_STOP, Style, style_for
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.search import (
    BEAM_BYTES,
    BeamSearch,
    Packing,
    Task,
    best_distinct,
    chosen_moves,
    first_state,
    limits_for,
    loaded_items,
    tables_for,
)
from engine.solvers.auto.kernels import columns as c
from engine.solvers.portable import dot
from engine.solvers.threads import Share, ThreadTeam

# Where boxes may be left behind, room counts up to about this many times the volume still to come.
TO_COME = 1.3
# The moves that a level looks for, as a share of its width. Some of them turn out to be twins.
SPARE = 1.3
# In strict order, a pass is expected to get this much further than the narrower ones before it.
FURTHER = 1.13
# The pace is that of the last levels, since the first ones wait for fresh memory.
MEMORY = 0.75
# The kinds of a stop that are tried next, and the children that one state may have.
CHOICES, CHILDREN, CHILDREN_WHILE_NARROW = 16, 4, 32

# While tidying, states are slow to judge: fewer kinds are tried, and fewer states fill the threads.
TIDY_CHOICES, STATES_FOR_THREADS, TIDY_STATES_FOR_THREADS = 6, 64, 4

# A state with this many items takes as long as one more.
ITEMS_A_STATE = 300

HEADROOM_STEPS = 32
OUTLOOK_CELLS, LEAST_CLASSES = 8_000_000, 36


class BoxwiseSearch(BeamSearch):
    """Effort is the width of the beam. A pass narrows it as needed to end by its deadline."""

    def __init__(self, team: ThreadTeam, catalogue: Catalogue, rng: random.Random) -> None:
        super().__init__(team, catalogue, rng)
        kinds = np.arange(len(self.problem.kinds) + 1)
        self._kind_blocks = np.searchsorted(catalogue.blocks[:, c.PARTS], kinds).astype(np.int32)
        self._seen: tuple[object, Outlook] | None = None
        self._depth = 0

    def _outlook(self, task: Task, sequence: np.ndarray, style: Style) -> Outlook:
        key = task.space[2], style, task.offer.tobytes()
        if self._seen and self._seen[0] == key:
            return self._seen[1]
        ways = np.zeros((len(self.problem.kinds), 3, 3), np.int32)
        for row, kind_ways in zip(ways, self.problem.ways, strict=True):
            sizes = sorted({(max(w[:2]), min(w[:2]), w[2]) for w in kind_ways}, reverse=True)
            row[: len(sizes)] = np.reshape(sizes, (-1, 3))
        shift = max(0, int(ways[:, :, 0].max()).bit_length() + 2 - SIDE_STEPS.bit_length())
        sides = np.unique([0, *ways[:, :, :2].ravel() >> shift])
        affordable = int((OUTLOOK_CELLS / HEADROOM_STEPS / (len(sequence) + 1)) ** 0.5)
        most = max(LEAST_CLASSES, affordable)
        sides = sides[np.unique(np.linspace(0, len(sides) - 1, most).round().astype(int))]
        stride = math.ceil((len(sequence) + 1) * len(sides) ** 2 * HEADROOM_STEPS / OUTLOOK_CELLS)
        shape = (math.ceil(len(sequence) / stride) + 4, len(sides), len(sides))
        outlook = Outlook(
            worth=np.zeros((*shape, HEADROOM_STEPS), np.float32),
            fitting=np.ones(shape, np.float32),
            sides=(sides << shift).astype(np.int32),
            classes=(np.searchsorted(sides, np.arange(SIDE_STEPS), "right") - 1).astype(np.int32),
            shift=shift,
            per_rise=(HEADROOM_STEPS - 1) / task.space[2],
            stride=stride,
        )
        fill_outlook(outlook, ways[sequence], style)
        self._seen = key, outlook
        return outlook

    def _setup(self, task: Task, sequence: np.ndarray) -> Setup:
        """For the first level. The tidy search keeps to one style, to which its caution was fitted."""
        problem, limits = self.problem, limits_for(task)
        tables = tables_for(task._replace(values=None), self.catalogue)
        stops = len(np.unique(problem.batches[sequence]))
        style = ONE_A_STOP if task.tidy else style_for(len(sequence) / max(1, stops))
        room_value = RoomValue(
            floor=self.jitter(style.floor, 0.06) * limits.height,
            narrow=style.narrow,
            exposure=style.exposure / max(1, limits.arm),
            to_come=math.inf,
            bend=style.bend / math.prod(task.space),
            hidden=style.hidden * style.floor * limits.height / len(tables.doors),
            choices=TIDY_CHOICES if task.tidy else CHOICES,
        )
        bases = np.array(
            [min((x * y for x, y, _ in ways), default=0) for ways in problem.ways], float
        )
        burdens = style.by_volume * problem.volumes + style.by_base * limits.height * bases
        return Setup(
            limits._replace(strict=limits.strict or task.tidy),
            tables,
            self._outlook(task, sequence, style),
            room_value,
            self._kind_blocks,
            np.append(burdens, dot(np.abs(burdens), task.offer) + math.prod(task.space)),
            0,
            problem.chassis,
            task.caution * float(dot(problem.volumes, task.offer)) / max(1, len(sequence)),
            len(tables.doors) > 1,
        )

    def pack(self, task: Task, effort: float, deadline: float) -> Packing:
        team, bare = self.team, task.bare
        sequence = np.repeat(np.arange(len(task.offer)), task.offer)
        setup = self._setup(task, sequence)
        limits, tables = setup.limits, setup.tables
        to_come = np.append(np.cumsum(self.problem.volumes[sequence][::-1])[::-1], [0, 0]) + 1e-9
        spaces = min(40 + 2 * bare.most_items, 60 + bare.most_items // 4) * len(tables.doors)
        widest = width = max(1, min(int(effort), BEAM_BYTES // bare.state_bytes(spaces)))
        unset = np.zeros(1)
        works = [
            Workspace(
                bare.pool(1, spaces), bare.scratch(spaces), np.zeros((spaces, 2)), unset, unset
            )
            for _ in range(team.size)
        ]
        before = first_state(task, limits, tables, spaces)
        pools = [bare.pool(width, spaces), bare.pool(width, spaces)]
        chosen = np.array([[c.NO_BLOCK, c.NO_SPACE, 0, 0]], np.int32)
        best, best_value, exhausted = loaded_items(before, 0), 0.0, True
        team.halt[0], step = 0, len(best)
        then, made, recent = team.context.elapsed, 0, np.zeros(2)
        while len(chosen) and not team.halt[0]:
            kept = CHILDREN if len(chosen) * 2 > width else CHILDREN_WHILE_NARROW
            moves = np.zeros((len(chosen), kept, 3), np.int32)
            scores = np.full(moves.shape[:2], -1.0)
            if not limits.strict:
                room_value = setup.room_value._replace(to_come=TO_COME * float(to_come[step + 1]))
                setup = setup._replace(room_value=room_value)
            level = c.Level(before, pools[0], chosen, moves, scores)
            setup = setup._replace(ahead=-(-(step + 1) // setup.outlook.stride))
            exhausted &= self._advance(setup, level, works, width, deadline)
            values = pools[0].sums[: len(chosen), c.TOTAL]
            if (most := values.max()) > best_value:
                best = loaded_items(pools[0], int(np.argmax(values >= most * (1 - 1e-9))))
                best_value = most
            now, made, step = team.context.elapsed, made + len(chosen), step + 1
            recent, then = recent * (1 if task.tidy else MEMORY) + (len(chosen), now - then), now
            if made > (200 if task.tidy else 2000) and np.isfinite(deadline):
                levels = len(sequence) + 2.0 - step
                if limits.strict and not task.tidy:
                    levels = min(levels, max(FURTHER * self._depth + 2 - step, 4))
                in_time = (deadline - now) * recent[0] / max(recent[1], 1e-6) / levels
                width = max(1, min(widest, int(in_time)))
            picked = best_distinct(scores, width)
            exhausted &= len(picked) < width
            chosen = chosen_moves(moves, picked)
            before, pools = pools[0], pools[::-1]
        self._depth = max(self._depth, len(best))
        return Packing(task, self.catalogue, best, exhausted and not team.halt[0])

    def _advance(
        self, setup: Setup, level: c.Level, works: list[Workspace], width: int, deadline: float
    ) -> bool:
        """Returns whether no move fell below a bar. Few states are not worth handing to threads."""
        team, many = self.team, TIDY_STATES_FOR_THREADS if setup.caution else STATES_FOR_THREADS
        for_items = 0 if setup.caution else len(level.before.items[0]) // ITEMS_A_STATE
        states = len(level.chosen) * (1 + for_items)
        threads = team.size if states >= many else 1
        own = [
            work._replace(
                bar=np.zeros(int(SPARE * width / threads) + 8), seen=np.zeros(len(level.chosen))
            )
            for work in works[:threads]
        ]
        if states >= many or setup.caution:
            team.share(advance, (setup, level), own, deadline)
        else:
            advance(setup, level, own[0], Share(0, 1, team.halt))
            team.halt[0] = team.context.elapsed >= deadline or team.context.stop_requested()
        return not any(work.bar[0] for work in own)
