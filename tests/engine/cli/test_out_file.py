"""What `--out` and `--export` refuse to write over, and runs that share one file."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from engine import Document, InputError, Plan, load, save
from engine.cli.out_file import OutFile
from engine.formats import loadbay_writer
from gui import app
from tests.support import VAN_ROUND, cargo, job_of

LIST = "Name,Length (cm),Width (cm),Height (cm)\nCrate,60,40,30\n"
DOCUMENT = Document(job_of((9, 9, 9), cargo("A", (3, 3, 3))))


@pytest.fixture
def files(cli, monkeypatch):
    """Gives what the folder holds. No search may start."""
    for search in ("solve.run_solver", "vehicles.find_vehicles", "solve_many.solve_many"):
        monkeypatch.setattr(f"engine.cli.{search}", None)
    monkeypatch.setattr("engine.benchmarks.bench.open_executor", None)
    for name in ("list.csv", "other.csv"):
        Path(name).write_text(LIST)
    save(DOCUMENT, "locked.json")
    Path("locked.json").chmod(0o444)
    return lambda: {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.mark.parametrize("command", ["solve", "convert", "vehicles"])
@pytest.mark.parametrize(
    ("out", "why"),
    [
        ("list.csv", "is not a Loadbay file"),
        ("other.csv", "is not a Loadbay file"),
        ("locked.json", "it is read-only"),
        ("no/plan.json", "a folder that exists"),
        ("list.csv/plan.json", "cannot be written"),
        ("n" * 300, "cannot be written"),
    ],
    ids=lambda text: text[:20],
)
def test_an_out_is_refused_before_the_search(cli, files, command, out, why):
    before = files()
    status, said = cli(command, "list.csv", "--out", out)
    assert (status, why in said, files()) == (2, True, before)


def test_so_is_a_folder_and_a_file_with_no_room_for_a_plan(cli, files, monkeypatch):
    for words in (("solve", "list.csv", "other.csv"), ("bench", "home-delivery", "--problems", 1)):
        status, said = cli(*words, "--out", "list.csv/plans")
        assert (status, "cannot be a folder" in said) == (2, True)
    monkeypatch.setattr(loadbay_writer, "MAX_PLANS", 1)
    status, said = cli("solve", VAN_ROUND, "--out", "plan.json")
    assert (status, "Remove some" in said) == (2, True)


def test_an_export_replaces_neither_its_source_nor_a_read_only_file(files, capsys):
    Path("plan.csv").write_bytes(VAN_ROUND.read_bytes())
    Path("locked.json").rename("locked.pdf")
    before = files()
    for out, why in (("plan.csv", "is the file that is read"), ("locked.pdf", "read-only")):
        assert app.main(["plan.csv", "--export", out]) == 2
        assert why in capsys.readouterr().err
    with pytest.raises(InputError, match="read-only"):
        save(DOCUMENT, "locked.pdf")
    assert files() == before


def test_runs_that_append_to_one_file_keep_every_plan(tmp_path):
    save(first := replace(DOCUMENT, plans=(Plan(seed=0),)), path := tmp_path / "job.json")
    runs = {seed: OutFile(path) for seed in range(1, 9)}
    with ThreadPoolExecutor(len(runs)) as pool:
        list(pool.map(lambda seed: runs[seed].add(first, Plan(seed=seed)), runs))
    assert sorted(plan.seed for plan in load(path).plans) == list(range(9))
    assert list(tmp_path.iterdir()) == [path]


def test_a_file_whose_job_has_changed_meanwhile_stays_and_the_plan_goes_beside_it(tmp_path):
    target = OutFile(path := tmp_path / "job.json")
    save(theirs := Document(replace(DOCUMENT.job, goal="length")), path)
    (left_by_a_crash := tmp_path / ".job.json.lock").touch()
    os.utime(left_by_a_crash, (0, 0))
    with pytest.raises(InputError, match=r"changed during the search.*job-2\.json"):
        target.add(DOCUMENT, Plan(seed=1))
    assert (load(path), load(tmp_path / "job-2.json").plans) == (theirs, (Plan(seed=1),))
