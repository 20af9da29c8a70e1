"""The open document: its job, its runs, and the history of edits to both."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from weakref import WeakKeyDictionary, proxy

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.checks import BoxRef, Report, check
from engine.checks.pins import lost_pins
from engine.checks.removal import cut_to_the_list
from engine.checks.report import counted
from engine.formats.loadbay_reader import validate_job
from engine.formats.loadbay_writer import save
from engine.model import Document, InputError, Job, Plan
from engine.running.solve import Result
from engine.solvers.context import Sample
from gui.state.fleet import renumbered
from gui.state.stage import Stage

UNDO_STEPS = 500
NO_PLAN = Plan()


@dataclass(frozen=True, eq=False)
class Run:
    """A plan in the list of runs. `job` is the job as it was solved, if that is known."""

    plan: Plan
    job: Job | None = None
    samples: tuple[Sample, ...] = ()

    def cut(self, before: Job, after: Job) -> "Run":
        """Without the boxes that have come off the cargo list between the two jobs."""
        lines = after.cargo_by_id
        has_less = before.pallets_by_id.keys() - after.pallets_by_id.keys() or any(
            line.id not in lines or lines[line.id].quantity < line.quantity for line in before.cargo
        )
        plan = cut_to_the_list(after, self.plan) if has_less else self.plan
        return self if plan is self.plan else replace(self, plan=plan)


@dataclass(frozen=True)
class Work:
    """All that an undo step restores."""

    job: Job
    runs: tuple[Run, ...] = ()
    current: Run | None = None

    @property
    def plan(self) -> Plan:
        return self.current.plan if self.current else NO_PLAN

    def with_job(self, job: Job) -> "Work":
        """Boxes that the edit takes off the cargo list leave every plan."""
        runs = {run: run.cut(self.job, job) for run in self.runs}
        return Work(job, tuple(runs.values()), self.current and runs[self.current])

    def document(self) -> Document:
        """The plan on screen comes last, so that it is the one that opens and exports."""
        runs = sorted(self.runs, key=lambda run: run is self.current)
        return Document(self.job, tuple(run.plan for run in runs))


@dataclass
class Desk:
    """A document and its history. A lesson gets a desk of its own, and leaves the user's alone."""

    work: Work
    path: Path | None = None
    history: QUndoStack = field(default_factory=QUndoStack)


class _Edit(QUndoCommand):
    """It holds its desk weakly, or the desk and its history would keep each other alive."""

    def __init__(self, desk: Desk, text: str, after: Work) -> None:
        super().__init__(text)
        self._desk, self._before, self._after = proxy(desk), desk.work, after

    def redo(self) -> None:
        self._desk.work = self._after

    def undo(self) -> None:
        self._desk.work = self._before


