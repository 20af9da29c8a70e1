import itertools
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import SOLVERS, TICKS, Box, Crew, Load, Plan, Rule, Rules, br_job, check, solve
from engine.solvers.loading_order import in_loading_order
from tests.random_jobs import random_job, random_plan
from tests.support import cargo, job_of, ticks

FOLLOWED = {Rule.CREW, Rule.LOADABLE}


def can_follow(job, boxes):
    return not FOLLOWED & set(check(job, Plan((Load(tuple(boxes)),))).broken)


@pytest.mark.slow
def test_it_finds_an_order_wherever_trying_all_of_them_does():
    outcomes = []
    for seed in range(120):
        job = random_job(rng := random.Random(seed))
        step = min(job.vehicle.size) // 8
        crew = Crew(rng.randint(0, 1) * step, rng.choice([3, 30]) * step)
        job = replace(job, rules=Rules(crew=crew))
        boxes = list(random_plan(job, rng).loads[0].boxes[:4])
        if {Rule.DOOR, Rule.INSIDE} & set(check(job, Plan((Load(tuple(boxes)),))).broken):
            continue
        possible = any(can_follow(job, order) for order in itertools.permutations(boxes))
        assert can_follow(job, in_loading_order(job, boxes)) == possible, seed
        outcomes.append(possible)
    assert min(outcomes.count(True), outcomes.count(False)) > 5


def test_a_block_goes_in_wall_by_wall_bottom_up_whatever_order_it_came_in():
    job = job_of((600, 200, 200), cargo("a", (50, 40, 40), 300))
    places = itertools.product(range(0, 600, 50), range(0, 200, 40), range(0, 200, 40))
    wanted = [Box("a", ticks(x, y, z), ticks(50, 40, 40)) for x, z, y in places]
    assert in_loading_order(job, random.Random(1).sample(wanted, 300)) == wanted


def test_an_article_is_finished_within_arms_reach_before_the_next_begins():
    job = job_of((40, 200, 20), cargo("a", (20, 100, 20), 2), cargo("b", (20, 100, 20), 2))
    boxes = [
        Box(name, (x * TICKS, y * TICKS, 0), ticks(20, 100, 20))
        for x in (0, 20)
        for name, y in (("a", 0), ("b", 100))
    ]
    assert [box.cargo for box in in_loading_order(job, boxes)] == ["a", "a", "b", "b"]


@pytest.mark.parametrize("solver", [s for s in SOLVERS if not s.refusal], ids=lambda s: s.name)
def test_every_solvers_plan_can_be_followed_with_the_rule_off(solver):
    cartons = cargo("a", (50, 40, 30), 90, upright=(False, False, True))
    job = replace(br_job(1, 1), cargo=(cartons,), rules=Rules(support=Decimal(0)))
    budget = {"runs": 3, "iterations": 10, "generations": 3, "max_effort": 2}
    parameters = {s.key: budget[s.key] for s in solver.settings if s.key in budget}
    report = solve(job, solver.name, parameters=parameters).report
    assert report.boxes > 20
    assert not FOLLOWED & {finding.rule for finding in (*report.findings, *report.advice)}
