from dataclasses import replace

import pytest

from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from gui.state.document.samples import sample, sample_keys


@pytest.mark.parametrize("key", sample_keys())
def test_a_sample_is_set_up_like_a_new_job_and_its_plan_is_secured(key):
    document = sample(key)
    job, rules = document.job, document.job.rules
    assert job.vehicle == get_preset(job.vehicle.name).in_unit(job.unit)
    usual = usual_rules(job.vehicle, job.unit, delivery=len(job.stops) > 1)
    assert rules == replace(usual, kits=rules.kits, whole_stops=rules.whole_stops)
    assert any(load.securing for load in document.plans[-1].loads)
