"""HAGC, the pattern methods and the exact methods."""

from dataclasses import replace
from decimal import Decimal

from engine import Rules, check, solve
from engine.benchmarks.papers import huang_job


def test_boxes_settle_and_are_put_in_a_possible_order():
    job = huang_job(11)
    physical = replace(job, rules=Rules(support=Decimal("0.000001"), loadable=True))
    assert check(physical, solve(job, "strip-layer", parameters={"iterations": 50}).plan).ok
