"""Runs `auto` on random jobs with random settings: python -m tests.random_runs FIRST COUNT"""

import math
import random
import sys
from dataclasses import replace

from engine import Plan, Rule, check, solve
from tests.random_jobs import (
    awkward_job,
    random_job,
    with_dock_rules,
    with_handling,
    with_road_rules,
)


def random_run(seed):
    """Fails if the search does, or if its plan breaks a rule.

    Under a clock the searches' efforts drift apart, which reaches code that a fixed effort does not.
    """
    rng = random.Random(seed)
    job = rng.choice([random_job, awkward_job, awkward_job])(rng)
    job = with_dock_rules(job, rng) if seed % 2 else job
    job = with_handling(job, rng) if seed % 4 > 1 else job
    job = with_road_rules(job, rng) if seed % 8 > 3 else job
    parameters = {
        "search": rng.choice(["either", "either", "either", "blocks", "route"]),
        "max_effort": rng.choice([1, 8, 40, 100, 100]),
        "exact": False,
    }
    time, workers, start = rng.choice([math.inf, 1, 1]), rng.randint(1, 3), None
    if rng.random() < 0.2:
        time = rng.choice([0.001, 0.03, 0.15])
        parameters |= {"max_effort": None, "exact": True}
    for _ in range(rng.choice([1, 1, 1, 2])):
        result = solve(
            job, time=time, seed=seed, workers=workers, parameters=parameters, start=start
        )
        assert not result.failure, result.failure
        excused = check(job, start).broken if start else ()
        assert set(result.report.broken) <= {Rule.COMPLETE, *excused}
        assert result.report.ok or result.plan.message
        loads = tuple(replace(x, boxes=x.boxes[: rng.randint(0, 5)]) for x in result.plan.loads[:2])
        kept = {box.cargo for load in loads for box in load.boxes}
        start = Plan(loads, units=tuple(unit for unit in result.plan.units if unit.id in kept))


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    failed = 0
    for seed in range(first, first + count):
        try:
            random_run(seed)
        except Exception as error:
            failed += 1
            print(f"seed {seed}: {error!r}", flush=True)
    print(f"{count - failed} passed, {failed} failed")
    sys.exit(bool(failed))
