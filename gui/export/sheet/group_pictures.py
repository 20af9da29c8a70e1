"""The pictures that go with the groups: new groups are grey and numbered, earlier ones pale."""

from collections.abc import Sequence

import numpy as np

from engine.steps import Grid, Group, Grouping
from gui.export.sheet.drawing import FROM_ABOVE, Drawing, View, blocks

Picture = list[Group]

NEW = (190, 160, 210)
EARLIER, EARLIER_EDGE = 246, 170
MOST_EARLIER = 120


def _hides(later: Grid, earlier: Grid, view: View) -> bool:
    """Whether it covers the place of the earlier one's number."""
    return all(
        later.low[axis] - earlier.size[axis] / 4
        < (earlier.low[axis] + earlier.high[axis]) / 2
        < later.high[axis] + earlier.size[axis] / 4
        for axis in (view.right, view.up)
    )


def split_into_pictures(groups: Sequence[Group], view: View, most: int) -> list[Picture]:
    """A new picture starts with a group that would hide one of the last."""
    pictures: list[Picture] = []
    for group in groups:
        last = pictures[-1] if pictures else []
        if 0 < len(last) < most and not any(_hides(group.grids[0], g.grids[0], view) for g in last):
            last.append(group)
        else:
            pictures.append([group])
    return pictures


class GroupPictures:
    def __init__(self, grouping: Grouping) -> None:
        parts = [(grid.first, *block) for grid in grouping.grids for block in blocks(grid)]
        self._firsts, self._low, self._high = map(np.array, zip(*parts, strict=True))

    def draw(self, drawing: Drawing, picture: Picture, points: float | None) -> None:
        """Without `points`, there are no numbers. Only from above are a wall's repeats drawn."""
        view = drawing.view
        self._earlier(drawing, picture)
        grids = [
            (g, grid) for g in picture for grid in (g.grids if view == FROM_ABOVE else g.grids[:1])
        ]
        grids.sort(key=lambda pair: pair[1].high[view.near])
        for group, grid in grids:
            drawing.grid(grid, NEW[group.number % len(NEW)])
        drawing.walls()
        if points:
            for group, grid in grids:
                drawing.number(
                    drawing.rectangle(grid.low, grid.high).center(), group.number, points
                )

    def _earlier(self, drawing: Drawing, picture: Picture) -> None:
        """The nearest are drawn one by one, and the rest as the one cuboid that holds them."""
        count = self._firsts.searchsorted(picture[0].first)
        order = np.argsort(self._high[:count, 0], kind="stable")
        rest, near = order[:-MOST_EARLIER], order[-MOST_EARLIER:]
        cuboids = [(self._low[rest].min(0), self._high[rest].max(0))] if len(rest) else []
        near = near[np.argsort(self._high[near, drawing.view.near], kind="stable")]
        for low, high in (*cuboids, *zip(self._low[near], self._high[near], strict=True)):
            drawing.patch(drawing.rectangle(low, high), EARLIER, EARLIER_EDGE)
