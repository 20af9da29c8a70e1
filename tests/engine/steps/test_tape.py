"""A crew's lengths can be found on a tape."""

import pytest

from engine.model import to_ticks
from engine.steps.tape import Tape


@pytest.mark.parametrize(
    ("length", "job_unit", "expected"),
    [
        ("4", "cm", "1⅝ in"),
        ("244", "cm", "96⅛ in"),
        ("47.99", "in", "48 in"),
        ("0.5", "in", "½ in"),
        ("0", "cm", "0 in"),
        ("0.01", "cm", "⅛ in"),
        ("-1.25", "in", "-1¼ in"),
        ("48", "in", "121.9 cm"),
        ("48", "in", "1.219 m"),
        ("100", "cm", "1000 mm"),
        ("33.3333", "cm", "33.3 cm"),
    ],
)
def test_a_length_is_given_to_the_millimetre_or_the_eighth(length, job_unit, expected):
    assert Tape(job_unit, expected.split()[1]).length(to_ticks(length)) == expected


def test_pounds_are_given_to_a_tenth_unless_they_are_few():
    assert [Tape("cm", "in", "lb").weight(kg) for kg in (8, 0.01)] == ["17.6 lb", "0.022 lb"]
