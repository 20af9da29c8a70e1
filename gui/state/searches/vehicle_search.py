"""Find a vehicle: the search in the solver process, and taking an option."""

from dataclasses import replace
from decimal import Decimal

from PySide6.QtCore import QObject, Signal

from engine.checks import Report
from engine.checks.checker import objective
from engine.checks.left_behind.misfits import never_travels
from engine.formats.presets import presets
from engine.model import Job
from engine.model.usual_rules import with_fleet
from engine.running.messages import VehicleRequest
from engine.running.solve import Result
from engine.running.vehicle_finder import VehicleOption
from engine.solvers.registry import DEFAULT_SOLVER
from gui.state.document.fleet import matching_types
from gui.state.document.session import Run
from gui.state.searches.solving import Solving, Task


def cannot_take_all(job: Job) -> bool:
    """Whether size, weight or volume alone shows it, with no solve."""
    lines, vehicle = [line for line in job.cargo if line.quantity], job.vehicle
    if any(never_travels(job, line) for line in lines):
        return True
    if job.goal in ("vehicles", "cost"):
        return False
    weight = sum((line.weight * line.quantity for line in lines), Decimal(0))
    too_heavy = vehicle.payload is not None and weight > vehicle.payload * vehicle.count
    return too_heavy or sum(c.volume * c.quantity for c in lines) > vehicle.volume * vehicle.count


def beyond_any_preset(job: Job) -> list[str]:
    """Each line that no preset can carry, and why."""
    types = [own.in_unit(job.unit) for own in presets() if own.vehicle.body != "pallet"]
    anything = with_fleet(job, types, "cost")
    reasons = ((line, never_travels(anything, line)) for line in job.cargo if line.quantity)
    return [f"{line.mention}: {reason}" for line, reason in reasons if reason]


class VehicleSearch(QObject):
    """`options` are for `job`. They are None until there is a list, and improve while `running`."""

    listed = Signal()

    def __init__(self, solving: Solving, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.solving, self.session, self.job = solving, solving.session, solving.session.job
        self.options: tuple[VehicleOption, ...] | None = None
        self._task: Task | None = None

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(self) -> None:
        self.job, self.options = self.session.job, None
        request = VehicleRequest(self.job, DEFAULT_SOLVER, workers=self.solving.choices.workers)
        self._task = Task(request, lambda _: None, live=False, found=self._take)
        self.solving.enqueue(self._task)

    def stop(self) -> None:
        if self._task and self.solving.task is self._task:
            self.solving.stop()
            self.solving.finish_now()

    def _take(self, options: tuple[VehicleOption, ...] | None, is_last: bool) -> None:
        self.options = self.options if options is None else options
        self._task = None if is_last else self._task
        self.listed.emit()

    def adopt(self, option: VehicleOption) -> None:
        """The solve that follows tidies the plan. One that turns out worse is not taken."""
        session, old, job = self.session, self.session.job, option.job
        numbers = matching_types(old, job) if old.fleet or job.fleet else {0: 0}
        run = Run(replace(option.plan, made_for=job.fingerprint), job).outdated(job)
        session.change_types("take these vehicles", job, numbers, run)

        def shortfall(report: Report) -> tuple[float, ...]:
            figure = 0 if job.goal == "volume" else objective(job, report)
            return not report.ok, -report.boxes, figure

        def done(result: Result) -> None:
            if session.work.current is run and shortfall(result.report) <= shortfall(option.report):
                session.add_run(result, job)

        self.solving.enqueue(
            Task(self.solving.choices.request(job, DEFAULT_SOLVER), done, live=False)
        )
