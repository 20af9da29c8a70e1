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
    whole: bool
    least: float
    most: float
    suggested: tuple[float, float]
    apply: Callable[[Request, float], Request]


class Point(NamedTuple):
    value: float
    seed: int
    job: Job
    result: Result

    @property
    def figure(self) -> float:
        return objective(self.job, self.result.report)


def knobs(job: Job, solver: Solver) -> list[Knob]:
    def parameter(key: str, request: Request, value: float) -> Request:
        return replace(request, parameters={**request.parameters, key: value})

    def rule(rules: Callable[[float], dict], request: Request, value: float) -> Request:
        return replace(request, job=with_rules(request.job, rules(value)))

    reach = job.rules.reach or delivery_reach(job.unit)
    height, arm, unit = float(from_ticks(reach.height)), float(from_ticks(reach.arm)), job.unit
    found = [
        Knob(
            s.label,
            s.kind is int,
            s.least,
            s.most,
            (s.least, min(s.most, max(60, s.least, 2 * (s.default or 0)))),
            partial(parameter, s.key),
        )
        for s in solver.settings
        if s.kind in (int, float)
    ]
    return [
        *found,
        Knob(
            f"Arm's length ({unit})",
            False,
            0,
            1e5,
            (arm / 3, 2 * arm),
            partial(rule, lambda v: {"reach": {"height": height, "arm": v}}),
        ),
        Knob(
            f"Reach height ({unit})",
            False,
            0,
            1e5,
            (height / 2, height),
            partial(rule, lambda v: {"reach": {"height": v, "arm": arm}}),
        ),
        Knob(
            "Support (%)",
            False,
            0,
            100,
            (50, 100),
            partial(rule, lambda v: {"support": round(v / 100, 6)}),
        ),
        Knob(
            "Boxes to move allowed (λ)",
            True,
            0,
            1e6,
            (0, 10),
            partial(rule, lambda v: {"max_unloading_cost": v}),
        ),
        Knob(
            "Time limit (s)",
            False,
            0.05,
            3600,
            (0.25, 3),
            lambda request, v: replace(request, time=v),
        ),
    ]


class Sweep(QObject):
    grew = Signal()

    def __init__(self, solving: Solving, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._solving, self.points, self.total, self.label = solving, list[Point](), 0, ""

    def start(self, knob: Knob, first: float, last: float, steps: int, seeds: int) -> None:
        """Raises `InputError`, and starts nothing, if any of the values cannot be used."""
        base = self._solving.choices.request(self._solving.session.job)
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
                self._solving.enqueue(
                    Task(
                        replace(request, seed=seed),
                        partial(self._add, value, seed, request.job),
                        live=False,
                    )
                )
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
        writer.writerow(
            [
                self.label,
                "Seed",
                "Solver",
                "Goal figure",
                "Fill %",
                "Boxes",
                "Boxes to move",
                "Broken rules",
                "Seconds",
                "Light",
                "Verdict",
            ]
        )
        for point in sorted(self.points, key=lambda point: point[:2]):
            plan, report = point.result.plan, point.result.report
            writer.writerow(
                [
                    point.value,
                    point.seed,
                    plan.solver,
                    round(point.figure, 4),
                    round(report.fill, 4),
                    report.boxes,
                    report.unloading_cost,
                    " ".join(report.broken),
                    plan.seconds,
                    report.light,
                    verdict(report),
                ]
            )
        write_bytes(path, text.getvalue().encode("utf-8-sig"))
