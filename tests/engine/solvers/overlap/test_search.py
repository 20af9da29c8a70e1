import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Axle, Box, Door, Lift, Load, Plan, Rules, check
from engine.model import Balance, Crew, Obstacle, Reach
from engine.solvers.loading_order import in_loading_order
from engine.solvers.overlap import Hold, OverlapSearch
from tests.support import cargo, job_of, ticks

UPRIGHT = {"upright": (False, False, True)}
FIXED = UPRIGHT | {"turn": False}
CUBE = (10, 10, 10)


def search_of(job, seed=1, pinned=()):
    lines = [line for line in job.cargo for _ in range(line.quantity)]
    return OverlapSearch(Hold(job, pinned), (), lines[len(pinned) :], seed)


def fitted(job, seed=1, pinned=()):
    """Where each line's last box is, once all are in and settled."""
    search = search_of(job, seed, pinned)
    assert search.run(200_000)
    search.settle()
    report = check(job, Plan((Load(tuple(in_loading_order(job, search.boxes()))),)))
    assert (report.ok, report.boxes) == (True, job.box_count)
    return {box.cargo: box.position for box in search.boxes()}


@pytest.mark.parametrize("seed", range(4))
def test_a_vehicle_that_was_cut_up_goes_together_again(seed):
    rng, pieces = random.Random(seed), [[60, 25, 30]]
    while len(pieces) < 8:
        piece = max(pieces, key=lambda size: size[0] * size[1] * size[2])
        axis = piece.index(max(piece))
        cut = rng.randint(piece[axis] // 3, piece[axis] // 2)
        pieces.append([cut if k == axis else side for k, side in enumerate(piece)])
        piece[axis] -= cut
    lines = (cargo(str(k), size, **UPRIGHT) for k, size in enumerate(pieces))
    assert len(fitted(job_of((60, 25, 30), *lines))) == 8


def test_a_plank_bridges_two_posts_that_stand_apart():
    post = cargo("post", (4, 10, 10), 2, floor_only=True, **FIXED)
    between = cargo("low", (2, 10, 6), floor_only=True, **FIXED)
    plank = cargo("plank", (10, 10, 2), max_load=0, **FIXED)
    at = fitted(job_of((10, 10, 12), post, between, plank, rules=Rules(support=Decimal("0.8"))))
    assert at["plank"] == ticks(0, 0, 10)


def test_what_cannot_be_held_is_never_said_to_fit():
    lines = (
        cargo("post", (7, 10, 10), floor_only=True, **FIXED),
        cargo("plank", (10, 10, 2), **FIXED),
    )
    job = job_of((10, 10, 12), *lines, rules=Rules(support=Decimal("0.71")))
    assert not search_of(job).run(2000)
    assert fitted(replace(job, rules=Rules(support=Decimal("0.7"))))["plank"] == ticks(0, 0, 10)


@pytest.mark.parametrize("rules", [Rules(), Rules(max_unloading_cost=None, sections=True)])
def test_later_stops_lie_deeper(rules):
    lines = (cargo(str(stop), CUBE, stop=stop) for stop in range(1, 7))
    at = fitted(job_of((60, 10, 10), *lines, rules=rules))
    assert sorted(at, key=at.get) == list("654321")


@pytest.mark.parametrize(("side", "order"), [("left", "1234"), ("right", "4321")])
def test_earlier_stops_lie_by_the_side_door(side, order):
    lines = (cargo(str(stop), CUBE, stop=stop) for stop in range(1, 5))
    at = fitted(job_of((30, 40, 10), *lines, doors=(Door(side, None, None, *ticks(10, 20)),)))
    assert sorted(at, key=at.get) == list(order)
    assert {x for x, _, _ in at.values()} == set(ticks(10))


@pytest.mark.parametrize(
    ("rules", "stop"), [(Rules(reach=Reach(*ticks(50, 5))), 1), (Rules(crew=Crew(*ticks(5, 5))), 2)]
)
def test_a_box_on_a_long_one_stays_within_reach(rules, stop):
    lines = cargo("long", (60, 10, 10), stop=2, **FIXED), cargo("top", CUBE, stop=stop)
    assert fitted(job_of((60, 10, 20), *lines, rules=rules))["top"][0] >= ticks(45)[0]


@pytest.mark.parametrize("seed", range(3))
def test_each_box_takes_only_what_it_may_bear(seed):
    lines = (
        cargo("glass", CUBE, weight=1, max_load=0),
        cargo("light", CUBE, weight=2),
        cargo("weak", CUBE, weight=9, max_load=10),
        cargo("heavy", CUBE, weight=9),
    )
    at = fitted(job_of((10, 10, 40), *lines, rules=Rules(heavy_below=Decimal(3))), seed)
    assert sorted(at, key=at.get) == ["heavy", "weak", "light", "glass"]


def test_stacks_keep_to_their_layers_and_their_like():
    lines = (
        cargo("a", CUBE, 4, max_layers=2),
        cargo("b", CUBE, 3, like_on_top=True),
        cargo("c", CUBE, 2),
    )
    assert len(fitted(job_of((30, 10, 30), *lines))) == 3


def test_weight_goes_where_axles_and_balance_want_it():
    axles = Axle(0, Decimal(55)), Axle(*ticks(100), Decimal(55))
    rules = Rules(balance=Balance(Decimal(1), Decimal("0.02")))
    job = job_of((100, 50, 10), cargo("engine", CUBE, weight=100), axles=axles, rules=rules)
    x, y, _ = fitted(job)["engine"]
    assert ticks(40)[0] <= x <= ticks(50)[0]
    assert ticks(19)[0] <= y <= ticks(21)[0]


def test_obstacles_and_pinned_boxes_stay_and_bear_others():
    lines = cargo("pinned", CUBE), cargo("plank", (20, 10, 10), **FIXED)
    job = job_of((20, 10, 20), *lines, obstacles=(Obstacle(ticks(0, 0, 0), ticks(*CUBE)),))
    at = fitted(job, pinned=[Box("pinned", ticks(10, 0, 0), ticks(*CUBE), pinned=True)])
    assert at == {"pinned": ticks(10, 0, 0), "plank": ticks(0, 0, 10)}


def test_a_stack_settles_against_the_front_and_a_wall():
    job = job_of((100, 15, 20), cargo("a", CUBE), cargo("b", (10, 10, 9), **FIXED))
    job = replace(
        job, vehicle=replace(job.vehicle, obstacles=(Obstacle(ticks(10, 0, 0), ticks(50, 15, 20)),))
    )
    stack = [Box("a", ticks(80, 2, 0), ticks(*CUBE)), Box("b", ticks(80, 2, 10), ticks(10, 10, 9))]
    search = OverlapSearch(Hold(job), stack, (), 1)
    search.settle()
    assert {box.position[0] for box in search.boxes()} <= set(ticks(0, 60))
    assert {box.position[1] for box in search.boxes()} <= set(ticks(0, 5))


@pytest.mark.parametrize("handling", [{"max_load": 0}, {"max_layers": 2}])
def test_no_box_hovers_to_spare_those_under_it(handling):
    job = job_of((10, 10, 50), cargo("a", CUBE, 3, **handling), rules=Rules(support=Decimal(0)))
    assert not search_of(job).run(10_000)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("rules", "weight"),
    [
        (Rules(firm_base=Decimal(2)), 1),
        (Rules(lift=Lift(((Decimal(30), 0),), Decimal(100), 0)), 31),
        (Rules(lift=Lift((), Decimal(100), 1)), 101),
    ],
)
def test_a_cube_goes_under_what_is_slender_or_lighter(rules, weight, seed):
    lines = cargo("cube", CUBE, 2, weight), cargo("tall", (10, 10, 21), 2, 1)
    assert fitted(job_of((20, 10, 31), *lines, rules=rules), seed)["cube"][2] == 0


@pytest.mark.parametrize("seed", range(3))
def test_the_weight_is_shared_out_over_the_floor(seed):
    lines = *(cargo(key, CUBE, 1, 60) for key in "ab"), cargo("light", CUBE, 2, 20)
    at = fitted(replace(job_of((20, 10, 20), *lines, line_load=Decimal(1000)), unit="cm"), seed)
    assert at["a"][0] != at["b"][0]
