"""A plan in the making: vehicles, what is in each, and the changes of cargo that would improve one."""

import random
from collections.abc import Iterator, Sequence

import numpy as np

from engine.model import Box, Load
from engine.solvers.auto.encoding.cargo_lines import Counts
from engine.solvers.auto.planning.incumbent import Incumbent
from engine.solvers.auto.planning.instance import Instance
from engine.solvers.portable import dot

# A change puts in and takes out so many bundles. The least gain of a few such changes is tried.
PUT_IN, TAKEN_OUT, COMPARED, DRAWS = (1, 1, 1, 2), (0, 0, 1, 1, 2, 3), 2, 40
MOST_GIVEN_UP = 30  # the emptiest vehicles, of which one may be done without


class Draft:
    """`counts` has a row for each load, without its pinned boxes.

    An `interim` draft has given up a vehicle, and is no plan until everything is in again.
    """

    def __init__(self, instance: Instance, loads: Sequence[Load], interim: bool = False) -> None:
        self.instance, self.cargo, self.interim = instance, instance.cargo, interim
        self.loads, self._bundles = list(loads), np.array([*bundles(instance, instance.wanted)])
        self.counts = np.array([self.cargo.count(self.loose(k)) for k in range(len(loads))])
        self.types = [instance.job.vehicle_types[load.vehicle] for load in loads]

    @property
    def left_out(self) -> Counts:
        return (self.instance.wanted - self.counts.sum(0)).clip(0)

    def loose(self, index: int) -> list[Box]:
        return [box for box in self.loads[index].boxes if not box.pinned]

    def pinned(self, index: int) -> tuple[Box, ...]:
        return tuple(box for box in self.loads[index].boxes if box.pinned)

    def share(self, index: int, counts: Counts) -> float:
        """Of that vehicle's room."""
        scale = self.instance.job.vehicle.volume / self.types[index].volume
        return float(dot(counts, self.cargo.volumes)) * scale

    def improves(self, index: int, counts: Counts) -> bool:
        """Whether these would be a better load, as far as can be told without placing them."""
        instance, cargo = self.instance, self.cargo
        new, old = (np.round(cargo.worth(own), 12).tolist() for own in (counts, self.counts[index]))
        if new <= old or (counts > self.counts[index] + self.left_out).any():
            return False
        aboard = counts + cargo.count(self.pinned(index))
        if not cargo.within(self.types[index], aboard):
            return False
        in_order = self.interim or instance.allows(self.counts.sum(0) - self.counts[index] + counts)
        return bool(in_order and (cargo.whole_kits(aboard) == aboard).all())

    def change(self, index: int, rng: random.Random) -> Counts | None:
        """A slightly better load than that one, drawn at random."""
        drawn = (self._drawn(index, rng) for _ in range(DRAWS))
        better = (counts for counts in drawn if self.improves(index, counts))
        few = [counts for _, counts in zip(range(COMPARED), better, strict=False)]
        return min(few, key=lambda counts: dot(counts, self.cargo.volumes), default=None)

    def _drawn(self, index: int, rng: random.Random) -> Counts:
        kept, left, stops = self.counts[index].copy(), self.left_out, self.cargo.stops
        offered = kept + left
        is_strict = self.instance.job.rules.order == "strict" and not self.interim
        for _ in range(rng.choice(TAKEN_OUT)):
            kept -= self._bundle_from(kept, rng)
        for _ in range(rng.choice(PUT_IN)):
            is_due = stops == stops[left > 0].max(initial=0) if is_strict else True
            left = left - self._bundle_from(left * is_due, rng)
        return offered - left - (self.counts[index] - kept)

    def _bundle_from(self, counts: Counts, rng: random.Random) -> Counts | int:
        whole = np.flatnonzero((self._bundles <= counts).all(1)).tolist()
        return self._bundles[rng.choice(whole)] if whole else 0

    def reload(self, index: int, boxes: Sequence[Box]) -> None:
        self.loads[index] = Load(tuple(boxes), self.loads[index].vehicle)
        self.counts[index] = self.cargo.count(self.loose(index))


def bundles(instance: Instance, among: Counts) -> Iterator[Counts]:
    """What goes in or out together: a whole stop, a kit, or one box."""
    cargo = instance.cargo
    if instance.job.rules.whole_stops:
        yield from (among * (cargo.stops == stop) for stop in np.unique(cargo.stops[among > 0]))
        return
    kits = {members[0]: (members, each) for members, each in cargo.kits}
    for line in np.flatnonzero(among).tolist():
        if line in kits or not cargo.in_kits[line]:
            members, each = kits.get(line, (line, 1))
            bundle = np.zeros_like(among)
            bundle[members] = each
            yield bundle


def as_it_stands(best: Incumbent) -> Draft:
    """The best plan, and an empty vehicle if it may use another."""
    job, loads = best.job, list(best.plan.loads)
    has_another = job.goal == "vehicles" or (job.goal != "cost" and len(loads) < job.vehicle.count)
    return Draft(best.instance, loads + [Load(())] * (has_another or not loads))


def cheaper(best: Incumbent) -> list[list[Load]]:
    """The best plan without one of its vehicles, or with an empty, cheaper one in its place.

    Only those that have the room and the payload are listed, and the emptiest vehicle goes first.
    """
    job, plan, reports = best.job, best.plan, best.report.loads
    volume, weight = sum(own.volume for own in reports), sum(own.weight for own in reports)
    options = []
    loose = range(len(best.instance.pinned), len(reports))
    for k in sorted(loose, key=lambda k: reports[k].volume)[:MOST_GIVEN_UP]:
        others = [*plan.loads[:k], *plan.loads[k + 1 :]]
        for loads in (others, *([*others, Load((), n)] for n in _cheaper_types(best, k))):
            types = [job.vehicle_types[load.vehicle] for load in loads]
            payload = sum(weight if own.payload is None else own.payload for own in types)
            if sum(own.volume for own in types) >= volume and payload >= weight:
                options.append(loads)
    return options


def _cheaper_types(best: Incumbent, index: int) -> Iterator[int]:
    types, used = best.job.vehicle_types, [load.vehicle for load in best.plan.loads]
    now = types[used[index]]
    for number, own in enumerate(types if best.job.goal == "cost" else ()):
        is_spare = own.available is None or used.count(number) < own.available
        if is_spare and (own.cost, own.volume) < (now.cost, now.volume):
            yield number
