"""Shares the runs of the subvolume methods among the cores, and keeps the best."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from engine.model import Job, Plan
from engine.solvers.context import Context
from engine.solvers.random_numbers import new_random_state
from engine.solvers.subvolume import SbipParameters, SubvolumeParameters
from engine.solvers.subvolume.columns import Setting
from engine.solvers.subvolume.packing import best_run
from engine.solvers.subvolume.tables import Tables
from engine.solvers.threads import Pace, ThreadTeam

TRACE_ROWS = 30_000


def subvolume(job: Job, parameters: SubvolumeParameters, context: Context) -> Iterator[Plan]:
    return _search(job, parameters, context, at_random=False, mind_cost=True)


def sbip(job: Job, parameters: SbipParameters, context: Context) -> Iterator[Plan]:
    return _search(job, parameters, context, at_random=True, mind_cost=parameters.zero_cost)


def _search(
    job: Job, parameters: SubvolumeParameters, context: Context, at_random: bool, mind_cost: bool
) -> Iterator[Plan]:
    tables, rules = Tables(job), job.rules
    setting = Setting(
        *tables.grid.space[1:],
        tables.highest_base,
        tables.least_side,
        *tables.grid.reach(),
        allowed_cost=2**62 if rules.max_unloading_cost is None else rules.max_unloading_cost,
        strict=rules.order == "strict",
        loadable=rules.loadable,
        random_subvolume=at_random,
        mind_cost=mind_cost,
        repartition=float(parameters.repartition),
        repartition_to_fit=parameters.repartition_to_fit,
        enlarge=parameters.repartition_to_enlarge,
    )
    seed = int(new_random_state(context.seed)[0])
    works = [tables.work() for _ in range(context.workers)]
    best, done, pace, plan = (-1.0, 0, 0), 0, Pace(context), Plan()

    def work(first: int, share: int, thread: int) -> tuple[float, int, int]:
        start, end = (min(parameters.runs, first + k * share) for k in (thread, thread + 1))
        volume, cost, run = best_run(setting, works[thread], seed, start, end)
        return volume, -cost, -run

    with closing(ThreadTeam(context)) as team:
        while done < parameters.runs and not (done and context.should_stop()):
            share = pace.next_share()
            found = max(team.run(partial(work, done, share), team.size, context.time_limit))
            done = min(parameters.runs, done + team.size * share)
            if found > best:
                best = found
                best_run(setting, works[0], seed, -best[2], 1 - best[2])
                yield (plan := tables.plan(works[0]))
            context.progress(done / parameters.runs, f"{done:,} of {parameters.runs:,} packings")
            if plan.box_count == job.box_count and not best[1]:
                break
    traced = tables.work(TRACE_ROWS)
    best_run(setting, traced, seed, -best[2], 1 - best[2])
    yield replace(
        plan, notes=tables.notes(traced, at_random), message=f"Best of {done:,} packings."
    )
