"""The most volume where lines have priorities: none of a lower one makes up for a higher one's.

A search that goes stop by stop cannot see an urgent box of an early stop coming. So besides valuing
boxes by priority, most tries hold back the less urgent ones that the best plan has no room for.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.goals.most_volume import load_in_turn
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.posing.cargo_lines import Counts
from engine.solvers.portable import dot, power

# Each priority is worth this many times the next, unless the highest would outgrow the widest range.
STEP, WIDEST_RANGE = 300.0, 1e9
GROWTH = 1.3


def by_priority(attempt: Attempt) -> Iterator[Plan]:
    cargo, context = attempt.cargo, attempt.context
    step = min(STEP, power(WIDEST_RANGE, 1 / cargo.ranks.max()))
    values = cargo.volumes * power(step, -cargo.ranks)
    vehicles, effort = max(attempt.job.vehicle.count, len(attempt.pinned)), 1.0
    for turn in itertools.count():
        began, offer = context.elapsed, _offer(attempt, turn, vehicles)
        held_back = attempt.remaining - cargo.allowed(
            offer, attempt.remaining, attempt.best.pinned_counts
        )
        for loader in attempt.loaders:
            yield from attempt.offer(
                load_in_turn(attempt, loader, vehicles, effort, values, held_back)
            )
            attempt.proved = attempt.complete
            if attempt.complete or not attempt.time_left:
                return
        if effort > attempt.most_effort:
            return
        if turn > 2 and context.elapsed - began < attempt.time_left / 8:
            effort = GROWTH * effort + 1
        context.progress(None, "loading the most urgent boxes first")


def _offer(attempt: Attempt, turn: int, vehicles: int) -> Counts:
    """In turn: everything; the priorities up to the first that is short; a little more than is in."""
    cargo, wanted, best = attempt.cargo, attempt.wanted, attempt.best
    if turn % 6 == 0:
        return wanted
    aboard = cargo.count(box for load in best.plan.loads for box in load.boxes) - best.pinned_counts
    short = np.unique(cargo.ranks[aboard < wanted])
    if turn % 6 in (1, 2):
        return wanted * (cargo.ranks <= short[0])
    # The higher priorities keep what they have, and one that is short is offered more.
    rank = short[min(len(short) - 1, int(attempt.dice.expovariate(1)))]
    offer = aboard * (cargo.ranks <= rank)
    room = (vehicles - dot(offer, cargo.volumes)) * attempt.dice.random() ** 2
    lines = np.flatnonzero((cargo.ranks == rank) & (aboard < wanted)).tolist()
    for line in attempt.dice.sample(lines, len(lines)):
        if room > 0:
            more = min(wanted[line] - aboard[line], 1 + int(room / cargo.volumes[line]))
            offer[line], room = offer[line] + more, room - more * cargo.volumes[line]
    return offer
