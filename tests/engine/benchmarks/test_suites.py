import json

import pytest

from engine import InputError, check, load
from engine.benchmarks.bench import Bench
from engine.benchmarks.generators import br_job, delivery_job, spread_job
from engine.benchmarks.suites import SUITES

ROUTE = """Mass_Capacity 100
CargoSpace_Length 20
CargoSpace_Width 10
CargoSpace_Height 10
ITEMS
Bt1 10 10 10 40 0 1
DEMANDS PER CUSTOMER
i Type Quantity
1 Bt1 1
2 Bt1 2
"""
ORDER = """#products 2
1 0 30 400 500 300 5 1 1 1 1 0 0 1
2 1 7 400 500 300 5 1 1 1 1 0 0 1
#layers 0
#pallets 1
1 1000 1200 150 20
#trucks 1
1 2400 6000 1400 5000 500 4000 3000 3000
"""


def write_known_to_fit(folder, quantities=(2,)):
    """Two cubes fit. The plan that comes with each job is no plan at all."""
    documents = [
        {
            "format": "loadbay",
            "version": 1,
            "name": f"{quantity} cubes",
            "unit": "cm",
            "vehicle": {"length": 20, "width": 10, "height": 10.5},
            "cargo": [{"id": "a", "size": [10, 10, 10], "quantity": quantity}],
            "plans": "unread",
        }
        for quantity in quantities
    ]
    for name in ("routes", "trucks"):
        (folder / f"{name}.json").write_text(json.dumps(documents))


@pytest.mark.parametrize(
    "suite", [name for name in SUITES if name not in ("scale", "home-delivery", "road")]
)
def test_a_suite_gives_a_table_and_saves_sound_plans(tmp_path, suite):
    (tmp_path / "thpack9.txt").write_text("1\n1\n4 4 4\n1\n1 2 1 2 1 2 1 9\n")
    (tmp_path / "SD-CSS1.txt").write_text(ROUTE)
    (tmp_path / "inst3d0.csv").write_text(ORDER)
    write_known_to_fit(tmp_path)
    bench = Bench(
        problems=1,
        time=20 if suite in ("exact", "hagc") else 0.1,
        data=tmp_path,
        peer="none",
        out=tmp_path / "plans",
    )
    (table,) = SUITES[suite](bench)
    assert table.rows
    assert all(len(row) == len(table.headings) for row in table.rows)
    documents = [load(path) for path in (tmp_path / "plans").iterdir()]
    reports = [check(document.job, document.plans[0]) for document in documents]
    assert (bench.unsound, {report.broken for report in reports}) == (0, {()})
    assert all(report.boxes for report in reports)


def test_a_plan_that_breaks_a_rule_is_counted_unless_it_may():
    bench, job = Bench(), delivery_job(7, 1)
    for may_break in (True, False):
        (result,) = bench.run([job], "sbip", may_break=may_break, runs=1)
        assert (result.report.ok, bench.unsound) == (False, int(not may_break))


def test_a_suite_that_needs_data_says_so():
    with pytest.raises(InputError, match="--data"):
        list(SUITES["routes"](Bench()))


def test_spreading_over_stops_keeps_every_box():
    job = spread_job(5, 3)
    assert (job.box_count, job.stops) == (br_job(5, 3).box_count, tuple(range(1, 11)))


def test_known_to_fit_counts_and_names_its_misses(tmp_path):
    write_known_to_fit(tmp_path, (2, 3))
    (table,) = SUITES["known-to-fit"](Bench(data=tmp_path, time=0.3))
    assert [row[1:3] for row in table.rows] == [(2, 1), (2, 1)]
    assert table.remark == "Missed: 3 cubes, 3 cubes."


def test_known_to_fit_refuses_a_file_that_is_no_list_of_jobs(tmp_path):
    write_known_to_fit(tmp_path)
    (tmp_path / "routes.json").write_text("[1]")
    with pytest.raises(InputError, match=r"routes\.json"):
        list(SUITES["known-to-fit"](Bench(data=tmp_path)))
