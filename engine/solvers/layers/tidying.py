"""Turns the patches that a search found into a pattern to work from.

They are given the real box's sides, pushed toward (0, 0) until none can move, and joined where
two make one grid.
"""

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


def squared(patches: list[Patch]) -> list[Patch]:
    """Moves the outer patches of a tidy pattern out to its extent, and the gaps to its inside."""
    for _ in "xy":
        end = max(patch.x_end for patch in patches)
        mirrored = [patch._replace(x=end - patch.x_end) for patch in patches]
        moved = []
        for patch, near, far in zip(patches, _pushed(patches), _pushed(mirrored), strict=True):
            last = end - far.x_end
            x = 0 if near.x == 0 else last if far.x == 0 else (near.x + last) // 2
            moved.append(patch._replace(x=x))
        patches = transposed(moved)
    return sorted(patches)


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
    """Each patch as near to x = 0 as the others allow, in the same order."""
    placed: dict[Patch, Patch] = {}
    faces: list[tuple[int, int, int]] = []
    for patch in sorted(patches):
        y, y_end = patch.y, patch.y_end
        x = max((face for face, low, high in faces if low < y_end and y < high), default=0)
        placed[patch] = patch.moved(x - patch.x, 0)
        faces.append((placed[patch].x_end, y, y_end))
    return [placed[patch] for patch in patches]


def _joined(patches: list[Patch]) -> list[Patch]:
    """Joins patches that continue each other along x."""
    by_far_face: dict[tuple[int, ...], Patch] = {}
    for patch in sorted(patches):
        rows = patch.y, patch.across, patch.length, patch.width
        if before := by_far_face.pop((patch.x, *rows), None):
            patch = before._replace(along=before.along + patch.along)
        by_far_face[patch.x_end, *rows] = patch
    return list(by_far_face.values())
