import random

import numba
import numpy as np
import pytest

from engine.solvers.auto.blocks.columns import Horizon
from engine.solvers.auto.blocks.room import room_left
from engine.solvers.auto.kernels import columns as c


@numba.njit(_nrt=False)
def _measure(horizon, state):
    return room_left(horizon, state)


def measure(horizon, cuboids):
    spaces, counters = np.zeros((len(cuboids), c.SPACE_COLUMNS), np.int32), np.zeros(16, np.int32)
    spaces[:, : c.Z1 + 1], counters[c.SPACES] = np.reshape(cuboids, (-1, 6)), len(cuboids)
    return _measure(horizon, c.State(counters, None, None, None, None, spaces))


@pytest.mark.parametrize("count", range(8))
def test_room_that_spaces_share_counts_once(count):
    rng, free, cuboids = random.Random(count), np.zeros((12, 9), bool), []
    for _ in range(count):
        (x0, x1), (y0, y1) = (sorted(rng.sample(range(side + 1), 2)) for side in free.shape)
        free[x0:x1, y0:y1] = True
        cuboids.append((x0, y0, 0, x1, y1, 5))
    assert measure(Horizon(0, 1.0, 1.0, 1.0), cuboids) == 5 * free.sum()


def test_tops_and_narrow_spaces_are_worth_less():
    horizon = Horizon(0, 1.0, 0.5, 4.0)
    assert measure(horizon, [(0, 0, 3, 4, 4, 5)]) == 32 * 0.5
    assert measure(horizon, [(0, 0, 0, 1, 8, 5)]) == 40 / 4
