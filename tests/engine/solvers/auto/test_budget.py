import math

import pytest

from engine.solvers.auto import stages
from engine.solvers.auto.planning.budget import PASSES_A_RUN, Budget, EffortMeter, Meter
from tests.support import cargo, job_of, solve_briefly


def test_a_share_ends_sooner_and_leaves_the_whole_as_it_was(team):
    team.context.time_limit, team.context.clock.elapsed = 10, lambda: 2.0
    whole = Budget(Meter(team))
    parts = whole.share(0.25), whole.share(0.5).share(0.5), whole.keeping(0.3), whole.at_most(99)
    assert [part.deadline for part in parts] == [4, 4, 7, 10]
    assert whole.left == 8
    team.context.stop_requested = lambda: True
    assert whole.with_overtime().left == 0


def test_effort_is_shared_out_as_time_is_and_sets_no_deadline(team):
    whole = Budget(EffortMeter(team, 10, 1))
    half = whole.share(0.5)
    half.spend(PASSES_A_RUN * 10 / 2)
    assert (half.left, whole.left, whole.deadline) == (0, 1.5, math.inf)


def test_with_an_effort_limit_the_stages_get_the_shares_of_a_usual_run(monkeypatch):
    given = []

    def stage(instance, best, budget):
        given.append(budget.left)
        yield from ()

    shared = (stage, stages.shares.for_the_beams), (stage, stages.shares.everything)
    monkeypatch.setitem(stages.SEARCHES, "volume", shared)
    solve_briefly(job_of((10, 10, 10), cargo("a", (3, 4, 5), 15)))
    assert given == pytest.approx([0.3, 3])
