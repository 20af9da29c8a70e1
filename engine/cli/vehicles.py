"""loadbay-cli vehicles"""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer
from rich.live import Live
from rich.text import Text

from engine.cli import inputs
from engine.cli.out_file import OutFile
from engine.cli.output import STYLES, console, say, say_left_behind, table_lines, warn
from engine.model import InputError, Job
from engine.running.solve import Event, check_limits
from engine.running.vehicle_finder import VehicleOption, find_vehicles
from engine.solvers.context import Progress
from engine.wording.flag_hints import FlagHint
from engine.wording.summary import price_text, verdict

TIME_HELP = (
    "Bounds the whole search. Without it, each option gets a little more than a default solve."
)
IMPROVING = "Still trying to do with fewer vehicles…"


@inputs.with_job_flags(but=("vehicle", "goal"))
def vehicles(
    flags: inputs.JobFlags,
    file: inputs.File,
    out: Annotated[
        Path | None, typer.Option(metavar="PLAN.json", help="Write the best option, with its plan.")
    ] = None,
    time: Annotated[float | None, typer.Option(metavar="SECONDS", help=TIME_HELP)] = None,
    workers: inputs.Workers = None,
) -> None:
    """List the vehicles that would carry a job, best first."""
    check_limits(time, workers)
    target = out and OutFile(out)
    document = flags.read(file)
    warn(own for own in document.warnings if getattr(own, "kind", None) != FlagHint.VEHICLE)
    if not document.job.box_count:
        raise InputError(f"{file.name}: the job has no cargo")
    if target:
        target.expect_a_plan_for(document)
    found = _search(document.job, time, workers)
    if not found:
        raise InputError(f"{file.name}: no preset takes this cargo under the job's rules")
    best = found[0]
    say_left_behind(best.job, best.report)
    if target:
        target.add(replace(document, job=best.job), best.plan)
        say(f"Wrote {out}, with option 1.")


def _search(job: Job, time: float | None, workers: int | None) -> list[VehicleOption]:
    """A terminal shows the list as it improves. It is printed at the end, also after Ctrl-C."""
    announced, latest, terminal = set[str](), list[VehicleOption](), console(errors=True)
    live = Live(console=terminal, transient=True, auto_refresh=False)

    def announce(event: Event) -> None:
        if isinstance(event, Progress) and event.compiling and event.text not in announced:
            announced.add(event.text)
            say(event.text, errors=True)

    def show(options: list[VehicleOption]) -> None:
        latest[:] = options
        lines = (*(Text(*line) for line in _lines(options)), Text(IMPROVING, "dim"))
        live.update(Text("\n", no_wrap=True).join(lines), refresh=terminal.is_terminal)

    try:
        with live if terminal.is_terminal else nullcontext():
            return find_vehicles(
                job, time=time, workers=workers, on_event=announce, on_options=show
            )
    finally:
        for line in _lines(latest) if latest else ():
            say(*line)


def _lines(found: list[VehicleOption]) -> Iterator[tuple[str, str]]:
    unknown = "no price" if any(option.price for option in found) else "-"
    rows = [
        (
            str(number),
            option.text,
            f"{option.report.boxes:,} of {option.job.box_count:,}",
            price_text(option.price) if option.price else unknown,
            verdict(option.report, brief=True),
        )
        for number, option in enumerate(found, 1)
    ]
    styles = [STYLES[option.report.light] for option in found]
    return table_lines(("Option", "Vehicles", "Boxes", "Cost", "Verdict"), rows, (0, 2, 3), styles)
