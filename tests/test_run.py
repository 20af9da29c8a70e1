"""run.py's set-up, in a folder of its own, with the commands that install only recorded."""

import ast
import shutil
import subprocess
import sys
import tomllib
import venv

import pytest
from packaging.specifiers import SpecifierSet

import run
from tests.conftest import SLOW
from tests.support import ROOT

LINUX = run.Python("python", "3.12", "cpython", "linux", "x86_64", "2.36")
MAC = LINUX._replace(system="darwin", machine="arm64", release="14.5")
WINDOWS = LINUX._replace(system="win32", machine="win-amd64", release="")


class Computer:
    """`steps` has the module that each command ran. Those in `failing` fail."""

    def __init__(self):
        self.steps, self.failing, self.pythons = [], set(), []

    def call(self, command, **_):
        module = command[command.index("-m") + 1].rpartition(".")[2]
        self.steps.append(module)
        self.pythons.append(command[0])
        if module == "venv":
            venv.create(command[-1], clear="--clear" in command, symlinks=sys.platform != "win32")
        return int(module in self.failing)


@pytest.fixture
def computer(tmp_path, monkeypatch):
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path / run.PYTHON.relative_to(run.ROOT))
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    computer = Computer()
    monkeypatch.setattr(run, "install_system_packages", lambda _: computer.steps.append("system"))
    monkeypatch.setattr(subprocess, "call", computer.call)
    return computer


@pytest.mark.parametrize(
    ("python", "fault"),
    [
        (LINUX, None),
        (MAC, None),
        (MAC._replace(release="26.0"), None),
        (WINDOWS._replace(version="3.14"), None),
        (WINDOWS._replace(version="3.15"), "Python 3.15"),
        (LINUX._replace(version="3.9"), "Python 3.9"),
        (LINUX._replace(kind="free-threaded"), "free-threaded Python"),
        (LINUX._replace(release="2.31"), "Linux with glibc 2.31"),
        (LINUX._replace(machine="aarch64"), "Linux with glibc 2.36"),
        (LINUX._replace(release=""), "Linux without glibc"),
        (MAC._replace(machine="x86_64"), "an Intel Mac, or a Python made for one"),
        (MAC._replace(release="13.6.1"), "macOS 13.6.1"),
        (WINDOWS._replace(machine="win-arm64"), "Windows on ARM"),
        (WINDOWS._replace(machine="win32"), "a 32-bit Python"),
    ],
)
def test_where_there_are_wheels(python, fault):
    assert run.unsuitable(python) == fault


def test_the_package_and_the_readme_name_the_same_pythons():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    allowed = SpecifierSet(project["requires-python"]).filter(f"3.{k}" for k in range(30))
    assert tuple(allowed) == run.VERSIONS
    readme = (ROOT / "README.md").read_text("utf-8")
    assert f"Python {run.VERSIONS[0]} to {run.VERSIONS[-1]}" in readme


def test_an_old_python_can_read_it():
    assert ast.parse((ROOT / "run.py").read_text("utf-8"), feature_version=(3, 7)).body


def test_with_no_suitable_python_nothing_is_installed(computer, monkeypatch):
    monkeypatch.setattr(run, "ask_python", lambda _: LINUX._replace(version="3.15"))
    with pytest.raises(SystemExit, match=r"(?s)not made for Python 3\.15.*3\.11 to 3\.14"):
        run.set_up("")
    assert (computer.steps, run.VENV.exists()) == ([], False)


def test_another_python_is_used_if_this_one_will_not_do(computer, monkeypatch, capsys):
    known = {
        sys.executable: LINUX._replace(version="3.15"),
        "python3.13": LINUX._replace(path="the-other-python"),
    }
    monkeypatch.setattr(run, "ask_python", lambda command: known.get(command[0]))
    run.set_up("")
    assert computer.pythons[0] == "the-other-python"
    assert "does not run on Python 3.15" in capsys.readouterr().err


def test_a_venv_whose_install_failed_is_replaced(computer):
    computer.failing = {"pip"}
    with pytest.raises(SystemExit, match="install failed"):
        run.set_up("cli")
    (run.VENV / "half-installed").touch()
    computer.failing = set()
    run.set_up("cli")
    assert computer.steps == ["venv", "pip", "venv", "pip", "compileall", "warm_up"]
    assert not (run.VENV / "half-installed").exists()


def test_a_venv_that_worked_outlives_a_failed_update(computer):
    run.set_up("cli")
    (run.ROOT / "pyproject.toml").write_text("changed")
    computer.steps, computer.failing = [], {"pip"}
    for _ in range(2):
        with pytest.raises(SystemExit):
            run.set_up("cli")
    assert computer.steps == ["pip", "pip"]


@pytest.mark.parametrize("failing", [set(), {"warm_up"}])
def test_the_solver_is_compiled_once_and_its_failure_stops_nothing(computer, capsys, failing):
    computer.failing = failing
    run.set_up("")
    run.set_up("")
    assert computer.steps == ["system", "venv", "pip", "compileall", "warm_up", "system"]
    said = capsys.readouterr().err
    assert (said.count("Compiling the solver"), "not compiled" in said) == (1, bool(failing))


def test_setting_up_for_the_tests_does_not_wait_for_the_compiler(computer):
    run.set_up("test")
    assert computer.steps == ["system", "venv", "pip", "compileall"]
    run.set_up("cli")
    assert computer.steps[4:] == ["warm_up"]


def test_lint_needs_no_system_packages_and_runs_no_tests(computer, monkeypatch):
    monkeypatch.setattr(run, "run", lambda *command: computer.steps.append(command[-1]))
    assert run.main(["lint"]) == 0
    assert computer.steps[:3] == ["venv", "pip", "compileall"]
    assert computer.steps[-2:] == ["mypy", run.PYTHON.with_name("lint-imports")]


def test_quick_leaves_out_the_slow_tests_and_the_solver_is_compiled_first(monkeypatch):
    commands = []
    monkeypatch.setattr(run, "install_browser", lambda: None)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: commands.append(command))
    run.test(["--quick", "-x"])
    assert commands[-1][-2:] == ["-m=not slow", "-x"]
    assert any("engine.running.warm_up" in command for command in commands[:-1])
    assert [path for path in SLOW if not path.exists()] == []


@pytest.mark.parametrize(
    ("user", "ubuntu", "status", "installs", "remedy"),
    [
        (0, False, 0, True, None),
        (0, False, 100, True, "sudo apt-get install"),
        (1000, False, 0, False, "sudo apt-get install"),
        (0, True, 0, False, "Install Google Chrome"),
    ],
)
def test_the_browser_is_installed_where_it_can_be_and_the_tests_run_anyway(
    monkeypatch, capsys, user, ubuntu, status, installs, remedy
):
    programs, commands = {"apt-get", *["chromium-browser"] * ubuntu}, []

    def call(command, **_):
        commands.append(command)
        if command[0] != "apt-get":
            return 0
        programs.update(command[-1:] * (not status))
        return status

    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(run.os, "geteuid", lambda: user, raising=False)
    monkeypatch.setattr(run, "is_ubuntu", lambda: ubuntu)
    monkeypatch.setattr(shutil, "which", lambda name: name if name in programs else None)
    monkeypatch.setattr(subprocess, "call", call)
    run.test([])
    assert any(command[-1] == "chromium" for command in commands) == installs
    assert "pytest" in commands[-1]
    said = capsys.readouterr().err
    assert (f"{run.BROWSER_TESTS} are skipped" in said and remedy in said) if remedy else not said
    assert (ROOT / run.BROWSER_TESTS).exists()
