from contextlib import closing

import pytest

from engine.solvers.context import Context
from engine.solvers.threads import ThreadTeam


@pytest.fixture
def team():
    with closing(ThreadTeam(Context())) as own:
        yield own
