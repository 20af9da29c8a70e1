"""What the loading instructions say."""

import pytest

from engine import Door, Obstacle
from tests.engine.steps.loads import block, instructions_of
from tests.support import cargo, job_of, plan_of, ticks

ROOM = (600, 240, 240)
KETTLE, IRON = cargo("Kettle", (50, 30, 35), 500), cargo("Iron", (30, 30, 20), 500)
ACROSS, CUBE = (30, 50, 35), (30, 30, 20)


def said(*boxes, lines=(KETTLE, IRON), unit=None, **vehicle):
    instructions = instructions_of(job_of(ROOM, *lines, **vehicle), plan_of(*boxes), unit)
    return [instructions.say(group) for group in instructions.grouping.groups]


def test_a_wall_and_what_goes_beside_it_on_it_and_after_it():
    assert said(
        *block("Kettle", (0, 0, 0), ACROSS, 1, 4, 6),
        *block("Iron", (0, 200, 0), CUBE, up=3),
        *block("Iron", (0, 170, 210), CUBE),
        *block("Iron", (30, 0, 0), CUBE, across=8),
    ) == [
        "Kettle, 24 boxes: 4 across, 6 high, long side across, on the floor, against the left wall, "
        "against the front wall.",
        "Iron, 3 boxes: 3 high, on the floor, tight to the right of group 1, against the front wall.",
        "Iron, 1 box: on top of group 1, flush with its right side, against the front wall.",
        "Iron, 8 boxes: 8 across, on the floor, wall to wall, pushed up to group 2.",
    ]


def test_a_repeated_wall_is_said_once():
    (sentence,) = said(*block("Kettle", (0, 40, 0), ACROSS, 5, 4, 6))
    assert sentence.startswith(
        "Kettle, 120 boxes: 5 walls, each 4 across, 6 high, long side across"
    )
    assert "against the right wall" in sentence


@pytest.mark.parametrize(("pitch", "how"), [(30, "tight against the last"), (45, "45 cm nearer")])
def test_a_repeated_wall_of_several_groups_is_said_once(pitch, how):
    boxes = []
    for x in range(0, 3 * pitch, pitch):
        boxes += block("Kettle", (x, 0, 0), ACROSS, 1, 4, 2) + block("Iron", (x, 0, 70), CUBE, 1, 6)
    instructions = instructions_of(job_of(ROOM, KETTLE, IRON), plan_of(*boxes))
    kettles, irons = instructions.grouping.groups
    assert f"groups 1 and 2 in turn, 3 times over, each time {how}" in instructions.say_wall(
        irons.wall
    )
    assert instructions.say(kettles).startswith("Kettle, 8 boxes each time: 4 across, 2 high")


def test_a_short_top_row_belongs_to_its_wall():
    (sentence,) = said(*block("Kettle", (0, 0, 0), ACROSS, 1, 4, 3)[:-2])
    assert "10 boxes: 4 across, 2 high and 2 more on top at the left" in sentence


def test_what_touches_nothing_gets_distances_in_the_unit_shown():
    assert said(("Iron", (100, 105, 0), CUBE), ("Iron", (150, 110, 0), CUBE), unit="mm") == [
        "Iron, 1 box: on the floor, 1050 mm from each side wall, 1000 mm from the front wall.",
        "Iron, 1 box: on the floor, 1000 mm from the right wall, "
        "200 mm short of group 1 (1500 mm from the front wall).",
    ]


def test_spread_pallets_are_pallets_with_gaps_and_nothing_on_top():
    size = (80, 120, 100)
    pallets = [box for x in (50, 160, 270) for box in block("Euro pallet", (x, 0, 0), size, 1, 2)]
    assert said(*pallets, lines=[cargo("Euro pallet", (120, 80, 100), 6, max_load=0)]) == [
        "Euro pallet, 6 pallets: 3 rows, with gaps of 30 cm between them, each 2 across, "
        "long side across, on the floor, wall to wall, 50 cm from the front wall. Nothing on top."
    ]


@pytest.mark.parametrize(
    ("name", "amount"),
    [
        ("Pallet of tiles", "1 pallet"),
        ("Pallet wrap", "1 box"),
        ("IBC", "1 IBC"),
        ("Oil drum", "1 drum"),
    ],
)
def test_the_name_tells_the_package(name, amount):
    (sentence,) = said((name, (0, 0, 0), CUBE), lines=[cargo(name, CUBE)])
    assert sentence.startswith(f"{name}, {amount}:")


@pytest.mark.parametrize(
    ("size", "way"), [((50, 35, 30), "laid flat (30 cm tall)"), ((30, 35, 50), "stood on end")]
)
def test_a_box_that_is_tipped_says_so(size, way):
    assert way in said(("Kettle", (0, 0, 0), size))[0]


def test_the_stop_a_side_door_and_an_obstacle_are_named():
    (sentence,) = said(
        ("Lamp", (0, 0, 35), CUBE),
        lines=[IRON, cargo("Lamp", CUBE, stop=2)],
        doors=(Door("right"),),
        obstacles=(Obstacle((0, 0, 0), ticks(90, 30, 35)),),
    )
    assert sentence.startswith("Lamp for stop 2, 1 box: on the 35 cm high obstacle")
    assert sentence.endswith("In by the right door.")
