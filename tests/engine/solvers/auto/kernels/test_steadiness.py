"""The quick measure, on loads whose fate is plain."""

import numba
import numpy as np
import pytest

from engine import TICKS
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.problem import Problem, Variant
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.kernels.steadiness import Road, unsteadiness
from tests.support import cargo, job_of

CUBE, SLAB = (40, 40, 40), (60, 20, 80)


@numba.njit(_nrt=False)
def measure(road):
    return unsteadiness(road)


def falling(*boxes):
    """Each is (position, size, stop), in cm, in loading order."""
    lines = [
        cargo(str(k), size, weight=10 + k, stop=stop) for k, (_, size, stop) in enumerate(boxes)
    ]
    job = job_of((400, 200, 200), *lines, cargo("grain", (1, 1, 1)))
    problem = Problem(job, Variant(1.0))
    catalogue, items = Catalogue(problem, singles=True), []
    assert problem.grid.step == TICKS
    for line, (position, size, stop) in zip(lines, boxes, strict=True):
        own = catalogue.blocks[:, c.PARTS] == problem.kinds.index(line)
        (block,) = np.flatnonzero(own & (catalogue.blocks[:, :3] == size).all(1))
        items.append((*position, *np.add(position, size), block, problem.batch_of[stop], 0))
    nothing = np.zeros((0, 1), np.int32)
    tables = c.Tables(
        catalogue.blocks,
        catalogue.figures,
        nothing,
        nothing,
        problem.batch_kinds,
        np.zeros(0),
        nothing,
    )
    return measure(
        Road(problem.chassis, tables, np.array(items, np.int32), np.empty((len(items), 4)))
    )


def tower(x, y, height, stop=1):
    return [((x, y, 40 * level), CUBE, stop) for level in range(height)]


@pytest.mark.parametrize(
    ("boxes", "least", "most"),
    [
        pytest.param(tower(0, 0, 1), 0, 0, id="a cube in a corner"),
        pytest.param(tower(200, 80, 1), 0, 0.1, id="a cube slides on the floor, and stays up"),
        pytest.param(tower(0, 0, 4), 4, 20, id="a tower tips away from its walls"),
        pytest.param([((0, 90, 0), SLAB, 1)], 1, 2.1, id="a slab on edge tips sideways"),
        pytest.param(
            [((0, 0, 0), SLAB, 1), ((0, 20, 0), (60, 180, 80), 1)], 0, 0.1, id="unless it is held"
        ),
        pytest.param(
            [((0, 0, 0), SLAB, 2), ((0, 20, 0), (60, 180, 80), 1)], 1, 1.1, id="by a box that stays"
        ),
        pytest.param(
            [
                ((0, 0, 0), (100, 80, 20), 1),
                ((100, 0, 0), (60, 80, 60), 1),
                ((100, 0, 60), CUBE, 1),
            ],
            1,
            2.1,
            id="a box slides off a step that faces forward",
        ),
        pytest.param(
            [
                ((0, 0, 0), (100, 80, 60), 1),
                ((100, 0, 0), (60, 80, 60), 1),
                ((100, 0, 60), CUBE, 1),
            ],
            0,
            0.1,
            id="but not off a level top",
        ),
    ],
)
def test_the_boxes_likely_to_fall(with_bounds_checks, boxes, least, most):
    assert least <= with_bounds_checks(falling, *boxes) <= most
