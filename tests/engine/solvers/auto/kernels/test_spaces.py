from decimal import Decimal

import pytest

from engine import TICKS, Door, Reach, Rules
from engine.solvers.auto.kernels import columns as c
from tests.engine.solvers.auto.kernels.loading import EMPTY, Loading, holds

SEEDS = range(12)
REACH_HEIGHT, ARM = 4, 2


def free_spaces(seed):
    loading = Loading(seed, Rules(support=Decimal(0)))
    for _ in loading.steps():
        spaces = loading.spaces
        assert all(map(loading.is_empty, spaces))
        assert all(any(holds(s, box) for s in spaces) for box in loading.empty_places())
        assert all(sum(holds(other, s) for other in spaces) == 1 for s in spaces)
    return len(loading.boxes)


def test_spaces_are_empty_cover_all_the_room_and_none_holds_another(with_bounds_checks):
    assert sum(with_bounds_checks(free_spaces, seed) for seed in SEEDS) > 100


def blocks_the_way(loading, box, side, arm):
    """Whether a cell of a later stop is above the box, hides it, or is further out than `arm`."""
    out, across = (0, 1) if side == "rear" else (1, 0)
    for x, y, z in zip(*(loading.grid != EMPTY).nonzero(), strict=True):
        cell = x, y
        later = loading.lines[loading.grid[x, y, z]].stop > loading.stop
        if later and box[across] <= cell[across] < box[across + 3]:
            past = box[out] - cell[out] if side == "left" else cell[out] + 1 - box[out + 3]
            if past > arm or (past > box[out] - box[out + 3] and z >= box[2]):
                return True
    return False


def shaded_spaces(seed, side):
    rules = Rules(reach=Reach(REACH_HEIGHT * TICKS, ARM * TICKS))
    loading = Loading(seed, rules, lambda rng: {"stop": rng.randint(1, 6)}, doors=(Door(side),))
    hidden = 0
    for _ in loading.steps():
        for move in loading.moves()[:30]:
            allowed, box = loading.attempt(move)
            arm = min(ARM, REACH_HEIGHT - box[2])
            assert not (allowed and (arm < 0 or blocks_the_way(loading, box, side, arm)))
        for box in filter(loading.stands, loading.empty_places()):
            offered = any(holds(s, box) and s[c.Z0] == box[2] for s in loading.spaces)
            if box[2] <= REACH_HEIGHT and not offered:
                assert blocks_the_way(loading, box, side, 0)
                hidden += 1
    return hidden


@pytest.mark.parametrize("side", ["rear", "left", "right"])
def test_shading_takes_what_is_hidden_and_leaves_what_is_in_the_open(with_bounds_checks, side):
    assert sum(with_bounds_checks(shaded_spaces, seed, side) for seed in SEEDS) > 100
