"""The open document: its job, its runs, and the history of edits to both."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from weakref import WeakKeyDictionary, proxy

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.checks import Report, check, check_rules
from engine.checks.pins import lost_pins
from engine.checks.report import counted
from engine.checks.securing.improvement import RENEWING
from engine.checks.securing.remedy import Remedy
from engine.formats.files import stamp_of
from engine.formats.loadbay_reader import validate_job
from engine.formats.loadbay_writer import save
from engine.model import Document, InputError, Job, Plan
from engine.running.solve import Result
from gui.state.backstage import Backstage, is_large
from gui.state.document.fleet import renumbered
from gui.state.document.runs import Run, Work
from gui.state.view.shown_part import Judged, Selection, judge
from gui.state.view.stage import Stage

UNDO_STEPS = 500
FOLLOWING = "follow the advice"


@dataclass
class Desk:
    """A document and its history. A lesson gets a desk of its own, and leaves the user's alone."""

    work: Work
    path: Path | None = None
    history: QUndoStack = field(default_factory=QUndoStack)
    stamp: object = None  # of the file, when it was opened or last saved


class _Edit(QUndoCommand):
    """It holds its desk weakly, or the desk and its history would keep each other alive."""

    def __init__(self, desk: Desk, text: str, after: Work) -> None:
        super().__init__(text)
        self._desk, self._before, self._after = proxy(desk), desk.work, after

    def redo(self) -> None:
        self._desk.work = self._after

    def undo(self) -> None:
        self._desk.work = self._before


def _losses(before: Work, run: Run) -> str:
    old, new = before.run.listed, run.listed
    if not (count := old.box_count - new.box_count):
        return _lost_devices(old, new)
    gone, pins = counted(count, "box has", "boxes have"), lost_pins(before.job, old, new)
    return " ".join(filter(None, (f"{gone} left the plan.", pins, _lost_devices(old, new))))


def _pinned_devices(plan: Plan) -> int:
    return sum(device.pinned for load in plan.loads for device in load.securing)


def _lost_devices(old: Plan, new: Plan) -> str:
    lost = _pinned_devices(old) - _pinned_devices(new)
    gone = counted(
        lost, "pinned device no longer fits, and has", "pinned devices no longer fit, and have"
    )
    return f"{gone} been taken out." if lost > 0 else ""


