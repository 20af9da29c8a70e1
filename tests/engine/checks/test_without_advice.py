import random

from engine import check
from engine.checks.checker import check_without_advice
from tests.random_jobs import disturbed, random_job, random_plan, with_dock_rules


def test_the_check_of_a_drag_finds_every_broken_rule_and_gives_no_advice():
    advised = broken = 0
    for seed in range(60):
        rng = random.Random(seed)
        job = with_dock_rules(random_job(rng), rng)
        plan = disturbed(random_plan(job, rng), rng)
        full, quick = check(job, plan), check_without_advice(job, plan)
        assert (quick.findings, quick.advice) == (full.findings, ()), seed
        advised, broken = advised + bool(full.advice), broken + bool(full.findings)
    assert advised and broken
