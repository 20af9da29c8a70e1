import json
import subprocess
import sys
from pathlib import Path

import pytest

from engine import SOLVERS, Document, check, delivery_job, load, save
from engine.wording.summary import verdict
from tests.support import FIXTURES, ROOT, VAN_ROUND, cargo, job_of

LISTS = FIXTURES / "cargo_lists"
QUICK = ("--set", "max_effort=2")


def test_solve_appends_a_plan_that_check_accepts(cli):
    status, said = cli(
        "solve", VAN_ROUND, "--out", "plan.json", "--seed", 4, "--workers", 1, *QUICK
    )
    document = load("plan.json")
    assert (status, verdict(check(document.job, document.plans[-1])) in said) == (0, True)
    assert [plan.seed for plan in load("plan.json").plans] == [load(VAN_ROUND).plans[0].seed, 4]
    status, said = cli("check", "plan.json", "--json")
    assert (status, json.loads(said)["plans"][0]["boxes"]) == (0, 51)


def test_a_plan_that_breaks_a_rule_is_written_with_status_1(cli):
    save(Document(delivery_job(7, 1)), "job.json")
    status, said = cli(
        "solve", "job.json", "--out", "plan.json", "--solver", "sbip", "--set", "runs=10"
    )
    assert (status, "sbip does not honour" in said, "Breaks" in said) == (1, True, True)
    assert cli("check", "plan.json")[0] == 1


def test_convert_and_solve_take_a_cargo_list_and_its_flags(cli):
    flags = ("--unit", "in", "--vehicle", "53ft", "--rule", "support=0.8", "--goal", "length")
    assert cli("convert", LISTS / "no_unit.csv", "--out", "job.json", *flags)[0] == 0
    assert cli("solve", LISTS / "no_unit.csv", "--out", "plan.json", *flags, *QUICK)[0] == 0
    job = load("job.json").job
    assert job == load("plan.json").job
    assert (job.vehicle.name, job.goal, float(job.rules.support)) == ("53ft trailer", "length", 0.8)


@pytest.mark.parametrize("command", [("convert",), ("solve", *QUICK)])
def test_cargo_stays_upright_unless_it_may_be_laid_down(cli, command):
    words = (*command, LISTS / "misread" / "pallets.csv", "--out", "job.json")
    status, said = cli(*words)
    assert (status, "--lay-down" in said) == (0, True)
    assert load("job.json").job.cargo[0].upright == (False, False, True)
    assert cli(*words, "--lay-down")[0] == 0
    assert load("job.json").job.cargo[0].upright == (True, True, True)


@pytest.mark.parametrize("command", [("convert",), ("solve", *QUICK)])
def test_figures_that_disagree_and_notes_are_settled_by_flags(cli, command):
    text = "Item,Size (mm),kg\nRail,160x20x15,22\nThe long ones cannot be stacked"
    Path("list.csv").write_text(text)
    words = [*command, "list.csv", "--out", "job.json"]
    for flag in ("--notes obey", "--read-as cm"):
        status, said = cli(*words)
        assert (status, flag in said) == (2, True)
        words += flag.split()
    assert cli(*words)[0] == 0
    job = load("job.json").job
    assert (job.unit, job.cargo[0].max_load) == ("cm", 0)


def test_laying_down_leaves_a_loadbay_file_as_it_is(cli):
    assert cli("convert", VAN_ROUND, "--out", "job.json", "--lay-down")[0] == 0
    assert load("job.json").job == load(VAN_ROUND).job


@pytest.mark.parametrize(
    ("name", "flag", "boxes"),
    [
        ("filtered.xlsx", "--rows visible", 2),
        ("filtered.xlsx", "--rows all", 6),
        ("unknown-size.csv", "--skip-bad-rows", 6),
    ],
)
def test_a_refusal_names_the_flag_that_leads_on(cli, name, flag, boxes):
    words = ("convert", LISTS / "misread" / name, "--out", "job.json")
    status, said = cli(*words)
    assert (status, flag in " ".join(said.split())) == (2, True)
    assert cli(*words, *flag.split())[0] == 0
    assert load("job.json").job.box_count == boxes


def test_where_nothing_fits_the_empty_plan_says_why(cli):
    save(Document(job_of((1, 1, 1), cargo("[red]big\x1b[2J", (2, 2, 2)))), "job.json")
    status, said = cli("solve", "job.json", "--out", "plan.json")
    assert (status, "[red]big" in said, "\x1b" in said) == (0, True, False)
    assert "too big" in load("plan.json").plans[0].message


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("solve", "missing.json"), "missing.json: cannot be read"),
        (("solve", LISTS / "no_unit.csv"), "--unit"),
        (("solve", VAN_ROUND, "--solver", "magic"), "no solver 'magic'"),
        (("solve", VAN_ROUND, "--set", "colour=red"), "no parameter 'colour'"),
        (("solve", VAN_ROUND, "--set", "max_effort=-1"), "max_effort"),
        (("solve", VAN_ROUND, "--time", "nan"), "time limit"),
        (("solve", VAN_ROUND, "--workers", 0), "workers"),
        (("solve", VAN_ROUND, "--solver", "milp"), "Try placement"),
        (("convert", VAN_ROUND, "--vehicle", "boat"), "no vehicle preset"),
        (("convert", VAN_ROUND, "--rule", "support=2"), "rules.support"),
    ],
)
def test_unusable_input_gives_status_2_and_a_message(cli, tmp_path, words, said):
    status, output = cli(*words, "--out", "out.json")
    assert (status, said in output, (tmp_path / "out.json").exists()) == (2, True, False)


def test_solvers_and_version(cli):
    said = cli("solvers")[1]
    assert all(solver.name in said for solver in SOLVERS)
    assert "--set tabu_tenure=automatic" in said
    assert "--set variant=as-printed" in said
    assert "numba" in cli("--version")[1]


@pytest.mark.slow
def test_bench_prints_our_figures_beside_the_papers(cli):
    status, said = cli("bench", "home-delivery", "--problems", 1, "--time", 0.1)
    assert (status, "48.78" in said, "without compilation" in said) == (0, True, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
@pytest.mark.slow
def test_ctrl_c_keeps_the_best_plan_so_far(tmp_path):
    save(Document(delivery_job(7, 1)), tmp_path / "job.json")
    script = """
import os, signal, sys
from engine import cli, Improved
from engine.cli import solve
real = solve.run_solver
def interrupting(on_event, **arguments):
    def heard(event):
        on_event(event)
        if isinstance(event, Improved):
            os.kill(os.getpid(), signal.SIGINT)
    return real(on_event=heard, **arguments)
solve.run_solver = interrupting
cli.main(sys.argv[1:])
"""
    words = [
        "solve",
        tmp_path / "job.json",
        "--out",
        tmp_path / "plan.json",
        "--solver",
        "subvolume",
        "--time",
        "600",
        "--set",
        "runs=1000000000",
    ]
    done = subprocess.run(
        [sys.executable, "-c", script, *words],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=200,
        check=False,
    )
    document = load(tmp_path / "plan.json")
    assert (done.returncode, "when stopped" in done.stdout) == (0, True)
    assert check(document.job, document.plans[0]).boxes > 20