class Session(QObject):
    """`refused` carries the reason why an edit was not made, and `remarked` what else one did.

    `leaving` comes while the user's document is still there, before another takes its place.
    While the stage `is_behind` the work, `awaited` is the box or device that it will select.
    """

    changed = Signal()
    opened = Signal()
    leaving = Signal()
    saved = Signal(Path)
    edited = Signal()
    refused = Signal(str)
    remarked = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.stage = Stage(document.job, parent=self)
        self._reports: WeakKeyDictionary[Run, tuple[Job, Report]] = WeakKeyDictionary()
        self.desk = self.own_desk = Desk(Work(document.job))
        self.writing, self._telling = Backstage(self), Backstage(self)
        self.awaited: Selection | None = None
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

    def open(
        self,
        document: Document,
        path: Path | None = None,
        unsaved: bool = False,
        judged: Judged | None = None,
    ) -> None:
        """If the plan cannot be judged, this raises before anything has changed.

        `judged` is that of the last plan, where that was too slow to find here.
        """
        work = Work.of(document)
        judged = judged or judge(work.job, work.run.plan)
        self._reports[work.run] = work.job, judged.report
        self.leaving.emit()
        self.own_desk = Desk(work, path, stamp=path and stamp_of(path))
        self.own_desk.history.setUndoLimit(UNDO_STEPS)
        if unsaved:
            self.own_desk.history.resetClean()
        self.sit_at(self.own_desk, judged)

    def sit_at(self, desk: Desk, judged: Judged | None = None) -> None:
        self.desk, self._chosen_type = desk, 0
        self.stage.road.leave()
        self.stage.options = self.stage.options.showing_all()
        self.stage.index, self.stage.playback.mode = 0, "load"
        self.stage.shows_all = False
        self.restore(desk.work, judged=judged)
        self.opened.emit()

    def save(self, path: Path, failed: Callable[[InputError], object] | None = None) -> None:
        """Edits that are made while a large document is `writing` stay unsaved."""
        desk, work = self.desk, self.work

        def done(_: None) -> None:
            desk.path, desk.stamp = path, stamp_of(path)
            desk.history.setClean() if desk.work is work else desk.history.resetClean()
            self.changed.emit()
            self.saved.emit(path)

        is_slow = is_large(*(run.plan for run in work.runs))
        is_slow |= any(run.is_outdated for run in work.runs)
        self.writing.run(lambda: save(work.document(), path), done, failed, is_slow)

    def cargo_in_plans(self) -> set[str]:
        """These ids are not given to new lines, or old plans would seem to hold the new cargo."""
        plans = [run.plan for run in self.work.runs]
        on_pallets = {box.cargo for plan in plans for unit in plan.units for box in unit.boxes}
        loaded = {box.cargo for plan in plans for load in plan.loads for box in load.boxes}
        return on_pallets | loaded

    def known_report(self, run: Run) -> Report | None:
        job, report = self._reports.get(run, (None, None))
        return self.as_shown(report) if report and job is self.job else None

    def report(self, run: Run, job: Job | None = None) -> Report:
        """The run, judged by that job, or else by the job as it is now. Any thread may ask.

        It is slow for a run that `is_outdated`.
        """
        job = job or self.job
        known, report = self._reports.get(run, (None, None))
        if not report or known is not job:
            self._reports[run] = job, (report := check(job, run.secured()))
        return self.as_shown(report)

    def as_shown(self, report: Report) -> Report:
        """A lesson is about its paper's rules, so it hides the advice of the others."""
        return report if self.desk is self.own_desk else replace(report, advice=(), devices=None)

    def restore(
        self, work: Work, select: Selection | None = None, judged: Judged | None = None
    ) -> None:
        self.desk.work, self.awaited = work, select
        if judged:
            self.stage.show_soon(lambda: judged, select, slow=False)
        else:
            self.stage.show_soon(self.judging(work.run), select, is_large(work.run.plan))
        self.changed.emit()

    def judging(self, run: Run) -> Callable[[], Judged]:
        """A run whose securing is outdated is judged by its rules first, and whole afterwards."""
        job = self.job

        def secured() -> Judged:
            return judge(job, run.secured(), self.report(run, job))

        def first() -> Judged:
            plan = run.listed
            return judge(job, plan, self.as_shown(check_rules(job, plan)))._replace(secured=secured)

        return first if run.is_outdated else secured

    def _push(self, text: str, work: Work, select: Selection | None = None) -> None:
        self.desk.history.push(_Edit(self.desk, text, work))
        self._after_history(select)

    def remark(self, text: str) -> None:
        if text:
            self.remarked.emit(text)

    def undo(self) -> None:
        self.desk.history.undo()
        self._after_history()

    def redo(self) -> None:
        self.desk.history.redo()
        self._after_history()

    def _after_history(self, select: Selection | None = None) -> None:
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
            if (run := self.work.current) and run is not before.current:
                self._telling.run(
                    lambda: _losses(before, run), self.remark, slow=is_large(run.plan)
                )
        return True

    def change_types(
        self, text: str, job: Job, numbers: Mapping[int, int], new: Run | None = None
    ) -> None:
        """The loads of every run follow their types to their new `numbers`. `new` is added."""
        runs = {
            run: replace(run, plan=renumbered(run.plan, numbers)).outdated(job)
            for run in self.work.runs
        }
        current = new or (runs[self.work.current] if self.work.current else None)
        self._push(text, Work(job, (*runs.values(), *filter(None, [new])), current))

    def move_boxes(self, text: str, plan: Plan, select: Selection | None = None) -> None:
        """An edit of the plan that tells of the pins which it costs."""
        before = self.work.run.listed
        self.edit_plan(text, plan, select)
        devices = _lost_devices(before, self.work.run.listed) if _pinned_devices(before) else ""
        self.remark(f"{lost_pins(self.job, before, plan)} {devices}".strip())

    def edit_plan(
        self, text: str, plan: Plan, select: Selection | None = None, renew: bool = True
    ) -> None:
        """The loads that it changes get new securing, unless there is no need to `renew` it."""
        work = self.work
        is_due = renew or bool(self.stage.secured) or work.run.is_outdated
        self._push(text, work.with_plan(plan, work.run.up_to_date if is_due else None), select)

    def renew_securing(self, plan: Plan) -> None:
        """It tries harder than after an edit."""
        self._push("renew the securing", self.work.with_plan(plan, (), RENEWING))

    def follow(self, remedy: Remedy) -> None:
        """Makes its changes to the job and the plan. Any search is for the caller."""
        work = self.work.with_job(remedy.job) if remedy.job else self.work
        self._push(FOLLOWING, work.with_plan(remedy.plan, None) if remedy.plan else work)

    def add_run(
        self, result: Result, job: Job, adopt_job: bool = False, completes: Work | None = None
    ) -> Run:
        """`job` is the one that was solved. With `adopt_job` it becomes the open one.

        If the work is still the one that it `completes`, the edit that made that takes the run in.
        """
        run, history = Run(result.plan, job, result.samples), self.desk.history
        if not result.stopped:  # or its report may be the search's own, which has no advice
            self._reports[run] = job, result.report
        elif not any(load.securing for load in run.plan.loads):
            run = run.outdated(job)
        run = run if adopt_job else run.after_edit(job, self.job)
        work = Work(job if adopt_job else self.job, (*self.work.runs, run), run)
        text = f"solve with {run.plan.solver}"
        if self.work is completes:
            text = history.undoText()
            history.undo()
        self._push(text, work)
        return run

    def show_run(self, run: Run) -> None:
        self.restore(replace(self.work, current=run))

    def remove_runs(self, doomed: list[Run]) -> None:
        runs = tuple(run for run in self.work.runs if run not in doomed)
        current = self.work.current if self.work.current in runs else runs[-1] if runs else None
        self._push("remove runs", Work(self.job, runs, current))
