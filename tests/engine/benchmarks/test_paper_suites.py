from dataclasses import replace
from statistics import fmean

import pytest

from engine import Rules, br_job, solve
from engine.benchmarks.paper_suites import HAGC_WITH_KITS, HOME_DELIVERY, KITS, kit_bound


def test_a_kits_bound_counts_whole_kits_and_all_other_boxes():
    job, room = br_job(1, 1), 587 * 233 * 220
    assert kit_bound(job, KITS[0]) == pytest.approx(
        100 * (40 * 246_240 + 20 * 118_250 + 20 * 409_860) / room
    )
    assert kit_bound(job, KITS[1]) == pytest.approx(
        100 * (40 * 246_240 + 20 * 118_250 + 39 * 409_860) / room
    )


@pytest.mark.parametrize("kit", KITS)
def test_hagc_keeps_within_the_bound(kit):
    job = replace(br_job(1, 2), rules=Rules(guillotine=True, kits=(kit,)))
    assert 0 < solve(job, "hagc").report.fill <= kit_bound(job, kit) + 1e-9


def test_no_method_can_reach_the_thesis_on_br1_with_the_kit_of_its_examples():
    assert fmean(kit_bound(br_job(1, k), KITS[0]) for k in range(1, 101)) < HAGC_WITH_KITS[0]


def test_a_papers_fill_on_the_same_problems_is_given_only_where_it_is_printed():
    sbip, careful, *_ = HOME_DELIVERY
    assert sbip.fill_on(range(2, 4)) == pytest.approx((51.00 + 49.67) / 2)
    assert (sbip.fill_on(range(10, 12)), careful.fill_on(range(1, 2))) == (None, None)
