import os

import pytest

from tests.support import python

SCRIPT = """
from engine import Box, Vehicle
from engine.solvers.gravity import _drop, settled
print(settled(Vehicle(9, 9, 9), [Box("a", (0, 0, 5), (1, 1, 1))])[0].position)
print(len(_drop.stats.cache_hits))
"""


@pytest.mark.parametrize(("ending", "share_kept"), [("nbi", 0), ("nbc", 0), ("nb?", 0.5)])
def test_a_damaged_cache_is_rebuilt(tmp_path, ending, share_kept):
    def run():
        ran = python("-c", SCRIPT, env=os.environ | {"LOADBAY_CACHE": str(tmp_path)})
        return ran.stdout.splitlines() or ran.stderr

    compiled, loaded = ["(0, 0, 0)", "0"], ["(0, 0, 0)", "1"]
    assert run() == compiled
    for path in tmp_path.rglob(f"*.{ending}"):
        os.truncate(path, int(share_kept * path.stat().st_size))
    assert [run(), run()] == [compiled, loaded]
