"""HAGC, the pattern methods and the exact methods."""

import pytest

from engine import InputError, get_solver, solve
from engine.benchmarks.papers import huang_job


@pytest.mark.parametrize("solver", ["placement", "strip-layer", "block-layer"])
def test_the_evolutionary_loop_shortens_the_load_whatever_the_cores(solver):
    job = huang_job(11)
    first, later, alone = (
        solve(job, solver, parameters={"iterations": n}, workers=w, time=100)
        for n, w in ((1, 2), (1500, 2), (1500, 1))
    )
    assert later.report.ok
    assert later.report.extent[0] < first.report.extent[0]
    assert later.plan.loads == alone.plan.loads


def test_as_printed_turns_every_box_and_goes_on_from_the_last_pattern():
    job = huang_job(11)
    by_hand = {"rotations": job.box_count, "keep_worse": True, "searches": 1}
    printed, same, usual = (
        solve(job, "placement", parameters={"iterations": 300, **own}, time=100).plan
        for own in ({"variant": "as-printed"}, by_hand, {"searches": 1})
    )
    assert printed.loads == same.loads != usual.loads
    assert printed.parameters["keep_worse"] is True


def test_a_parameter_goes_before_the_variant_and_an_unknown_variant_is_refused():
    placement = get_solver("placement")
    chosen = placement.parse({"searches": "3", "variant": "as-printed"})
    assert (chosen.searches, chosen.keep_worse) == (3, True)
    with pytest.raises(InputError, match="It has: as-printed"):
        placement.parse({"variant": "printed"})
    with pytest.raises(InputError, match="no parameter 'variant'"):
        get_solver("strip-layer").parse({"variant": "as-printed"})
