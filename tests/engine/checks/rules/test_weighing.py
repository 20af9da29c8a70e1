from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Axle, Box, Load, Papers, Plan, Rules, Tractor, check, load
from engine.checks.rules.weighing import centre_zone, weight_figures
from engine.model import Balance, Rule
from engine.model.display import Display
from tests.support import FIXTURES, cargo, job_of, ticks

AXLES = (Axle(*ticks(-100), Decimal(305)), Axle(*ticks(300), Decimal(555)))
BALANCED = Rules(balance=Balance(Decimal("0.101"), Decimal("0.051")))
STRONG = tuple(Axle(axle.x, Decimal(5000)) for axle in AXLES)
EMPTY, LIMITS = (Decimal(300), Decimal(100)), (Decimal(9000), Decimal(9000))
TRACTOR = Tractor(*ticks(380, 333), EMPTY, LIMITS)
GRIP = Rules(drive_axle=Decimal("0.401"), balance=Balance(Decimal("0.5"), Decimal("0.051")))


@pytest.mark.parametrize(
    "limits",
    [
        {"axles": AXLES},
        {"rules": BALANCED},
        {"rules": BALANCED, "tare": Decimal(900)},
        {"rules": BALANCED, "axles": AXLES},
        {"rules": GRIP, "axles": STRONG, "papers": Papers(EMPTY, LIMITS)},
        {"rules": GRIP, "axles": STRONG, "papers": Papers(EMPTY, LIMITS, tractor=TRACTOR)},
    ],
)
@given(x=st.integers(0, 380), y=st.integers(60, 160))
def test_the_centre_is_in_its_zone_just_when_the_checker_is_content(limits, x, y):
    job = job_of((400, 240, 200), cargo("A", (20, 20, 20), weight=700), **limits)
    report = check(job, Plan((Load((Box("A", ticks(x, y, 0), ticks(20, 20, 20)),)),)))
    (facts,) = report.loads
    zone = zip(centre_zone(job, facts), facts.centre_of_gravity, strict=False)
    is_inside = all(start <= at <= end for (start, end), at in zone)
    assert is_inside != bool({Rule.AXLES, Rule.BALANCE, Rule.DRIVE_AXLE} & set(report.broken))


def test_a_trailer_shows_its_drive_axles_share_and_no_limit_along():
    """Of 17,808 kg, the drive axle bears 2,137 and 333/380 of the kingpin's 2,248 + 1,828."""
    document = load(FIXTURES / "format-3.json")
    report = check(document.job, *document.plans)
    figures = dict(weight_figures(document.job, report, Display("cm", "cm")))
    assert figures["Drive axle"] == "32 % of the whole weight (at least 25 %)"
    assert figures["Centre of gravity"] == "on the centre line, tare included (limit 5 % across)"
