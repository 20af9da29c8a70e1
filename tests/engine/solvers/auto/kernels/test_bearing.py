from collections import Counter
from decimal import Decimal
from fractions import Fraction

from engine import Rules
from tests.engine.solvers.auto.kernels.loading import Loading


def weights(rng):
    limit = rng.choice([None, 3, 6, 10])
    return {"weight": Decimal(rng.randint(1, 9)), "max_load": limit and Decimal(limit)}


def can_bear(loading, box, line):
    """Hands each box's weight down cell by cell, from the top."""
    boxes, lines = [*loading.boxes, box], [*loading.lines, line]
    carried = [Fraction(0)] * len(boxes)
    for k in sorted(range(len(boxes)), key=lambda k: -boxes[k][2]):
        under = loading.under(boxes[k]).ravel() if boxes[k][2] else ()
        for lower in under:
            carried[lower] += (Fraction(lines[k].weight) + carried[k]) / len(under)
    return all(x.max_load is None or kg <= x.max_load for x, kg in zip(lines, carried, strict=True))


def verdicts(seed):
    loading, seen = Loading(seed, Rules(), weights), Counter()
    for _ in loading.steps():
        for move in loading.moves()[:20]:
            allowed, box = loading.attempt(move)
            assert allowed == can_bear(loading, box, loading.line(move[1]))
            seen[allowed] += box[2] > 0
    return seen


def test_a_box_is_allowed_just_where_all_below_can_bear_it(with_bounds_checks):
    seen = sum((with_bounds_checks(verdicts, seed) for seed in range(20)), Counter())
    assert min(seen[True], seen[False]) > 200
