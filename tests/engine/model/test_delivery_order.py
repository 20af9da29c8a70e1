"""Whatever asks how late a stop is served asks `Job.delivery_order`."""

from dataclasses import replace

from engine import Job, check, loads
from engine.checks.rules.weight import weights_after_stops
from engine.checks.securing.planner import secured
from engine.road import aboard, legs
from tests.support import FIXTURES


def facts(job, plan):
    """All that depends on the order of delivery, with no stop's number in it."""
    report, load = check(job, plan), plan.loads[0]
    return (
        [(finding.rule, finding.boxes) for finding in (*report.findings, *report.advice)],
        report.loads[0].costs.tolist(),
        [after[1:] for after in weights_after_stops(job, load)],
        [aboard(job, load, leg) for leg in legs(job, load)],
        secured(job, plan, report).loads[0].securing,
    )


def test_serving_stops_in_another_order_is_the_same_as_numbering_them_so(monkeypatch):
    def rank(stop):
        return (3, 1, 4, 2)[stop - 1]

    def with_stops(job, stop_of):
        return replace(job, cargo=tuple(replace(c, stop=stop_of(c.stop)) for c in job.cargo))

    document = loads((FIXTURES / "left-out.json").read_text("utf-8"))
    rules, plan = replace(document.job.rules, sections=True, order="strict"), document.plans[0]
    job = with_stops(replace(document.job, rules=rules), lambda stop: (stop + 9) // 10)
    by_number, renumbered = facts(job, plan), facts(with_stops(job, rank), plan)
    monkeypatch.setattr(Job, "delivery_order", lambda job, load=None: rank)
    assert facts(replace(job), plan) == renumbered != by_number
