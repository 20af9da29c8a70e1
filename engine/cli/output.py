"""What the commands print. Users' text is never read as markup or as terminal codes."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from pathlib import Path

from rich.cells import cell_len
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from engine.checks import Report
from engine.checks.on_the_road.steadiness import ON_THE_ROAD
from engine.checks.report import counted
from engine.checks.rules.weighing import weight_figures
from engine.checks.securing.remedy import Remedy, remedy
from engine.model import Job, Plan, Rule
from engine.model.display import Display
from engine.steps.fleet import fleet_table
from engine.wording.remedies import ToDo
from engine.wording.summary import STALE, figures, remark_on, securing_figures, verdict

MOST_LISTED = 20
STYLES = {"green": "green", "amber": "yellow", "red": "bold red"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with status 1, which is that of a broken rule."""
        self.quiet = True
        raise BrokenPipeError


def console(errors: bool = False) -> Console:
    return _Console(stderr=errors, markup=False, highlight=False, emoji=False)


def say(text: str, style: str | None = None, errors: bool = False) -> None:
    console(errors).print(_CONTROL.sub("\ufffd", text), style=style, soft_wrap=True)


def table_lines(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    numbers: Container[int],
    styles: Sequence[str] = (),
) -> Iterator[tuple[str, str]]:
    """A row is one line however narrow the terminal. The columns `numbers` are set to the right."""
    table = [[" ".join(cell.splitlines()) for cell in row] for row in (headings, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for row, style in zip(table, ("bold", *(styles or [""] * len(rows))), strict=True):
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        cells = (gap + row[k] if k in numbers else row[k] + gap for k, gap in enumerate(gaps))
        yield _CONTROL.sub("\ufffd", "  ".join(cells).rstrip()), style


def warn(remarks: Iterable[str]) -> None:
    for remark in remarks:
        say(f"Note: {remark}", "yellow", errors=True)


def say_why_it_ended(line: str) -> None:
    say(line, "red", errors=True)


def progress_bar() -> Progress:
    """It shows only on a terminal."""
    columns = (
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    terminal = console(errors=True)
    return Progress(
        *columns,
        console=terminal,
        transient=True,
        disable=not terminal.is_terminal,
        refresh_per_second=4,
    )


def _say_some(lines: Sequence[str], style: str | None = None) -> None:
    for line in lines[:MOST_LISTED]:
        say(f"  {line}", style)
    if len(lines) > MOST_LISTED:
        say(f"  and {len(lines) - MOST_LISTED:,} more", style)


def quoted(path: Path) -> str:
    """For a command that is to be copied."""
    return f'"{path}"' if " " in str(path) else str(path)


def show_report(job: Job, plan: Plan, report: Report, file: Path | None = None) -> None:
    """The current plan of a `file` is also told what to do, if it is amber."""
    display = Display(job.unit, job.shown_unit)
    weights = weight_figures(job, report, display)
    _say_figures([*figures(job, plan, report, display), *weights[:MOST_LISTED]])
    if len(weights) > MOST_LISTED:
        say(f"  and {len(weights) - MOST_LISTED:,} more of these")
    _say_figures(securing_figures(plan, report))
    if report.vehicles > 1:
        headings, *rows = fleet_table(job, plan, report, display)
        for line in table_lines(headings, rows, numbers={*range(len(headings))} - {1}):
            say(*line)
    if remark := remark_on(job, plan):
        say(remark)
    if plan.is_stale(job):
        say(STALE)
    say_left_behind(job, report)
    say(verdict(report) + ".", STYLES[report.light])
    _say_some([finding.message for finding in report.findings], "red")
    to_do = remedy(job, plan, report) if file else None
    _say_advice(report, to_do)
    if file and to_do:
        say(f"To do: {to_do.words}.", "bold")
        if to_do.words.kind in (ToDo.SECURE, ToDo.RENEW):
            say(f"  loadbay-cli secure {quoted(file)}")


def _say_figures(rows: Iterable[tuple[str, str]]) -> None:
    for label, value in rows:
        say(f"{label + ':':14} {value}")


def say_left_behind(job: Job, report: Report) -> None:
    lines = []
    for cargo, count, why in report.left_behind:
        line = job.cargo_by_id[cargo]
        stop = f" for {job.stop_label(line.stop)}" if len(job.stops) > 1 else ""
        lines.append(f"{counted(count)} of {line.mention}{stop}: {why}")
    if lines:
        say("Left behind:")
        _say_some(lines)


def _say_advice(report: Report, to_do: Remedy | None) -> None:
    """What bracing must take is said by the remedy alone."""
    if of_rules := [finding for finding in report.advice if finding.rule not in ON_THE_ROAD]:
        rules = dict.fromkeys("every_leg" if f.rule == Rule.AXLES else f.rule for f in of_rules)
        say(f"Advice from rules that are off ({', '.join(rules)}):", "yellow")
        _say_some([finding.message for finding in of_rules], "yellow")
    braced = (Rule.STRENGTH, to_do.boxes) if to_do and to_do.words.kind is ToDo.BRACE else None
    advice = (f for f in report.advice if f.rule in ON_THE_ROAD and (f.rule, f.boxes) != braced)
    if on_the_road := [finding.message for finding in advice]:
        state = "with the listed securing" if report.devices else "with nothing secured"
        say(f"Advice for the road, {state}:", "yellow")
        _say_some(on_the_road, "yellow")
