"""How the time and memory of checking, drawing and exporting grow with the load."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication

from engine import check
from engine.benchmarks.bench import Table
from engine.formats.placements import write_xlsx
from engine.model.display import Display
from gui.benchmarks.loads import solved
from gui.export.film import write_png
from gui.export.sheet.document import write_sheet
from gui.export.shot import Shot
from gui.export.shown import ShownPlan

SIZES = (200, 2000, 20_000)


def _tasks(boxes: int, folder: Path) -> dict[str, Callable[[], object]]:
    job, plan = solved(boxes)

    def shown() -> ShownPlan:
        return ShownPlan(job, plan, report=report)

    report, display = check(job, plan), Display(job.unit, job.shown_unit)
    return {
        "Check": lambda: check(job, plan),
        "Draw (PNG)": lambda: write_png(shown(), Shot(), folder / "a.png"),
        "XLSX": lambda: write_xlsx(job, plan, check(job, plan), folder / "a.xlsx", display),
        "PDF": lambda: write_sheet(shown(), folder / "a.pdf", lambda share: None),
    }


def _cost(task: Callable[[], object]) -> str:
    began = time.perf_counter()
    task()
    seconds = time.perf_counter() - began
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{seconds:.3f} s, {peak / 2**20:.1f} MB"


def growth() -> Table:
    application = QApplication.instance() or QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        columns = [_tasks(boxes, Path(folder)) for boxes in SIZES]
        columns[0]["Draw (PNG)"]()  # so that starting OpenGL is not counted
        rows = [(name, *(_cost(tasks[name]) for tasks in columns)) for name in columns[0]]
    application.processEvents()
    return Table(
        "Time, and peak memory held by Python and NumPy",
        ("Task", *(f"{solved(boxes)[1].box_count:,} boxes" for boxes in SIZES)),
        rows,
    )
