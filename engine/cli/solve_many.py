"""loadbay-cli solve with an output folder: each plan is written as it comes, and a table ends it."""

from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path

from engine.checks.report import counted
from engine.cli.job_files import names_a_folder, plan_paths
from engine.cli.out_file import OutFile
from engine.cli.output import STYLES, progress_bar, say, table_lines, warn
from engine.formats.files import make_folder, unnamed
from engine.model import Document, InputError
from engine.model.names import isolated
from engine.running.exit_status import INTERRUPTED, PROGRAM_FAULT, explain
from engine.running.many_jobs import solve_many
from engine.running.messages import Request
from engine.running.process_pool import Failure
from engine.running.solve import Result
from engine.wording.summary import price_text, verdict

HEADINGS = ("File", "Plan", "Boxes", "Vehicles", "Fill", "Cost", "Seconds", "Verdict")

Pose = Callable[[Path, OutFile], tuple[Document, Request]]


def solve_into_folder(
    files: Sequence[Path], folder: Path, pose: Pose, workers: int | None, scheduler: str | None
) -> int:
    """Returns the exit status. `pose` reads a file, and says what to do with it."""
    if folder.suffix.lower() == ".json" and not names_a_folder(str(folder)):
        raise InputError(f"--out {folder}: several files need a folder for their plans")
    make_folder(folder)
    targets = dict(zip(files, plan_paths(files, folder), strict=True))
    outcomes: dict[Path, Result | Failure] = {}
    with suppress(KeyboardInterrupt), progress_bar() as bar:
        task, posed = bar.add_task("reading", total=len(files)), []
        for file in files:
            try:
                target = OutFile(targets[file])
                posed.append((file, target, *pose(file, target)))
            except Exception as error:
                outcomes[file] = Failure(*explain(unnamed(error, file)))
        if posed:
            jobs = counted(len(posed), "job", "jobs")
            say(f"Solving {jobs}. Any compiling comes first, outside the time limit.", errors=True)
        bar.update(task, completed=len(outcomes), description="solving")
        with closing(solve_many([request for *_, request in posed], workers, scheduler)) as results:
            for index, result in results:
                file, target, document, _ = posed[index]
                outcomes[file] = _written(file, document, result, target)
                bar.advance(task)
    _show(targets, outcomes)
    return INTERRUPTED if len(outcomes) < len(files) else max(map(status_of, outcomes.values()))


def _written(
    file: Path, document: Document, result: Result | Failure, target: OutFile
) -> Result | Failure:
    if isinstance(result, Result):
        if result.failure:
            warn([f"{file}: {result.failure}"])
        try:
            target.add(document, result.plan)
        except InputError as error:
            return Failure(str(error))
    return result


def status_of(outcome: Result | Failure) -> int:
    if isinstance(outcome, Failure):
        return outcome.status
    return PROGRAM_FAULT if outcome.failure else int(not outcome.report.ok)


def _row(target: Path, outcome: Result | Failure | None) -> tuple[list[str], str]:
    """The cells after the file's, and their style."""
    if not isinstance(outcome, Result):
        why = f"Error: {outcome.message}" if outcome else "Not solved: stopped"
        return [*"-" * (len(HEADINGS) - 2), " ".join(why.split())], "red" if outcome else "yellow"
    report = outcome.report
    boxes = report.boxes + sum(left.quantity for left in report.left_behind)
    cells = [
        isolated(target.name),
        f"{report.boxes:,} of {boxes:,}",
        f"{report.vehicles:,}",
        f"{report.fill:.1f} %",
        price_text(report.cost) if report.cost else "-",
        f"{outcome.plan.seconds or 0:.1f}",
        verdict(report, brief=True),
    ]
    return cells, STYLES[report.light]


def _show(targets: dict[Path, Path], outcomes: dict[Path, Result | Failure]) -> None:
    rows = {file: _row(target, outcomes.get(file)) for file, target in targets.items()}
    table = [[str(file), *cells] for file, (cells, _) in rows.items()]
    for line in table_lines(HEADINGS, table, range(2, 7), [style for _, style in rows.values()]):
        say(*line)
    results = [outcome for outcome in outcomes.values() if isinstance(outcome, Result)]
    folder = next(iter(targets.values())).parent
    say(f"Wrote {len(results):,} of {counted(len(targets), 'plan', 'plans')} to {folder}.")
    if any(result.report.left_behind for result in results):
        say("Where boxes are left behind, loadbay-cli vehicles FILE lists what would take them.")
