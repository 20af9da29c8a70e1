"""The positions along one axis that are worth trying for a box."""

from engine.solvers.jit import inner
from engine.solvers.overlap import columns as c
from engine.solvers.overlap.columns import Problem, Scratch, State, Table
from engine.solvers.random_numbers import below

AGAINST, OVERHANGING, FLUSH = range(3)


@inner
def _add(seen: Table, places: Table, count: int, place: int, least: int, most: int) -> int:
    """Lists a place that is in range and, as far as `seen` remembers, new. Returns the count."""
    if place < least or place > most or seen[place % c.SEEN_SLOTS] == place:
        return count
    seen[place % c.SEEN_SLOTS] = places[count] = place
    return count + 1


@inner
def _beside(item: Table, axis: int, size: int, support: float, how: int) -> tuple[int, int]:
    """Two positions by an item: against it, hanging over it as far as may be, or flush with it."""
    low, high = item[axis], item[c.X1 + axis]
    if how == AGAINST:
        return high, low - size
    overhang = int((1 - support) * size + 1e-9) if how == OVERHANGING else 0
    return low - overhang, high - size + overhang


@inner
def list_places(
    problem: Problem, state: State, scratch: Scratch, i: int, way: Table, axis: int
) -> int:
    """Where it is, the walls, and a random choice of the places by other items. Returns how many.

    Along the floor, random places fill the list. A box that needs support hangs from no roof, and
    goes under only those that lack it.
    """
    items, places, seen = state.items, scratch.places[axis], scratch.seen
    least, most = way[c.LEAST + axis], way[c.MOST + axis]
    room = (c.ALONG - 1, c.ACROSS - 1, c.MOST_LEVELS)[axis]
    stands = axis == c.Z and problem.support > 0
    count = 0
    for place in (min(most, max(least, items[i, axis])), least, least if stands else most):
        count = _add(seen, places, count, place, least, most)
    j = below(state.rng, len(items))
    for how in range(3 if problem.support > 0 and axis != c.Z else 1):
        for _ in range(len(items)):
            j = j + 1 if j + 1 < len(items) else 0
            if j != i and count < room:
                one, other = _beside(items[j], axis, way[axis], problem.support, how)
                count = _add(seen, places, count, one, least, most)
                if count < room and (not stands or state.clashes[j, j] > 0):
                    count = _add(seen, places, count, other, least, most)
    for k in range(count):
        seen[places[k] % c.SEEN_SLOTS] = -1
    while axis != c.Z and count <= room:
        places[count], count = least + below(state.rng, most - least + 1), count + 1
    return count
