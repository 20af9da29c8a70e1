from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from engine import Device, InputError
from engine.road import Manoeuvre, simulate
from tests.support import cargo, job_of, plan_of, ticks

CARTON = (30, 40, 40)
JOB = job_of((400, 160, 200), cargo("carton", CARTON, 1000, weight=8))
AWAY = Manoeuvre("pulling away")


def cartons(*counts):
    places = product(*map(range, counts))
    return plan_of(*(("carton", np.multiply(k, CARTON).tolist(), CARTON) for k in places)).loads[0]


def test_blocks_topple_where_the_boxes_do_although_one_solid_of_them_would_stand():
    load = cartons(3, 2, 4)
    by_box, by_blocks = (simulate(JOB, load, None, AWAY, most_box_by_box=n) for n in (99, 0))
    assert (by_box.blocks, by_blocks.blocks) == (0, 12)
    assert len(by_blocks.fallen) >= 0.8 * len(by_box.fallen) > 10


def test_a_box_is_not_held_by_what_holds_its_neighbour():
    post = (ticks(30, 0, 0), ticks(10, 30, 200))
    outcome = simulate(JOB, cartons(1, 3, 4), None, AWAY, fixtures=[post], most_box_by_box=0)
    assert outcome.blocks == 5
    assert {6, 7, 10, 11} <= set(outcome.fallen) <= set(range(4, 12))


def test_a_large_load_goes_by_blocks_and_every_box_has_its_own_pose():
    load = cartons(13, 4, 5)
    outcome = simulate(JOB, load, frames=True)
    centres = [np.add(box.position, np.divide(box.size, 2)) for box in load.boxes]
    assert (outcome.blocks, outcome.fallen) == (13, ())
    assert outcome.poses[0, :, :3] == pytest.approx(np.array(centres))


def test_too_many_unlike_boxes_are_refused_with_the_limit():
    places = product(range(0, 400, 10), range(0, 160, 10))
    load = plan_of(*(("carton", (x, y, 0), (9, 9, 9)) for x, y in places)).loads[0]
    with pytest.raises(InputError, match="takes 600 blocks of like boxes, and these 640 boxes"):
        simulate(JOB, load)


@pytest.mark.parametrize(
    ("kind", "points"),
    [
        ("bar", [(30, 0, 20), (30, 160, 20)]),
        ("bar", [(30, 20, 0), (30, 20, 200)]),
        ("strap", [(0, 20, 160), (30, 20, 160), (30, 20, 0)]),
        ("strap", [(30, 0, 140), (30, 40, 140), (200, 160, 140)]),
    ],
)
def test_a_device_holds_no_more_of_a_block_than_of_its_boxes(kind, points):
    load = replace(cartons(1, 3, 4), securing=(Device(kind, tuple(ticks(*p) for p in points)),))
    by_box, by_blocks = (simulate(JOB, load, None, AWAY, most_box_by_box=n) for n in (99, 0))
    assert by_blocks.blocks
    assert set(by_blocks.harmed) >= set(by_box.harmed) != set()


def test_stacks_are_not_joined_against_a_side_that_does_not_hold():
    curtains = replace(JOB, vehicle=replace(JOB.vehicle, holds=("front", "rear")))
    load, turn = cartons(2, 1, 4), Manoeuvre("cornering right")
    walled, by_blocks = (
        simulate(job, load, None, turn, most_box_by_box=0) for job in (JOB, curtains)
    )
    assert (walled.blocks, walled.fallen, by_blocks.blocks) == (1, (), 4)
    assert set(by_blocks.harmed) >= set(simulate(curtains, load, None, turn).harmed) != set()
