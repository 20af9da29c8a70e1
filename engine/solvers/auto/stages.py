"""The stages of `auto`, in the order that each goal needs them.

A stage takes the instance, the best plan so far and a budget, and yields better plans. It returns at
once if the job does not suit it. A plan that it yields as `optimal` ends the searches.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

from engine.model import Goal, Job, Plan
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.goals import shares
from engine.solvers.auto.goals.cheapest_mix import cheapest_mix
from engine.solvers.auto.goals.exact import solve_exactly
from engine.solvers.auto.goals.fewest_vehicles import fewest_vehicles
from engine.solvers.auto.goals.last_places import into_the_last_places
from engine.solvers.auto.goals.last_stops import fill_and_finish
from engine.solvers.auto.goals.least_room import shrink
from engine.solvers.auto.goals.overweight import is_overweight, steady_the_chosen
from engine.solvers.auto.goals.priorities import by_priority
from engine.solvers.auto.goals.sections import section_by_section
from engine.solvers.auto.goals.tidying import tidy
from engine.solvers.auto.pallets.full import pallet_in_layers
from engine.solvers.auto.pallets.shipping import needs_pallets, on_pallets
from engine.solvers.auto.planning.budget import Budget, EffortMeter, Meter
from engine.solvers.auto.planning.conclusion import concluded
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.auto.planning.notes import notes_for
from engine.solvers.context import Context
from engine.solvers.threads import ThreadTeam

Stage = Callable[[Instance, Incumbent, Budget], Iterator[Plan]]
Share = Callable[[Incumbent, Budget], Budget]

SECONDS_A_BOX = 2.5e-5  # a first guess at the time that ordering and checking take
FOR_CHOOSING = 0.4  # the searches' share where the list is too heavy, and the rest is for steadying
# The moves without a gain after which rearranging ends: ahead of CP-SAT, for the cube of the number
# of boxes; and where there is no limit at all.
BRIEF_PATIENCE, PATIENCE = 100, 2_000_000
NOTED_BOXES = 1500


def auto(job: Job, parameters: AutoParameters, context: Context) -> Iterator[Plan]:
    if needs_pallets(job, context):
        yield from on_pallets(job, parameters, context, auto)
        return
    with closing(ThreadTeam(context)) as team:
        team.reserve = min(SECONDS_A_BOX * job.box_count, context.remaining / 2)
        instance = Instance.of(job, parameters, team)
        best = Incumbent(instance)
        if instance.wanted.any():
            yield from _run(instance, best, Budget(_meter(instance)))
        yield _concluded(best)


def _meter(instance: Instance) -> Meter:
    effort = instance.parameters.max_effort
    if not effort or math.isfinite(instance.context.time_limit):
        return Meter(instance.team)
    vehicles = instance.fewest_vehicles
    if instance.job.goal not in ("vehicles", "cost"):
        vehicles = min(vehicles, instance.vehicles_at_hand)
    return EffortMeter(instance.team, effort, vehicles)


def _run(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    is_heavy = is_overweight(instance)
    searching = budget.share(FOR_CHOOSING) if is_heavy else budget
    for stage, share in SEARCHES[instance.job.goal]:
        if best.is_proved:
            break
        for plan in stage(instance, best, share(best, searching)):
            if plan.optimal:
                best.take_proof()
            yield best.plan
    has_room_to_spare = best.is_complete and instance.job.goal not in ("length", "enclosure")
    if is_heavy:
        yield from _steady_and_choose_again(instance, best, budget)
    elif has_room_to_spare and instance.parameters.tidy:
        yield from tidy(instance, best, budget)
    is_pallet = instance.job.vehicle.body == "pallet"  # a job has too many for each to run over
    yield from into_the_last_places(instance, best, budget if is_pallet else budget.with_overtime())


def _steady_and_choose_again(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    steadied = None
    while best.plan is not steadied:
        yield from steady_the_chosen(instance, best, budget)
        steadied = best.plan
        yield from _rearranged(instance, best, budget.share(FOR_CHOOSING), math.inf)


def _most_volume(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    stage = by_priority if instance.cargo.ranks.any() else fill_and_finish
    return stage(instance, best, budget)


def _spare_vehicles(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    if best.is_complete:
        yield from fewest_vehicles(instance, best, budget)


def _rearrange(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    """Ahead of CP-SAT it gives up early."""
    is_brief = shares.suits_cp_sat(best)
    patience = BRIEF_PATIENCE * int(instance.wanted.sum()) ** 3 if is_brief else math.inf
    return _rearranged(instance, best, budget, patience)


def _settle(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    if shares.suits_cp_sat(best) and budget.left:
        yield from solve_exactly(instance, best, budget)
        yield from _rearranged(instance, best, budget, math.inf)


def _rearranged(
    instance: Instance, best: Incumbent, budget: Budget, patience: float
) -> Iterator[Plan]:
    is_done = best.is_complete and instance.job.goal in ("length", "enclosure")
    if shares.can_rearrange(best) and not (is_done or best.is_proved):
        from engine.solvers.auto.goals.rearranging import Rearranger  # its kernels load slowly

        patience = min(patience, PATIENCE) if math.isinf(budget.left) else patience
        yield from Rearranger(instance, best, budget).run(patience)


_LEAST_ROOM: tuple[tuple[Stage, Share], ...] = (
    (_rearrange, shares.everything),
    (shrink, shares.before_cp_sat),
    (_settle, shares.everything),
)
SEARCHES: dict[Goal, tuple[tuple[Stage, Share], ...]] = {
    "volume": (
        (pallet_in_layers, shares.everything),
        (_most_volume, shares.for_the_beams),
        (_spare_vehicles, shares.for_the_beams),
        (_rearrange, shares.everything),
        (_settle, shares.everything),
    ),
    "length": (
        (_most_volume, shares.for_the_beams),
        (partial(section_by_section, auto), shares.everything),
        *_LEAST_ROOM,
    ),
    "enclosure": ((_most_volume, shares.for_the_beams), *_LEAST_ROOM),
    "vehicles": ((fewest_vehicles, shares.for_the_beams), (_rearrange, shares.everything)),
    "cost": ((cheapest_mix, shares.for_the_beams), (_rearrange, shares.everything)),
}


def _concluded(best: Incumbent) -> Plan:
    notes = (
        note
        for index, (load, source) in enumerate(zip(best.plan.loads, best.sources, strict=False))
        for note in notes_for(index, load, *source)
    )
    noted = tuple(notes) if best.report.boxes <= NOTED_BOXES else ()
    is_best = best.is_proved or (best.job.goal == "volume" and best.is_complete)
    proved = is_best and not best.instance.pinned
    return concluded(best.job, replace(best.plan, notes=noted), best.report, proved)
