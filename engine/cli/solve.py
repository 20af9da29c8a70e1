"""loadbay-cli solve"""

import os
import signal
import sys
import threading
import time as clock
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Annotated

import typer

from engine.checks.pins import all_pinned, lost_pins, pinned_part, pins_by_cargo
from engine.cli import inputs
from engine.cli.job_files import expanded, names_a_folder
from engine.cli.out_file import OutFile
from engine.cli.output import progress_bar, quoted, say, show_report, warn
from engine.cli.solve_many import solve_into_folder, status_of
from engine.model import Document, InputError, Plan
from engine.running.exit_status import INTERRUPTED
from engine.running.messages import Request
from engine.running.solve import Event, Improved, Result, check_limits, stopped_result
from engine.running.solve import solve as run_solver
from engine.solvers.context import Progress
from engine.solvers.registry import DEFAULT_SOLVER, get_solver
from engine.wording.summary import PLANNING_AID

STOP_GRACE_SECONDS = 1.5


@inputs.with_job_flags()
def solve(
    flags: inputs.JobFlags,
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="FILE...",
            help="Loadbay files, cargo lists or OR-Library files. Wildcards are expanded.",
        ),
    ],
    out: Annotated[
        str,
        typer.Option(
            metavar="PLAN.json|FOLDER",
            help="The job and its plans, with the new one last. For several files, a folder.",
        ),
    ],
    solver: Annotated[
        str, typer.Option(metavar="NAME", help="See the solvers command.")
    ] = DEFAULT_SOLVER,
    time: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Bounds the search; inf lifts the bound."),
    ] = None,
    seed: Annotated[int, typer.Option(help="Another seed may give another plan.")] = 1,
    workers: inputs.Workers = None,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="A solver parameter.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler on a trusted network.")
    ] = None,
    keep: Annotated[
        bool,
        typer.Option(
            "--keep", help="Keep the last plan's pinned boxes in place; all, if none is pinned."
        ),
    ] = False,
) -> int:
    """Plan a load, or many. Ctrl-C keeps the best plan so far, or the plans that are done."""
    method = get_solver(solver)
    parameters, paths = inputs.pairs("--set", settings), expanded(files)
    method.parse(parameters)
    check_limits(time, workers, seed)
    many = len(paths) > 1 or names_a_folder(out)

    def pose(file: Path, target: OutFile) -> tuple[Document, Request]:
        document = flags.read(file)
        target.expect_a_plan_for(document)
        remarks = (*document.warnings, *method.caveats(document.job, keep))
        place = f"{file}: " if many else ""
        warn(place + remark for remark in remarks)
        start = _kept(document, place) if keep else None
        to_beat = document.plans[-1] if keep else None
        return document, Request(
            document.job, solver, time, seed, workers, parameters, start, scheduler, to_beat
        )

    if many:
        return solve_into_folder(paths, Path(out), pose, workers, scheduler)
    target = OutFile(Path(out))
    document, request = pose(paths[0], target)
    if scheduler and not method.uses_cluster:
        warn([f"{solver} runs on this machine, and does not use the scheduler."])
    return _solve_one(document, request, target)


def _solve_one(document: Document, request: Request, target: OutFile) -> int:
    (result, still_running), out = _run(request), target.path
    if result and result.stopped and not _is_new(result.plan, request):
        result = None
    if result:
        target.add(document, result.plan)
        show_report(document.job, result.plan, result.report, out)
        say(PLANNING_AID)
        say(f"Wrote {out}" + (", the best plan when stopped." if result.stopped else "."))
        if result.report.left_behind:
            say(f"To see which vehicles would take more: loadbay-cli vehicles {quoted(out)}")
    else:
        say("Stopped before there was any plan. Nothing was written.", errors=True)
    status = status_of(result) if result else INTERRUPTED
    if still_running:
        sys.stdout.flush()
        os._exit(status)  # the compiler cannot be interrupted, and Python would wait for it
    return status


def _is_new(plan: Plan, request: Request) -> bool:
    has_more = plan.box_count > (request.start or Plan()).box_count
    return has_more and plan.loads != (request.to_beat or Plan()).loads


def _kept(document: Document, place: str) -> Plan | None:
    if not document.plans:
        raise InputError("--keep needs a file that has a plan.")
    plan = document.plans[-1]
    plan = plan if pins_by_cargo(plan) else all_pinned(plan)
    part = pinned_part(document.job, plan)
    if remark := lost_pins(document.job, plan, part):
        warn([place + remark])
    return part


def _run(request: Request) -> tuple[Result | None, bool]:
    """Solves in a thread, so that Ctrl-C is heard at once. Says whether the thread had to be left."""
    outcome: Future[Result] = Future()
    best, stopped_at, announced = None, None, False

    def interrupt(*_: object) -> None:
        nonlocal stopped_at
        stopped_at = stopped_at or clock.monotonic()

    def on_event(event: Event) -> None:
        nonlocal best, announced
        if isinstance(event, Improved):
            best = event
        elif isinstance(event, Progress):
            if event.compiling and not announced:
                announced = True
                say(event.text, errors=True)
            so_far = f"{best.report.fill:.1f} % full, {best.report.boxes:,} boxes  " if best else ""
            bar.update(task, completed=event.fraction, description=so_far + event.text)

    def work() -> None:
        try:
            outcome.set_result(
                run_solver(**vars(request), on_event=on_event, stop=lambda: bool(stopped_at))
            )
        except BaseException as error:
            outcome.set_exception(error)

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        with progress_bar() as bar:
            task = bar.add_task(request.solver, total=1)
            threading.Thread(target=work, daemon=True).start()
            while not wait([outcome], 0.1).done:
                if stopped_at and clock.monotonic() > stopped_at + STOP_GRACE_SECONDS:
                    return best and stopped_result(request.job, best), True
    finally:
        signal.signal(signal.SIGINT, before)
    return outcome.result(), False
