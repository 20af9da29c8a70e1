"""Rules about where and how boxes stand: inside, way up, sections and guillotine cuts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.checks.geometry.stowage import UNKNOWN, Stowage
from engine.checks.report import Finding, Ints
from engine.model import Rule, size_text
from engine.wording.findings import Fault


def box_findings(stowage: Stowage) -> Iterator[Finding]:
    outside = ((stowage.low < 0) | (stowage.high > stowage.job.vehicle.size)).any(1)
    for i in np.flatnonzero(outside).tolist():
        fault = Fault.STICKS_OUT
        if not stowage.has_walls:
            too_high = stowage.high[i, 2] > stowage.job.vehicle.height
            fault = Fault.ABOVE_PALLET if too_high else Fault.OVERHANGS
        yield stowage.finding(Rule.INSIDE, fault, [i])
    for i, (box, line) in enumerate(zip(stowage.boxes, stowage.cargo, strict=True)):
        if line is UNKNOWN:
            yield stowage.finding(Rule.UNKNOWN_CARGO, Fault.NOT_LISTED, [i])
        elif box.size not in line.orientations:
            fault = (
                Fault.WRONG_WAY_UP if sorted(box.size) == sorted(line.size) else Fault.WRONG_SIZE
            )
            if box.size in replace(line, turn=True).orientations:
                fault = Fault.TURNED
            planned, listed = (size_text(own.size, stowage.job.unit) for own in (box, line))
            yield stowage.finding(Rule.ORIENTATION, fault, [i], planned=planned, listed=listed)


def section_findings(stowage: Stowage) -> Iterator[Finding]:
    starts, ends, stops = stowage.low[:, 0], stowage.high[:, 0], stowage.stop
    rearmost = rearmost_later = -1
    for i in np.argsort(-stowage.rank, kind="stable").tolist():
        if rearmost >= 0 and stowage.rank[rearmost] > stowage.rank[i]:
            rearmost_later = rearmost
        if rearmost_later >= 0 and starts[i] < ends[rearmost_later]:
            steps = [i, rearmost_later]
            stop, later = stops[steps].tolist()
            yield stowage.finding(
                Rule.SECTIONS, Fault.OUT_OF_SECTION, steps, stop=stop, later=later
            )
        if rearmost < 0 or ends[i] > ends[rearmost]:
            rearmost = i


def guillotine_findings(stowage: Stowage) -> Iterator[Finding]:
    low, high = stowage.low, stowage.high
    pieces = [np.arange(stowage.count)]
    while pieces:
        piece = pieces.pop()
        if len(piece) < 2:
            continue
        parts = cut_apart(piece, low[:, 0], high[:, 0]) or cut_apart(piece, low[:, 1], high[:, 1])
        if parts:
            pieces += parts
            continue
        piece = np.sort(piece)
        foot = piece[low[piece, 2].argmin()]
        if (low[piece, :2] < low[foot, :2]).any() or (high[piece, :2] > high[foot, :2]).any():
            box = stowage.name(foot)
            yield stowage.finding(Rule.GUILLOTINE, Fault.NO_CUT, piece, box=box, count=len(piece))


def cut_apart(piece: Ints, starts: Ints, ends: Ints) -> list[Ints]:
    """The parts that every possible cut across one axis leaves; none if there is no cut."""
    piece = piece[starts[piece].argsort(kind="stable")]
    gaps = starts[piece[1:]] >= np.maximum.accumulate(ends[piece[:-1]])
    return np.split(piece, gaps.nonzero()[0] + 1) if gaps.any() else []
