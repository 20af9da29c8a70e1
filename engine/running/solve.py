"""Runs one solver on one job in this process, and has the checker judge what it finds."""

import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from engine.checks import Report, check, check_rules, objective
from engine.checks.proofs import proof_counts
from engine.checks.securing.planner import secured
from engine.model import InputError, Job, LoadbayError, Plan
from engine.model.errors import ProgramError
from engine.running.executor import open_executor
from engine.running.exit_status import cause_text
from engine.running.outcome import beats
from engine.running.remedies import explain_import_error
from engine.solvers.context import Context, Progress, Sample
from engine.solvers.registry import DEFAULT_SOLVER, get_solver
from engine.wording.outcome import NO_BETTER, remarks
from engine.wording.solvers import Series

MAX_WORKERS = 256
COMPILING = "Compiling {solver}. This happens once, and is outside the time limit."


class Improved(NamedTuple):
    """A better `plan` than any before it in this run. Its `report` omits toppling and voids.

    >>> events = []
    >>> result = solve(br_job(1, 1), parameters={"max_effort": 1}, on_event=events.append)
    >>> fills = [event.report.fill for event in events if isinstance(event, Improved)]
    """

    plan: Plan
    report: Report


Event = Progress | Sample | Improved


@dataclass(frozen=True)
class Result:
    """The best `plan`, the checker's `report` on it, and the `samples` of the search's plot.

    `stopped` says that it was ended early. If the search broke down after it had found this plan,
    `failure` says how.

    >>> result = solve(br_job(1, 1), parameters={"max_effort": 1})
    >>> result.report.ok, result.stopped, result.failure
    (True, False, '')
    """

    plan: Plan
    report: Report
    samples: tuple[Sample, ...] = ()
    stopped: bool = False
    failure: str = ""


def stopped_result(job: Job, best: Improved, samples: Iterable[Sample] = ()) -> Result:
    """The result of a run that was cut off, with its best plan secured and fully checked."""
    plan = secured(job, best.plan, best.report)
    return Result(plan, check(job, plan), tuple(samples), stopped=True)


