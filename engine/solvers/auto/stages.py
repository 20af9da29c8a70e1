"""The stages of `auto`, in the order that the job's goal needs them."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from engine.checks.report import counted
from engine.model import Job, Plan, Rule
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.goals.exact import finish_exactly, is_small
from engine.solvers.auto.goals.fewest_vehicles import fewest_vehicles
from engine.solvers.auto.goals.least_room import shrink
from engine.solvers.auto.goals.most_volume import fill
from engine.solvers.auto.goals.sections import section_by_section
from engine.solvers.auto.goals.tidying import tidy
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.notes import notes_for
from engine.solvers.context import Context
from engine.solvers.sections import has_sections
from engine.solvers.threads import ThreadTeam

# The share of the time that a small job spends in the searches before CP-SAT takes over.
SEARCH_SHARE = 0.2
NOTED_BOXES = 1500


def auto(job: Job, parameters: AutoParameters, context: Context) -> Iterator[Plan]:
    with closing(ThreadTeam(context)) as team:
        attempt = Attempt(job, parameters, team)
        if attempt.wanted.any():
            yield from _stages(attempt)
        yield _concluded(attempt)


def _stages(attempt: Attempt) -> Iterator[Plan]:
    job, context, small = attempt.job, attempt.context, is_small(attempt)
    if small:
        attempt.until = context.elapsed + SEARCH_SHARE * min(context.remaining, 3.0)
        attempt.until = math.inf if attempt.parameters.max_effort else attempt.until
    yield from fewest_vehicles(attempt) if job.goal == "vehicles" else fill(attempt)
    if job.goal == "length" and has_sections(job) and not attempt.pinned:
        yield from section_by_section(attempt, auto)
    in_one = attempt.complete and attempt.best.report.vehicles == 1
    if job.goal in ("length", "enclosure") and in_one and not attempt.proved:
        yield from shrink(attempt)
    if small and not attempt.proved and not context.should_stop():
        yield from finish_exactly(attempt)
    if job.goal in ("volume", "vehicles") and attempt.complete and attempt.parameters.tidy:
        yield from tidy(attempt)


def _concluded(attempt: Attempt) -> Plan:
    best, report = attempt.best, attempt.best.report
    left = sum(line.quantity for line in report.left_behind)
    optimal = attempt.proved and report.ok and not attempt.pinned
    if set(report.broken) - {Rule.COMPLETE}:
        message = "No plan was found that keeps the rules with the pinned boxes where they are."
    elif left and attempt.job.goal != "volume":
        message = (
            f"Not everything could be loaded. This is the best partial plan, {counted(left)} short."
        )
    elif optimal and report.boxes:
        all_in = attempt.job.goal == "volume" or (attempt.job.goal, report.vehicles) == (
            "vehicles",
            1,
        )
        message = "Everything is loaded." if all_in and not left else "Proved best."
    else:
        message = ""
    notes = (
        note
        for index, (load, source) in enumerate(zip(best.plan.loads, best.sources, strict=False))
        for note in notes_for(index, load, *source)
    )
    noted = tuple(notes) if report.boxes <= NOTED_BOXES else ()
    return replace(best.plan, optimal=optimal, message=message, notes=noted)
