"""Turns the patches that a search found into a pattern to work from.

They are given the real box's sides, pushed toward (0, 0) until none can move, and joined where
two make one grid.
"""

from itertools import permutations

from engine.solvers.layers.layer import Patch, transposed


def tidied(patches: list[Patch]) -> list[Patch]:
    before = None
    while patches != before:
        before = patches
        for _ in "xy":
            patches = transposed(_joined(_pushed(_joined(patches))))
        patches = sorted(patches)
    return patches


def with_sides(patches: list[Patch], long: int, short: int) -> list[Patch]:
    """The same pattern for another box. A patch that lay wholly before another still does."""
    sized = [
        patch._replace(length=long, width=short)
        if patch.length >= patch.width
        else patch._replace(length=short, width=long)
        for patch in patches
    ]
    for _ in "xy":
        placed: list[int] = []
        for index in sorted(range(len(patches)), key=lambda index: patches[index].x):
            ends = (
                sized[other].x_end for other in placed if patches[other].x_end <= patches[index].x
            )
            sized[index] = sized[index]._replace(x=max(ends, default=0))
            placed.append(index)
        patches, sized = transposed(patches), transposed(sized)
    return sized


def trimmed(patches: list[Patch], count: int) -> list[Patch]:
    """Takes boxes from the far end along x until `count` are left."""
    patches = list(patches)
    while (extra := sum(patch.boxes for patch in patches) - count) > 0:
        last = max(patches, key=lambda patch: (patch.x_end, patch.y))
        patches.remove(last)
        columns = max(1, min(last.along, extra // (last.across * (len(patches) + 1))))
        kept = last._replace(along=last.along - columns)
        stub = last._replace(x=kept.x_end, along=1, across=max(last.across - extra, 0))
        patches += [patch for patch in (kept, stub) if patch.boxes]
    return patches


def _pushed(patches: list[Patch]) -> list[Patch]:
    placed: list[Patch] = []
    for patch in sorted(patches):
        ends = (other.x_end for other in placed if other.y < patch.y_end and patch.y < other.y_end)
        placed.append(patch._replace(x=max(ends, default=0)))
    return placed


def _joined(patches: list[Patch]) -> list[Patch]:
    """Joins patches that continue each other along x."""
    for first, second in permutations(patches, 2):
        if first.x_end == second.x and first.y == second.y and first[3:] == second[3:]:
            others = [patch for patch in patches if patch not in (first, second)]
            return _joined([*others, first._replace(along=first.along + second.along)])
    return patches
