import random
from functools import cache
from itertools import combinations

import pytest

from engine.solvers.layers import Layer, Patch, best_layer, useful_layers
from engine.solvers.layers.remembering import forget


def assert_valid(layer, length, width, *box):
    for patch in layer.patches:
        assert sorted((patch.length, patch.width)) == sorted(box)
        assert 0 <= patch.x < patch.x_end <= length
        assert 0 <= patch.y < patch.y_end <= width
        assert all(type(field) is int for field in patch)
    for a, b in combinations(layer.patches, 2):
        assert a.x_end <= b.x or b.x_end <= a.x or a.y_end <= b.y or b.y_end <= a.y


def grid_count(length, width, a, b):
    return max((length // a) * (width // b), (length // b) * (width // a))


def exact_count(length, width, a, b):
    """Covers or gives up the lowest open cell, in every way."""

    @cache
    def most(heights):
        low = min(heights)
        if low + min(a, b) > length:
            return 0
        at = heights.index(low)
        best = most((*heights[:at], low + 1, *heights[at + 1 :]))
        for along, across in ((a, b), (b, a)):
            if low + along <= length and heights[at : at + across] == (low,) * across:
                covered = (*heights[:at], *(low + along,) * across, *heights[at + across :])
                best = max(best, 1 + most(covered))
        return best

    return most((0,) * width)


def random_floor(rng, most):
    box = rng.randint(20, 400), rng.randint(20, 400)
    return *(rng.randint(0, most * min(box)) for _ in "xy"), *box


@pytest.mark.parametrize(
    ("floor", "count"),
    [
        ((5896, 2350, 1200, 1000), 10),
        ((1200, 1000, 220, 180), 29),
        ((22, 16, 5, 3), 23),
        ((86, 82, 15, 11), 42),
        ((12032, 2350, 1200, 800), 25),
        ((12032, 2350, 1200, 1000), 21),
        ((43, 26, 7, 3), 53),
        ((87, 47, 7, 6), 97),
        ((153, 100, 24, 7), 90),
        ((42, 39, 9, 4), 45),
        ((124, 81, 21, 10), 47),
        ((40, 25, 7, 3), 47),
        ((52, 33, 9, 4), 47),
        ((57, 44, 12, 5), 41),
        ((56, 52, 12, 5), 48),
        ((127, 85, 9, 8), 149),
        ((74, 46, 7, 5), 97),
        ((86, 52, 9, 5), 99),
        ((26_000_900, 43_000_500, 3_000_001, 7_000_003), 53),
    ],
)
def test_known_floors(floor, count):
    layer = best_layer(*floor)
    assert_valid(layer, *floor)
    assert len(layer.rectangles) == layer.count >= count


def test_tiny_floors_match_a_search_of_every_packing():
    rng = random.Random(1)
    for _ in range(60):
        floor = rng.randint(4, 12), rng.randint(4, 9), rng.randint(2, 5), rng.randint(2, 4)
        assert best_layer(*floor).count == exact_count(*floor), floor


def test_random_floors_are_valid():
    rng = random.Random(2)
    for _ in range(60):
        floor = random_floor(rng, 14)
        layer = best_layer(*floor)
        assert_valid(layer, *floor)
        assert layer.count >= grid_count(*floor)


@pytest.mark.parametrize(
    "floor",
    [
        (13600, 2480, 21, 13),
        (13600, 2480, 211, 137),
        (10**9, 10**9, 3, 2),
        (10**9, 10**9 - 7, 31627, 31607),
        (10**9, 10**9, 10**8 + 1, 3),
    ],
)
def test_huge_floors_are_nearly_covered(floor):
    layer = best_layer(*floor)
    assert_valid(layer, *floor)
    assert layer.count * floor[2] * floor[3] > 0.98 * floor[0] * floor[1]


def test_plain_floors_need_no_kernel(monkeypatch):
    monkeypatch.delattr("engine.solvers.layers.best._partitioned")
    forget()
    assert best_layer(10, 10, 11, 2) == best_layer(0, 5, 1, 1) == Layer(())
    assert best_layer(100, 9, 10, 4) == Layer((Patch(0, 0, 10, 2, 10, 4),))
    assert best_layer(10, 7, 3, 3) == Layer((Patch(0, 0, 3, 2, 3, 3),))
    assert len(best_layer(1200, 1000, 600, 400).patches) == 2


def test_a_box_needs_a_size():
    with pytest.raises(ValueError, match="positive"):
        best_layer(10, 10, 0, 2)


@pytest.mark.parametrize("polls", [0, 1, 3])
def test_a_stopped_search_is_valid_and_not_remembered(polls):
    forget()
    answers = iter([False] * polls)
    stopped = best_layer(43, 26, 7, 3, lambda: next(answers, True))
    assert_valid(stopped, 43, 26, 7, 3)
    assert stopped.count < best_layer(43, 26, 7, 3).count


@pytest.mark.slow
def test_useful_layers_beat_grids_within_their_limits():
    rng, offered = random.Random(3), 0
    for _ in range(60):
        floor, most_boxes = random_floor(rng, rng.choice((10, 25, 200))), rng.randint(1, 300)
        layers = useful_layers(*floor, most_boxes, limit=8)
        assert len({layer.extent for layer in layers}) == len(layers) <= 8
        for layer in layers:
            assert_valid(layer, *floor)
            assert grid_count(*layer.extent, *floor[2:]) < layer.count <= most_boxes
        offered += len(layers)
    assert offered > 100


def test_useful_layers_start_with_the_whole_floor_or_the_shortest():
    assert useful_layers(5896, 2350, 1200, 1000, 50)[0].count == 10
    shortest = useful_layers(12032, 2350, 1200, 1000, 11)[0]
    assert (shortest.count, shortest.extent) == (11, (6000, 2200))
    assert useful_layers(43, 26, 7, 3, 99)[0].count == 52
    assert useful_layers(43, 26, 7, 3, 99, thorough=True)[0].count == 53


def test_patterns_have_few_patches():
    assert len(best_layer(1200, 1000, 220, 180).patches) == 5
    assert len(best_layer(87, 47, 7, 6).patches) < 20


def test_useful_layers_come_in_many_sizes():
    counts = [layer.count for layer in useful_layers(587, 233, 43, 25, 500)]
    assert min(counts) < 30 < 100 < max(counts)
