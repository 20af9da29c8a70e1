import inspect
import os
from importlib import import_module
from pathlib import Path

from engine.checks.on_the_road import physics
from engine.solvers.kernel_cache import SOLVERS, kernel_sources
from tests.support import ROOT, python

SCRIPT = """
from engine import Box, Vehicle
from engine.solvers.gravity import _drop, settled
print(settled(Vehicle(9, 9, 9), [Box("a", (0, 0, 5), (1, 1, 1))])[0].position)
print(len(_drop.stats.cache_hits))
"""


def test_a_damaged_cache_is_rebuilt(tmp_path):
    def run():
        ran = python("-c", SCRIPT, env=os.environ | {"LOADBAY_CACHE": str(tmp_path)})
        return ran.stdout.splitlines() or ran.stderr

    compiled, loaded = ["(0, 0, 0)", "0"], ["(0, 0, 0)", "1"]
    assert run() == compiled
    for ending, share_kept in (("nbi", 0), ("nbc", 0), ("nb?", 0.5)):
        for path in tmp_path.rglob(f"*.{ending}"):
            os.truncate(path, int(share_kept * path.stat().st_size))
        assert [run(), run()] == [compiled, loaded], ending


def files_drawn_on(function):
    """Where the modules, functions and classes that it names are written."""
    for name in function.__code__.co_names:
        value = function.__globals__.get(name)
        value = getattr(value, "py_func", getattr(value, "_defn", value))
        is_written = inspect.ismodule(value) or inspect.isfunction(value) or inspect.isclass(value)
        if is_written and inspect.getmodule(value).__name__.startswith("engine."):
            yield Path(inspect.getfile(value))


def test_the_key_covers_every_file_that_a_kernel_draws_on():
    for package in (SOLVERS, *(path.parent for path in SOLVERS.glob("*/__init__.py"))):
        covered = kernel_sources(package)
        for path in covered:
            module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
            for compiled in filter(lambda value: hasattr(value, "py_func"), vars(module).values()):
                assert set(files_drawn_on(compiled.py_func)) <= covered
    assert SOLVERS / "auto/kernels/vectors.py" in kernel_sources(SOLVERS / "auto")


def test_an_edit_to_the_road_physics_recompiles_only_the_solver_that_reads_it():
    assert Path(physics.__file__) in kernel_sources(SOLVERS / "auto")
    assert Path(physics.__file__) not in kernel_sources(SOLVERS / "hagc")
