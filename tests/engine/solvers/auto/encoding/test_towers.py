"""Towers keep the rules by themselves, so nothing has to be taken out afterward."""

import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import TICKS, Lift, Reach, Rules, check, solve
from engine.benchmarks.generators import large_job
from engine.model import Load, Plan
from engine.solvers.auto.blocks.beam import BlockSearch
from engine.solvers.auto.encoding.cargo_lines import CargoLines
from engine.solvers.auto.encoding.catalogue import Catalogue, parts_of
from engine.solvers.auto.encoding.problem import Problem, Variant
from engine.solvers.auto.encoding.towers import Towers, suits_towers
from engine.solvers.auto.planning.loader import Loader
from engine.solvers.context import Context
from engine.solvers.loading_order import in_loading_order
from engine.solvers.threads import ThreadTeam

MIXED = large_job(1600, 400)


def with_lines(job, fields):
    return replace(job, cargo=tuple(replace(x, **fields(k)) for k, x in enumerate(job.cargo)))


JOBS = {
    "plain": MIXED,
    "no two alike": large_job(1200, 1200),
    "stops": large_job(1600, 400, 8),
    "strict": replace(large_job(1600, 400, 8), rules=Rules(order="strict")),
    "reach": replace(MIXED, rules=Rules(reach=Reach(1800 * TICKS, 600 * TICKS))),
    "heavy below": replace(
        with_lines(MIXED, lambda k: {"weight": Decimal(1 + k % 9)}),
        rules=Rules(heavy_below=Decimal(2)),
    ),
    "firm base": replace(MIXED, rules=Rules(firm_base=Decimal("1.5"))),
    "lift": replace(
        with_lines(MIXED, lambda k: {"weight": Decimal(1 + k % 9)}),
        rules=Rules(lift=Lift(((Decimal(6), 800 * TICKS),), Decimal(8), 300 * TICKS)),
    ),
    "not turned": with_lines(MIXED, lambda k: {"turn": k % 3 > 0, "upright": (False, False, True)}),
}


def plain_blocks(job):
    return Catalogue(Problem(job, Variant(1.0)))


@pytest.mark.parametrize("name", JOBS)
def test_a_load_of_towers_keeps_the_rules(name):
    job = JOBS[name]
    plain, cargo = plain_blocks(job), CargoLines(job)
    towers = Towers(plain, plain.problem.quantities, plain.problem.grid.space)
    loader = Loader(cargo, BlockSearch(ThreadTeam(Context()), plain, random.Random(1)), [])
    task = loader.task(cargo.quantities, 0)
    load = loader.loaded(cargo.quantities, loader.search.tile(task, towers, 1, math.inf))
    report = check(job, Plan((Load(tuple(in_loading_order(job, list(load.boxes(False))))),)))
    assert report.ok
    assert report.boxes == load.counts.sum()
    assert report.fill > 65


def test_each_box_of_the_offer_is_in_one_tower():
    plain = plain_blocks(with_lines(MIXED, lambda k: {"turn": False}))
    offer = plain.problem.quantities.copy()
    offer[::3], offer[1::3] = 0, 1
    _, kinds, numbers = parts_of(Towers(plain, offer, plain.problem.grid.space).blocks)
    assert [numbers[kinds == kind].sum() for kind in range(len(offer))] == offer.tolist()


def test_no_tower_is_made_where_no_box_fits():
    plain = plain_blocks(MIXED)
    assert not len(Towers(plain, plain.problem.quantities, (1, 1, 1)).blocks)


@pytest.mark.parametrize("fields", [{"max_load": Decimal(5)}, {"floor_only": True}])
def test_towers_stand_aside_for_rules_that_they_do_not_know(fields):
    def suits(job):
        plain = plain_blocks(job)
        return suits_towers(plain, plain.problem.quantities, plain.problem.grid.space[2])

    assert suits(MIXED)
    assert not suits(with_lines(MIXED, lambda k: fields if k == 7 else {}))


def test_the_first_load_of_a_large_mixed_job_is_dense():
    report = solve(large_job(4000, 1000), time=math.inf, parameters={"max_effort": 1}).report
    assert report.ok
    assert report.fill > 88
