"""Loads one vehicle with one search, in terms of cargo lines and not of the search's kinds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.model import Box, Triple
from engine.solvers.auto import columns as c
from engine.solvers.auto.hold import Hold
from engine.solvers.auto.method import Method, Packing, Task
from engine.solvers.auto.stock import Counts, Stock
from engine.solvers.gravity import settled

KIT_PRIORITY = 2.0
KIT_TRIES = 7


@dataclass(frozen=True, eq=False)
class Loaded:
    """One vehicle's packing, and how many boxes of each cargo line it holds, pinned ones aside."""

    stock: Stock
    packing: Packing
    counts: Counts

    def boxes(self, settle: bool) -> dict[Box, int]:
        """The boxes from the deepest on, each with the number of its item (-1 if pinned)."""
        packing, job = self.packing, self.stock.job
        problem, items = packing.catalogue.problem, packing.items
        left, step = self.counts.tolist(), problem.grid.step
        lines = [[self.stock.line_of[line.id] for line in reversed(own)] for own in problem.lines]
        boxes, numbers = list(packing.task.hold.pinned), [-1] * len(packing.task.hold.pinned)
        for number in np.lexsort((items[:, c.Z0], items[:, c.X0], items[:, c.ITEM_GROUP])).tolist():
            inside = packing.catalogue.boxes(items[number].tolist())
            for kind, (x, y, z), (a, b, h) in sorted(
                inside, key=lambda box: (box[1][0], box[1][2])
            ):
                while lines[kind] and not left[lines[kind][-1]]:
                    lines[kind].pop()
                if not lines[kind]:
                    continue  # the packing has more of this kind than the load is to carry
                left[lines[kind][-1]] -= 1
                boxes.append(
                    Box(
                        job.cargo[lines[kind][-1]].id,
                        (x * step, y * step, z * step),
                        (a * step, b * step, h * step),
                    )
                )
                numbers.append(number)
        return dict(zip(settled(job.vehicle, boxes) if settle else boxes, numbers, strict=True))

    @cached_property
    def worth(self) -> float:
        """The share of a vehicle that it fills, once broken kits are taken out."""
        return float(self.stock.whole_kits(self.counts) @ self.stock.volumes)


class Loader:
    """`pinned` has the boxes that stay put in each of the first vehicles."""

    def __init__(self, stock: Stock, method: Method, pinned: Sequence[Sequence[Box]]) -> None:
        self.stock, self.method, self.problem = stock, method, method.problem
        self._pinned = pinned
        self._holds: dict[int, Hold] = {}
        self._lines = np.array(
            [stock.line_of[line.id] for own in self.problem.lines for line in own]
        )
        self._starts = np.cumsum([0, *map(len, self.problem.lines)])[:-1]
        self._kinds = np.repeat(
            np.arange(len(self._starts)), [len(own) for own in self.problem.lines]
        )

    def hold(self, vehicle: int) -> Hold:
        key = vehicle if vehicle < len(self._pinned) and self._pinned[vehicle] else -1
        if key not in self._holds:
            self._holds[key] = Hold(self.problem, self._pinned[key] if key >= 0 else ())
        return self._holds[key]

    def pack(
        self,
        offer: Counts,
        effort: float,
        deadline: float,
        vehicle: int = 0,
        values: c.Figures | None = None,
        space: Triple | None = None,
    ) -> Loaded:
        """`values` are for each line. A `space` smaller than the vehicle is filled from the front."""
        offered = offer[self._lines]
        task = Task(
            self.hold(vehicle),
            np.add.reduceat(offered, self._starts).astype(np.int32),
            space or self.problem.grid.space,
            None if values is None else np.maximum.reduceat(values[self._lines], self._starts),
            from_front=space is not None,
        )
        packing = self.method.pack(task, effort, deadline)
        before = np.cumsum(offered) - offered
        counts = np.zeros_like(offer)
        counts[self._lines] = np.clip(
            packing.counts[self._kinds] - (before - before[self._starts][self._kinds]), 0, offered
        )
        return Loaded(self.stock, packing, counts)

    def fill(
        self,
        remaining: Counts,
        effort: float,
        deadline: float,
        vehicle: int,
        values: c.Figures | None,
    ) -> Loaded:
        """Packs what the rules allow of the remaining boxes. The number of kits is found by halving."""
        stock = self.stock
        aboard = stock.count(self.hold(vehicle).pinned)
        wanted = remaining
        if stock.job.rules.whole_stops:
            elsewhere = stock.count(box for boxes in self._pinned[vehicle + 1 :] for box in boxes)
            wanted = remaining * ~np.isin(stock.stops, stock.stops[elsewhere > 0])
        wanted = stock.allowed(wanted, remaining, aboard)
        if not stock.kits:
            return self.pack(wanted, effort, deadline, vehicle, values)
        values = (stock.volumes if values is None else values) * np.where(
            stock.in_kits, KIT_PRIORITY, 1
        )
        tried: dict[bytes, Loaded] = {}
        low, high, share = 0.0, 1.0, 1.0
        for attempt in range(KIT_TRIES + 1):
            share = low if attempt == KIT_TRIES else share
            offer = stock.allowed(
                np.clip(stock.whole_kits(wanted + aboard, share) - aboard, 0, None),
                remaining,
                aboard,
            )
            if offer.tobytes() not in tried:
                tried[offer.tobytes()] = self.pack(
                    offer, max(1, effort / 4), deadline, vehicle, values
                )
            whole = (tried[offer.tobytes()].counts == offer)[stock.in_kits].all()
            low, high = (share, high) if whole else (low, share)
            share = (low + high) / 2
        # Taking broken kits out afterward can bring other boxes down, so those loads count for less.
        return max(
            tried.values(),
            key=lambda load: load.worth - 2 * (load.counts @ stock.volumes - load.worth),
        )
