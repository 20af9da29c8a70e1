from dataclasses import replace

import numpy as np
import pytest

from engine import Device, Plan, SecuringKit, check
from engine.checks.geometry.stowage import Stowage
from engine.checks.securing.by_hand import Fitter, Way, way_of
from tests.support import cargo, job_of, plan_of, ticks

X, Y, Z = range(3)
CRATE, LOW = (60, 60, 100), (60, 60, 50)
JOB = job_of(
    (300, 180, 180),
    cargo("last", CRATE, 2, weight=40, stop=2),
    cargo("first", LOW, weight=40, stop=1),
)
(LOAD,) = plan_of(
    ("last", (0, 0, 0), CRATE), ("last", (0, 90, 0), CRATE), ("first", (60, 0, 0), LOW)
).loads


def fitter(*devices, leg=1, job=JOB):
    load = replace(LOAD, securing=devices)
    return Fitter(Stowage(job, load), check(job, Plan((load,))).loads[0], leg)


def is_sound(*devices, job=JOB):
    return check(job, Plan((replace(LOAD, securing=devices),))).ok


def points(*places):
    return tuple(ticks(*place) for place in places)


@pytest.mark.parametrize("way", [own for own in Way if own is not Way.UPRIGHT_BAR])
def test_each_way_gives_a_pinned_device_that_breaks_no_rule(way):
    device = fitter(leg=2).for_box(way, 1)
    assert (way_of(device, JOB.vehicle), device.pinned, device.legs) == (way, True, (2, 2))
    assert is_sound(device)


def test_a_device_stays_until_it_shuts_a_box_in_or_the_kit_needs_it():
    assert fitter().for_box(Way.NET, 2).legs == (1, 1)
    strap = fitter().for_box(Way.OVER_THE_TOP, 0)
    assert strap.legs is None
    job = replace(JOB, vehicle=replace(JOB.vehicle, kit=SecuringKit(strap=1)))
    rival = fitter(leg=2).for_box(Way.TO_THE_LEFT_WALL, 0)
    assert fitter(rival, job=job).for_box(Way.OVER_THE_TOP, 0).legs == (1, 1)


def test_nothing_is_offered_where_it_does_not_fit():
    assert fitter().for_box(Way.NET, 1) is not None
    assert fitter(leg=2).for_box(Way.NET, 2) is None
    assert fitter(fitter().for_box(Way.NET, 2)).for_box(Way.NET, 2) is None
    assert fitter().for_box(Way.AIR_BAG, 2) is None


def test_behind_curtains_a_bar_stands_upright_and_no_strap_goes_to_the_side():
    job = replace(JOB, vehicle=replace(JOB.vehicle, holds=("front", "rear")))
    assert fitter(job=job).for_box(Way.TO_THE_LEFT_WALL, 2) is None
    assert fitter(job=job).for_box(Way.BAR_ACROSS, 2).points == points((120, 30, 0), (120, 30, 180))


def test_a_strap_that_is_moved_is_drawn_tight_over_the_boxes_there():
    strap = fitter().for_box(Way.OVER_THE_TOP, 0)
    moved = fitter(strap).moved_to(0, ticks(101, 20, 50))
    assert moved.points == points((100, 0, 0), (100, 0, 50), (100, 60, 50), (100, 180, 0))
    assert moved.legs == (1, 1) and is_sound(moved)


def test_a_bar_and_a_net_snap_to_faces():
    bar, net = (fitter().for_box(way, 2) for way in (Way.BAR_ACROSS, Way.NET))
    assert fitter(bar).moved_to(0, ticks(70, 100, 81)).points == points((60, 0, 80), (60, 180, 80))
    assert fitter(bar).nudged(0, Z, 1).points[0] == tuple(np.add(bar.points[0], ticks(0, 0, 5)))
    assert fitter(net).nudged(0, X, -1).points == points((60, 0, 0))
    assert fitter(net).nudged(0, X, 1) is None


def test_a_strap_that_is_raised_stays_round_the_same_boxes():
    course = ((0, 0), (60, 0), (60, 150), (0, 150))
    strap = Device("strap", points(*((x, y, 70) for x, y in course)))
    assert fitter(strap).nudged(0, Z, 1).points == points(*((x, y, 75) for x, y in course))


def test_a_device_moved_on_a_later_leg_stays_where_it_was_for_the_legs_before():
    strap = fitter().for_box(Way.OVER_THE_TOP, 0)
    later = fitter(strap, leg=2)
    moved = later.nudged(0, X, 1)
    load = later.load_with(replace(LOAD, securing=(strap,)), moved, replacing=0)
    assert load.securing == (strap._replace(legs=(1, 1)), moved) and moved.legs == (2, 2)


@pytest.mark.parametrize("way", Way)
def test_wherever_a_device_is_taken_it_keeps_its_way_and_the_rules(way):
    first = fitter().for_box(way, 1)
    for point in np.random.default_rng(1).random((8, 3)) * JOB.vehicle.size:
        if moved := fitter(first).moved_to(0, point):
            assert way_of(moved, JOB.vehicle) is way and is_sound(moved)


def test_a_device_that_breaks_a_rule_is_mended_by_moving_it():
    through = Device("bar", points((30, 0, 70), (30, 180, 70)))
    assert not is_sound(through)
    assert is_sound(fitter(through).nudged(0, X, 1))
