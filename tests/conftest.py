import os
import sys
from pathlib import Path

import pytest
from hypothesis import settings

# The offscreen platform has no OpenGL and raises nothing, so tests would pass on a blank view.
if sys.platform == "linux":
    os.environ["QT_QPA_PLATFORM"] = "xcb"

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")

# What `run.py test --quick` leaves out, besides every test that opens the window.
SLOW = [
    Path(__file__).parent / name
    for name in (
        "engine/benchmarks",
        "engine/cli/test_many_jobs.py",
        "engine/formats/test_fuzzing.py",
        "engine/running/test_cluster.py",
        "engine/running/test_pools.py",
        "engine/running/test_worker.py",
        "engine/solvers/auto/goals",
        "engine/solvers/auto/kernels",
        "engine/solvers/auto/test_stages.py",
        "engine/solvers/test_kernel_cache.py",
        "engine/solvers/test_portable.py",
        "gui/export/phone/test_in_a_browser.py",
        "gui/export/test_command.py",
        "gui/window",
        "test_wheel.py",
        "test_whole_way.py",
    )
]


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out by `run.py test --quick`")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "user" in item.fixturenames or any(map(item.path.is_relative_to, SLOW)):
            item.add_marker("slow")


@pytest.fixture(autouse=True)
def user_folder(tmp_path, monkeypatch):
    """No test reads or writes the real user's settings, presets or autosaves."""
    monkeypatch.setenv("LOADBAY_HOME", str(tmp_path / "home"))
    return tmp_path / "home"
