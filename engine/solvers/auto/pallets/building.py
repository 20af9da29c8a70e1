"""Builds cargo onto as few pallets as it can: full ones of one article, then each stop's rest."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from engine.checks.leftovers import never_fits, never_travels
from engine.model import Box, Cargo, Job, Pallet, Plan, Vehicle
from engine.model.limits import MAX_BOXES
from engine.model.parts import job_on_deck
from engine.model.usual_rules import USUAL_HEAVY_BELOW
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.pallets.full import stacked
from engine.solvers.context import Context
from engine.solvers.contract import Search

Boxes = tuple[Box, ...]

# On a mixed pallet, no box stands on one that it outweighs by more than this, if that costs nothing.
HEAVY_FIRST, MOST_BOXES_TRIED_TWICE = Decimal("1.25"), 1500
# Each stop gets a short try until this long after the builder's time is up. Then no more are mixed.
GRACE, LEAST_SECONDS = 0.5, 0.03


class Builder:
    """`search` is `auto`, which fills the mixed pallets as it would small vehicles."""

    def __init__(
        self, job: Job, parameters: AutoParameters, context: Context, search: Search
    ) -> None:
        self.job, self.context, self.search = job, context, search
        self.parameters = parameters.model_copy(update={"exact": False, "search": "blocks"})
        self._patterns: dict[tuple[Vehicle, Cargo, bool], Boxes] = {}

    def build(self, lines: Sequence[Cargo]) -> Iterator[tuple[Pallet, Boxes]]:
        """The pallets of the last stop come first. A line that fits no pallet is left out."""
        by_stop: dict[tuple[int, str], list[Cargo]] = defaultdict(list)
        for line in lines:
            if line.quantity and line.pallet and not never_travels(self.job, line):
                by_stop[-line.stop, line.pallet].append(line)
        decks = [
            self._deck(self.job.pallets_by_id[key[1]], by_stop[key]) for key in sorted(by_stop)
        ]
        parts = [self._full(deck) for deck in decks]
        to_mix = sum(rest.box_count for _, rest in parts if len(rest.cargo) > 1)
        for (_, key), (full, rest) in zip(sorted(by_stop), parts, strict=True):
            mixed = list[Boxes]()
            if len(rest.cargo) > 1:
                mixed = self._mixed(rest, rest.box_count / to_mix)
                to_mix -= rest.box_count
            for boxes in (*full, *mixed, *self._unmixed(rest, mixed)):
                yield self.job.pallets_by_id[key], boxes

    def _full(self, deck: Job) -> tuple[list[Boxes], Job]:
        """The full pallets, and the job of what remains."""
        full, rest = list[Boxes](), list[Cargo]()
        for line in deck.cargo:
            most = len(self._stacked(deck, replace(line, quantity=MAX_BOXES), interlock=False))
            count, left = divmod(line.quantity, most) if most else (0, 0)
            full += [self._stacked(deck, replace(line, quantity=most))] * count if count else []
            rest += [replace(line, quantity=left)] * bool(left)
        return full, replace(deck, cargo=tuple(rest))

    def _unmixed(self, deck: Job, mixed: Sequence[Boxes]) -> Iterator[Boxes]:
        """A pallet for each line of which the mixed ones leave any."""
        taken = Counter(box.cargo for boxes in mixed for box in boxes)
        for line in deck.cargo:
            if left := line.quantity - taken[line.id]:
                yield self._stacked(deck, replace(line, quantity=left))

    def _deck(self, pallet: Pallet, lines: Sequence[Cargo]) -> Job:
        """The job of one pallet, no taller and no heavier than the vehicles can take."""
        deck = job_on_deck(self.job, pallet, lines)
        height, payload = _limits(self.job, pallet)
        height = min(deck.vehicle.height, height - pallet.size[2])
        payload = min(
            Decimal("inf") if pallet.max_weight is None else pallet.max_weight,
            payload - pallet.weight,
        )
        vehicle = replace(
            deck.vehicle, height=height, payload=None if math.isinf(payload) else payload
        )
        rules = replace(deck.rules, support=deck.rules.support or Decimal(1))
        return replace(deck, vehicle=vehicle, rules=rules)

    def _is_overdue(self) -> bool:
        return (
            self.context.stop_requested() or self.context.elapsed > self.context.time_limit + GRACE
        )

    def _stacked(self, deck: Job, line: Cargo, interlock: bool = True) -> Boxes:
        """Lines that differ only in their names and stops share a pattern."""
        key = deck.vehicle, replace(line, id="", name="", stop=1, priority=0), interlock
        if key not in self._patterns:
            interlock &= not self._is_overdue()
            self._patterns[key] = stacked(deck, key[1], self._is_overdue, interlock)
        return tuple(Box(line.id, box.position, box.size) for box in self._patterns[key])

    def _mixed(self, deck: Job, share: float) -> list[Boxes]:
        """As few as it finds. Then it tries for as few with the heavy boxes more strictly below."""
        if self._is_overdue():
            return []
        ends = self.context.elapsed + share * self.context.remaining
        loosest = min(deck.rules.heavy_below or USUAL_HEAVY_BELOW, USUAL_HEAVY_BELOW)
        weights = [line.weight for line in deck.cargo if line.weight]
        may_do_better = bool(weights) and loosest > HEAVY_FIRST < max(weights) / min(weights)
        is_short = may_do_better and deck.box_count < MOST_BOXES_TRIED_TWICE
        plan = self._solved(deck, loosest, (ends - self.context.elapsed) * (0.6 if is_short else 1))
        if is_short and self.context.elapsed < ends:
            stricter = self._solved(deck, HEAVY_FIRST, ends - self.context.elapsed)
            plan = max(stricter, plan, key=lambda own: (own.box_count, -len(own.loads)))
        mixed = [load.boxes for load in plan.loads]
        return mixed if len(mixed) < len(deck.cargo) else []

    def _solved(self, deck: Job, heavy_below: Decimal, seconds: float) -> Plan:
        outer = self.context
        deck = replace(deck, goal="vehicles", rules=replace(deck.rules, heavy_below=heavy_below))
        context = replace(
            outer,
            time_limit=outer.elapsed + max(seconds, LEAST_SECONDS),
            start=None,
            tell=lambda _: None,
        )
        *_, plan = self.search(deck, self.parameters, context)
        return plan


def _limits(job: Job, pallet: Pallet) -> tuple[int, Decimal]:
    """The tallest and heaviest pallet that is sure of a vehicle."""
    empty = Cargo("", pallet.size, upright=(False, False, True), weight=pallet.weight)
    types = [own for own in job.usable_types if not never_fits(own, empty)]
    plenty = [own for own in types if own.available is None or job.goal != "cost"]
    limits = [_limits_in(own, pallet) for own in plenty or types if own.available != 0 or plenty]
    return max(limits) if plenty else (min(h for h, _ in limits), min(kg for _, kg in limits))


def _limits_in(vehicle: Vehicle, pallet: Pallet) -> tuple[int, Decimal]:
    openings = map(vehicle.opening, vehicle.doors)
    door = max(height for start, end, height in openings if end - start >= min(pallet.size[:2]))
    payloads = [
        vehicle.payload,
        *[sum(axle.max_load for axle in vehicle.axles)] * bool(vehicle.axles),
    ]
    return min(door, vehicle.height), Decimal(
        min((kg for kg in payloads if kg is not None), default="inf")
    )
