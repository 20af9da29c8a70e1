import multiprocessing
from pathlib import Path

import pytest

from engine import Document, delivery_job, load, save
from engine.cli import solve_many
from engine.cli.job_files import expanded, plan_paths
from tests.support import cargo, job_of

QUICK = ("--solver", "sbip", "--set", "runs=10", "--workers", 1)


def write(path, boxes=2):
    Path(path).parent.mkdir(exist_ok=True)
    save(Document(job_of((9, 9, 9), cargo("A", (3, 3, 3), boxes))), path)


def test_one_bad_file_stops_no_other_and_namesakes_keep_apart(cli):
    write("a/job.json", 2)
    write("b/job.json", 3)
    save(Document(delivery_job(7, 1)), "a/round.json")
    Path("a/bad.json").write_text("{")
    status, said = cli("solve", "*/*.json", "none*.csv", "--out", "plans", *QUICK)
    rows = {line.split()[0].replace("\\", "/"): line for line in said.splitlines()}
    assert (status, "Wrote 3 of 5 plans" in said) == (2, True)
    assert all("Error:" in rows[name] for name in ("a/bad.json", "none*.csv"))
    assert "Breaks" in rows["a/round.json"]
    assert rows["b/job.json"].split()[1:5] == ["job-2.json", "3", "of", "3"]
    assert [load(f"plans/{n}.json").plans[0].box_count for n in ("job", "job-2")] == [2, 3]


def test_ctrl_c_keeps_what_is_done(cli, monkeypatch):
    def interrupted(*arguments):
        results = real(*arguments)
        yield next(results)
        results.throw(KeyboardInterrupt)

    real, before = solve_many.solve_many, multiprocessing.active_children()
    monkeypatch.setattr(solve_many, "solve_many", interrupted)
    write("a.json")
    write("b.json")
    status, said = cli("solve", "a.json", "b.json", "--out", "plans", *QUICK)
    assert (status, "Not solved" in said) == (130, True)
    assert [path.name for path in Path("plans").iterdir()] == ["a.json"]
    assert set(multiprocessing.active_children()) <= set(before)


def test_no_plan_takes_the_name_of_an_input_or_of_another_plan(tmp_path):
    files = [tmp_path / name for name in ("a.json", "a.csv", "x/a-2.csv", "x/B.csv", "y/b.csv")]
    names = [path.name for path in plan_paths(files, tmp_path)]
    assert names == ["a-3.json", "a-4.json", "a-2.json", "B.json", "b-2.json"]


def test_a_file_is_taken_once_and_its_name_is_no_pattern(cli):
    for name in ("a[1].json", "a1.json"):
        write(name)
    assert expanded(["a[1].json", "*.json"]) == [Path("a[1].json"), Path("a1.json")]


@pytest.mark.parametrize(
    ("flags", "said"),
    [(("--out", "plan.json"), "need a folder"), (("--out", "plans", "--time", 0), "time limit")],
)
def test_flags_that_suit_no_file_are_refused_once(cli, flags, said):
    status, output = cli("solve", "a.json", "b.json", *flags)
    assert (status, output.count(said), Path(flags[1]).exists()) == (2, 1, False)
