"""The stages of `auto`, in the order that the job's goal needs them."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from engine.model import Job, Plan
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.goals.cheapest_mix import MixSearch
from engine.solvers.auto.goals.exact import finish_exactly, is_small
from engine.solvers.auto.goals.fewest_vehicles import fewest_vehicles
from engine.solvers.auto.goals.last_places import into_the_last_places
from engine.solvers.auto.goals.last_stops import fill_and_finish
from engine.solvers.auto.goals.least_room import shrink
from engine.solvers.auto.goals.leftovers import can_rearrange, end_of_the_beams, rearrange, refill
from engine.solvers.auto.goals.most_volume import fill
from engine.solvers.auto.goals.overweight import FOR_CHOOSING, is_overweight, steady_the_chosen
from engine.solvers.auto.goals.priorities import by_priority
from engine.solvers.auto.goals.sections import section_by_section
from engine.solvers.auto.goals.tidying import tidy
from engine.solvers.auto.pallets.full import one_pallet
from engine.solvers.auto.pallets.shipping import needs_pallets, on_pallets
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.conclusion import concluded
from engine.solvers.auto.planning.fleet import Fleet
from engine.solvers.auto.planning.notes import notes_for
from engine.solvers.context import Context
from engine.solvers.sections import has_sections
from engine.solvers.threads import ThreadTeam

# The share of the time that a small job spends in the searches before CP-SAT takes over.
SEARCH_SHARE = 0.2
NOTED_BOXES = 1500


def auto(job: Job, parameters: AutoParameters, context: Context) -> Iterator[Plan]:
    if needs_pallets(job, context):
        yield from on_pallets(job, parameters, context, auto)
        return
    with closing(ThreadTeam(context)) as team:
        attempt = Attempt(job, parameters, team)
        if attempt.wanted.any():
            yield from _stages(attempt)
        yield _concluded(attempt)


def _stages(attempt: Attempt) -> Iterator[Plan]:
    job, context, small = attempt.job, attempt.context, is_small(attempt)
    until, by_type = math.inf, [attempt]
    if overweight := is_overweight(attempt):
        attempt.searches_end = context.elapsed + FOR_CHOOSING * context.remaining
    if small and not attempt.parameters.max_effort:
        until = context.elapsed + SEARCH_SHARE * min(context.remaining, 3.0)
    attempt.until = min(until, end_of_the_beams(attempt))
    if job.goal == "cost":
        by_type = (fleet := Fleet(attempt)).attempts
        yield from MixSearch(attempt, fleet).run()
    elif job.goal == "vehicles":
        yield from fewest_vehicles(attempt)
    elif (pattern := one_pallet(attempt)) and attempt.best.consider_boxes(pattern, math.inf):
        yield attempt.best.plan
        yield from () if attempt.complete else fill(attempt)
    else:
        yield from by_priority(attempt) if attempt.cargo.ranks.any() else fill_and_finish(attempt)
    if _could_spare_a_vehicle(attempt):
        attempt.job = job = replace(job, goal="vehicles")
        yield from fewest_vehicles(attempt)
    attempt.until = until
    if job.goal == "length" and has_sections(job) and not attempt.pinned:
        yield from section_by_section(attempt, auto)
    yield from rearrange(attempt, briefly=small)
    in_one = attempt.complete and attempt.best.report.vehicles == 1
    if job.goal in ("length", "enclosure") and in_one and not attempt.proved:
        yield from shrink(attempt)
    if small and not attempt.proved and not context.should_stop():
        yield from finish_exactly(attempt, shared=can_rearrange(attempt) and not attempt.complete)
        yield from rearrange(attempt)
    attempt.until = math.inf
    yield from refill(attempt)
    if overweight:
        yield from steady_the_chosen(attempt)
    elif (
        job.goal in ("volume", "vehicles", "cost") and attempt.complete and attempt.parameters.tidy
    ):
        yield from tidy(attempt, by_type)
    attempt.overtime()
    yield from into_the_last_places(attempt)


def _could_spare_a_vehicle(attempt: Attempt) -> bool:
    """Once all is aboard, the most volume has nothing more to gain, and fewer vehicles have."""
    if attempt.job.goal != "volume" or not attempt.complete:
        return False
    return attempt.best.report.vehicles > max(attempt.bounds.vehicles(), len(attempt.pinned))


def _concluded(attempt: Attempt) -> Plan:
    best, report = attempt.best, attempt.best.report
    notes = (
        note
        for index, (load, source) in enumerate(zip(best.plan.loads, best.sources, strict=False))
        for note in notes_for(index, load, *source)
    )
    noted = tuple(notes) if report.boxes <= NOTED_BOXES else ()
    is_full = best.job.goal == "volume" and attempt.complete
    proved = (attempt.proved or is_full) and not attempt.pinned
    return concluded(best.job, replace(best.plan, notes=noted), report, proved)
