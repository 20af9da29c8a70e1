"""Finds a loading order backward, by unloading: always the last box that is free to leave.

A box is free if nothing rests on it, and some door that serves it has both a clear path to it and
an aisle that comes near enough. Taking a box out never makes another harder to take, so this gets
stuck only where every order does. What held a box back is remembered, and the box is not tried
again until that is gone.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.solvers.jit import inner, kernel, routine

Table = NDArray[np.int32]
Flags = NDArray[np.bool_]

# The rows of a view: each box's low and high ends toward the door, along the door's wall, and up.
BACK, LEFT, BASE, FRONT, RIGHT, TOP = range(6)
NOBODY, FAR = -1, 2**31 - 1
WITNESSES = 12
_BOX_BITS = 20


class Dock(NamedTuple):
    """`views[door]` has the boxes in the order preferred, and `aisles[door]` is (start, end, width).

    After a box, the next of its `article` is preferred while it lies within `arm` of the first
    choice. `aisle_first` says which to give up where no box has both an aisle and a clear path.
    """

    views: Table
    served: Flags
    aisles: Table
    arm: int
    articles: Table
    aisle_first: bool


class Memory(NamedTuple):
    """What was last seen on each box, in its path to each door, and in the way of all its aisles."""

    aboard: Flags
    on_top: Table
    in_path: Table
    in_aisles: Table


@routine
def _hindrance(view: Table, aboard: Flags, count: int, i: int, on_top: bool) -> int:
    """A box that rests on box i, or one that lies between it and the door."""
    back, front = (view[BACK, i], view[FRONT, i]) if on_top else (view[FRONT, i], np.int32(FAR))
    base, top = view[TOP if on_top else BASE, i], np.int32(view[TOP, i] + on_top)
    left, right, found = view[LEFT, i], view[RIGHT, i], 0
    for j in range(count):
        meets = (view[BACK, j] < front) & (view[FRONT, j] > back) & aboard[j]
        meets &= (view[LEFT, j] < right) & (view[RIGHT, j] > left)
        found = max(found, (j + 1) * (meets & (view[BASE, j] < top) & (view[TOP, j] > base)))
    return found - 1


@routine
def _has_aisle(dock: Dock, memory: Memory, count: int, i: int, door: int) -> bool:
    """Slides an aisle along the wall, each time past the furthest box that is over it."""
    view, aboard, seen = dock.views[door], memory.aboard, memory.in_aisles[i, door]
    unchanged = seen[0] != NOBODY
    for k in range(WITNESSES):
        unchanged &= seen[k] == NOBODY or aboard[seen[k]]
    if unchanged:
        return False
    start, end, width = dock.aisles[door, 0], dock.aisles[door, 1], dock.aisles[door, 2]
    left, last = max(start, view[LEFT, i] - dock.arm - width), view[RIGHT, i] + dock.arm
    limit, tries = view[FRONT, i] + dock.arm, 0
    while left <= min(last, end - width):
        found = 0
        for j in range(count):
            over = (view[LEFT, j] < left + width) & (view[RIGHT, j] > left) & aboard[j]
            over &= view[FRONT, j] > limit
            found = max(found, ((np.int64(view[RIGHT, j]) - left << _BOX_BITS) + j) * over)
        if not found:
            seen[0] = NOBODY
            return True
        seen[tries % WITNESSES] = found & (1 << _BOX_BITS) - 1
        left, tries = left + (found >> _BOX_BITS), tries + 1
    for k in range(tries if tries <= WITNESSES else 0, WITNESSES):
        seen[k] = NOBODY
    return False


@routine
def _holder(dock: Dock, memory: Memory, count: int, i: int, needs_aisle: bool) -> int:
    """NOBODY if box i is free. Otherwise a box on it or in its path, or itself for want of an aisle."""
    aboard, holder = memory.aboard, NOBODY
    for way in range(-1, len(dock.views)):
        if way >= 0 and not dock.served[way, i]:
            continue
        known = memory.on_top if way < 0 else memory.in_path[way]
        if known[i] >= 0 and not aboard[known[i]]:
            known[i] = _hindrance(dock.views[max(way, 0)], aboard, count, i, way < 0)
        if known[i] != NOBODY and way < 0:
            return known[i]
        if known[i] != NOBODY:
            holder = i if holder == i else known[i]
        elif way >= 0:
            if not needs_aisle or _has_aisle(dock, memory, count, i, way):
                return NOBODY
            holder = i
    return holder


@inner
def _free(dock: Dock, memory: Memory, count: int, article: int, needs_aisle: bool) -> int:
    first, back = NOBODY, dock.views[0, BACK]
    for i in range(count - 1, -1, -1):
        if first != NOBODY and (article == NOBODY or abs(back[first] - back[i]) > dock.arm):
            break
        wanted = memory.aboard[i] and (first == NOBODY or dock.articles[i] == article)
        if wanted and _holder(dock, memory, count, i, needs_aisle) == NOBODY:
            if dock.articles[i] == article:
                return i
            first = i
    return first


@inner
def _least_bad(dock: Dock, memory: Memory, count: int) -> int:
    """Where nothing is free: the box that holds back the one nearest the door, which spoils the aisles."""
    front, i, no_aisle = dock.views[0, FRONT], count - 1, False
    for j in range(count):
        i = j if memory.aboard[j] and front[j] > front[i] else i
    if dock.aisle_first:
        for j in range(count - 1, -1, -1):
            for door in range(len(dock.views) if memory.aboard[j] else 0):
                if dock.served[door, j] and _has_aisle(dock, memory, count, j, door):
                    return j
    for _ in range(count):
        holder = _holder(dock, memory, count, i, no_aisle)
        if holder == NOBODY:
            return i
        i = holder
    i = _free(dock, memory, count, NOBODY, no_aisle)
    return count - 1 if i == NOBODY else i


@kernel
def unload(dock: Dock, memory: Memory, order: Table) -> None:
    """Writes the order.

    `memory` starts with every box held back by the last entry of `aboard`, which is no box and gone.
    """
    count, article, needs_aisle = len(order), NOBODY, True
    for step in range(len(order) - 1, -1, -1):
        while not memory.aboard[count - 1]:
            count -= 1
        leaving = _free(dock, memory, count, article, needs_aisle)
        if leaving == NOBODY:
            leaving = _least_bad(dock, memory, count)
        memory.aboard[leaving], order[step], article = False, leaving, dock.articles[leaving]