def core_count() -> int:
    """The cores that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def check_limits(time: float | None, workers: int | None, seed: int = 1) -> None:
    if time is not None and not time > 0:
        raise InputError(f"The time limit must be above 0 seconds, not {time}.")
    if workers is not None and not 1 <= workers <= MAX_WORKERS:
        raise InputError(f"The number of workers must be from 1 to {MAX_WORKERS}, not {workers}.")
    if abs(seed) > 2**63:
        raise InputError(f"The seed must be at most {2**63}, not {seed}.")


def solve(
    job: Job,
    solver: str = DEFAULT_SOLVER,
    *,
    time: float | None = None,
    seed: int = 1,
    workers: int | None = None,
    parameters: Mapping[str, Any] | None = None,
    start: Plan | None = None,
    scheduler: str | None = None,
    on_event: Callable[[Event], None] | None = None,
    stop: Callable[[], bool] | None = None,
    to_beat: Plan | None = None,
    securing: float = 1,
) -> Result:
    """Searches for a plan for the `job`.

    `time` bounds the search in seconds: None takes the solver's default, and `math.inf` lifts the
    bound. `workers` defaults to every core. The boxes of `start` stay where they are. The search
    ends early, with its best plan, once `stop()` is true. `on_event` may be called from any thread.
    A search that breaks down leaves its best plan too, or raises LoadbayError if it had none.
    If `to_beat` is sound and better than all that the search finds, it is the result.
    `solver` names one of `SOLVERS`, and `parameters` are its settings. `seed` starts its random
    numbers. `scheduler` is the address of a Dask cluster to work on. `securing` multiplies the
    work that goes into securing the plan, and 0 leaves that out.

    >>> solve(br_job(1, 1), time=1, parameters={"max_effort": 1}).report.ok
    True
    """
    method = get_solver(solver)
    settings = method.parse(parameters or {})
    check_limits(time, workers, seed)
    if method.refusal and (refusal := method.refusal(job)):
        raise InputError(refusal)
    try:
        search = method.load()
        from engine.solvers.loading_order import for_the_crew  # it loads Numba
    except (ImportError, OSError) as error:
        raise LoadbayError(failure_text(solver, error)) from error
    cores = workers or core_count()
    samples: list[Sample] = []
    callers_errors: list[Exception] = []

    def tell(event: Event) -> None:
        if isinstance(event, Sample):
            samples.append(event)
        try:
            if on_event:
                on_event(event)
        except Exception as error:
            callers_errors.append(error)
            raise

    context = Context(
        seed=seed,
        workers=cores,
        time_limit=time or method.default_time,
        open_executor=lambda: open_executor(scheduler, cores),
        start=start,
        stop_requested=stop or (lambda: False),
        tell=tell,
    )

    def stamped(plan: Plan) -> Plan:
        return replace(
            plan,
            solver=solver,
            seed=seed,
            parameters=settings.model_dump(),
            seconds=round(context.elapsed, 3),
            made_for=job.fingerprint,
            optimal=bool(plan.optimal),
        )

    # A proof counts only for the job's own goal, and all its vehicles.
    as_posed = job.goal in method.goals and (
        job.goal in ("volume", "vehicles", "cost") or job.vehicle.count == 1
    )
    plan, report, failure = Plan(), check(job, Plan()), ""
    last = plan.loads
    try:
        with _compilation_off_the_clock(context, solver):
            for found in search(job, settings, context) if job.box_count else ():
                is_new, last = found.loads is not last, found.loads
                if not method.orders_its_plans:
                    found = for_the_crew(job, found)
                if is_new:
                    report = context.judge(job, found)
                    if job.goal == "volume" or not report.left_behind:
                        context.sample(Series.BEST(), context.elapsed, objective(job, report))
                optimal = found.optimal and as_posed and proof_counts(job, report)
                plan = stamped(replace(found, optimal=optimal))
                tell(Improved(plan, report))
    except Exception as error:
        if isinstance(error, LoadbayError) or error in callers_errors:
            raise
        failure = failure_text(solver, error)
        if not plan.box_count:
            raise ProgramError(failure) from error
        plan = replace(plan, optimal=False, message=f"{failure} This is its best plan until then.")
    if to_beat and beats(job, kept := check_rules(job, to_beat), report):
        report = kept
        plan = replace(to_beat, optimal=False, message=f"{failure} {NO_BETTER}".strip(), notes=())
    stopped = context.stop_requested()
    message = " ".join(remarks(job, plan, report, context.elapsed, context.time_limit, stopped))
    plan = stamped(replace(plan, loads=plan.loads if plan.box_count else (), message=message))
    if plan.box_count:
        is_secured = securing == 1 and plan.loads is last and plan.loads[0].securing
        plan = plan if is_secured else secured(job, plan, report, securing)
        report = check(job, plan)
    return Result(plan, report, tuple(samples), stopped, failure)


def failure_text(solver: str, error: Exception) -> str:
    if remedy := explain_import_error(error):
        return remedy
    return f"{solver} failed ({cause_text(error)})."


@contextmanager
def _compilation_off_the_clock(context: Context, solver: str) -> Iterator[None]:
    """Stops the clock while Numba compiles kernels or loads them, and announces compilation."""
    from numba.core import event

    compiling = False

    class Announce(event.Listener):
        def on_start(self, _: event.Event) -> None:
            nonlocal compiling
            compiling = True
            context.tell(Progress(None, COMPILING.format(solver=solver), compiling=True))

        def on_end(self, _: event.Event) -> None:
            pass

    class Pause(event.Listener):
        depth = 0

        def on_start(self, _: event.Event) -> None:
            self.depth += 1
            context.clock.pause()
            gc.disable()  # the compiler makes objects by the million

        def on_end(self, _: event.Event) -> None:
            nonlocal compiling
            self.depth -= 1
            if compiling and self.depth <= 0:
                gc.collect()  # or it would come a moment later, and take seconds of the search's
            context.clock.resume()
            if self.depth <= 0:
                gc.enable()
            if compiling and self.depth <= 0:
                compiling = False
                context.progress()

    with (
        event.install_listener("numba:compile", Announce()),
        event.install_listener("numba:compiler_lock", Pause()),
    ):
        yield
