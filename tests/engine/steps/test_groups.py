"""Groups stand for exactly the boxes of the load, in its order."""

import random
from dataclasses import replace
from itertools import product

import pytest

from tests.engine.steps.loads import block, instructions_of
from tests.support import cargo, job_of, plan_of


def places_of(grid):
    """Where a crew that is told the grid would put boxes."""
    cells = list(product(*map(range, grid.counts)))
    _, across, up = grid.counts
    cells += [(0, k if grid.extra > 0 else across - 1 - k, up) for k in range(abs(grid.extra))]
    return sorted(tuple(grid.low[k] + cell[k] * grid.size[k] for k in range(3)) for cell in cells)


def random_boxes(rng):
    """Walls that repeat, with some boxes then swapped, dropped or doubled."""
    boxes, x = [], 0
    for _ in range(rng.randint(1, 4)):
        parts = [(rng.choice("ab"), rng.randint(1, 3), rng.randint(1, 3)) for _ in range(2)]
        for _ in range(rng.randint(1, 4)):
            for k, (name, across, up) in enumerate(parts):
                boxes += block(name, (x, 30 * k, 0), (10, 10, 10), 1, across, up)
            x += rng.choice([10, 10, 10, 15])
    for _ in range(rng.randint(0, 5)):
        a, b = rng.randrange(len(boxes)), rng.randrange(len(boxes))
        boxes[a], boxes[b] = boxes[b], boxes[rng.choice([a, a, b])]
    return [box for k, box in enumerate(boxes) if not k or rng.random() > 0.03]


@pytest.mark.parametrize("seed", range(60))
def test_the_groups_give_the_load_back(seed):
    job = job_of((300, 60, 40), cargo("a", (10, 10, 10), 999), cargo("b", (10, 10, 10), 999))
    plan = plan_of(*random_boxes(random.Random(seed)))
    instructions, boxes = instructions_of(job, plan), plan.loads[0].boxes
    groups, steps = instructions.grouping.groups, []
    for wall in dict.fromkeys(group.wall for group in groups):
        for time, number in product(range(wall.times), wall.numbers):
            told, steps_there = groups[number - 1].grids[0], groups[number - 1].grids[time].steps
            expected = [(x + time * wall.pitch, y, z) for x, y, z in places_of(told)]
            assert sorted(boxes[step].position for step in steps_there) == expected
            assert {boxes[step].cargo for step in steps_there} == {boxes[told.first].cargo}
            steps += steps_there
    assert steps == list(range(len(boxes)))
    assert all(instructions.say(group).endswith(".") for group in groups)


def test_a_block_is_one_group_in_any_order():
    boxes = block("a", (0, 0, 0), (10, 10, 10), 3, 3, 3)
    random.Random(1).shuffle(boxes)
    job = job_of((30, 30, 30), cargo("a", (10, 10, 10), 27))
    (group,) = instructions_of(job, plan_of(*boxes)).grouping.groups
    assert group.grids[0].counts == (3, 3, 3)


def test_a_group_is_for_one_stop_but_may_join_lines_that_are_alike():
    lines = [cargo(key, (10, 10, 10), stop=stop) for key, stop in (("a", 2), ("b", 2), ("c", 1))]
    job = job_of((10, 30, 10), *(replace(line, name="Lamp") for line in lines))
    plan = plan_of(*((key, (0, 10 * k, 0), (10, 10, 10)) for k, key in enumerate("abc")))
    assert [group.steps for group in instructions_of(job, plan).grouping.groups] == [[0, 1], [2]]
