"""The handling that is named for a box left with no room."""

import random
from dataclasses import replace
from decimal import Decimal
from itertools import product

import pytest

from engine import Box, Cargo, Job, Load, Plan, Rules, Vehicle, check
from engine.checks.checker import check_rules
from engine.model import BuiltPallet, Obstacle
from engine.model.pallet import Pallet
from engine.wording.reasons import Reason

UPRIGHT = (False, False, True)
RULES = Rules(loadable=False, max_unloading_cost=None)
CUBE = Cargo("A", (10, 10, 10), "Glass")
OTHER = Cargo("B", (10, 10, 10), weight=Decimal(5))


def reasons(size, cargo, *places, judge=check, **vehicle):
    """The first line's boxes stand at the places."""
    job = Job(Vehicle(*size, **vehicle), tuple(cargo), RULES)
    plan = Plan((Load(tuple(Box(cargo[0].id, at, cargo[0].size) for at in places)),))
    return [left.reason for left in judge(job, plan).left_behind]


@pytest.mark.parametrize(
    ("below", "left", "reason"),
    [
        ({}, {"floor_only": True}, "no room: must stand on the floor, and the floor is full"),
        ({"max_load": Decimal(0)}, {}, "no room: nothing may go on Glass"),
        ({"max_load": Decimal(4)}, {}, "no room: too heavy to go on Glass"),
        ({"max_load": Decimal(5)}, {}, Reason.HAS_A_PLACE()),
        (
            {"like_on_top": True},
            {},
            "no room: the room left is on top of Glass, which takes only its like",
        ),
        ({"priority": 1}, {}, Reason.HAS_A_PLACE()),
        ({"floor_only": True}, {}, Reason.HAS_A_PLACE()),
    ],
)
def test_the_top_of_a_box_is_barred(below, left, reason):
    cargo = replace(CUBE, **below), replace(OTHER, **left)
    assert reasons((10, 10, 20), cargo, (0, 0, 0)) == [reason]
    assert reasons((10, 10, 20), cargo, (0, 0, 0), judge=check_rules) == ["no room"]
    assert reasons((20, 10, 20), cargo, (0, 0, 0)) == [Reason.HAS_A_PLACE()]


def test_layers_are_named_only_where_there_is_room_above():
    cargo, stack = [replace(CUBE, quantity=3, max_layers=2)], ((0, 0, 0), (0, 0, 10))
    assert reasons((10, 10, 30), cargo, *stack) == ["no room: may be stacked only 2 high"]
    assert reasons((10, 10, 29), cargo, *stack) == ["no room"]
    assert reasons((10, 10, 30), cargo, stack[0]) == [Reason.HAS_A_PLACE()]


def test_a_way_up_that_is_forbidden():
    long = Cargo("B", (10, 4, 10), upright=UPRIGHT, turn=False)
    assert reasons((15, 10, 10), [CUBE, long], (0, 0, 0)) == ["no room: fits only if turned"]
    tall = Cargo("B", (4, 4, 10), upright=UPRIGHT)
    assert reasons((10, 10, 15), [CUBE, tall], (0, 0, 0)) == [
        "no room: this side up: fits only on its side"
    ]


def test_a_place_that_overhangs_its_bearer_is_seen():
    """It lies at no corner of a box, since a wall pushes it back."""
    job = Job(
        Vehicle(18, 10, 20),
        (
            replace(CUBE, max_load=Decimal(0)),
            replace(OTHER, size=(12, 10, 10), upright=UPRIGHT, turn=False),
        ),
        replace(RULES, support=Decimal("0.8")),
    )
    (left,) = check(job, Plan((Load((Box("A", (8, 0, 0), CUBE.size),)),))).left_behind
    assert left.reason == "no room: nothing may go on Glass"


def test_a_higher_priority_took_the_room():
    assert reasons((10, 10, 10), [replace(CUBE, priority=2), OTHER], (0, 0, 0)) == [
        "no room: lower priority than Glass, which took the room"
    ]
    assert reasons((10, 10, 10), [CUBE, replace(OTHER, priority=2)], (0, 0, 0)) == ["no room"]


def test_an_obstacle_takes_floor_and_a_spare_vehicle_has_room():
    cargo, arch = [replace(CUBE, quantity=2, floor_only=True)], Obstacle((10, 0, 0), (10, 10, 3))
    (reason,) = reasons((20, 10, 13), cargo, (0, 0, 0), obstacles=(arch,))
    assert reason.endswith("the floor is full")
    assert reasons((10, 10, 20), cargo, (0, 0, 0), count=2) == ["no room"]


@pytest.mark.parametrize(
    ("length", "reason"), [(19, "no room: no floor left for another pallet"), (20, "no room")]
)
def test_pallets_need_floor_in_some_vehicle(length, reason):
    line, pallet = replace(CUBE, quantity=3, pallet="P"), Pallet("P", (10, 10, 2), max_height=12)
    job = Job(Vehicle(length, 10, 40, count=2), (line,), RULES, pallets=(pallet,))
    units = tuple(BuiltPallet(key, "P", (Box("A", (0, 0, 0), line.size),)) for key in "XY")
    loads = tuple(Load((Box(key, (x, 0, 0), (10, 10, 12)),)) for key, x in (("X", 5), ("Y", 0)))
    assert [left.reason for left in check(job, Plan(loads, units=units)).left_behind] == [reason]


@pytest.mark.parametrize("seed", range(12))
def test_handling_is_blamed_only_if_the_checker_refuses_every_place(seed):
    rng = random.Random(seed)
    cargo = tuple(
        Cargo(
            key,
            (rng.randint(1, 2), 1, 1),
            upright=UPRIGHT,
            quantity=30,
            max_load=rng.choice([None, None, Decimal(0)]),
            floor_only=rng.random() < 0.3,
            max_layers=rng.choice([None, 1, 2]),
            like_on_top=rng.random() < 0.4,
        )
        for key in "ABC"
    )
    job, boxes = Job(Vehicle(3, 2, 3), cargo, RULES), ()

    def allowed(line):
        spots = product(product(range(3), range(2), range(3)), line.orientations)
        more = (Box(line.id, *spot) for spot in spots)
        return next((b for b in more if check_rules(job, Plan((Load((*boxes, b)),))).ok), None)

    for _ in range(7):
        boxes += tuple(filter(None, [allowed(rng.choice(cargo))]))
    for left in check(job, Plan((Load(boxes),))).left_behind:
        has_a_place = bool(allowed(job.cargo_by_id[left.cargo]))
        assert left.reason == "no room" or has_a_place == (left.reason == Reason.HAS_A_PLACE())


def test_many_stacks_and_many_lines_are_all_explained():
    stacked = replace(CUBE, quantity=5000, max_layers=1, priority=1)
    large = [Cargo(str(k), (11, 11, 11)) for k in range(300)]
    floor = [(10 * x, 10 * y, 0) for x in range(100) for y in range(20)]
    first, *others = reasons((1000, 200, 20), [stacked, *large], *floor)
    assert first == "no room: may be stacked only 1 high"
    assert set(others) == {"no room: lower priority than Glass, which took the room"}
