"""The checker against a second implementation of the rules, where one is at hand."""

import importlib.util
import json
import os
import random
from collections import Counter
from decimal import Decimal

import pytest

from engine import Document, Rule, check, dumps
from tests.random_jobs import (
    disturbed,
    random_fleet_plan,
    random_job,
    random_plan,
    with_dock_rules,
    with_handling,
    with_random_devices,
    with_road_rules,
)
from tests.support import solve_briefly

pytestmark = pytest.mark.skipif(
    "LOADBAY_REFEREE" not in os.environ, reason="needs a second implementation"
)


@pytest.fixture
def agreed():
    """Gives the checker's report, once the other has said the same."""
    spec = importlib.util.spec_from_file_location("referee", os.environ["LOADBAY_REFEREE"])
    referee = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(referee)

    def judge(job, plan, seed):
        file = json.loads(dumps(Document(job, (plan,))), parse_float=Decimal)
        theirs, ours = referee.judge(file, file["plans"][0]), check(job, plan)
        assert sorted(theirs["broken"]) == sorted(ours.broken), seed
        figures = [theirs[key] for key in ("unloading_cost", "boxes", "pallets", "price")]
        assert figures == [ours.unloading_cost, ours.boxes, ours.pallets, ours.cost], seed
        assert theirs["utilization"] == pytest.approx(ours.fill, abs=1e-3), seed
        return ours

    return judge


@pytest.mark.parametrize("dock", [False, True])
def test_agrees_on_over_a_thousand_plans(agreed, dock):
    verdicts = []
    for seed in range(400):
        job = random_job(rng := random.Random(seed))
        good = solve_briefly(job, 2).plan
        job = with_dock_rules(job, rng) if dock else job
        plans = good, disturbed(good, rng), random_plan(job, rng)
        verdicts += [agreed(job, plan, seed).ok for plan in plans]
    assert (100 if dock else 300) < sum(verdicts) < len(verdicts) - 300


def test_agrees_on_fleets_pallets_and_handling(agreed):
    broken = Counter()
    for seed in range(400):
        job = with_handling(random_job(rng := random.Random(seed)), rng)
        good = solve_briefly(job, 2).plan
        for plan in (good, disturbed(good, rng), *(random_fleet_plan(job, rng) for _ in "12")):
            broken.update(agreed(job, plan, seed).broken or ["nothing"])
    wanted = "nothing", Rule.PALLET, Rule.FLOOR_ONLY, Rule.MAX_LAYERS, Rule.LIKE_ON_TOP
    assert min(broken[rule] for rule in wanted) >= 10


def test_agrees_on_handling_and_securing(agreed):
    broken = Counter()
    for seed in range(1000):
        job = with_road_rules(with_dock_rules(random_job(rng := random.Random(seed)), rng), rng)
        broken.update(
            agreed(job, with_random_devices(job, random_plan(job, rng), rng), seed).broken
        )
    wanted = Rule.FIRM_BASE, Rule.LIFT, Rule.DRIVE_AXLE, Rule.LINE_LOAD, Rule.SECURING, Rule.KIT
    assert min(broken[rule] for rule in wanted) >= 10
