import math
from dataclasses import replace

import pytest

from engine import solve
from engine.benchmarks.everyday import everyday_job
from engine.road import DIRECTIONS, Manoeuvre, simulate


def too_heavy(kind, seed):
    job = everyday_job(kind, seed)
    weight = sum(line.weight * line.quantity for line in job.cargo)
    return replace(job, vehicle=replace(job.vehicle, payload=round(weight * 4 / 5)))


def solved(job, tidy):
    result = solve(job, time=math.inf, parameters={"max_effort": 64, "tidy": tidy}, securing=0)
    assert result.report.ok and result.report.left_behind
    (load,) = result.plan.loads
    fallen = {k for way in DIRECTIONS for k in simulate(job, load, 1, Manoeuvre(way)).fallen}
    return result.report.volume, len(fallen)


@pytest.mark.parametrize("kind", ["van", "part"])
def test_what_goes_of_an_overweight_list_is_steadied_at_little_cost(kind):
    job = too_heavy(kind, 45)
    (volume, falls), (first_volume, first_falls) = solved(job, True), solved(job, False)
    assert volume >= 0.99 * first_volume  # the choice of boxes has less of the budget
    assert falls < first_falls
