"""Builds cargo onto as few pallets as it can: full ones of one article, then each stop's rest."""

import math
from collections import defaultdict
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
HEAVY_FIRST = Decimal("1.25")
# Each stop gets a short try until this long after the builder's time is up. Then no more are mixed.
GRACE, LEAST_SECONDS = 0.5, 0.03


class Builder:
    """`search` is `auto`, which fills the mixed pallets as it would small vehicles."""

    def __init__(
        self, job: Job, parameters: AutoParameters, context: Context, search: Search
    ) -> None:
        self.job, self.context, self.search = job, context, search
        self.parameters = parameters.model_copy(update={"exact": False, "search": "blocks"})
        self._patterns: dict[tuple[str | None, Cargo], Boxes] = {}

    def build(self, lines: Sequence[Cargo]) -> Iterator[tuple[Pallet, Boxes]]:
        """The pallets of the last stop come first. A line that fits no pallet is left out."""
        by_stop: dict[tuple[int, str], list[Cargo]] = defaultdict(list)
        for line in lines:
            if line.quantity and line.pallet and not never_travels(self.job, line):
                by_stop[-line.stop, line.pallet].append(line)
        full: dict[tuple[int, str], list[Boxes]] = defaultdict(list)
        rests: dict[tuple[int, str], list[Cargo]] = defaultdict(list)
        decks = {}
        for key, own in by_stop.items():
            deck = decks[key] = self._deck(self.job.pallets_by_id[key[1]], own)
            for line in deck.cargo:
                boxes = self._stacked(key[1], deck, replace(line, quantity=MAX_BOXES))
                count, rest = divmod(line.quantity, len(boxes)) if boxes else (0, 0)
                full[key] += [boxes] * count
                rests[key] += [replace(line, quantity=rest)] * bool(rest)
        to_mix = sum(len(own) for own in rests.values() if len(own) > 1)
        for key in sorted(by_stop):
            deck = replace(decks[key], cargo=tuple(rests[key]))
            last = [self._stacked(key[1], deck, line) for line in deck.cargo]
            if len(last) > 1:
                last = min(last, self._mixed(deck, len(last) / to_mix) or last, key=len)
                to_mix -= len(deck.cargo)
            for boxes in (*full[key], *last):
                yield self.job.pallets_by_id[key[1]], boxes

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

    def _stacked(self, pallet: str, deck: Job, line: Cargo) -> Boxes:
        """Lines that differ only in their names and stops share a pattern."""
        plain = replace(line, id="", name="", stop=1, priority=0)
        if (pallet, plain) not in self._patterns:
            self._patterns[pallet, plain] = stacked(deck, plain, self.context.should_stop)
        return tuple(box._replace(cargo=line.id) for box in self._patterns[pallet, plain])

    def _mixed(self, deck: Job, share: float) -> list[Boxes] | None:
        """Tries first with no box on a lighter one, and gives that up only if it saves a pallet."""
        if self.context.elapsed > self.context.time_limit + GRACE or self.context.stop_requested():
            return None
        seconds, best = share * self.context.remaining, list[Boxes]()
        loosest = min(deck.rules.heavy_below or USUAL_HEAVY_BELOW, USUAL_HEAVY_BELOW)
        for factor, part in ((min(loosest, HEAVY_FIRST), 0.35), (loosest, 0.65)):
            own = replace(deck, goal="vehicles", rules=replace(deck.rules, heavy_below=factor))
            plan = self._solved(own, part * seconds)
            if plan.box_count == deck.box_count and (not best or len(plan.loads) < len(best)):
                best = [load.boxes for load in plan.loads]
            if best and (plan.optimal or not self.context.remaining):
                break
        return best or None

    def _solved(self, deck: Job, seconds: float) -> Plan:
        outer = self.context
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
