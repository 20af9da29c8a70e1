"""Strips: towers of boxes on the footprint of their lowest box (Algorithms 2 and 3)."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from engine.model import Triple
from engine.solvers.hagc.settings import Settings
from engine.solvers.hagc.tabu import Ints, Knapsack, best_filling
from engine.solvers.portable import dot

# Only the largest so many box types are tried on a strip, and as the feet of derived strips.
MOST_TYPES = 40
MOST_FEET = 120

TYPE, LONG, SHORT, TALL = range(4)


class Layer(NamedTuple):
    """One box of a strip."""

    type: int
    long: int
    short: int
    tall: int


class Strip(NamedTuple):
    """Its boxes from the bottom up, each within the footprint of the one below."""

    layers: tuple[Layer, ...]
    volume: float

    @property
    def long(self) -> int:
        return self.layers[0].long

    @property
    def short(self) -> int:
        return self.layers[0].short


class StripBuilder:
    def __init__(self, ways: Sequence[Sequence[Triple]], height: int, settings: Settings) -> None:
        self.height, self.settings = height, settings
        rows = {
            (k, max(w[:2]), min(w[:2]), w[2])
            for k, own in enumerate(ways)
            for w in own
            if w[2] <= height
        }
        self._ways = np.array(
            sorted(rows, key=lambda row: (row[TYPE], row[TALL])), np.int64
        ).reshape(-1, 4)

    def _fitting(self, stock: Ints, long: int, short: int) -> Ints:
        ways = self._ways
        return ways[
            (stock[ways[:, TYPE]] > 0) & (ways[:, LONG] <= long) & (ways[:, SHORT] <= short)
        ]

    def initial(self, stock: Ints, length: int, width: int) -> Strip | None:
        """Its foot is the box whose shortest possible base side is longest, lying flat.

        A foot whose strip misses the standard value is passed over, unless all do.
        """
        ways = self._fitting(stock, max(length, width), min(length, width))
        if not len(ways):
            return None
        types, flattest = np.unique(ways[:, TYPE], return_index=True)
        shortest_side = np.minimum.reduceat(ways[:, SHORT], flattest)
        feet = ways[flattest[np.lexsort((types, -shortest_side))[:MOST_TYPES]]].tolist()
        strips = (self._on(Layer(*foot), stock) for foot in feet)
        first = next(strips)
        return next(filter(self._is_up_to_standard, chain([first], strips)), first)

    def _is_up_to_standard(self, strip: Strip) -> bool:
        return strip.volume > self.settings.standard_value * self.height * strip.long * strip.short

    def derived(self, stock: Ints, length: int, width: int) -> list[Strip]:
        """A strip on each box in each orientation, if it beats the standard value."""
        ways = self._fitting(stock, max(length, width), min(length, width))
        feet = ways[np.argsort(-ways[:, LONG] * ways[:, SHORT], kind="stable")[:MOST_FEET]]
        strips = (self._on(Layer(*foot), stock) for foot in feet.tolist())
        return list(filter(self._is_up_to_standard, strips))

    def _on(self, foot: Layer, stock: Ints) -> Strip:
        ways = self._fitting(stock, foot.long, foot.short)
        ways = ways[np.unique(ways[:, TYPE], return_index=True)[1]]
        ways = ways[ways[:, TYPE] != foot.type]
        largest = np.lexsort((-ways[:, SHORT], -ways[:, LONG] * ways[:, SHORT]))[:MOST_TYPES]
        ways = np.vstack([foot, ways[largest]])
        within = (ways[:, None, LONG] >= ways[:, LONG]) & (ways[:, None, SHORT] >= ways[:, SHORT])
        sack = Knapsack(
            room=self.height,
            extents=ways[:, TALL].copy(),
            worths=ways[:, LONG:].prod(1, dtype=float),
            needs=np.eye(len(ways), dtype=np.int64),
            stock=stock[ways[:, TYPE]],
            clash=~(within | within.T),
            least=1,
        )
        first = min(self.height // foot.tall, int(stock[foot.type]))
        counts, _ = best_filling(sack, first, self.settings.tenure, self.settings.iterations)
        layers = tuple(Layer(*row) for row in np.repeat(ways, counts, axis=0).tolist())
        return Strip(layers, float(dot(counts, sack.worths)))
