"""Says which handling kept out the boxes that were left for lack of room."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage, triples
from engine.checks.left_behind.corners import Corners
from engine.checks.left_behind.reasons import smallest_pallet
from engine.checks.report import Ints, LeftBehind, Report
from engine.checks.rules.handling import layers
from engine.model import Cargo, Job, Load, Triple
from engine.model.cached import cached_property
from engine.wording.figures import Listing
from engine.wording.phrases import Phrase
from engine.wording.reasons import Bar, Reason

# The search is bounded. A line that it does not reach, or cannot settle, keeps its plain reason.
MOST_LOADS = 200
FEWEST_LINES, BOXES_PER_LINE = 30, 100
TRIALS_PER_LINE = 50
# Of the corners that are sure to be barred, a few are enough to show that there is room.
BARRED_TRIALS = 6

# Where a box fits: the fault of its way up, and what bars it there.
_Place = tuple[Phrase | None, Phrase | None]


class _Way(NamedTuple):
    """`fault` says why the line may not stand so, and is None if it may."""

    size: Triple
    fault: Phrase | None


def explained(job: Job, stowages: Sequence[Stowage], report: Report) -> tuple[LeftBehind, ...]:
    """The report's `left_behind`, with more said where handling is the cause."""
    plain = (left for left in report.left_behind if left.reason.kind is Reason.NO_ROOM)
    lines = [job.cargo_by_id[left.cargo] for left in plain]
    used = [own for own in stowages if own.count]
    has_spare_vehicle = job.goal in ("vehicles", "cost") or len(used) < job.vehicle.count
    is_searchable = lines and len(used) <= MOST_LOADS and not has_spare_vehicle
    if not (is_searchable and any(map(_has_handling, job.cargo))):
        return report.left_behind
    bars = _Search(job, used, report, lines).bars()
    rivals = _rivals(job, report, lines) if job.goal == "volume" else {}
    reasons = {
        key: Reason.KEPT_OUT(bars=Listing(own or [rivals[key]], separator="; "))
        for key, own in bars.items()
        if own or key in rivals
    }
    return tuple(
        own._replace(reason=reasons.get(own.cargo, own.reason)) for own in report.left_behind
    )


def _has_handling(line: Cargo) -> bool:
    is_free = line.turn and all(line.upright) and line.max_load is None and not line.max_layers
    return not is_free or line.floor_only or line.like_on_top or bool(line.priority or line.pallet)


def _rivals(job: Job, report: Report, lines: list[Cargo]) -> dict[str, Phrase]:
    """By id, for the lines of which a box would fit in the volume that higher priorities take."""
    if not any(line.priority for line in job.cargo):
        return {}
    left = {own.cargo: own.quantity for own in report.left_behind}
    above: dict[int, tuple[int, str]] = {}
    total, largest, name = 0, 0, ""
    for line in sorted(job.cargo, key=lambda line: -line.priority):
        above.setdefault(line.priority, (total, name))
        total += (volume := line.volume * (line.quantity - left.get(line.id, 0)))
        if volume > largest:
            largest, name = volume, line.mention
    return {
        line.id: Bar.OUTRANKED(cargo=above[line.priority][1])
        for line in lines
        if above[line.priority][0] >= line.volume
    }


def _ways(line: Cargo) -> list[_Way]:
    ways: dict[Triple, Phrase | None] = dict.fromkeys(line.orientations)
    for size in replace(line, turn=True).orientations if not line.turn else ():
        ways.setdefault(size, Bar.ONLY_TURNED())
    tipped = Bar.ONLY_ON_ITS_SIDE if line.upright == (False, False, True) else Bar.ONLY_WRONG_WAY_UP
    for size in Cargo("", line.size).orientations:
        ways.setdefault(size, tipped())
    return [_Way(*pair) for pair in ways.items()]


