from dataclasses import replace

from engine.benchmarks.generators import cut_job
from engine.solvers.auto.goals import fewest_vehicles
from tests.support import solve_briefly


def test_after_their_trials_the_search_that_did_best_gets_every_round(monkeypatch):
    job = cut_job(7, 21, 8)
    job = replace(job, goal="vehicles", rules=replace(job.rules, order="any"))
    rounds, load_in_turn = [], fewest_vehicles.load_in_turn

    def noted(best, budget, loader, *rest):
        loads = load_in_turn(best, budget, loader, *rest)
        rounds.append((len(loads) - 1 + min(load.worth for load in loads), id(loader)))
        return loads

    monkeypatch.setattr(fewest_vehicles, "load_in_turn", noted)
    assert solve_briefly(job, 16).report.ok
    trials, later = rounds[: 2 * fewest_vehicles.TRIALS], rounds[2 * fewest_vehicles.TRIALS :]
    assert len({loader for _, loader in trials}) == 2
    assert {loader for _, loader in later} == {min(trials)[1]}
