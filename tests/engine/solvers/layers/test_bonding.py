import random
from fractions import Fraction
from itertools import combinations

import pytest

from engine.solvers.layers import Layer, best_layer, interlocking


def shared(a, b):
    along = min(a[0] + a[2], b[0] + b[2]) - max(a[0], b[0])
    across = min(a[1] + a[3], b[1] + b[3]) - max(a[1], b[1])
    return max(along, 0) * max(across, 0)


def assert_binds(pair, count, floor, support):
    length, width, *box = floor
    bridging = 0
    for below, above in (pair, pair[::-1]):
        assert above.count == count
        assert not any(shared(a, b) for a, b in combinations(above.rectangles, 2))
        for rectangle in above.rectangles:
            x, y, along, across = rectangle
            assert sorted((along, across)) == sorted(box)
            assert 0 <= x <= length - along
            assert 0 <= y <= width - across
            areas = [shared(rectangle, other) for other in below.rectangles]
            assert sum(areas) >= Fraction(str(support)) * along * across
            bridging += sum(area > 0 for area in areas) >= 2
    assert 3 * bridging >= 2 * count


@pytest.mark.parametrize(
    ("floor", "support"),
    [
        ((120, 80, 40, 20), 1),
        ((12_000_000, 8_000_000, 4_000_000, 2_000_000), 1.0),
        ((1200, 1000, 400, 300), 1),
        ((1200, 1000, 600, 400), 1),
        ((1200, 800, 300, 200), 1),
        ((1000, 1000, 600, 400), 0.8),
        ((1200, 1000, 220, 180), 0.6),
    ],
)
def test_common_cases_interlock(floor, support):
    layer = best_layer(*floor)
    assert_binds(interlocking(layer, *floor[:2], support), layer.count, floor, support)


def test_random_pairs_keep_their_support():
    rng, found = random.Random(4), 0
    for _ in range(40):
        floor = 1200, rng.choice((800, 1000)), rng.randrange(200, 600, 10), rng.randint(150, 400)
        layer, support = best_layer(*floor), rng.choice((0.5, 0.75, 0.9, 1))
        if pair := interlocking(layer, *floor[:2], support):
            assert_binds(pair, layer.count, floor, support)
            found += 1
    assert found >= 10


def test_some_layers_cannot_interlock():
    assert interlocking(Layer(()), 120, 80, 1) is None
    assert interlocking(best_layer(120, 80, 40, 40), 120, 80, 0.5) is None
    assert interlocking(best_layer(120, 80, 120, 80), 120, 80, 0.5) is None
    assert interlocking(best_layer(120, 50, 60, 50), 120, 50, 1) is None
