"""HAGC, the pattern methods and the exact methods."""

import pytest

from engine import solve
from engine.benchmarks.papers import huang_job


@pytest.mark.parametrize("solver", ["placement", "strip-layer", "block-layer"])
def test_the_evolutionary_loop_shortens_the_load_whatever_the_cores(solver):
    job = huang_job(11)
    first, later, alone = (
        solve(job, solver, parameters={"iterations": n}, workers=w, time=100)
        for n, w in ((1, 2), (1500, 2), (1500, 1))
    )
    assert later.report.ok
    assert later.report.extent[0] < first.report.extent[0]
    assert later.plan.loads == alone.plan.loads
