"""A sweep: one solver, run over a range of one parameter or rule, with several seeds."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.checks import objective
from engine.checks.securing.improvement import BRIEFLY
from engine.formats.files import PathLike, write_bytes
from engine.formats.loadbay_reader import with_rules
from engine.model import Job, delivery_reach, from_ticks
from engine.running.messages import Request
from engine.running.solve import Result
from engine.solvers.contract import Solver
from engine.solvers.registry import get_solver
from engine.wording.summary import verdict
from gui.state.searches.solving import Solving, Task


@dataclass(frozen=True)
class Knob:
    """Something numeric to sweep, from `least` to `most`. `suggested` is a sensible range."""

    label: str
    least: float
    most: float
    suggested: tuple[float, float]
    apply: Callable[[Request, float], Request]
    whole: bool = False


class Point(NamedTuple):
    value: float
    seed: int
    job: Job
    result: Result

    @property
    def figure(self) -> float:
        return objective(self.job, self.result.report)


COLUMNS: dict[str, Callable[[Point], object]] = {
    "Seed": lambda point: point.seed,
    "Solver": lambda point: point.result.plan.solver,
    "Goal figure": lambda point: round(point.figure, 4),
    "Fill %": lambda point: round(point.result.report.fill, 4),
    "Boxes": lambda point: point.result.report.boxes,
    "Boxes to move": lambda point: point.result.report.unloading_cost,
    "Broken rules": lambda point: " ".join(point.result.report.broken),
    "Seconds": lambda point: point.result.plan.seconds,
    "Light": lambda point: point.result.report.light,
    "Verdict": lambda point: verdict(point.result.report),
}


def knobs(job: Job, solver: Solver) -> list[Knob]:
    def parameter(key: str, request: Request, value: float) -> Request:
        return replace(request, parameters={**request.parameters, key: value})

    def rule(name: str, value_of: Callable[[float], object]) -> Callable[[Request, float], Request]:
        return lambda own, value: replace(own, job=with_rules(own.job, {name: value_of(value)}))

    found = []
    for own in solver.settings:
        if own.kind in (int, float):
            suggested = own.least, min(own.most, max(60, own.least, 2 * (own.default or 0)))
            apply = partial(parameter, own.key)
            found.append(Knob(own.label, own.least, own.most, suggested, apply, own.kind is int))
    reach = job.rules.reach or delivery_reach(job.unit)
    height, arm = float(from_ticks(reach.height)), float(from_ticks(reach.arm))
    set_arm = rule("reach", lambda value: {"height": height, "arm": value})
    set_height = rule("reach", lambda value: {"height": value, "arm": arm})
    return [
        *found,
        Knob(f"Arm's length ({job.unit})", 0, 1e5, (arm / 3, 2 * arm), set_arm),
        Knob(f"Reach height ({job.unit})", 0, 1e5, (height / 2, height), set_height),
        Knob("Support (%)", 0, 100, (50, 100), rule("support", lambda v: round(v / 100, 6))),
        Knob("Boxes to move allowed (λ)", 0, 1e6, (0, 10), rule("max_unloading_cost", int), True),
        Knob("Time limit (s)", 0.05, 3600, (0.25, 3), lambda own, v: replace(own, time=v)),
    ]


class Sweep(QObject):
    grew = Signal()

    def __init__(self, solving: Solving, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._solving, self.points, self.total, self.label = solving, list[Point](), 0, ""

    def start(self, knob: Knob, first: float, last: float, steps: int, seeds: int) -> None:
        """Raises `InputError`, and starts nothing, if any of the values cannot be used."""
        base = replace(self._solving.choices.request(self._solving.session.job), securing=BRIEFLY)
        values = dict.fromkeys(
            round(v) if knob.whole else round(v, 4)
            for v in np.linspace(first, last, steps).tolist()
        )
        requests = {value: knob.apply(base, value) for value in values}
        for request in requests.values():
            get_solver(request.solver).parse(request.parameters)
        self.points, self.total, self.label = [], len(values) * seeds, knob.label
        for seed in range(base.seed, base.seed + seeds):
            for value, request in requests.items():
                done = partial(self._add, value, seed, request.job)
                self._solving.enqueue(Task(replace(request, seed=seed), done, live=False))
        self.grew.emit()

    def _add(self, value: float, seed: int, job: Job, result: Result) -> None:
        """A run that was cut short would not compare with the others."""
        if not result.stopped:
            result = replace(result, report=self._solving.session.as_shown(result.report))
            self.points.append(Point(value, seed, job, result))
            self.grew.emit()

    def summary(self) -> np.ndarray:
        """A row for each value: the value, and the mean, least and greatest figure."""
        rows = []
        for value in sorted({point.value for point in self.points}):
            figures = [point.figure for point in self.points if point.value == value]
            rows.append((value, np.mean(figures), min(figures), max(figures)))
        return np.array(rows).reshape(-1, 4)

    def export(self, path: PathLike) -> None:
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow([self.label, *COLUMNS])
        for point in sorted(self.points, key=lambda point: point[:2]):
            writer.writerow([point.value, *(cell(point) for cell in COLUMNS.values())])
        write_bytes(path, text.getvalue().encode("utf-8-sig"))
