"""HAGC, the pattern methods and the exact methods."""

from collections import Counter
from dataclasses import replace

import pytest

from engine import Rules, br_job, solve

GUILLOTINE = Rules(guillotine=True)


def test_hagc_comes_close_to_the_thesis_on_its_worked_example():
    report = solve(replace(br_job(1, 1), rules=GUILLOTINE), "hagc").report
    assert report.ok
    assert report.fill == pytest.approx(90.62, abs=0.5)


@pytest.mark.parametrize("group", range(1, 8))
def test_hagc_ships_whole_kits(group):
    job = replace(br_job(group, 50), rules=replace(GUILLOTINE, kits=((("1", 2), ("2", 1)),)))
    result = solve(job, "hagc")
    loaded = Counter(box.cargo for box in result.plan.loads[0].boxes)
    assert result.report.ok
    assert loaded["1"] == 2 * loaded["2"]


def test_hagc_keeps_to_its_strip_height():
    job = br_job(3, 50)
    assert (
        solve(job, "hagc", parameters={"strip_height": 50}).report.extent[2]
        <= job.vehicle.height / 2
    )
