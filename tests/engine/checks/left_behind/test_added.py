"""The reason given for boxes that were ordered after the plan was made."""

from dataclasses import replace

import pytest

from engine import Box, Cargo, Job, Load, Plan, Vehicle, check

ADDED, UNTRIED = "added since this plan was made", "not tried since the job changed"
CUBE, SOFA = Cargo("Cube", (10, 10, 10)), Cargo("Sofa", (20, 10, 10), quantity=2)
LAMP, VASE = Cargo("Lamp", (5, 5, 5)), Cargo("Vase", (4, 4, 4), quantity=3)


def reasons(before, after, length=25):
    job = Job(Vehicle(25, 10, 10), tuple(before))
    plan = Plan((Load((Box("Cube", (0, 0, 0), CUBE.size),)),), made_for=job.fingerprint)
    changed = Job(Vehicle(length, 10, 10), tuple(after))
    return [left.reason for left in check(changed, plan).left_behind]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ([CUBE, SOFA], [CUBE, SOFA], ["no room"]),
        ([CUBE], [CUBE, LAMP], [ADDED]),
        ([CUBE], [replace(CUBE, quantity=4), VASE], [ADDED, ADDED]),
        ([CUBE, replace(LAMP, quantity=0)], [CUBE, LAMP], [ADDED]),
        ([CUBE, SOFA], [CUBE, SOFA, LAMP, VASE], ["no room", ADDED, ADDED]),
        ([CUBE, SOFA], [LAMP, CUBE, SOFA, VASE], [ADDED, "no room", ADDED]),
        ([CUBE, SOFA], [CUBE, replace(SOFA, quantity=3)], [f"no room, but 1 {ADDED}"]),
        ([CUBE], [CUBE, Cargo("Mast", (90, 5, 5))], ["too big for the vehicle"]),
    ],
)
def test_only_the_new_boxes_are_called_added(before, after, expected):
    assert reasons(before, after) == expected


def test_no_lack_of_room_is_claimed_of_a_vehicle_that_has_grown():
    assert reasons([CUBE, SOFA], [CUBE, SOFA], length=90) == [UNTRIED]
