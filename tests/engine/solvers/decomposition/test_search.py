"""HAGC, the pattern methods and the exact methods."""

from dataclasses import replace

import pytest

from engine import solve
from engine.benchmarks.papers import hu_job
from engine.checks import objective
from tests.support import cargo, cases, job_of

PAPERS = cases("papers")


@pytest.mark.parametrize("name", ["Hu 1", "Hu 2"])
def test_the_subproblems_find_what_a_poor_genetic_run_missed(name):
    job, optimum = PAPERS[name][0].job, PAPERS[name][1]["optimum"]
    poor = {"population": 4, "generations": 1}
    assert objective(job, solve(job, "genetic", parameters=poor).report) > optimum
    assert objective(job, solve(job, "decomposition", parameters=poor).report) == optimum


def test_decomposition_keeps_boxes_their_way_up():
    job = job_of(
        (9, 9, 9),
        cargo("post", (1, 1, 7), 2, upright=(False, False, True)),
        cargo("mat", (2, 3, 1), upright=(False, False, True)),
        goal="enclosure",
    )
    result = solve(
        replace(job, rules=hu_job(1).rules), "decomposition", parameters={"generations": 5}
    )
    assert (objective(job, result.report), result.plan.optimal) == (48, True)
