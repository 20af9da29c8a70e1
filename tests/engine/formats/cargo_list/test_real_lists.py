"""Small copies of packing lists that are easily misread."""

import pytest

from engine import ListOptions
from engine.formats.cargo_list.reading import CargoList
from tests.engine.formats.cargo_list.lists import summary
from tests.support import FIXTURES

REAL = FIXTURES / "cargo_lists" / "real"
# The options that a list needs, its summary, and the values of one field.
RIGHT = {
    "consignee-zh.csv": ({}, "10 89 50x40x30", "stop", [1, 2]),
    "distance.csv": ({}, "2 930 120x80x110", "id", ["A1", "A2"]),
    "dutch.csv": ({}, "16 312 135x55x36", "name", ["Roeitrainer", "Ballen"]),
    "footnote-no-stacking.csv": ({}, "4 3100 160x110x100", "max_load", [0, 0]),
    "geometry.csv": ({}, "10 0 58x58x88", "shape", ["cylinder", "box"]),
    "id-pid.csv": ({}, "2 92 90x50x55", "id", ["K-31", "K-58"]),
    "inner-sizes.csv": ({}, "15 120 40x30x20", "quantity", [10, 5]),
    "l-d-h-w.csv": (
        {"unit": "mm", "columns": {"E": "weight"}},
        "3 647 120x80x95",
        "weight",
        [310, 275, 62],
    ),
    "line-weight.csv": (
        {"columns": {"E": "total_weight"}},
        "200 1780 50x40x30",
        "weight",
        [9.5, 8],
    ),
    "longitude.csv": ({}, "3 34.7 60x30x40", "id", ["B1", "B2", "B3"]),
    "lookup-failed.xlsx": ({"skip_bad_rows": True}, "2 190 80x60x70", "weight", [95]),
    "priority-hint.csv": ({}, "15 0 60x40x40", "priority", [3, 2, 1]),
    "remark-not-understood.csv": (
        {"columns": {"G": "handling"}},
        "14 144 60x40x30",
        "max_load",
        [None, 0],
    ),
    "row-without-sizes.csv": ({"skip_bad_rows": True}, "5 31.75 40.64x30.48x25.4", "id", ["MUG-2"]),
    "total-row.csv": ({}, "3 42 140x70x12", "name", ["Desk", "Chair", "Lamp"]),
    "unit-contradicted.csv": ({"read_as": "cm"}, "14 233 48x32x25", "quantity", [10, 4]),
    "unit-in-format.xlsx": ({}, "4 1596.65 121.92x101.6x127", "quantity", [4]),
    "weight-range.csv": ({}, "2 1550 160x110x100", "weight", [700, 850]),
}


@pytest.mark.parametrize("name", sorted(path.name for path in REAL.iterdir()))
def test_each_is_read_right_or_asked_about(name):
    source, (options, right, field, values) = CargoList((REAL / name).read_bytes()), RIGHT[name]
    reading = source.read(ListOptions(**options))
    assert (reading.questions, reading.problems, reading.differences) == ([], [], [])
    assert (summary(reading), [getattr(line, field) for line in reading.cargo]) == (right, values)
    if options:
        unaided = source.read(ListOptions())
        asked = {question.option for question in unaided.questions}
        assert asked | ({"skip_bad_rows"} if unaided.bad_rows else set()) == set(options)
