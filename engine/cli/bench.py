"""loadbay-cli bench"""

from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.table import Table as RichTable

from engine.benchmarks.bench import Bench, Table
from engine.benchmarks.suites import SUITES
from engine.cli.output import console, progress_bar, say
from engine.model import InputError


def bench(
    suite: Annotated[str, typer.Argument(metavar="SUITE", help=f"One of: {', '.join(SUITES)}.")],
    problems: Annotated[
        int | None, typer.Option(min=1, help="How many problems of each class.")
    ] = None,
    first: Annotated[int, typer.Option(min=1, help="The first problem of each class.")] = 1,
    time: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="In place of the suite's own limit.")
    ] = None,
    seed: int = 1,
    workers: Annotated[
        int | None, typer.Option(help="Cores for each run, in place of the suite's own.")
    ] = None,
    jobs: Annotated[int, typer.Option(min=1, max=256, help="Runs at a time on this machine.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Share the runs out on a Dask cluster.")
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Holds the suite's data files, at any depth."),
    ] = None,
    peer: Annotated[
        str | None,
        typer.Option(
            metavar="PYTHON", help="A Python 3.12 or later to run PackingSolver with, or none."
        ),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Save every plan here.")
    ] = None,
) -> int:
    """Run a benchmark, and print our figures beside the published ones."""
    if suite not in SUITES:
        raise InputError(f"There is no suite {suite!r}. Choose one of {', '.join(SUITES)}.")
    with progress_bar() as bar:
        task = bar.add_task(suite, total=1)

        def show(share: float, text: str) -> None:
            bar.update(task, completed=share, description=text)

        run = Bench(problems, first, time, seed, workers, jobs, scheduler, data, peer, out, show)
        tables = list(SUITES[suite](run))
    for table in tables:
        show_table(table)
    return int(run.unsound > 0)


def _cell(value: object) -> str:
    return f"{value:.2f}" if isinstance(value, float) else "–" if value is None else str(value)


def show_table(table: Table) -> None:
    shown = RichTable(box=box.SIMPLE_HEAD, pad_edge=False)
    for k, heading in enumerate(table.headings):
        shown.add_column(heading, justify="right" if k else "left")
    for row in table.rows:
        shown.add_row(*map(_cell, row))
    say(table.title, "bold")
    terminal = console()
    terminal.width = max(terminal.width, 120)
    terminal.print(shown)
    say(table.remark)
