import numpy as np
import pytest

from engine import InputError, Load, Obstacle
from engine.road import DIRECTIONS, Manoeuvre, legs, simulate
from engine.road.simulation import MOST_BOXES
from tests.support import cargo, job_of, plan_of, python, ticks

SPACE = (300, 200, 200)
TOWER, FLAT = (30, 30, 120), (60, 60, 20)
JOB = job_of(
    SPACE, cargo("tower", TOWER, 4, stop=2), cargo("flat", FLAT, 4), cargo("crate", (99,) * 3)
)


def load_of(*boxes):
    return plan_of(*boxes).loads[0]


def falls(load, job=JOB, **arguments):
    return [d for d in DIRECTIONS if simulate(job, load, None, Manoeuvre(d), **arguments).fallen]


def test_a_tower_falls_away_from_the_walls_that_it_stands_against():
    front_left = load_of(("tower", (0, 0, 0), TOWER))
    rear_right = load_of(("tower", (270, 170, 0), TOWER))
    assert falls(front_left) == ["pulling away", "cornering left"]
    assert falls(rear_right) == ["braking", "cornering right"]


def test_a_box_tips_once_the_pull_exceeds_its_depth_over_its_height():
    load = load_of(("tower", (100, 80, 0), TOWER))
    assert simulate(JOB, load, None, Manoeuvre("braking", 0.22)).fallen == ()
    assert simulate(JOB, load, None, Manoeuvre("braking", 0.35)).fallen == (0,)


@pytest.mark.parametrize(("friction", "slides"), [(0.3, True), (0.9, False)])
def test_a_flat_box_slides_if_the_pull_exceeds_the_friction_and_has_not_fallen(friction, slides):
    load = load_of(("flat", (200, 70, 0), FLAT))
    outcome = simulate(JOB, load, None, Manoeuvre(friction=friction), frames=True)
    first, last = outcome.poses[[0, -1], 0]
    assert first == pytest.approx([*ticks(230, 100, 10), 1, 0, 0, 0])
    assert last[0] == pytest.approx(ticks(30 if slides else 230)[0], abs=ticks(5)[0])
    assert outcome.fallen == ()


def test_a_tower_falls_once_the_stop_before_has_taken_its_neighbour():
    load = load_of(("crate", (30, 0, 0), (99,) * 3), ("tower", (0, 0, 0), TOWER))
    assert legs(JOB, load) == (1, 2)
    first, second = (simulate(JOB, load, leg, Manoeuvre("pulling away")) for leg in (1, 2))
    assert (first.aboard, first.fallen, second.aboard, second.fallen) == ((0, 1), (), (1,), (1,))


def test_fixtures_and_obstacles_hold_a_box():
    load, bar = load_of(("tower", (0, 0, 0), TOWER)), (ticks(30, 0, 80), ticks(4, 200, 4))
    assert falls(load, fixtures=[bar]) == ["cornering left"]
    assert falls(load, job_of(SPACE, *JOB.cargo, obstacles=(Obstacle(*bar),))) == ["cornering left"]


def test_a_run_that_diverges_says_so_and_leaves_no_log(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = simulate(JOB, load_of(("flat", (900, 0, 0), FLAT)), frames=True)
    assert (outcome.diverged, outcome.fallen) == (True, ())
    assert np.isfinite(outcome.poses).all()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"direction": "up"}, "direction: 'up'"),
        ({"g": -1}, "g: -1 is not between"),
        ({"g": float("nan")}, "g: nan"),
        ({"friction": 0}, "friction: 0 is not between"),
    ],
)
def test_bad_settings_are_refused(settings, words):
    with pytest.raises(InputError, match=words):
        Manoeuvre(**settings)


def test_loads_that_cannot_be_simulated_are_refused():
    one = load_of(("flat", (0, 0, 0), FLAT))
    with pytest.raises(InputError, match="no box is aboard"):
        simulate(JOB, one, leg=2)
    with pytest.raises(InputError, match="takes 10,000 boxes, and 10,001 are aboard"):
        simulate(JOB, Load(one.boxes * (MOST_BOXES + 1)))
    with pytest.raises(InputError, match="cannot model this load"):
        simulate(JOB, load_of(("flat", (0, 0, 0), (0.01,) * 3)))


def test_mujoco_is_not_imported_before_a_run():
    done = python(
        "-c", "import sys, engine.cli, engine.road.driver; print('mujoco' in sys.modules)"
    )
    assert done.stdout.split() == ["False"], done.stderr
