import dataclasses
import importlib
import pkgutil
import sys

import pytest

import engine
import gui
from engine import Improved, LoadbayError, solve
from engine.running.remedies import VISUAL_CPP
from engine.solvers.auto import stages
from tests.support import cargo, job_of, plan_of, python

CUBE = (10, 10, 10)
JOB = job_of((20, 10, 10), cargo("a", CUBE, 2))
FIRST = plan_of(("a", (0, 0, 0), CUBE))


def breaking_after(*plans):
    def broken(job, parameters, context):
        yield from plans
        raise ZeroDivisionError("division by zero")

    return broken


def test_a_search_that_breaks_down_leaves_its_best_plan_and_says_so(monkeypatch):
    monkeypatch.setattr(stages, "auto", breaking_after(dataclasses.replace(FIRST, optimal=True)))
    result = solve(JOB)
    assert (result.plan.loads, result.report.boxes, result.plan.optimal) == (FIRST.loads, 1, False)
    assert result.failure.startswith("auto failed (ZeroDivisionError: division by zero, in test_")
    assert result.failure in result.plan.message


def test_a_search_that_breaks_down_with_no_plan_is_an_error_for_the_users_eyes(monkeypatch):
    monkeypatch.setattr(stages, "auto", breaking_after())
    with pytest.raises(LoadbayError, match="auto failed"):
        solve(JOB)


def test_the_callers_own_error_is_not_taken_for_the_searchs():
    def refuse(event):
        if isinstance(event, Improved):
            raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        solve(JOB, on_event=refuse)


def test_a_library_that_windows_cannot_load_gets_its_remedy(monkeypatch):
    def fail(name):
        raise ImportError("DLL load failed while importing _typeconv")

    monkeypatch.setattr(importlib, "import_module", fail)
    with pytest.raises(LoadbayError) as raised:
        solve(JOB)
    assert str(raised.value) == VISUAL_CPP


def test_no_dataclass_compares_arrays():
    """Its == would raise, in `list.remove` or `in`, on the day that the fields before them agree."""
    for package in (engine, gui):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith(("__main__", "peer_process")):
                importlib.import_module(module.name)
    classes = {
        thing
        for name, module in list(sys.modules.items())
        if name.startswith(("engine.", "gui."))
        for thing in vars(module).values()
        if isinstance(thing, type) and dataclasses.is_dataclass(thing)
    }
    assert len(classes) > 20
    assert not [
        (kind, field.name)
        for kind in classes
        for field in dataclasses.fields(kind)
        if kind.__dataclass_params__.eq and field.compare and "numpy" in str(field.type)
    ]


@pytest.mark.slow
def test_after_warming_up_a_solve_compiles_nothing():
    script = """
from numba.core import event
from engine import *
from engine.running.warm_up import warm_up
from tests.support import VAN_ROUND
warm_up()
with event.install_recorder("numba:compiler_lock") as loaded:
    for job in br_job(3, 1), delivery_job(7, 1), load(VAN_ROUND).job:
        assert solve(job, time=0.5).report.ok
print(len(loaded.buffer))
"""
    ran = python("-c", script)
    assert ran.stdout.strip() == "0", ran.stderr
