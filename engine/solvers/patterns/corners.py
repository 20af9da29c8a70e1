"""Decoders that put each box at a corner of a box that is already loaded."""

from engine.solvers.jit import inner, routine
from engine.solvers.patterns import columns as c
from engine.solvers.patterns.columns import X0, X1, Y0, Y1, Z0, Z1, Table, Types, Yard

NONE = -1


@inner
def _meets(box: Table, x: int, y: int, z: int, size: Table) -> bool:
    return (
        (box[X0] < x + size[0]) & (box[X1] > x) & (box[Y0] < y + size[1]) & (box[Y1] > y)
        & (box[Z0] < z + size[2]) & (box[Z1] > z)
    )  # fmt: skip


@inner
def _is_free(boxes: Table, count: int, corner: Table, size: Table, width: int, height: int) -> bool:
    """The box that was in the way last time usually is again, so it is tried first."""
    x, y, z = corner[X0], corner[Y0], corner[Z0]
    if y + size[1] > width or z + size[2] > height:
        return False
    if count and _meets(boxes[corner[c.BLOCKER]], x, y, z, size):
        return False
    for other in range(count - 1, -1, -1):
        if _meets(boxes[other], x, y, z, size):
            corner[c.BLOCKER] = other
            return False
    return True


@inner
def _rank(corner: Table, deepest: bool) -> tuple[int, int, int]:
    """Lower is better. The paper's later steps override its earlier ones: on top, beside, in front."""
    if deepest:
        return corner[X0], corner[Z0], corner[Y0]
    return Z0 - corner[c.ATTACHED], corner[corner[c.ATTACHED]], corner[X0]


@inner
def _load(
    yard: Yard, step: int, at: int, size: Table, corners: int, width: int, height: int
) -> int:
    """Loads a box, drops the corners that it covers, adds its own, and returns how many there are."""
    box, rows, kept = yard.boxes[step], yard.corners, 0
    for axis in range(3):
        box[axis], box[axis + c.HIGH] = rows[at, axis], rows[at, axis] + size[axis]
    for k in range(corners):
        covered = (box[X0] <= rows[k, X0]) & (rows[k, X0] < box[X1]) & (box[Y0] <= rows[k, Y0])
        covered &= (rows[k, Y0] < box[Y1]) & (box[Z0] <= rows[k, Z0]) & (rows[k, Z0] < box[Z1])
        for column in range(c.BLOCKER + 1 if kept != k else 0):
            rows[kept, column] = rows[k, column]
        kept += not covered
    for axis in range(3):
        rows[kept, X0], rows[kept, Y0], rows[kept, Z0] = box[X0], box[Y0], box[Z0]
        rows[kept, axis] = box[axis + c.HIGH]
        rows[kept, c.ATTACHED] = axis
        rows[kept, c.BLOCKER] = step
        kept += rows[kept, Y0] < width and rows[kept, Z0] < height
    return kept


@routine
def load_at_corners(
    types: Types, pattern: Table, yard: Yard, width: int, height: int, deepest: bool
) -> None:
    """The length is open. A box that finds no corner starts a new row at the rear of the load."""
    rows, corners, length = yard.corners, 0, 0
    for step in range(len(pattern)):
        size, best = types.sizes[pattern[step, c.TYPE], pattern[step, c.WAY]], NONE
        if yard.halt[0] or size[1] > width or size[2] > height:
            return
        for k in range(corners):
            option = yard.options[step, rows[k, c.ATTACHED]] if len(yard.options) else rows[k]
            shown = len(yard.options) > 0 and (
                option[X0] == c.UNPLACED
                or rows[k, rows[k, c.ATTACHED]] < option[rows[k, c.ATTACHED]]
            )
            better = best == NONE or _rank(rows[k], deepest) < _rank(rows[best], deepest)
            if (better or shown) and _is_free(yard.boxes, step, rows[k], size, width, height):
                best = k if better else best
                for axis in range(3 if len(yard.options) else 0):
                    option[axis] = rows[k, axis]
        if best == NONE:
            best, corners = corners, corners + 1
            rows[best, X0], rows[best, Y0], rows[best, Z0] = length, 0, 0
        corners = _load(yard, step, best, size, corners, width, height)
        length = max(length, yard.boxes[step, X1])
