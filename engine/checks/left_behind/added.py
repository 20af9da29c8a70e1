"""Tells the boxes that a plan had no room for from those that were ordered after it was made.

A plan keeps only the fingerprint of its job. So boxes that are not aboard are taken off the list, in
the likeliest ways first, until the job has that fingerprint again.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, islice

from engine.checks.report import LeftBehind
from engine.model import Job, Plan
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason, lacks_room

# A guess costs a fingerprint, whose work grows with the number of cargo lines.
FEWEST_GUESSES, MOST_GUESSES, MOST_LINES_DIGESTED = 2, 200, 5000

Counts = tuple[tuple[str, int], ...]


def since_the_plan(job: Job, plan: Plan, left: tuple[LeftBehind, ...]) -> tuple[LeftBehind, ...]:
    """A stale plan claims a lack of room only for the boxes that it was made to load."""
    if not (left and plan.is_stale(job)):
        return left
    added = _added(job, plan.made_for, tuple(own[:2] for own in left))

    def reason(cargo: str, quantity: int, why: Phrase) -> Phrase:
        if not (lacks_room(why) or why.kind is Reason.ALL_IN_USE):
            return why
        if not added:
            return Reason.UNTRIED()
        if (count := added.get(cargo, 0)) == quantity:
            return Reason.ADDED()
        return Reason.PARTLY_ADDED(reason=why, count=count) if count else why

    return tuple(own._replace(reason=reason(*own)) for own in left)


@lru_cache(4)
def _added(job: Job, made_for: str, left: Counts) -> dict[str, int]:
    """By cargo id. Empty if the job has changed in another way too, or no guess is right."""
    most = min(MOST_GUESSES, max(FEWEST_GUESSES, MOST_LINES_DIGESTED // len(job.cargo)))
    plan = Plan(made_for=made_for)
    for added in map(dict, islice(_guesses(left), most)):
        cargo = tuple(
            replace(line, quantity=line.quantity - added[line.id]) if line.id in added else line
            for line in job.cargo
        )
        without_new_lines = tuple(line for line in cargo if line.quantity or line.id not in added)
        if any(not plan.is_stale(replace(job, cargo=own)) for own in {without_new_lines, cargo}):
            return added
    return {}


def _guesses(left: Counts) -> Iterator[Counts]:
    """All that is left, the last lines of the list, some boxes of one line, and any few lines."""
    yield left
    yield from (left[-lines:] for lines in range(1, len(left)))
    yield from combinations(left[:-1], 1)
    for count in range(1, min(MOST_GUESSES // 4, max(quantity for _, quantity in left))):
        yield from (((cargo, count),) for cargo, quantity in left if count < quantity)
    for lines in range(2, len(left)):
        yield from combinations(left, lines)
