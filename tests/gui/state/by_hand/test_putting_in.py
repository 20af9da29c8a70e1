"""A box that is put in by hand goes where the rules let it, and elsewhere only if it must."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Lift, Rule, Rules, check
from gui.state.by_hand.editing import put_in
from tests.support import cargo, job_of, plan_of, ticks

UP = {"upright": (False, False, True)}
LIFT = Lift(((Decimal(30), *ticks(10)),), Decimal(100), 0)


@pytest.mark.parametrize("rules", [Rules(firm_base=Decimal(3)), Rules(lift=LIFT)])
def test_it_passes_over_the_nearer_top_that_a_rule_bars(rules):
    lines = cargo("low", (10, 10, 5)), cargo("tall", (10, 10, 31)), cargo("b", (10, 10, 10), 1, 40)
    job = job_of((10, 20, 50), *lines, rules=rules)
    before = plan_of(("tall", (0, 0, 0), (10, 10, 31)), ("low", (0, 10, 0), (10, 10, 5)))
    plan, ref = put_in(job, before, 0, lines[2])
    assert plan.loads[0].boxes[ref.step].position == ticks(0, 10, 5)


@pytest.mark.parametrize(("weight", "broken"), [(150, ()), (250, (Rule.LINE_LOAD,))])
def test_a_heavy_box_is_turned_or_else_goes_in_with_a_finding(weight, broken):
    line = cargo("press", (10, 20, 10), 1, weight, **UP)
    job = replace(job_of((30, 30, 10), line, line_load=Decimal(1000)), unit="cm")
    plan, _ = put_in(job, plan_of(), 0, line)
    assert check(job, plan).broken == broken
