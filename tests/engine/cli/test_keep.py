import pytest

from engine import Document, load, save
from engine.checks.pins import all_pinned
from tests.engine.checks.test_removal import PLAN, with_sacks


@pytest.mark.parametrize("pin", [True, False])
def test_keep_lets_go_of_what_has_lost_its_support(cli, pin):
    save(Document(with_sacks(quantity=1), (all_pinned(PLAN, pin),)), "job.json")
    status, said = cli("solve", "job.json", "--out", "new.json", "--keep", "--set", "max_effort=1")
    assert (status, "3 boxes lose their pins" in said) == (0, True)
    assert sorted(box.pinned for box in load("new.json").plans[-1].loads[0].boxes) == [0, 1, 1]
