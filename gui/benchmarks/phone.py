"""The size of the phone's page for full containers, and the time to write it."""

import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from engine import Job, solve
from engine.benchmarks.bench import Table
from engine.benchmarks.generators import large_job
from gui.export.phone.document import write_phone_page
from gui.export.shown import ShownPlan
from gui.state.document.samples import sample

# Boxes, lines and stops.
LARGE = ((2000, 40, 1), (2000, 2000, 1), (20_000, 400, 40), (2000, 2000, 2000), (20_000, 5000, 200))


def _row(job: Job, path: Path) -> tuple[str, int, float, float]:
    result = solve(job)
    shown, began = ShownPlan(job, result.plan, report=result.report), time.perf_counter()
    write_phone_page(shown, path, lambda share: None)
    seconds = time.perf_counter() - began
    return job.name, len(shown.vehicle(0).grouping.groups), path.stat().st_size / 1e6, seconds


def phone_page() -> Table:
    application = QApplication.instance() or QApplication([])
    jobs = [sample("container-of-cartons").job, *(large_job(*shape) for shape in LARGE)]
    with tempfile.TemporaryDirectory() as folder:
        rows = [_row(job, Path(folder) / "crew.html") for job in jobs]
    application.processEvents()
    return Table("The phone's page", ("Job", "Groups", "MB", "Seconds"), rows)