class _Search:
    """Tries one more box of each line, or its smallest pallet, in the loads' free corners."""

    def __init__(self, job: Job, used: list[Stowage], report: Report, lines: list[Cargo]) -> None:
        lines = [smallest_pallet(job, line) for line in lines]
        sizes = triples(line.size for line in lines)
        self._places = places = Corners(used, int(sizes.min()), int(sizes.max()))
        may_fit = list(zip(lines, places.may_take(sizes).tolist(), strict=True))
        most = max(FEWEST_LINES, sum(own.count for own in used) // BOXES_PER_LINE)
        self._used, self._lines = used, [line for line, may in may_fit if may][:most]
        self._too_large = [line for line, may in may_fit if not may]
        self._trials_each = most * TRIALS_PER_LINE // max(1, len(self._lines))
        self._cargo = [line for own in used for line in own.cargo]
        self._carried = np.concatenate([report.loads[own.index].carried for own in used])
        # Past the boxes lie the obstacles, which bear anything, as the floor does.
        self._bearers = [
            self._cargo[k] if 0 <= k < len(self._cargo) else None for k in places.under.tolist()
        ]
        self._is_closed = np.array([bool(b and b.max_load == 0) for b in self._bearers], bool)
        self._is_picky = np.array([bool(b and b.like_on_top) for b in self._bearers], bool)
        self._bearer_ids = np.array([b.id if b else "" for b in self._bearers], object)
        self._roomiest = np.argsort(-places.room.astype(float).prod(1), kind="stable")
        self._room = np.ascontiguousarray(places.room[self._roomiest].T)

    def bars(self) -> dict[str, list[Phrase]]:
        """By id, for the lines that surely have no free place: the handling to blame, if any."""
        trials: list[tuple[Cargo, _Way, int]] = []
        settled = list(self._too_large)
        for line in self._lines:
            corners = {way: self._corners(line, way) for way in _ways(line)}
            if sum(map(len, corners.values())) <= self._trials_each:
                trials += [(line, way, k) for way, own in corners.items() for k in own.tolist()]
                settled.append(line)
        found: dict[str, list[_Place]] = {line.id: [] for line in settled}
        for (line, way, _), bar in self._fitting(trials):
            found[line.id].append((way.fault, bar))
        free = {key for key, places in found.items() if (None, None) in places}
        return {line.id: _blame(line, found[line.id]) for line in settled if line.id not in free}

    def _corners(self, line: Cargo, way: _Way) -> Ints:
        """Those with room for it. Where it may stand so, none is left out that could be free."""
        x, y, z = way.size
        corners = self._roomiest[(self._room[0] >= x) & (self._room[1] >= y) & (self._room[2] >= z)]
        if not len(corners) or (line.pallet and way.fault):
            return corners[:0]
        is_own = self._bearer_ids[corners] == line.id
        barred = self._is_closed[corners] | (self._is_picky[corners] & ~is_own)
        if line.max_layers and is_own.any():
            barred[is_own] |= self._layers[self._places.under[corners[is_own]]] >= line.max_layers
        if line.floor_only:
            barred = self._places.corners[corners, 2] > 0
        if way.fault:
            return corners[~barred][:BARRED_TRIALS]
        return np.concatenate([corners[~barred], corners[barred][:BARRED_TRIALS]])

    def _fitting(
        self, trials: list[tuple[Cargo, _Way, int]]
    ) -> Iterator[tuple[tuple[Cargo, _Way, int], Phrase | None]]:
        """Each trial that fits, and what bars it."""
        corners = np.array([corner for *_, corner in trials], np.int64)
        sizes = np.array([way.size for _, way, _ in trials], np.int64).reshape(-1, 3)
        fits, upper, lower, share = self._places.tried(corners, sizes)
        bars: dict[int, Phrase | None] = {}
        on_boxes = fits[upper] & (lower < len(self._cargo))
        for k, box, part in zip(
            *(own[on_boxes].tolist() for own in (upper, lower, share)), strict=True
        ):
            bars[k] = bars.get(k) or self._bar(trials[k][0], box, part)
        is_raised = self._places.corners[corners, 2] > 0
        for k in np.flatnonzero(fits).tolist():
            is_off_floor = trials[k][0].floor_only and is_raised[k]
            yield trials[k], Bar.FLOOR_IS_FULL() if is_off_floor else bars.get(k)

    def _bar(self, line: Cargo, box: int, share: float) -> Phrase | None:
        bearer = self._cargo[box]
        if bearer.max_load == 0:
            return Bar.NOTHING_ON_TOP(cargo=bearer.mention)
        if bearer.id != line.id and bearer.like_on_top:
            return Bar.ONLY_ITS_LIKE(cargo=bearer.mention)
        if bearer.id == line.id and line.max_layers and self._layers[box] >= line.max_layers:
            return Bar.STACK_IS_FULL(layers=line.max_layers)
        if bearer.max_load and self._carried[box] + share * float(line.weight) > float(
            bearer.max_load
        ) * (1 + 1e-9):
            return Bar.TOO_HEAVY(cargo=bearer.mention)
        return None

    @cached_property
    def _layers(self) -> Ints:
        """For each box of a line in the search that has `max_layers`, the layer that it is in."""
        limited = {line.id for line in self._lines if line.max_layers}
        found = np.zeros(len(self._cargo), np.int64)
        starts = accumulate((own.count for own in self._used), initial=0)
        for own, start in zip(self._used, starts, strict=False):
            if steps := [k for k, box in enumerate(own.boxes) if box.cargo in limited]:
                part = Stowage(own.job, Load(tuple(own.boxes[k] for k in steps)))
                found[start + np.array(steps)] = layers(part, find_contacts(part))
        return found


def _blame(line: Cargo, places: list[_Place]) -> list[Phrase]:
    """Empty if handling is not the cause."""
    if line.pallet:
        return [Bar.NO_FLOOR_FOR_PALLET()]
    bars = Counter(bar for fault, bar in places if bar and not fault)
    faults = [fault for fault, bar in places if fault and not bar]
    return [bar for bar, _ in bars.most_common(2)] or faults[:1]
