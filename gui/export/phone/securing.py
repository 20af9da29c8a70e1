"""The phone's page for the devices that are fitted at one moment."""

from collections.abc import Sequence

import numpy as np

from engine.steps.securing import SecuringStep
from engine.wording.securing import mark, marks
from gui.export.drawing.shapes import DEVICE, tone
from gui.export.phone.content import Item, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.shown import ShownLoad

MOST_NUMBERED = 8


def securing_page(shown: ShownLoad, pictures: LoadPictures, steps: Sequence[SecuringStep]) -> Page:
    """The boxes that they hold are coloured, and have the numbers of their groups."""
    first, stowage, numbers = steps[0], shown.stowage, [step.device for step in steps]
    is_aboard = stowage.last_leg > first.leg
    if not first.leg:
        is_aboard &= np.arange(stowage.count) < first.position
    blocks = pictures.blocks
    aboard = np.flatnonzero(is_aboard[blocks.first])
    held = blocks.holding([box for step in steps for box in step.boxes if is_aboard[box]])
    groups = {block: str(shown.grouping.numbers[blocks.first[block]]) for block in held}
    strong = dict.fromkeys(held, tone(4))
    labels = groups if len(set(groups.values())) <= MOST_NUMBERED else {}
    figures = [
        pictures.scene("rear", strong, np.setdiff1d(aboard, held), labels, numbers),
        pictures.plan(strong, aboard, ["rear"], numbers),
    ]
    said, is_one = list(shown.instructions.securing.together(steps)), len(steps) == 1
    items = [Item("Fit", words, marked, DEVICE, kind="needed") for marked, words in said]
    parts = [Part(items=items) if said[1:] else Part(heading=said[0][1]), Part(figures=figures)]
    name, named = f"v{shown.index + 1}-d{first.device + 1}", marks(numbers)
    if first.leg:
        return Page(name, f"Before leaving stop {stowage.route[first.leg - 1]}: {named}", parts)
    return Page(name, f"Securing {named}", parts, mark(first.device) + ("" if is_one else "+"))
