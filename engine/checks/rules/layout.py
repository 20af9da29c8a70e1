"""Rules about where and how boxes stand: inside, way up, sections and guillotine cuts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.checks.geometry.stowage import UNKNOWN, Stowage
from engine.checks.report import Finding, Ints, counted
from engine.model import Rule, size_text


def box_findings(stowage: Stowage) -> Iterator[Finding]:
    outside = ((stowage.low < 0) | (stowage.high > stowage.job.vehicle.size)).any(1)
    for i in np.flatnonzero(outside).tolist():
        fault = "sticks out of the vehicle"
        if not stowage.has_walls:
            too_high = stowage.high[i, 2] > stowage.job.vehicle.height
            fault = "stands too high for the pallet" if too_high else "overhangs the pallet"
        yield stowage.finding(Rule.INSIDE, f"{stowage.name(i)} {fault}", [i])
    unit = stowage.job.unit
    for i, (box, line) in enumerate(zip(stowage.boxes, stowage.cargo, strict=True)):
        if line is UNKNOWN:
            sentence = f"{stowage.name(i)} is not in the cargo list"
            yield stowage.finding(Rule.UNKNOWN_CARGO, sentence, [i])
        elif box.size not in line.orientations:
            sentence = f"{stowage.name(i)} may not stand this way up"
            if box.size in replace(line, turn=True).orientations:
                sentence = f"{stowage.name(i)} may not be turned"
            elif sorted(box.size) != sorted(line.size):
                sentence = (
                    f"{stowage.name(i)} measures {size_text(box.size, unit)} in the plan, "
                    f"but {size_text(line.size, unit)} in the cargo list"
                )
            yield stowage.finding(Rule.ORIENTATION, sentence, [i])


def section_findings(stowage: Stowage) -> Iterator[Finding]:
    starts, ends, stops = stowage.low[:, 0], stowage.high[:, 0], stowage.stop
    rearmost = rearmost_later = -1
    for i in np.argsort(-stowage.rank, kind="stable").tolist():
        if rearmost >= 0 and stowage.rank[rearmost] > stowage.rank[i]:
            rearmost_later = rearmost
        if rearmost_later >= 0 and starts[i] < ends[rearmost_later]:
            sentence = (
                f"{stowage.name(i)} for stop {stops[i]} reaches into the section of "
                f"stop {stops[rearmost_later]}, where {stowage.name(rearmost_later)} stands"
            )
            yield stowage.finding(Rule.SECTIONS, sentence, (i, rearmost_later))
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
            sentence = (
                f"no full cut divides the {counted(len(piece))} round {stowage.name(foot)}, "
                "and they are not one tower"
            )
            yield stowage.finding(Rule.GUILLOTINE, sentence, piece)


def cut_apart(piece: Ints, starts: Ints, ends: Ints) -> list[Ints]:
    """The parts that every possible cut across one axis leaves; none if there is no cut."""
    piece = piece[starts[piece].argsort(kind="stable")]
    gaps = starts[piece[1:]] >= np.maximum.accumulate(ends[piece[:-1]])
    return np.split(piece, gaps.nonzero()[0] + 1) if gaps.any() else []
