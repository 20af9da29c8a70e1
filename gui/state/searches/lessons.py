"""Guided tours. A lesson is data in assets/lessons; docs/contributing.md gives its fields."""

import json
import operator
import re
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict
from PySide6.QtCore import QObject, Signal

from engine.benchmarks.everyday import everyday_job
from engine.benchmarks.generators import br_job, delivery_job
from engine.checks import Report, check
from engine.formats.files import INSTALLED
from engine.formats.loadbay_reader import with_rules
from engine.model import TICKS, Goal, Job, Plan
from engine.road import Direction, Manoeuvre, Outcome, legs
from engine.road.trial import DIVERGED, Trial
from engine.running.messages import Request
from engine.running.solve import Result
from gui.state.document.samples import sample
from gui.state.document.session import Desk, Run, Session, Work
from gui.state.searches.solving import Choices, Solving, Task
from gui.state.view.camera import VIEWS
from gui.state.view.playback import Mode
from gui.state.view.view_options import Colouring, Options

COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">": operator.gt,
    ">=": operator.ge,
}


class _Data(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Experiment(_Data):
    """A job and a way to solve it. With `plan_of`, another experiment's plan is judged by this job.

    With `road`, its first vehicle then makes that manoeuvre, on its first leg or the `leg` named.
    """

    sample: str = ""
    everyday: tuple[str, int] | None = None
    br: tuple[int, int] | None = None
    delivery: bool = False
    side_door: bool = False
    goal: Goal | None = None
    rules: dict[str, Any] = {}
    solver: str = "subvolume"
    parameters: dict[str, Any] = {}
    plan_of: str = ""
    road: Direction | None = None
    leg: int | None = None

    def trial(self, run: Run) -> Trial:
        assert self.road
        assert run.job
        load = run.plan.loads[0]
        return Trial(run.job, load, self.leg or legs(run.job, load)[0], Manoeuvre(self.road))

    def job(self) -> Job:
        if self.everyday:
            job = everyday_job(*self.everyday)
        elif self.br is None:
            job = sample(self.sample).job
        elif self.delivery:
            job = delivery_job(*self.br, side_door=self.side_door)
        else:
            job = br_job(*self.br)
        return with_rules(replace(job, goal=self.goal or job.goal), self.rules)


class Step(_Data):
    """`at` is the share of playback done. `claims` are what the text says, as "a.fill > b.fill"."""

    title: str
    text: str
    show: str
    claims: list[str] = []
    view: str = "iso"
    mode: Mode | Literal["road"] = "load"
    at: float = 1.0
    overlay: bool = False
    colouring: Colouring = "stop"
    plot: bool = False
    select: Literal["costliest", "raised", "by side door"] | None = None


class Lesson(_Data):
    title: str
    experiments: dict[str, Experiment]
    steps: list[Step]

    def solved(self, name: str) -> Experiment:
        """The experiment that makes the plan of this one."""
        return self.experiments[self.experiments[name].plan_of or name]

    def varied(self, solver: str) -> set[str]:
        """The parameters that its experiments set for that solver."""
        own = (each for each in self.experiments.values() if each.solver == solver)
        return {key for each in own for key in each.parameters}


def lessons() -> list[Lesson]:
    folder = INSTALLED / "assets" / "lessons"
    return [Lesson(**json.loads(path.read_text("utf-8"))) for path in sorted(folder.glob("*.json"))]


def lesson_figures(job: Job, plan: Plan, report: Report) -> dict[str, float]:
    """What a lesson may quote of a run. All of it is the checker's."""
    x, y, z = (side / TICKS for side in report.extent)
    sides = [load.vehicle.doors[door].side for load in report.loads for door in load.exit_doors]
    figures = {
        "fill": round(report.fill, 1),
        "boxes": report.boxes,
        "offered": job.box_count,
        "cost": report.unloading_cost,
        "worst": max((int(load.costs.max(initial=0)) for load in report.loads), default=0),
        "broken": len(report.broken),
        "length": x, "width": y, "height": z, "enclosure": x * y * z,
        "side": len(sides) - sides.count("rear"),
        "proved": int(plan.optimal),
    }  # fmt: skip
    left = {cargo: quantity for cargo, quantity, _ in report.left_behind}
    return figures | {
        f"loaded{line.id}": line.quantity - left.get(line.id, 0) for line in job.cargo
    }


def road_figures(outcome: Outcome) -> dict[str, float]:
    return {"aboard": len(outcome.aboard), "fallen": len(outcome.fallen)}


class Tour(QObject):
    """Takes the window through a lesson, on a desk of its own, and with each step's solver."""

    changed = Signal()

    def __init__(self, session: Session, solving: Solving, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.session, self.solving = session, solving
        self.lesson: Lesson | None = None
        self.number, self.ready = 0, False
        self.runs: dict[str, Run] = {}
        self.outcomes: dict[str, Outcome] = {}
        self._figures: dict[str, dict[str, float]] = {}
        self._before = session.stage.options, session.stage.camera
        self._own_choices = solving.choices

    @property
    def step(self) -> Step:
        assert self.lesson
        return self.lesson.steps[self.number]

    @property
    def own_options(self) -> Options:
        """The user's, which a lesson puts aside."""
        return self._before[0] if self.lesson else self.session.stage.options

    @property
    def working(self) -> bool:
        return self.solving.busy or self.session.stage.road.busy

    def start(self, lesson: Lesson) -> None:
        self.solving.finish_now()
        if not self.lesson:
            self._before = self.session.stage.options, self.session.stage.camera
            self._own_choices = self.solving.choices
        self.lesson, self.runs, self.outcomes, self._figures = lesson, {}, {}, {}
        self.session.sit_at(Desk(Work(lesson.experiments[lesson.steps[0].show].job())))
        self.go(0)

    def end(self) -> None:
        if self.lesson:
            self.lesson = None
            self.solving.finish_now()
            own = self._own_choices
            self.solving.choose(solver=own.solver, seed=own.seed, parameters=own.parameters)
            self.session.sit_at(self.session.own_desk)
            self.session.stage.set_options(**vars(self._before[0]))
            self.session.stage.look(self._before[1])
            self.changed.emit()

    def go(self, number: int) -> None:
        if self.lesson and 0 <= number < len(self.lesson.steps):
            self.solving.finish_now()
            self.session.stage.road.leave()
            self.number, self.ready = number, False
            shown, fresh = self.lesson.solved(self.step.show), Choices()
            fresh.parameters[shown.solver].update(shown.parameters)
            self.solving.choose(solver=shown.solver, seed=fresh.seed, parameters=fresh.parameters)
            self._prepare()

    def _prepare(self) -> None:
        """Runs, one after another, the experiments that the step shows or quotes."""
        assert self.lesson
        experiments = self.lesson.experiments
        quoted = re.findall(
            r"(\w+)\.\w", " ".join([*re.findall(r"\{.*?\}", self.step.text), *self.step.claims])
        )
        wanted = [
            name
            for own in (*quoted, self.step.show)
            if own in experiments
            for name in (experiments[own].plan_of, own)
            if name
        ]
        for name in wanted:
            if name in self.runs:
                continue
            experiment = experiments[name]
            job = experiment.job()
            if not experiment.plan_of:
                request = Request(job, experiment.solver, parameters=experiment.parameters)
                self.solving.enqueue(Task(request, partial(self._solved, name, job), live=False))
                self.changed.emit()
                return
            plan = self.runs[experiment.plan_of].plan
            self._keep(name, Run(plan, job), check(job, plan))
        for name in wanted:
            if experiments[name].road and name not in self.outcomes:
                trial = experiments[name].trial(self.runs[name])
                self.session.stage.road.runner.start(trial, partial(self._driven, name))
                self.changed.emit()
                return
        self._stage_step()

    def _keep(self, name: str, run: Run, report: Report) -> None:
        assert run.job
        self.runs[name], self._figures[name] = run, lesson_figures(run.job, run.plan, report)

    def _solved(self, name: str, job: Job, result: Result) -> None:
        if self.lesson and not result.stopped:
            # A lesson is about its method's boxes, and a road test fits devices of its own.
            loads = tuple(replace(load, securing=()) for load in result.plan.loads)
            plan = replace(result.plan, loads=loads)
            self._keep(name, Run(plan, job, result.samples), result.report)
            self._prepare()

    def _driven(self, name: str, outcome: Outcome | str) -> None:
        if isinstance(outcome, str) or outcome.diverged:
            reason = outcome if isinstance(outcome, str) else DIVERGED
            self.solving.failed.emit(f"The lesson's road test has no result: {reason}.")
        else:
            self.outcomes[name] = outcome
            self._figures[name] |= road_figures(outcome)
            self._prepare()

    def _stage_road_test(self, name: str) -> None:
        assert self.lesson
        road, trial = self.session.stage.road, self.lesson.experiments[name].trial(self.runs[name])
        road.secured = trial.secured
        road.choose(trial.leg, **vars(trial.manoeuvre))
        road.show(self.outcomes[name])
        road.toggle()

    def _stage_step(self) -> None:
        step, stage = self.step, self.session.stage
        run = self.runs[step.show]
        assert run.job
        stage.options = replace(
            stage.options, overlay=step.overlay, colouring=step.colouring, fields=True
        )
        self.session.restore(
            Work(run.job, tuple(r for r in self.runs.values() if r.job == run.job), run)
        )
        stage.look(VIEWS[step.view])
        stage.playback.pace = "box"
        stage.playback.set_mode("load" if step.mode == "road" else step.mode)
        stage.playback.seek(round(step.at * stage.playback.count))
        if step.select and stage.facts:
            aboard, height = stage.aboard, stage.stowage.low[:, 2]
            merit = {
                "costliest": stage.facts.costs,
                "raised": ((height > 0) & (height < stage.load_job.vehicle.height // 2))
                * (stage.steps + 1),
                "by side door": (stage.facts.exit_doors > 0) * (stage.stowage.high[:, 1] + 1),
            }[step.select]
            chosen = int((merit * aboard).argmax())
            if step.mode == "deliver":
                stage.playback.seek(stage.delivery_order.tolist().index(chosen))
            stage.select(chosen)
        if step.mode == "road":
            self._stage_road_test(step.show)
        self.ready = True
        self.changed.emit()

    def _value(self, term: str) -> float:
        name, _, figure = term.partition(".")
        return self._figures[name][figure] if name in self._figures else float(term)

    def text(self) -> str:
        return re.sub(
            r"\{(.*?)\}", lambda found: f"{self._value(found[1]):,g}", self.step.text
        ).replace(" %", "\N{NO-BREAK SPACE}%")

    def failed_claims(self) -> list[str]:
        return [claim for claim in self.step.claims if not self._holds(*claim.split())]

    def _holds(self, left: str, sign: str, right: str) -> bool:
        return COMPARISONS[sign](self._value(left), self._value(right))
