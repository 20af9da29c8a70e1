"""The queue of solver runs, between the window and the solver process."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from engine.checks import Report, check_rules
from engine.checks.pins import lost_pins, pinned_part, pins_by_cargo
from engine.model import Job, Plan
from engine.running.messages import Finished, Request, Update
from engine.running.solve import Improved, Result
from engine.running.vehicle_finder import VehicleOption
from engine.running.worker import Worker
from engine.solvers.context import Progress, Sample
from engine.solvers.registry import DEFAULT_SOLVER, SOLVERS, get_solver
from gui.state.backstage import Backstage, is_large
from gui.state.document.runs import Run, Work
from gui.state.document.session import Session
from gui.state.right_of_way import giving_way
from gui.state.view.shown_part import Judged, unsecured

WARM_UP_SECONDS = 0.2


@dataclass
class Choices:
    """What the next run will use. Each solver remembers its own parameters."""

    solver: str = DEFAULT_SOLVER
    seed: int = 1
    workers: int | None = None
    scheduler: str = ""
    time: float = get_solver(DEFAULT_SOLVER).default_time
    parameters: dict[str, dict[str, Any]] = field(
        default_factory=lambda: {s.name: {} for s in SOLVERS}
    )

    def request(self, job: Job, solver: str | None = None) -> Request:
        name = solver or self.solver
        scheduler = self.scheduler if get_solver(name).uses_cluster else ""
        return Request(
            job,
            name,
            self.time,
            self.seed,
            self.workers,
            dict(self.parameters[name]),
            None,
            scheduler or None,
        )


@dataclass(eq=False)
class Task:
    """`done` gets the result, if there is one. A `live` task's plans are shown as they improve.

    `found` gets each list of a `VehicleRequest`, and whether it is the last. That one may be None.
    """

    request: Request
    done: Callable[[Result], object]
    live: bool = True
    best: Improved | None = None
    samples: list[Sample] = field(default_factory=list)
    found: Callable[[tuple[VehicleOption, ...] | None, bool], object] | None = None


class Solving(QObject):
    busy_changed = Signal()
    choices_changed = Signal()
    progressed = Signal(object)
    sampled = Signal()
    failed = Signal(str)
    _heard = Signal(object, object)

    def __init__(self, session: Session, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session, self.choices, self.worker = session, Choices(), Worker(giving_way)
        self.task: Task | None = None
        self._queue: deque[Task] = deque()
        self._pinning = Backstage(self)
        self._pinning.busy_changed.connect(self.busy_changed)
        self._heard.connect(self._on_message, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self.task is not None or self._pinning.busy

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        self.choices_changed.emit()

    def warm_up(self) -> None:
        """Has the kernels that the open job needs compiled or loaded, before anyone waits for them."""
        if not self.busy:
            request = Request(self.session.job, DEFAULT_SOLVER, WARM_UP_SECONDS, workers=1)
            self.worker.submit(request, lambda message: self._heard.emit(None, message))

    def solve(self, solver: str | None = None, completes: Work | None = None) -> None:
        """Solves the open job, round any pinned boxes, and adds the plan to its runs.

        That is one undo step with the edit that it `completes`.
        """
        job = self.session.job
        request = self.choices.request(job, solver)
        stage = self.session.stage
        run = self.session.work.run if stage.is_waiting else Run(stage.plan)
        if not (get_solver(request.solver).keeps_pinned and pins_by_cargo(run.plan)):
            run = Run(Plan())

        def pins() -> tuple[Plan | None, str]:
            return (start := pinned_part(job, run.listed)), lost_pins(job, run.listed, start)

        def begin(start: Plan | None, remark: str) -> None:
            def done(result: Result) -> None:
                self.session.add_run(result, job, completes=completes)
                self.session.remark(remark)

            self.enqueue(Task(replace(request, start=start, to_beat=start and run.listed), done))

        self._pinning.run(pins, lambda found: begin(*found), slow=is_large(run.plan))

    def solve_with_all(self) -> list[str]:
        """Returns why any solver was left out."""
        refusals = {s.name: s.refusal(self.session.job) if s.refusal else None for s in SOLVERS}
        for name, refusal in refusals.items():
            if not refusal:
                self.solve(name)
        return [refusal.figures["cause"] for refusal in refusals.values() if refusal]

    def enqueue(self, task: Task) -> None:
        self._queue.append(task)
        if not self.task:
            self._start_next()

    def stop(self) -> None:
        self._queue.clear()
        self._pinning.cancel()
        if self.task:
            self.worker.stop()

    def finish_now(self) -> None:
        """Ends all runs without waiting. The best plan that the window has seen is kept."""
        self.stop()
        if task := self.task:
            result = task.best and Result(*task.best, tuple(task.samples), stopped=True)
            self._finish(task, Finished(result))

    def close(self) -> None:
        self._queue.clear()
        self._pinning.cancel()
        self.task = None
        self.worker.close()

    def _start_next(self) -> None:
        self.task = task = self._queue.popleft() if self._queue else None
        if task:
            self.worker.submit(task.request, lambda message: self._heard.emit(task, message))
        self.busy_changed.emit()
        self.progressed.emit(task and Progress(None, f"Starting {task.request.solver}…"))

    def _on_message(self, task: Task | None, message: Update | Finished) -> None:
        if task is not self.task:
            return
        if task is None:
            compiling = (
                isinstance(message, Update) and message.progress and message.progress.compiling
            )
            self.progressed.emit(
                Progress(None, "Preparing the solver for its first use…", True)
                if compiling
                else None
            )
        elif isinstance(message, Finished):
            self._finish(task, message)
        else:
            self._update(task, message)

    def _update(self, task: Task, update: Update) -> None:
        task.best = update.improved or task.best
        task.samples += update.samples
        if update.progress:
            self.progressed.emit(update.progress)
        if update.improved and task.live and not self.session.stage.dragging:
            self._show(task.request.job, *update.improved)
        if update.options and task.found:
            task.found(update.options, False)
        if update.samples:
            self.sampled.emit()

    def _show(self, solved: Job, plan: Plan, report: Report) -> None:
        job, as_shown = self.session.job, self.session.as_shown

        def judging() -> Judged:
            if job is solved:
                return unsecured(job, plan, as_shown(report))
            listed = Run(plan).after_edit(solved, job).listed
            return unsecured(job, listed, as_shown(check_rules(job, listed)))

        self.session.awaited = None
        self.session.stage.show_soon(judging, slow=is_large(plan), passing=True)

    def _finish(self, task: Task, finished: Finished) -> None:
        if finished.result:
            task.done(finished.result)
        if task.found:
            task.found(finished.options, True)
        if finished.error:
            kept = " The best plan so far is kept." if finished.result else ""
            self.failed.emit(finished.error + kept)
        self._start_next()
