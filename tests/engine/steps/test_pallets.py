import re
from dataclasses import replace

import pytest

from engine import Load, Plan
from engine.checks.geometry.stowage import Stowage
from engine.steps.layers import distinct_layers, layer_numbers
from engine.steps.patterns import find_patterns
from engine.wording.loading import ids_named
from tests.engine.steps.loads import instructions_of
from tests.fleets import interlocked, mixed_fleet
from tests.support import cargo, job_of, plan_of

DECK = job_of((120, 80, 160), cargo("Tea", (40, 30, 25), 99), body="pallet")


def test_alternating_layers_are_said_once_with_no_walls_or_doors():
    instructions = instructions_of(DECK, Plan((Load(interlocked("Tea", 6)),)))
    odd, even = instructions.grouping.groups
    assert instructions.say_wall(odd.wall).endswith("3 times over, each time on top of the last.")
    assert instructions.say(odd) == (
        "Tea, 8 boxes each time: layers 1, 3 and 5, each 2 across, 4 deep, long side across, "
        "edge to edge, at the front edge."
    )
    assert not re.search(
        "wall|door|floor", instructions.say(even) + instructions.say_unloading(even)
    )
    assert [layer.numbers for layer in distinct_layers(instructions.stowage)] == [
        [1, 3, 5],
        [2, 4, 6],
    ]


def test_boxes_of_several_heights_share_a_layer_unless_one_is_over_another():
    plan = plan_of(
        ("Tea", (0, 0, 0), (40, 30, 25)),
        ("Tea", (40, 0, 0), (40, 25, 30)),
        ("Tea", (0, 0, 25), (40, 30, 25)),
        ("Tea", (40, 0, 30), (40, 25, 30)),
        ("Tea", (20, 0, 60), (40, 30, 25)),
    )
    assert layer_numbers(Stowage(DECK, plan.loads[0])).tolist() == [1, 1, 2, 2, 3]


def test_pallets_that_differ_only_by_stop_share_a_pattern_and_unloaded_ones_have_none():
    job, plan = mixed_fleet()
    full, mixed = find_patterns(job, plan)
    assert full.copies == [("P1", (2,), 0), ("P2", (2,), 0), ("P3", (1,), 0)]
    assert mixed.copies == [("P4", (1,), 0)]
    assert find_patterns(job, replace(plan, loads=plan.loads[1:])) == []


def test_runs_of_ids_are_given_by_their_ends():
    ids = ["P8", "P9", "P10", "P12", "P13", "Q14", "top"]
    assert ids_named(ids) == "P8 to P10, P12, P13, Q14 and top"


@pytest.mark.parametrize(
    ("handling", "words"),
    [
        ({"turn": False}, "Do not turn."),
        ({"floor_only": True}, "Not on other cargo."),
        ({"max_layers": 3}, "Stack at most 3 high."),
        ({"like_on_top": True}, "Only its like on top."),
    ],
)
def test_a_step_names_the_handling(handling, words):
    job = job_of((99, 99, 99), cargo("Tea", (40, 30, 25), **handling))
    instructions = instructions_of(job, plan_of(("Tea", (0, 0, 0), (40, 30, 25))))
    assert instructions.say(instructions.grouping.groups[0]).endswith(words)
