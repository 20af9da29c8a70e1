import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Door, Lift, Load, Plan, Rules
from engine.checks import check_rules
from engine.checks.geometry.filling import Filling
from engine.checks.geometry.stowage import Stowage
from tests.support import cargo, job_of, ticks

RULES = Rules(loadable=False)


@pytest.mark.parametrize("floor_first", [False, True])
@pytest.mark.parametrize(
    ("handling", "layers"),
    [({}, 4), ({"floor_only": True}, 1), ({"max_layers": 2}, 2), ({"max_load": Decimal(10)}, 3)],
)
def test_cubes_are_stacked_as_high_as_their_handling_allows(floor_first, handling, layers):
    job = job_of((30, 20, 40), cargo("a", (10, 10, 10), 30, 5, **handling), rules=RULES)
    boxes = Filling(Stowage(job, Load()), floor_first).put(job.cargo[0], 30)
    assert len(boxes) == 6 * layers
    assert check_rules(job, Plan((Load(tuple(boxes)),))).ok


def test_mixed_boxes_of_several_stops_break_no_rule():
    rng = random.Random(1)
    sizes = [[rng.randint(2, 6) for _ in range(3)] for _ in range(8)]
    lines = [cargo(str(k), size, 6, stop=4 - k // 2) for k, size in enumerate(sizes)]
    job = job_of((60, 12, 12), *lines, rules=RULES)
    filling = Filling(Stowage(job, Load()), floor_first=False)
    boxes = tuple(box for line in lines for box in filling.put(line, 6))
    assert len(boxes) == 48
    assert check_rules(job, Plan((Load(boxes),))).ok


@pytest.mark.parametrize(
    ("rules", "vehicle", "count"),
    [
        ({"lift": Lift(((Decimal(4), *ticks(10)),), Decimal(100), 0)}, {}, 2),
        ({"lift": Lift((), Decimal(4), 1)}, {}, 3),
        ({"lift": Lift((), Decimal(4), 1)}, {"doors": (Door(height=ticks(10)[0]),)}, 0),
        ({"firm_base": Decimal("0.5")}, {}, 2),
        ({}, {"line_load": Decimal(150)}, 3),
        ({}, {"line_load": Decimal(49)}, 0),
    ],
)
def test_two_lines_keep_to_lifting_firm_bases_and_the_floor(rules, vehicle, count):
    lines = [cargo(key, (10, 10, 10), 2, 5) for key in "ab"]
    job = replace(job_of((10, 10, 40), *lines, rules=replace(RULES, **rules), **vehicle), unit="cm")
    filling = Filling(Stowage(job, Load()), floor_first=False)
    boxes = tuple(box for line in lines for box in filling.put(line, 2))
    assert len(boxes) == count
    assert check_rules(job, Plan((Load(boxes),))).ok
