from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Axle, Box, Load, Plan, Rules, check
from engine.checks.rules.weighing import centre_zone
from engine.model import Balance, Rule
from tests.support import cargo, job_of, ticks

AXLES = (Axle(*ticks(-100), Decimal(305)), Axle(*ticks(300), Decimal(555)))
BALANCED = Rules(balance=Balance(Decimal("0.101"), Decimal("0.051")))


@pytest.mark.parametrize(
    "limits",
    [
        {"axles": AXLES},
        {"rules": BALANCED},
        {"rules": BALANCED, "tare": Decimal(900)},
        {"rules": BALANCED, "axles": AXLES},
    ],
)
@given(x=st.integers(0, 380), y=st.integers(60, 160))
def test_the_centre_is_in_its_zone_just_when_the_checker_is_content(limits, x, y):
    job = job_of((400, 240, 200), cargo("A", (20, 20, 20), weight=700), **limits)
    report = check(job, Plan((Load((Box("A", ticks(x, y, 0), ticks(20, 20, 20)),)),)))
    (load,) = report.loads
    zone = zip(centre_zone(job, load), load.centre_of_gravity, strict=False)
    is_inside = all(start <= at <= end for (start, end), at in zone)
    assert is_inside != any(found.rule in (Rule.AXLES, Rule.BALANCE) for found in report.findings)
