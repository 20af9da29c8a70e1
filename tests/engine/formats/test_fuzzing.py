"""Every reader gives a result or a clear error, whatever is done to its input."""

import json
import os
import random

import pytest

from engine import InputError, check, dumps, load, loads
from tests.engine.formats.test_orlib import TEXT as ORLIB
from tests.support import FIXTURES

ROUNDS = int(os.environ.get("LOADBAY_FUZZ_ROUNDS", "80"))
SCRAPS = [
    b"",
    b"\n",
    b"\r",
    b'"',
    b",",
    b";",
    b"\t",
    b"-",
    b".",
    b"0",
    b"e999",
    b"1e-999",
    b"9" * 30,
    b"NaN",
    b"\xff",
    b"\x00",
    b"{",
    b"]",
    "½²٣×".encode(),
    b"total",
    b"\\ud800",
    b"/",
    b"'",
]
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    0.5,
    1e308,
    1e-320,
    10**30,
    "",
    "x",
    "\ud800",
    [],
    {},
    [[]],
    [1, 2],
    {"a": 1},
]
SEEDS = {
    path.name: path.read_bytes()
    for path in (FIXTURES / "cargo_lists").glob("*.*")
    if path.suffix != ".json"
}
SEEDS |= {
    name: (FIXTURES / "cargo_lists" / "misread" / name).read_bytes()
    for name in ("both-units.csv", "handling-words.csv", "pallet-number.csv", "units-above.csv")
}
SEEDS |= {"job.json": (FIXTURES / "format-1.json").read_bytes(), "thpack.txt": ORLIB.encode()}


def outcome(path):
    try:
        document = load(path)
    except InputError as error:
        assert str(error).startswith(f"{path.name}: ")
        return "refused"
    assert loads(dumps(document)) == document
    for plan in document.plans:
        check(document.job, plan)
    return "read"


@pytest.mark.parametrize("name", SEEDS)
def test_damaged_bytes(tmp_path, name):
    rng, outcomes = random.Random(name), set()
    for _ in range(ROUNDS // 16 if name.endswith("xlsx") else ROUNDS):
        data = bytearray(SEEDS[name])
        for _ in range(rng.choice([1, 1, 2, 6])):
            at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1, 8])] = rng.choice(
                [*SCRAPS, data[other : other + 20]]
            )
        (tmp_path / name).write_bytes(data)
        outcomes.add(outcome(tmp_path / name))
    assert "refused" in outcomes


def new_in_version_3(file):
    securing = file["plans"][0]["loads"][0]["securing"]
    return [file["vehicle"]["holds"], file["rules"]["lift"], securing[:2]]


@pytest.mark.parametrize(
    ("version", "parts"), [(1, lambda file: [file]), (3, new_in_version_3)], ids=["1", "3"]
)
def test_odd_values_in_every_field(tmp_path, version, parts):
    def places(value):
        for key in (
            range(len(value))
            if isinstance(value, list)
            else value
            if isinstance(value, dict)
            else ()
        ):
            yield value, key
            yield from places(value[key])

    file, outcomes = json.loads((FIXTURES / f"format-{version}.json").read_bytes()), set()
    for holder, key in [place for part in parts(file) for place in places(part)]:
        before = holder[key]
        for holder[key] in ODD_VALUES:
            (tmp_path / "job.json").write_text(json.dumps(file))
            outcomes.add(outcome(tmp_path / "job.json"))
        holder[key] = before
    assert outcomes == {"read", "refused"}
