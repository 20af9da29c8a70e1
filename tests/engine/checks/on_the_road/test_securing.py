from itertools import combinations, product

import pytest
from engine.checks.on_the_road.securing import cuboids, in_place, propose

from engine import Load
from engine.benchmarks.everyday import everyday_job
from engine.road import DIRECTIONS, Manoeuvre, aboard, legs, simulate
from tests.engine.checks.on_the_road.test_steadiness import FLAT, SLIM, loaded
from tests.support import overlap, solve_briefly, ticks


def falls(job, load, fixtures):
    runs = (simulate(job, load, None, Manoeuvre(way), fixtures=fixtures) for way in DIRECTIONS)
    return {step for run in runs for step in run.fallen}


def test_a_steady_load_needs_nothing():
    job, plan = loaded(((0, 0, 0), FLAT))
    assert propose(job, plan.loads[0]) == propose(job, Load()) == ()


def test_one_bar_holds_a_whole_wall():
    job, plan = loaded(*(((0, 60 * k, 0), (20, 60, 80)) for k in range(3)))
    (bar,) = propose(job, plan.loads[0])
    assert (bar.kind, bar.toward, bar.size[1]) == ("load bar", "rear", job.vehicle.width)
    assert falls(job, plan.loads[0], ()) == {0, 1, 2}
    assert not falls(job, plan.loads[0], cuboids([bar], 1))


def test_a_filler_spans_its_void():
    job, plan = loaded(((0, 0, 0), SLIM), space=(300, 60, 180))
    (filler,) = propose(job, plan.loads[0])
    assert filler.kind == "filler"
    assert (filler.position, filler.size) == (ticks(0, 20, 0), ticks(60, 40, 80))


def test_a_device_is_fitted_when_the_neighbour_goes_and_stays_while_it_is_needed():
    job, plan = loaded(
        ((0, 0, 0), SLIM, 3), ((0, 20, 0), (60, 90, 80), 1, 200), ((0, 120, 0), FLAT, 2)
    )
    (device,) = devices = propose(job, plan.loads[0])
    assert (device.toward, device.first_leg, device.last_leg) == ("right", 2, 3)
    assert [len(cuboids(devices, leg)) for leg in (1, 2, 3)] == [0, 1, 1]


@pytest.mark.parametrize("seed", [51, 52])
def test_devices_lie_inside_and_overlap_nothing_on_any_leg(seed):
    job = everyday_job("van", seed)
    (load,) = solve_briefly(job).plan.loads
    devices = propose(job, load)
    assert devices
    for leg in legs(job, load):
        fitted = in_place(devices, leg)
        solid = [*(load.boxes[k] for k in aboard(job, load, leg)), *job.vehicle.obstacles]
        assert not any(overlap(*two) for two in (*product(fitted, solid), *combinations(fitted, 2)))
    for device, axis in product(devices, range(3)):
        assert 0 <= device.position[axis] <= job.vehicle.size[axis] - device.size[axis]
