"""Each way that a command can end has its own status, and no traceback."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from engine import Document, Plan, load, save
from engine.cli import inputs
from engine.running import many_jobs
from engine.running.messages import Request
from engine.solvers.auto import stages
from gui import app
from tests.support import ROOT, VAN_ROUND, cargo, job_of, plan_of, python

CUBE = (10, 10, 10)
JOB = job_of((20, 10, 10), cargo("a", CUBE, 2))
HALF = plan_of(("a", (0, 0, 0), CUBE))
posix = pytest.mark.skipif(sys.platform == "win32", reason="It needs signals")


def raising(error):
    def broken(*_, **__):
        raise error

    return broken


@pytest.mark.parametrize(
    ("error", "status", "line"),
    [
        (TypeError("odd\n\x1b[2J"), 70, "Error: Loadbay failed (TypeError: odd "),
        (EOFError(), 70, "Error: Loadbay failed (EOFError, in test_endings.py line"),
        (KeyboardInterrupt(), 130, "Stopped."),
    ],
)
@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("solve a.json --out b.json", "engine.cli.inputs.load"),
        ("convert a.json --out b.json", "engine.cli.inputs.load"),
        ("vehicles a.json", "engine.cli.inputs.load"),
        ("check a.json", "engine.cli.check.load"),
        ("solvers", "engine.cli.solvers.say"),
        ("bench dense", "engine.cli.bench.Bench"),
    ],
)
def test_every_command_ends_in_one_line(cli, monkeypatch, words, place, error, status, line):
    monkeypatch.setattr(place, raising(error))
    ended, said = cli(*words.split())
    assert (ended, said.count("\n"), said[: len(line)], "\x1b" in said) == (status, 1, line, False)


@pytest.mark.parametrize(("error", "status"), [(KeyError(), 70), (KeyboardInterrupt(), 130)])
def test_so_does_an_export(monkeypatch, capsys, tmp_path, error, status):
    monkeypatch.setattr("engine.formats.files._swap_in", raising(error))
    (out := tmp_path / "plan.csv").write_text("old")
    assert app.main([str(VAN_ROUND), "--export", str(out)]) == status
    assert capsys.readouterr().err.count("\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_the_traceback_can_be_asked_for(cli, monkeypatch):
    monkeypatch.setattr(inputs, "load", raising(KeyError()))
    monkeypatch.setenv("LOADBAY_TRACEBACK", "1")
    assert "Traceback" in cli("vehicles", "a.json")[1]


@pytest.mark.parametrize("plans", [(), (HALF,)])
def test_a_search_that_breaks_down_is_a_fault_and_its_plan_is_kept(cli, monkeypatch, plans):
    def broken(*_):
        yield from plans
        raise ZeroDivisionError

    monkeypatch.setattr(stages, "auto", broken)
    monkeypatch.setattr(many_jobs.ProcessPool, "run", lambda _, tasks: [(0, tasks[0]())])
    save(Document(JOB), "job.json")
    for out, written in (("plan.json", "plan.json"), ("plans/", "plans/job.json")):
        status, said = cli("solve", "job.json", "--out", out)
        assert (status, "ZeroDivisionError" in said) == (70, True)
        assert Path(written).exists() == bool(plans)
    assert many_jobs._solve(Request(JOB, "auto", time=-1)).status == 2


@posix
@pytest.mark.parametrize(("found", "flags"), [(Plan(), ()), (HALF, ("--keep",))])
def test_ctrl_c_before_there_is_a_new_plan_writes_nothing(cli, monkeypatch, found, flags):
    def interrupted(job, parameters, context):
        yield found
        os.kill(os.getpid(), signal.SIGINT)
        while not context.should_stop():
            time.sleep(0.01)

    monkeypatch.setattr(stages, "auto", interrupted)
    save(Document(JOB, (HALF,)), "job.json")
    status, said = cli("solve", "job.json", "--out", "job.json", "--time", "inf", *flags)
    assert (status, "Nothing was written" in said) == (130, True)
    assert load("job.json").plans == (HALF,)


@posix
@pytest.mark.parametrize("module", ["engine.cli", "gui.app"])
@pytest.mark.slow
def test_ctrl_c_while_the_libraries_load_gives_one_line(module):
    script = f"""
import os, runpy, signal, sys, time
class Interrupting:
    def find_spec(self, name, *_):
        if name == "engine.model":
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                os.abort()  # as Qt does
import engine.version
engine.version.versions = lambda: [time.sleep(0.01) for _ in range(6000)]
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupting())
runpy.run_module("{module}", run_name="__main__")
"""
    done = python("-c", script, "--version")
    assert (done.returncode, done.stderr) == (130, "Stopped.\n")


@posix
@pytest.mark.slow
def test_a_closed_pipe_is_no_broken_rule():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "engine.cli", "check", VAN_ROUND]
    done = subprocess.run(command, cwd=ROOT, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    "command", ["", "solve", "vehicles", "check", "convert", "solvers", "bench"]
)
def test_help_names_no_python_type(cli, command):
    status, said = cli(*command.split(), "--help")
    assert (status, "--help" in said, re.findall(r"<\w.*|\{\w.*", said)) == (0, True, [])
