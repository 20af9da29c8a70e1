"""The two pictures that go with some boxes of a vehicle: from a door, and from above."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import copy
from functools import cache, partial

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import NO_DOOR, Ints
from engine.model import Side
from gui.export.phone.blocks import Blocks, blocks_of
from gui.export.phone.content import Figure
from gui.export.phone.door_view import DoorView
from gui.export.phone.svg import Shapes
from gui.export.phone.top_view import TopView
from gui.export.shown import ShownLoad

# Muted blocks in all the pictures of a file, and in one. They are most of its size.
MUTED_IN_ALL, FEWEST_MUTED, MOST_MUTED = 24_000, 8, 120
# A vehicle with more groups and stops than the first shares pages, to come near the second.
MOST_PAGES, PAGES_SOUGHT = 800, 500
MOST_GROUPS_A_PAGE = 7


class LoadPictures:
    """Of one of so many `vehicles` in the file.

    `most` is the number of muted blocks in a picture, and `groups_a_page` that of the new groups.
    """

    def __init__(self, shapes: Shapes, shown: ShownLoad, vehicles: int) -> None:
        self.shapes, self.vehicle = shapes, shown.load_job.vehicle
        self._show(shown.stowage, blocks_of(shown))
        self.above = TopView(shapes, self.vehicle)
        pictures = len(shown.grouping.groups) + len(np.unique(self.stops))
        self.most = min(MOST_MUTED, max(FEWEST_MUTED, MUTED_IN_ALL // (vehicles * pictures)))
        shared = min(MOST_GROUPS_A_PAGE, math.ceil(pictures / PAGES_SOUGHT))
        self.groups_a_page = shared if pictures > MOST_PAGES else 1

    def _show(self, stowage: Stowage, blocks: Blocks) -> None:
        self.blocks = blocks
        self.stops: Ints = stowage.stop[blocks.first]
        self.ranks: Ints = stowage.rank[blocks.first]
        self._view = cache(partial(DoorView, self.shapes, self.vehicle, blocks))

    def parted(self, stowage: Stowage, sorts: Ints) -> "LoadPictures":
        """Pictures in which steps of different `sorts` can have different tones."""
        pictures = copy(self)
        if (blocks := self.blocks.parted(stowage, sorts)) is not self.blocks:
            pictures._show(stowage, blocks)
        return pictures

    def side(self, door: int) -> Side:
        """What goes through no door is pictured from the rear."""
        return "rear" if door == NO_DOOR else self.vehicle.doors[door].side

    def scene(
        self,
        side: Side,
        strong: Mapping[int, str],
        muted: Ints,
        marks: Mapping[int, str] | None = None,
    ) -> Figure:
        return self._view(side).figure(strong, muted, self.most, marks)

    def plan(self, strong: Mapping[int, str], muted: Ints, doors: Iterable[Side]) -> Figure:
        by_tone = defaultdict[str, list[int]](list)
        for block in sorted(strong, key=lambda block: self.blocks.high[block, 2]):
            by_tone[strong[block]].append(block)
        patches = "".join(
            self.above.patches(self.blocks.low[own], self.blocks.high[own], tone)
            for tone, own in by_tone.items()
        )
        return Figure("plan", self.above.picture(self.footprints(muted) + patches, doors))

    def footprints(self, blocks: Ints) -> str:
        """Of those on the floor. The last are drawn one by one, and the rest as one rectangle."""
        low, high = self.blocks.low, self.blocks.high
        on_floor = blocks[low[blocks, 2] == 0]
        rest, last = on_floor[: -self.most // 2], on_floor[-self.most // 2 :]
        patches = self.above.patches(low[last], high[last])
        if not len(rest):
            return patches
        corners = low[rest].min(0, keepdims=True), high[rest].max(0, keepdims=True)
        return self.above.patches(*corners) + patches
