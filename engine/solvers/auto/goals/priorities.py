"""The most volume where lines have priorities: none of a lower one makes up for a higher one's.

A search that goes stop by stop cannot see an urgent box of an early stop coming. So besides valuing
boxes by priority, most tries hold back the less urgent ones that the best plan has no room for.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.goals.most_volume import load_in_turn
from engine.solvers.auto.planning.budget import Budget
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.portable import dot, power

# Each priority is worth this many times the next, unless the highest would outgrow the widest range.
STEP, WIDEST_RANGE = 300.0, 1e9
GROWTH = 1.3


def by_priority(instance: Instance, best: Incumbent, budget: Budget) -> Iterator[Plan]:
    cargo, context = instance.cargo, instance.context
    step = min(STEP, power(WIDEST_RANGE, 1 / cargo.ranks.max()))
    values = cargo.volumes * power(step, -cargo.ranks)
    vehicles, effort = instance.vehicles_at_hand, 1.0
    for turn in itertools.count():
        began, offer = budget.now, _offer(best, turn)
        held_back = instance.remaining - cargo.allowed(
            offer, instance.remaining, instance.pinned_counts
        )
        for loader in instance.loaders:
            yield from best.offer(
                load_in_turn(best, budget, loader, vehicles, effort, values, held_back)
            )
            if best.is_complete or not budget.left:
                return
        if effort > instance.most_effort:
            return
        if turn > 2 and budget.now - began < budget.left / 8:
            effort = GROWTH * effort + 1
        context.progress(None, "loading the most urgent boxes first")


def _offer(best: Incumbent, turn: int) -> Counts:
    """In turn: everything; the priorities up to the first that is short; a little more than is in."""
    instance, cargo, wanted = best.instance, best.cargo, best.instance.wanted
    if turn % 6 == 0:
        return wanted
    aboard = best.loose_counts
    short = np.unique(cargo.ranks[aboard < wanted])
    if turn % 6 in (1, 2):
        return wanted * (cargo.ranks <= short[0])
    # The higher priorities keep what they have, and one that is short is offered more.
    rank = short[min(len(short) - 1, int(instance.rng.expovariate(1)))]
    offer = aboard * (cargo.ranks <= rank)
    room = (instance.vehicles_at_hand - dot(offer, cargo.volumes)) * instance.rng.random() ** 2
    lines = np.flatnonzero((cargo.ranks == rank) & (aboard < wanted)).tolist()
    for line in instance.rng.sample(lines, len(lines)):
        if room > 0:
            more = min(wanted[line] - aboard[line], 1 + int(room / cargo.volumes[line]))
            offer[line], room = offer[line] + more, room - more * cargo.volumes[line]
    return offer
