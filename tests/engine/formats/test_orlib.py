import pytest

from engine import InputError, br_job, load
from tests.support import ticks

# A problem of our own, and then the first BR1 problem as Jeong's Table 2 prints it.
TEXT = """ 2
 1
 30 20 10
 2
 1 4 1 5 0 6 1 7
 2 6 1 9 12 1 20
 2 2502505
 587 233 220
 3
 1 108 0 76 0 30 1 40
 2 110 0 43 1 25 1 33
 3 92 1 81 1 55 1 39
"""


def read(tmp_path, text, instance, encoding="utf-8"):
    (tmp_path / "thpack.txt").write_bytes(text.encode(encoding))
    return load(tmp_path / "thpack.txt", instance=instance)


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")]
)
def test_the_generator_gives_the_published_problem(tmp_path, encoding, line_end):
    assert read(tmp_path, TEXT.replace("\n", line_end), 2, encoding).job.cargo == br_job(1, 1).cargo


def test_a_missing_flag_is_read_with_a_warning(tmp_path):
    document = read(tmp_path, TEXT, 1)
    assert (document.job.cargo[1].size, document.job.cargo[1].quantity) == (ticks(6, 9, 12), 20)
    assert "Line 6 lacks its second flag" in document.warnings[0]


@pytest.mark.parametrize(
    ("text", "instance", "said"),
    [
        (TEXT, 3, "from 1 to 2"),
        (TEXT.replace("108", "1o8"), 2, "line 10: '1o8' is not a number"),
        (TEXT.replace("587 233", "587"), 2, "line 8: expected the container's three sizes"),
        (TEXT.rsplit("\n", 2)[0], 2, "the file ends"),
    ],
    ids=range(4),
)
def test_a_broken_file_is_refused_by_line(tmp_path, text, instance, said):
    with pytest.raises(InputError, match=said):
        read(tmp_path, text, instance)
