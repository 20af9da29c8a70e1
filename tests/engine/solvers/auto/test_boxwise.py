import math
import random

import numpy as np
import pytest

from engine import delivery_job
from engine.benchmarks.generators import cut_job, large_job
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.boxwise import beam
from engine.solvers.auto.boxwise.advancing import SAMPLED_FROM
from engine.solvers.auto.encoding.bare_vehicle import BareVehicle
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import Problem, Variant
from engine.solvers.auto.encoding.search import Task
from engine.solvers.auto.kernels import columns as c
from tests.support import solve_briefly


def boxwise(team, job):
    problem = Problem(job, Variant(1.0))
    search = beam.BoxwiseSearch(team, Catalogue(problem, singles=True), random.Random(1))
    return search, Task(BareVehicle(problem), problem.quantities, problem.grid.space)


@pytest.mark.parametrize("side_door", [False, True])
def test_a_wider_beam_loads_more_and_breaks_no_rule(side_door):
    jobs = [delivery_job(7, number, side_door=side_door) for number in (21, 22, 23)]
    narrow, wide = ([solve_briefly(job, effort).report for job in jobs] for effort in (1, 100))
    assert all(report.ok for report in narrow + wide)
    assert sum(r.fill for r in wide) > sum(r.fill for r in narrow) + 3 * 4


def test_an_outlook_of_fewer_steps_is_part_of_the_whole_one(team, monkeypatch):
    tables = []
    for cells in (10**8, 10**6):
        monkeypatch.setattr(beam, "OUTLOOK_CELLS", cells)
        monkeypatch.setattr(beam, "LEAST_CLASSES", 200)
        search, task = boxwise(team, delivery_job(3, 21))
        tables.append(search._setup(task, np.arange(len(task.offer))).outlook)
    whole, part = tables
    assert (whole.stride, part.stride > 1) == (1, True)
    kept = whole.worth[: len(task.offer) : part.stride]
    assert kept.any()
    assert np.array_equal(kept, part.worth[: len(kept)])


def test_a_long_round_of_unlike_boxes_fills_half_the_vehicle(team):
    search, task = boxwise(team, large_job(1500, 1500, 1500))
    assert search.pack(task, 4, math.inf).volume > 0.5 * math.prod(task.space)


def test_the_block_search_goes_on_from_the_boxwise_searchs_first_stops(team):
    search, task = boxwise(team, cut_job(7, 21, 10))
    begun = search.pack(task, 20, math.inf).before(3)
    blocks = BlockSearch(team, Catalogue(search.problem), random.Random(1))
    items = blocks.pack(task._replace(begun=begun), 8, math.inf).items
    assert np.array_equal(items[: len(begun.items), : c.BLOCK], begun.items[:, : c.BLOCK])
    assert items[len(begun.items) :, c.ITEM_BATCH].min() == 3


def test_a_beam_wide_enough_to_sample_loads_more_and_knows_that_it_dropped_moves(team):
    job = delivery_job(7, 21)
    search, task = boxwise(team, job)
    narrow, wide = (search.pack(task, width, math.inf) for width in (16, 2 * SAMPLED_FROM))
    assert wide.volume > narrow.volume
    assert not wide.exhausted
    assert len(np.unique(wide.items[:, c.ITEM_BATCH])) == len(wide.items)
