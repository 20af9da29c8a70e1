"""What the phone's pictures show, and in what order they draw it."""

import numpy as np
import pytest

from engine import load
from gui.export.drawing.blocks import blocks_of
from gui.export.drawing.door_view import DoorView
from gui.export.drawing.oblique import RISE, SHIFT, drawing_order
from gui.export.drawing.shapes import Stamp
from gui.export.shown import ShownPlan
from tests.engine.steps.loads import block
from tests.support import VAN_ROUND, cargo, job_of, plan_of

CUBE = (50, 50, 50)


def shown_of(job, plan):
    return ShownPlan(job, plan).vehicle(0)


def drawn(side, *boxes, most=50):
    """The x and the class of each block in the picture of the last box."""
    job = job_of((400, 200, 200), *(cargo(name, size) for name, _, size in boxes))
    blocks, last = blocks_of(shown_of(job, plan_of(*boxes))), len(boxes) - 1
    view = DoorView(job.vehicle, blocks, side)
    _shell, *shapes = view.picture({last: "t0"}, np.arange(last), most).shapes
    return [(shape.x, shape.style) for shape in shapes if isinstance(shape, Stamp)]


def test_blocks_hold_every_box_and_the_nearest_is_drawn_last(qapp):
    document = load(VAN_ROUND)
    shown = shown_of(document.job, document.plans[-1])
    blocks = blocks_of(shown)
    assert ((blocks.high - blocks.low) // blocks.box).prod(1).sum() == shown.stowage.count
    low, high = blocks.low.astype(float), blocks.high.astype(float)
    ranks = np.argsort(drawing_order(low, high))
    points = np.random.default_rng(1).uniform(0, high.max(0), (3000, 1, 3))
    toward_the_eye = np.array([SHIFT, -1, RISE])
    ends = np.sort([(corner - points) / toward_the_eye for corner in (low, high)], 0)
    enters, leaves = ends[0].max(2), ends[1].min(2)
    hit = enters < leaves
    assert (np.where(hit, leaves, -np.inf).argmax(1) == np.where(hit, ranks, -1).argmax(1)).all()


def test_walls_with_no_gap_are_one_block(qapp):
    job = job_of((400, 200, 200), cargo("Tea", CUBE, 48))
    blocks = blocks_of(shown_of(job, plan_of(*block("Tea", (0, 0, 0), CUBE, 3, 4, 4))))
    assert (len(blocks.low), blocks.holding([47]), blocks.holding([48])) == (1, [0], [])


@pytest.mark.parametrize(
    ("side", "at", "is_to_the_right"),
    [("rear", (0, 50, 0), True), ("left", (50, 0, 0), True), ("right", (50, 0, 0), False)],
)
def test_left_and_right_are_the_loaders(qapp, side, at, is_to_the_right):
    places = {style: x for x, style in drawn(side, ("Old", (0, 0, 0), CUBE), ("New", at, CUBE))}
    assert (places["t0"] > places[""]) == is_to_the_right


def test_a_new_box_shows_through_what_hides_it_and_a_hidden_old_one_is_left_out(qapp):
    long = ("Long", (0, 50, 0), (200, 50, 150))
    styles = [style for _, style in drawn("rear", long, ("New", (0, 0, 0), CUBE))]
    assert styles[-2:] == ["", "t0 veiled"]
    wall = ("Wall", (50, 0, 0), (50, 200, 200))
    assert [style for _, style in drawn("rear", ("Old", (0, 0, 0), CUBE), wall)] == ["t0"]
