"""The two pictures that go with some boxes of a vehicle: from a door, and from above."""

import math
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from copy import copy
from functools import cache, partial

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Ints
from engine.model import Side
from engine.wording.securing import mark
from gui.export.drawing.blocks import Blocks, blocks_of
from gui.export.drawing.door_view import DoorView
from gui.export.drawing.flat_view import FlatView
from gui.export.phone.content import Figure
from gui.export.shown import ShownLoad

# Muted blocks in all the pictures of a file, and in one. They are most of its size.
MUTED_IN_ALL, FEWEST_MUTED, MOST_MUTED = 24_000, 8, 120
# A vehicle with more groups and stops than the first shares pages, to come near the second.
MOST_PAGES, PAGES_SOUGHT = 800, 500
MOST_GROUPS_A_PAGE = 7
CAPTIONS = {
    "rear": "From the rear",
    "left": "From the left side. The front is to your left",
    "right": "From the right side. The front is to your right",
}


class LoadPictures:
    """Of one of so many `vehicles` in the file.

    `most` is the number of muted blocks in a picture, and `groups_a_page` that of the new groups.
    """

    def __init__(self, shown: ShownLoad, vehicles: int) -> None:
        self.vehicle, self._securing = shown.load_job.vehicle, shown.load.securing
        self._show(shown.stowage, blocks_of(shown))
        pictures = len(shown.grouping.groups) + len(np.unique(self.stops))
        self.most = min(MOST_MUTED, max(FEWEST_MUTED, MUTED_IN_ALL // (vehicles * pictures)))
        shared = min(MOST_GROUPS_A_PAGE, math.ceil(pictures / PAGES_SOUGHT))
        self.groups_a_page = shared if pictures > MOST_PAGES else 1

    def _show(self, stowage: Stowage, blocks: Blocks) -> None:
        self.blocks = blocks
        self.stops: Ints = stowage.stop[blocks.first]
        self.ranks: Ints = stowage.rank[blocks.first]
        self._view = cache(partial(DoorView, self.vehicle, blocks))

    def parted(self, stowage: Stowage, sorts: Ints) -> "LoadPictures":
        """Pictures in which steps of different `sorts` can have different tones."""
        pictures = copy(self)
        if (blocks := self.blocks.parted(stowage, sorts)) is not self.blocks:
            pictures._show(stowage, blocks)
        return pictures

    def scene(
        self,
        side: Side,
        strong: Mapping[int, str],
        muted: Ints,
        marks: Mapping[int, str] | None = None,
        devices: Sequence[int] = (),
    ) -> Figure:
        marked = {mark(number): self._securing[number] for number in devices}
        picture = self._view(side).picture(strong, muted, self.most, marks, marked)
        return Figure("scene", picture, CAPTIONS[side])

    def plan(
        self,
        strong: Mapping[int, str],
        muted: Ints,
        doors: Container[Side],
        devices: Sequence[int] = (),
    ) -> Figure:
        by_tone = defaultdict[str, list[int]](list)
        for block in sorted(strong, key=lambda block: self.blocks.high[block, 2]):
            by_tone[strong[block]].append(block)
        above = self.above(muted)
        for tone, own in by_tone.items():
            above.patches(self.blocks.low[own], self.blocks.high[own], tone)
        above.devices(self._securing, devices, devices)
        return Figure("plan", above.picture(doors))

    def above(self, blocks: Ints) -> FlatView:
        """With the footprints of those that are on the floor."""
        above, on_floor = FlatView(self.vehicle), blocks[self.blocks.low[blocks, 2] == 0]
        above.background(self.blocks.low[on_floor], self.blocks.high[on_floor], self.most // 2)
        return above
