"""`loadbay FILE --export OUT`. The window runs its exports through this too, in another process."""

import os
import signal
import sys
from argparse import Namespace
from pathlib import Path

from engine.checks import check
from engine.formats.files import require_writable
from engine.formats.opening import load
from engine.formats.placements import write_csv, write_xlsx
from engine.model import InputError
from engine.model.display import Display
from engine.wording.summary import verdict
from gui.export.securing_lines import securing_lines
from gui.export.shown import ShownPlan
from gui.scene.graphics_check import has_display, require_offscreen_gl

TABLES = {".csv": write_csv, ".xlsx": write_xlsx}
KINDS = (".pdf", ".html", ".png", ".gif", ".mp4", *TABLES)


def export(arguments: Namespace) -> int:
    """Returns the exit status: 1 if the plan, which is still exported, breaks a rule."""
    out, kind = arguments.export, arguments.export.suffix.lower()
    if kind not in KINDS:
        raise InputError(f"{out}: an export must end in one of {', '.join(KINDS)}")
    require_writable(out)
    if out.exists() and arguments.file.exists() and out.samefile(arguments.file):
        raise InputError(f"--export {out} is the file that is read. Choose another name.")
    document = load(arguments.file)
    if not document.plans:
        raise InputError(
            f"{arguments.file.name} has no plan to export. Make one with loadbay-cli solve."
        )
    job, plan = document.job, document.plans[-1]
    report = check(job, plan)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(2))  # so that no half-written file is left
    display = Display(job.unit, arguments.unit or job.shown_unit, arguments.weight_unit)
    shown = ShownPlan(job, plan, display, report)
    if kind in TABLES:
        TABLES[kind](job, plan, report, out, display, securing_lines(shown))
    else:
        _draw(arguments, out, shown)
    if not report.ok:
        print(f"{verdict(report)}. The export says so.", file=sys.stderr)
    return int(not report.ok)


def _draw(arguments: Namespace, out: Path, shown: ShownPlan) -> None:
    """The sheet and the phone's page need Qt alone, so they wait for neither VTK nor OpenGL."""
    kind = out.suffix.lower()
    if not has_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        os.environ.setdefault("VTK_DEFAULT_OPENGL_WINDOW", "vtkEGLRenderWindow")
    if kind not in (".pdf", ".html"):
        require_offscreen_gl()
    from PySide6.QtGui import QGuiApplication

    from gui.export.sheet.document import write_sheet

    def progress(share: float) -> None:
        if arguments.progress:
            print(f"{share:.3f}", flush=True)

    _application = QGuiApplication.instance() or QGuiApplication([])
    vehicles = max(1, len(shown.plan.loads))
    if not 1 <= arguments.vehicle_number <= vehicles:
        raise InputError(f"--vehicle-number must be from 1 to {vehicles}")
    if kind == ".pdf":
        write_sheet(shown, out, progress, arguments.paper, arguments.boxes, arguments.prices)
        return
    if kind == ".html":
        from gui.export.phone.document import write_phone_page

        write_phone_page(shown, out, progress)
        return
    from gui.export.film import write_film, write_png
    from gui.export.shot import Shot

    shot = Shot(*(getattr(arguments, flag) for flag in Shot._fields))
    if kind == ".png":
        write_png(shown, shot, out)
    else:
        write_film(shown, shot, out, progress)
