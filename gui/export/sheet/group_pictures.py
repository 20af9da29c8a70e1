"""The pictures that go with the groups: new groups are grey and numbered, earlier ones pale."""

from collections.abc import Container, Sequence

import numpy as np

from engine.steps import Grid, Group
from gui.export.drawing.blocks import Blocks
from gui.export.drawing.flat_view import FROM_ABOVE, FlatView, View
from gui.export.sheet.paint import GROUPS

MOST_EARLIER = 120


def _hides(later: Grid, earlier: Grid, view: View) -> bool:
    """Whether it covers the place of the earlier one's number."""
    return all(
        later.low[axis] - earlier.size[axis] / 4
        < (earlier.low[axis] + earlier.high[axis]) / 2
        < later.high[axis] + earlier.size[axis] / 4
        for axis in (view.right, view.up)
    )


def split_into_pictures(
    groups: Sequence[Group], view: View, most: int, lasts: Container[int] = ()
) -> list[list[Group]]:
    """A new picture starts with a group that would hide one of the last, and after any of `lasts`."""
    pictures: list[list[Group]] = []
    for group in groups:
        last = pictures[-1] if pictures and group.number - 1 not in lasts else []
        if 0 < len(last) < most and not any(_hides(group.grids[0], g.grids[0], view) for g in last):
            last.append(group)
        else:
            pictures.append([group])
    return pictures


def draw_groups(blocks: Blocks, groups: list[Group], drawing: FlatView, size: float = 0) -> None:
    """`size` is that of the numbers, if any. Only from above are a wall's repeats drawn."""
    view, styles = drawing.view, list(GROUPS)
    earlier = np.flatnonzero(blocks.first < groups[0].first)
    earlier = earlier[np.argsort(blocks.high[earlier, 0], kind="stable")]
    drawing.background(blocks.low[earlier], blocks.high[earlier], MOST_EARLIER)
    grids = [(g, grid) for g in groups for grid in (g.grids if view == FROM_ABOVE else g.grids[:1])]
    for group, grid in sorted(grids, key=lambda pair: pair[1].high[view.near]):
        drawing.grid(grid, styles[group.number % len(styles)])
        if size:
            drawing.number(grid.low, grid.high, group.number, size)
