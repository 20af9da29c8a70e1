"""Loading metres."""

import pytest

from engine.checks.geometry.floor import loading_metres
from engine.checks.geometry.stowage import Stowage
from tests.support import cargo, job_of, plan_of

PALLET = (120, 80, 100)


@pytest.mark.parametrize(
    ("places", "metres"),
    [
        ([], 0),
        ([(0, 0, 0), (500, 80, 0)], 0.8),
        ([(0, 0, 0), (0, 0, 100)], 0.4),
        ([(0, 0, 0), (60, 40, 100)], 0.7),
    ],
)
def test_floor_that_is_covered_counts_once(places, metres):
    job = job_of((1360, 248, 268), cargo("a", PALLET, 2))
    (load,) = plan_of(*(("a", at, PALLET) for at in places)).loads
    assert loading_metres(Stowage(job, load)) == pytest.approx(metres)