class Session(QObject):
    """`refused` carries the reason why an edit was not made, and `remarked` what else one did.

    `leaving` comes while the user's document is still there, before another takes its place.
    """

    changed = Signal()
    opened = Signal()
    leaving = Signal()
    saved = Signal()
    edited = Signal()
    refused = Signal(str)
    remarked = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.stage = Stage(document.job, parent=self)
        self._reports: WeakKeyDictionary[Run, tuple[Job, Report]] = WeakKeyDictionary()
        self.desk = self.own_desk = Desk(Work(document.job))
        self.open(document)

    @property
    def work(self) -> Work:
        return self.desk.work

    @property
    def job(self) -> Job:
        return self.work.job

    @property
    def chosen_type(self) -> int:
        """The number of the type of vehicle that is being edited."""
        return min(self._chosen_type, len(self.job.fleet))

    def choose_type(self, number: int) -> None:
        self._chosen_type = number
        self.changed.emit()

    @property
    def unsaved(self) -> bool:
        return not self.own_desk.history.isClean()

    def open(self, document: Document, path: Path | None = None, unsaved: bool = False) -> None:
        """If the plan cannot be judged, this raises before anything has changed."""
        runs = tuple(
            Run(plan, None if plan.is_stale(document.job) else document.job)
            for plan in document.plans
        )
        if runs:
            self._reports[runs[-1]] = document.job, check(document.job, runs[-1].plan)
        self.leaving.emit()
        self.own_desk = Desk(Work(document.job, runs, runs[-1] if runs else None), path)
        self.own_desk.history.setUndoLimit(UNDO_STEPS)
        if unsaved:
            self.own_desk.history.resetClean()
        self.sit_at(self.own_desk)

    def sit_at(self, desk: Desk) -> None:
        self.desk, self._chosen_type = desk, 0
        self.stage.road.leave()
        self.stage.options = self.stage.options.showing_all()
        self.stage.index, self.stage.playback.mode = 0, "load"
        self.stage.shows_all = False
        self.restore(desk.work)
        self.opened.emit()

    def save(self, path: Path) -> None:
        save(self.work.document(), path)
        self.desk.path = path
        self.desk.history.setClean()
        self.changed.emit()
        self.saved.emit()

    def cargo_in_plans(self) -> set[str]:
        """These ids are not given to new lines, or old plans would seem to hold the new cargo."""
        plans = [run.plan for run in self.work.runs]
        on_pallets = {box.cargo for plan in plans for unit in plan.units for box in unit.boxes}
        return on_pallets | {
            box.cargo for plan in plans for load in plan.loads for box in load.boxes
        }

    def known_report(self, run: Run) -> Report | None:
        job, report = self._reports.get(run, (None, None))
        return self.as_shown(report) if report and job is self.job else None

    def report(self, run: Run) -> Report:
        """The run, judged by the job as it is now."""
        if not self.known_report(run):
            self._reports[run] = self.job, check(self.job, run.plan)
        return self.as_shown(self._reports[run][1])

    def as_shown(self, report: Report) -> Report:
        """A lesson is about its paper's rules, so it hides the advice of the others."""
        return report if self.desk is self.own_desk else replace(report, advice=())

    def restore(self, work: Work, select: BoxRef | None = None) -> None:
        self.desk.work = work
        run = work.current or Run(Plan())
        self.stage.show(work.job, run.plan, self.report(run), select)
        self.changed.emit()

    def _push(self, text: str, work: Work, select: BoxRef | None = None) -> None:
        self.desk.history.push(_Edit(self.desk, text, work))
        self._after_history(select)

    def remark(self, *sentences: str) -> None:
        if text := " ".join(filter(None, sentences)):
            self.remarked.emit(text)

    def undo(self) -> None:
        self.desk.history.undo()
        self._after_history()

    def redo(self) -> None:
        self.desk.history.redo()
        self._after_history()

    def _after_history(self, select: BoxRef | None = None) -> None:
        self.restore(self.work, select)
        self.edited.emit()

    def edit_job(self, text: str, job: Job) -> bool:
        """Returns whether the job was fit to be taken."""
        try:
            job = validate_job(job)
        except InputError as error:
            self.refused.emit(f"That change was not made. {error}")
            self.changed.emit()
            return False
        if job != self.job:
            before = self.work
            self._push(text, before.with_job(job))
            if (old := before.plan) is not (new := self.work.plan):
                gone = counted(old.box_count - new.box_count, "box has", "boxes have")
                self.remark(f"{gone} left the plan.", lost_pins(before.job, old, new))
        return True

    def change_types(
        self, text: str, job: Job, numbers: Mapping[int, int], new: Run | None = None
    ) -> None:
        """The loads of every run follow their types to their new `numbers`. `new` is added."""
        runs = {run: replace(run, plan=renumbered(run.plan, numbers)) for run in self.work.runs}
        current = new or (runs[self.work.current] if self.work.current else None)
        self._push(text, Work(job, (*runs.values(), *filter(None, [new])), current))

    def move_boxes(self, text: str, plan: Plan, select: BoxRef | None = None) -> None:
        """An edit of the plan that tells of the pins which it costs."""
        remark = lost_pins(self.job, self.work.plan, plan)
        self.edit_plan(text, plan, select)
        self.remark(remark)

    def edit_plan(self, text: str, plan: Plan, select: BoxRef | None = None) -> None:
        old = self.work.current
        new = Run(plan, old.job if old else self.job, old.samples if old else ())
        runs = (
            tuple(new if run is old else run for run in self.work.runs)
            if old
            else (*self.work.runs, new)
        )
        self._push(text, Work(self.job, runs, new), select)

    def add_run(self, result: Result, job: Job, adopt_job: bool = False) -> Run:
        """`job` is the one that was solved. With `adopt_job` it becomes the open one."""
        run = Run(result.plan, job, result.samples)
        self._reports[run] = job, result.report
        run = run if adopt_job else run.cut(job, self.job)
        self._push(
            f"solve with {run.plan.solver}",
            Work(job if adopt_job else self.job, (*self.work.runs, run), run),
        )
        return run

    def show_run(self, run: Run) -> None:
        self.restore(replace(self.work, current=run))

    def remove_runs(self, doomed: list[Run]) -> None:
        runs = tuple(run for run in self.work.runs if run not in doomed)
        current = self.work.current if self.work.current in runs else runs[-1] if runs else None
        self._push("remove runs", Work(self.job, runs, current))
