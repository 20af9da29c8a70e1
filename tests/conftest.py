import os
import sys

import pytest
from hypothesis import settings

# The offscreen platform has no OpenGL and raises nothing, so tests would pass on a blank view.
if sys.platform == "linux":
    os.environ["QT_QPA_PLATFORM"] = "xcb"

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def user_folder(tmp_path, monkeypatch):
    """No test reads or writes the real user's settings, presets or autosaves."""
    monkeypatch.setenv("LOADBAY_HOME", str(tmp_path / "home"))
    return tmp_path / "home"
