"""How long a new process takes to its first picture, and to its first plan."""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

from engine.benchmarks.bench import Table

ROUNDS = 5

# Each program prints a line and ends when it gets to the moment that is being timed.
LOADBAY_WINDOW = """
import os
from gui.app import main
from gui.panels.view.viewport import Viewport
Viewport._after_first_frame = lambda view: (print(flush=True), os._exit(0))
main([])
"""
BARE_WINDOW = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
import pyvista, pyvistaqt
class View(pyvistaqt.QtInteractor):
    def paintGL(self):
        super().paintGL()
        QTimer.singleShot(0, lambda: (print(flush=True), os._exit(0)))
application = QApplication([])
view = View(multi_samples=0)
view.add_mesh(pyvista.Cube())
view.resize(1280, 720)
view.show()
application.exec()
"""
FIRST_PLAN = """
import sys
from engine import solve
from gui.state.document.samples import sample
plans = []
solve(sample(sys.argv[1]).job, sys.argv[2], stop=lambda: bool(plans),
      on_event=lambda event: hasattr(event, "plan") and (plans.append(event), print(flush=True)))
"""
SOLVES = (("van-round", "auto"), ("container-of-cartons", "auto"), ("van-round", "subvolume"))


def _seconds(program: str, *words: str, **environment: str) -> float:
    began = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, "-c", program, *words],
        stdout=subprocess.PIPE,
        env=os.environ | environment,
    ) as process:
        if not (process.stdout and process.stdout.readline()):
            raise RuntimeError("the program being timed ended early")
        taken = time.perf_counter() - began
        process.communicate()
    return taken


def first_picture() -> Table:
    """A first start goes untimed. It leaves the bytecode that an install has."""
    _seconds(LOADBAY_WINDOW, PYTHONDONTWRITEBYTECODE="")
    rounds = [(_seconds(LOADBAY_WINDOW), _seconds(BARE_WINDOW)) for _ in range(ROUNDS)]
    ours, bare = map(median, zip(*rounds, strict=True))
    return Table(
        "From starting Python to the first picture",
        ("Loadbay, s", "Bare window, s", "Ratio"),
        [(ours, bare, ours / bare)],
    )


def first_solve() -> Table:
    rows = []
    for case in SOLVES:
        with tempfile.TemporaryDirectory() as cache:
            cold, warm = (_seconds(FIRST_PLAN, *case, LOADBAY_CACHE=cache) for _ in range(2))
            rows.append((*case, cold, warm))
    return Table(
        "From starting Python to the first plan",
        ("Sample", "Solver", "Empty cache, s", "Later starts, s"),
        rows,
    )
