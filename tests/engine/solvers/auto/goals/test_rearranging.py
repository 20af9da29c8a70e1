import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Rules, solve
from tests.support import cargo, job_of, python, solve_briefly

SPACE, CUBE = (60, 25, 30), (10, 10, 10)


def hard_job(seed, goal="volume", boxes=11, fill=0.76, **rules):
    rng, sizes = random.Random(seed), []
    for _ in range(boxes):
        sizes.append([side * rng.uniform(0.2, 0.6) for side in SPACE])
    scale = (fill * math.prod(SPACE) / sum(map(math.prod, sizes))) ** (1 / 3)
    lines = (
        cargo(
            str(k), [round(x * scale) for x in size], upright=(False, False, True), stop=1 + k // 3
        )
        for k, size in enumerate(sizes)
    )
    return job_of(SPACE, *lines, rules=Rules(support=Decimal("0.75"), **rules), goal=goal)


def beams_alone(job):
    parameters = {"max_effort": 256, "exact": False, "search": "blocks"}
    return solve(job, time=math.inf, parameters=parameters).report


def test_what_the_beams_leave_behind_goes_in():
    job = hard_job(4, fill=0.68)
    result = solve_briefly(job, 256)
    assert beams_alone(job).boxes < result.report.boxes == job.box_count
    assert (result.report.ok, result.plan.message) == (True, "Everything is loaded.")


def test_more_goes_in_where_not_all_can():
    job = hard_job(2, boxes=15, fill=1.1)
    report = solve_briefly(job, 256).report
    assert report.ok
    assert report.volume > beams_alone(job).volume


@pytest.mark.parametrize(
    "rules", [{"order": "strict"}, {"whole_stops": True}, {"kits": ((("0", 1), ("7", 1)),)}]
)
def test_the_choice_of_boxes_keeps_the_rules(rules):
    job = hard_job(3, boxes=15, fill=1.1, **rules)
    report = solve_briefly(job, 256).report
    assert report.ok
    assert report.volume >= beams_alone(job).volume


def test_a_vehicle_is_saved():
    job = hard_job(4, "vehicles", fill=0.68)
    report = solve_briefly(job, 256).report
    assert (beams_alone(job).vehicles, report.vehicles, report.ok) == (2, 1, True)


def test_a_cheaper_vehicle_will_do():
    job = hard_job(4, "cost", fill=0.68)
    small = replace(job.vehicle, cost=Decimal(2))
    large = replace(small, length=2 * small.length, cost=Decimal(3))
    job = replace(job, vehicle=large, fleet=(small,))
    report = solve_briefly(job, 256).report
    assert (beams_alone(job).cost, report.cost, report.ok) == (3, 2, True)


def test_a_seed_gives_one_plan_on_any_number_of_cores():
    job = hard_job(2, boxes=15, fill=1.1)
    one, three = (solve_briefly(job, 64, workers=workers).plan.loads for workers in (1, 3))
    assert one == three


def test_without_a_proof_the_search_goes_on_until_it_is_stopped():
    job, rounds = hard_job(4, boxes=6, fill=1.1), []

    def note(event):
        rounds.extend([event] * (getattr(event, "text", "") == "rearranging the boxes"))

    result = solve(job, time=600, on_event=note, stop=lambda: len(rounds) > 12)
    assert len(rounds) > 12
    assert result.report.ok


def test_a_job_that_the_beams_load_does_not_wait_for_the_kernel():
    program = (
        "import sys; from tests.support import *;"
        f"assert solve(job_of({SPACE}, cargo('a', {CUBE}, 5))).report.boxes == 5;"
        "assert 'engine.solvers.overlap' not in sys.modules"
    )
    finished = python("-c", program)
    assert finished.returncode == 0, finished.stderr


def test_a_large_job_whose_beams_run_dry_is_loaded_again():
    """No two of these boxes fit abreast, and no bound knows that."""
    lines = (
        cargo(str(side), (1, side, 13 - side), 200, upright=(False, False, True), turn=False)
        for side in (6, 7)
    )
    job, texts = job_of((100, 10, 10), *lines), []

    def is_refilling():
        return "trying other boxes first" in texts

    def note(event):
        texts.append(getattr(event, "text", ""))

    result = solve(job, time=20, on_event=note, stop=is_refilling, parameters={"search": "blocks"})
    assert is_refilling()
    assert result.report.ok
