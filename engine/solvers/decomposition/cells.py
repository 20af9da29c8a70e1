"""The (r, s) cells that could still beat the incumbent."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

from engine.model import Triple
from engine.solvers.decomposition.subproblem import enclosure

MOST_ENCLOSURES = 200_000

Cell = tuple[int, int]


def _spans(ways: Sequence[Sequence[Triple]], axis: int, limit: int) -> list[int]:
    """Pushed together, boxes span a sum of their sides. So only such sizes need be tried."""
    sums = {0}
    for own in ways:
        sums |= {total + way[axis] for total in sums for way in own if total + way[axis] <= limit}
        if len(sums) > MOST_ENCLOSURES:
            break
    least = max(min(way[axis] for way in own) for own in ways)
    return sorted(total for total in sums if total >= least)


class Cells:
    """`open` has each cell's possible x, the cells with the largest enclosures first.

    With `turnable`, the whole load may be turned over, so x >= y >= z loses nothing. `whole` is
    False if there were too many enclosures to list, and so nothing can be proved.
    """

    def __init__(
        self, ways: Sequence[Sequence[Triple]], space: Triple, turnable: bool, incumbent: int
    ) -> None:
        self.incumbent = incumbent
        self._refuted: list[Triple] = []
        volume = sum(math.prod(own[0]) for own in ways)
        xs, ys, zs = (_spans(ways, axis, space[axis]) for axis in range(3))
        found: dict[Cell, list[int]] = defaultdict(list)
        work = 0
        for y, z in ((y, z) for z in zs for y in ys):
            lengths = xs[
                bisect_left(xs, max(volume / (y * z), y * turnable)) : bisect_left(
                    xs, incumbent / (y * z)
                )
            ]
            work += 1 + len(lengths)
            if work > MOST_ENCLOSURES:
                break
            for x in lengths if y >= z or not turnable else ():
                if all(any(a <= x and b <= y and c <= z for a, b, c in own) for own in ways):
                    found[x - y + z, x - z].append(x)
        self.whole = work <= MOST_ENCLOSURES and max(map(len, (xs, ys, zs))) < MOST_ENCLOSURES // 2
        self.open = dict(
            sorted(
                found.items(),
                key=lambda item: -math.prod(enclosure(item[0][0], item[0][1], max(item[1]))),
            )
        )

    def refute(self, size: Triple) -> None:
        self._refuted.append(size)

    def worth_trying(self, cell: Cell, xs: list[int]) -> list[int]:
        def hopeful(size: Triple) -> bool:
            within = any(
                size[0] <= x and size[1] <= y and size[2] <= z for x, y, z in self._refuted
            )
            return math.prod(size) < self.incumbent and not within

        return [x for x in xs if hopeful(enclosure(*cell, x))]
