"""The road test fits the saved securing, obeys `holds` and `journey`, and tells harm from falls."""

from dataclasses import replace

import pytest

from engine import Device, Rules
from engine.road import Manoeuvre, simulate
from tests.support import cargo, job_of, plan_of, ticks

SPACE, TOWER, STOUT, TRAY = (300, 200, 200), (30, 30, 120), (60, 60, 90), (40, 40, 10)
JOB = job_of(SPACE, cargo("tower", TOWER, 2, stop=5), cargo("tray", TRAY, stop=2))
AWAY = Manoeuvre("pulling away")


def load_of(*boxes, securing=()):
    return replace(plan_of(*boxes).loads[0], securing=tuple(securing))


def device(kind, *points, legs=None):
    return Device(kind, tuple(ticks(*point) for point in points), legs)


@pytest.mark.parametrize(
    "holder",
    [
        device("bar", (30, 0, 80), (30, 200, 80)),
        device("net", (30, 0, 0)),
        device("strap", (0, 30, 80), (30, 30, 80), (30, 30, 80), (30, 0, 80)),
    ],
)
def test_a_saved_device_holds_a_tower_unless_the_test_is_bare(holder):
    load = load_of(("tower", (0, 0, 0), TOWER), securing=[holder])
    held, bare = (simulate(JOB, load, None, AWAY, bare=bare) for bare in (False, True))
    assert (held.fallen, held.devices, bare.fallen, bare.devices) == ((), (holder,), (0,), ())


def test_a_filler_holds_against_a_wall_and_goes_over_with_a_box_that_nothing_holds():
    at_the_doors = device("filler", (260, 0, 60), (300, 30, 120))
    load = load_of(("tower", (230, 0, 0), TOWER), securing=[at_the_doors])
    assert simulate(JOB, load, None, AWAY).fallen == ()
    between = device("filler", (30, 0, 60), (50, 30, 120))
    load = load_of(("tower", (0, 0, 0), TOWER), ("tower", (50, 0, 0), TOWER), securing=[between])
    assert simulate(JOB, load, None, AWAY).fallen == (0, 1)


def test_a_device_is_fitted_on_its_legs_whatever_the_stops_are_numbered():
    net = device("net", (30, 0, 0), legs=(2, 2))
    load = load_of(("tower", (0, 0, 0), TOWER), ("tray", (200, 99, 0), TRAY), securing=[net])
    assert [simulate(JOB, load, stop, AWAY).fallen for stop in (2, 5)] == [(0,), ()]


def test_a_box_leaves_by_a_side_that_does_not_hold():
    load, turn = load_of(("tray", (0, 0, 0), TRAY)), Manoeuvre("cornering right", friction=0.2)
    curtains = job_of(SPACE, *JOB.cargo, holds=("front", "rear"))
    assert [simulate(job, load, None, turn).harmed for job in (JOB, curtains)] == [(), (0,)]


def test_the_sea_pushes_harder_sideways():
    load, turn = load_of(("stout", (0, 70, 0), STOUT)), Manoeuvre("cornering left", friction=1)
    road, sea = (
        simulate(job_of(SPACE, cargo("stout", STOUT), rules=Rules(journey=way)), load, None, turn)
        for way in ("road", "sea")
    )
    assert (road.manoeuvre.peak, road.fallen, sea.manoeuvre.peak, sea.fallen) == (
        0.5,
        (),
        0.8,
        (0,),
    )


@pytest.mark.parametrize(
    ("height", "weight", "harmed"), [(60, 30, ()), (60, 31, (0,)), (120, 1, (0,))]
)
def test_a_fall_harms_a_box_that_is_heavy_or_drops_far(height, weight, harmed):
    size = (15, 40, height)
    job = job_of(SPACE, cargo("A", size, weight=weight))
    outcome = simulate(job, load_of(("A", (0, 0, 0), size)), None, AWAY)
    assert (outcome.fallen, outcome.harmed) == ((0,), harmed)
