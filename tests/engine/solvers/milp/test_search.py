"""HAGC, the pattern methods and the exact methods."""

from dataclasses import replace

from engine import Improved, solve
from engine.benchmarks.papers import huang_job


def test_milp_claims_no_proof_when_stopped_and_reports_its_gap():
    job, plans = huang_job(11), []
    job = replace(job, cargo=tuple(replace(line, quantity=3) for line in job.cargo))
    result = solve(
        job,
        "milp",
        on_event=lambda event: isinstance(event, Improved) and plans.append(event),
        stop=lambda: bool(plans),
    )
    assert not result.plan.optimal
    assert "gap" in result.plan.message
    assert any(sample.series == "bound" for sample in result.samples)
