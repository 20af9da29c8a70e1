import math

import pytest

from engine import solve
from engine.benchmarks.everyday import everyday_job
from engine.road import DIRECTIONS, Manoeuvre, simulate


def falls_at_departure(job, tidy):
    result = solve(job, time=math.inf, parameters={"max_effort": 64, "tidy": tidy}, securing=0)
    assert (result.report.ok, result.report.left_behind) == (True, ())
    (load,) = result.plan.loads
    return len({k for way in DIRECTIONS for k in simulate(job, load, 1, Manoeuvre(way)).fallen})


@pytest.mark.parametrize("kind", ["van", "part"])
def test_a_steadied_load_stays_standing_where_the_first_one_falls(kind):
    job = everyday_job(kind, 43)
    steadied = falls_at_departure(job, tidy=True)
    assert steadied <= 0.15 * job.box_count
    assert steadied < falls_at_departure(job, tidy=False)
