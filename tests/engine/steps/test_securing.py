"""When each device is fitted and taken out, and how that is said."""

import pytest

from engine import Door, check
from engine.checks import BoxRef
from engine.model.display import Display
from engine.wording.loading import Instructions
from tests.engine.steps.loads import (
    MISFITS,
    block,
    device,
    instructions_of,
    strapped_round,
    with_securing,
)
from tests.support import cargo, job_of, plan_of

PALLET = (120, 100, 150)
CURTAINS = (Door("rear"), Door("left"), Door("right"))


def pallets(*devices, **vehicle):
    """Three rows of two, 20 cm from each wall."""
    job = job_of((600, 240, 250), cargo("Tiles", PALLET, 6, weight=500), **vehicle)
    return job, with_securing(plan_of(*block("Tiles", (0, 20, 0), PALLET, 3, 2)), *devices)


def over(x):
    return device("strap", (x, 0, 0), (x, 20, 150), (x, 220, 150), (x, 240, 0))


def said(instructions, steps):
    return [(step.position, instructions.securing.say(step)) for step in steps]


def test_a_round_is_told_step_by_step():
    words = instructions_of(*strapped_round())
    securing = words.grouping.securing
    assert said(words, securing.loading) == [
        (2, "Strap Fridge and Washer (groups 1 and 2) to the left wall, at chest height."),
        (4, "Hang a net across behind Lamp (group 3), 170 cm from the front wall."),
    ]
    assert said(words, securing.delivery) == [
        (0, "Take down the net behind Lamp (group 3)."),
        (2, "Move the net forward, behind Washer (group 2), 180 cm from the rear."),
        (2, "Take down the net behind Washer (group 2)."),
        (2, "Undo the strap round Fridge and Washer (groups 1 and 2)."),
    ]
    assert [securing.in_place(securing.delivery[:k], True) for k in (0, 1, 2, 4)] == [
        [0, 1],
        [0],
        [0, 2],
        [],
    ]
    assert words.securing.kit() == "1 strap and 1 net"
    assert words.securing.before(words.grouping.groups[0]) == [
        "Hook one end of strap S1 to the front wall (in the left corner, at chest height). "
        "Keep it within reach."
    ]


@pytest.mark.parametrize(
    ("own", "sentence"),
    [
        (
            device("bar", (360, 0, 50), (360, 240, 50)),
            "Put a bar across behind Tiles (group 1), at knee height.",
        ),
        (
            device("bar", (360, 70, 0), (360, 70, 250)),
            "Stand a bar from floor to roof, tight behind Tiles (group 1).",
        ),
        (
            device("strap", (300, 0, 90), (360, 20, 90), (360, 220, 90), (300, 240, 90)),
            "Strap from wall to wall behind Tiles (group 1), at hip height.",
        ),
        (
            device("strap", (0, 20, 90), (360, 20, 90), (360, 120, 90), (0, 120, 90)),
            "Strap the left 3 of Tiles (group 1) to the front wall, at hip height.",
        ),
        (
            device("filler", (240, 220, 0), (330, 240, 120)),
            "Put an air bag between the right wall and Tiles (group 1), on the floor, "
            "285 cm from the front wall: a gap of 20 cm.",
        ),
    ],
)
def test_each_form_has_its_sentence(own, sentence):
    assert instructions_of(*pallets(own)).securing.fitting(0) == sentence


def test_groups_break_where_a_strap_would_go_out_of_reach_and_its_ends_are_hooked_first():
    words = instructions_of(*pallets(over(60), over(182)))
    grouping = words.grouping
    assert [group.boxes for group in grouping.groups] == [2, 2, 2]
    assert [[step.fit for step in grouping.fitted_after(own)] for own in grouping.groups] == [
        [0],
        [1],
        [],
    ]
    assert words.securing.before(grouping.groups[1]) == [
        "Hook strap S2 to the floor on both sides, 180 cm from the front wall. Keep it within reach."
    ]
    assert [step.position for step in grouping.securing.delivery] == [2, 4]


@pytest.mark.parametrize("doors", [CURTAINS[:1], CURTAINS])
def test_a_strap_between_two_rows_goes_in_before_the_second(doors):
    loop = device("strap", (60, 0, 90), (120, 20, 90), (120, 220, 90), (60, 240, 90))
    (step,) = instructions_of(*pallets(loop, doors=doors)).grouping.securing.loading
    assert (step.position, step.boxes) == (2, (0, 1))


def test_behind_curtains_straps_wait_for_the_whole_group_and_share_a_sentence():
    words = instructions_of(*pallets(over(60), over(180), over(300), doors=CURTAINS))
    (group,) = words.grouping.groups
    assert not words.securing.before(group)
    ((marks, sentence),) = words.securing.together(words.grouping.fitted_after(group))
    assert (marks, sentence) == (
        "S1–3",
        "Put 3 straps over the top of Tiles (group 1), to the floor on both sides, "
        "60 cm, 180 cm and 300 cm from the front wall.",
    )


def test_a_filler_between_two_rows_is_stood_in_place_before_the_second():
    job, _ = pallets()
    plan = plan_of(("Tiles", (0, 0, 0), PALLET), ("Tiles", (145, 0, 0), PALLET))
    words = instructions_of(
        job, with_securing(plan, device("filler", (120, 0, 0), (145, 100, 120))), "in"
    )
    assert said(words, words.grouping.securing.loading) == [
        (
            1,
            "Stand an air bag behind Tiles (group 1), on the floor, 52 in from the front wall, "
            "for a gap of 10 in. Make it tight when Tiles (group 2) is in.",
        )
    ]


def test_a_strap_keeps_its_hooks_at_a_stop_or_says_what_hides_the_new_ones():
    job, plan = strapped_round()
    first = device("strap", (90, 0, 0), (90, 0, 140), (90, 60, 140), (90, 170, 0), legs=(1, 1))
    other = device("strap", (30, 0, 0), (30, 0, 180), (30, 60, 180), (30, 170, 0), legs=(2, 2))
    words = instructions_of(job, with_securing(plan, first, first._replace(legs=(2, 2)), other))
    assert words.securing.fitting(1).startswith("Tighten the strap again on the same hooks")
    assert words.securing.fitting(2).endswith("To hook it, ease out Fridge (group 1).")


def test_mats_are_said_with_their_group_and_in_the_basis_of_the_count():
    grouping = instructions_of(*pallets(over(60))).grouping
    words = Instructions(grouping, Display("cm", "cm"), [BoxRef(0, 1), BoxRef(1, 5)])
    assert ["on anti-slip mats" in words.say(group) for group in grouping.groups] == [True, False]
    assert words.securing.kit() == "1 strap and anti-slip mats for group 1"
    assert "EN 12195-1: friction 0.45 (0.6 on mats), tension 400 daN" in words.securing.basis()


@pytest.mark.parametrize("own", MISFITS)
def test_a_device_that_does_not_fit_is_still_a_step(own):
    job, plan = pallets(own, own._replace(legs=(3, 4)))
    words = instructions_of(job, plan)
    securing = words.grouping.securing
    assert not check(job, plan).ok
    assert [step.device for step in (*securing.loading, *securing.delivery)] == [0, 0]
    assert all(text.endswith(".") for _, text in said(words, securing.loading + securing.delivery))
    assert words.securing.fitting(1) == ""
