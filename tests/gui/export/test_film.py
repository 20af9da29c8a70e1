"""What a film shows, frame by frame."""

import pytest

from gui.export.film import _shots
from gui.state.view.stage import Stage
from tests.engine.steps.loads import strapped_round


@pytest.mark.parametrize(("mode", "steps"), [("load", "loading"), ("deliver", "delivery")])
def test_it_rests_at_each_step_of_securing(qapp, mode, steps):
    stage = Stage(*strapped_round())
    stage.playback.set_mode(mode)
    frames = [stage.securing_step for _ in _shots(stage, 12)]
    wanted = getattr(stage.grouping.securing, steps)
    assert list(dict.fromkeys(filter(None, frames))) == wanted
    assert min(map(frames.count, wanted)) >= 12
    assert stage.fitted == ([0, 1] if mode == "load" else [])
