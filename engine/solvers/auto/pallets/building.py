"""Builds cargo onto as few pallets as it can: full ones of one article, then each stop's rest."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from engine.checks.geometry.footing import Footing, clearance
from engine.checks.left_behind.misfits import never_fits, never_travels, smallest_pallet
from engine.model import Box, Cargo, Job, Pallet, Vehicle
from engine.model.limits import MAX_BOXES
from engine.model.parts import job_on_deck
from engine.model.usual_rules import USUAL_HEAVY_BELOW
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.pallets.full import centred, stacked
from engine.solvers.auto.pallets.mixed import Boxes, Mixer
from engine.solvers.context import Context
from engine.solvers.contract import Search


class Builder:
    """`search` is `auto`, which fills the mixed pallets as it would small vehicles.

    What matters most comes first: the layers' counts, a greedy mix for every stop, interlocking, and
    better mixes. The first two may take all the time, and the others stop at a `share` of it.
    """

    def __init__(
        self, job: Job, parameters: AutoParameters, context: Context, search: Search, share: float
    ) -> None:
        self.job, self.parameters, self.context, self.search = job, parameters, context, search
        self._ends = context.elapsed + share * context.remaining
        self._built: dict[tuple[Vehicle, Cargo], Boxes] = {}
        self._patterns: dict[tuple[Vehicle, Cargo, bool], Boxes] = {}

    def build(self, lines: Sequence[Cargo]) -> Iterator[tuple[Pallet, Boxes]]:
        """The pallets of the last stop come first. A line that fits no pallet is left out."""
        by_stop: dict[tuple[int, str, bool], list[Cargo]] = defaultdict(list)
        rank = self.job.delivery_order()
        for line in lines:
            if line.quantity and line.pallet and not never_travels(self.job, line):
                by_stop[-rank(line.stop), line.pallet, self._goes_by_hand(line)].append(line)
        decks = [
            self._deck(self.job.pallets_by_id[key[1]], by_stop[key], key[2])
            for key in sorted(by_stop)
        ]
        parts = [self._divided(deck) for deck in decks]
        mixers = [Mixer(rest, self.parameters, self.context, self.search) for _, rest in parts]
        full = [[self._stacked(rest, line) for line in lines] for lines, rest in parts]
        to_mix = sum(len(mixer.pallets) for mixer in mixers)
        for (_, key, _), mixer, whole in zip(sorted(by_stop), mixers, full, strict=True):
            if count := len(mixer.pallets):
                mixer.improve(max(0.0, self._ends - self.context.elapsed) * count / to_mix)
                to_mix -= count
            for boxes in (*whole, *self._finished(mixer.deck, mixer.pallets)):
                yield self.job.pallets_by_id[key], boxes

    def _goes_by_hand(self, line: Cargo) -> bool:
        """Whether one box is so tall that its pallet leaves a machine no headroom."""
        lift, alone = self.job.rules.lift, smallest_pallet(self.job, line)
        if not (lift and line.pallet and alone.weight <= lift.machine):
            return False
        height, _ = _limits(self.job, self.job.pallets_by_id[line.pallet], line.turn)
        return alone.size[2] + lift.headroom > height

    def _divided(self, deck: Job) -> tuple[list[Cargo], Job]:
        """A line for each full pallet, and the job of what remains."""
        full, rest = list[Cargo](), list[Cargo]()
        for line in deck.cargo:
            most = len(self._pattern(deck, replace(line, quantity=MAX_BOXES), interlock=False))
            count, left = divmod(line.quantity, most) if most else (0, 0)
            full += [replace(line, quantity=most)] * count
            rest += [replace(line, quantity=left)] * bool(left)
        return full, replace(deck, cargo=tuple(rest))

    def _finished(self, deck: Job, mixed: Sequence[Boxes]) -> Iterator[Boxes]:
        """What has come out as one article is built in layers, as is each line that is not mixed."""
        taken = Counter(box.cargo for boxes in mixed for box in boxes)
        for boxes in mixed:
            line = replace(deck.cargo_by_id[boxes[0].cargo], quantity=len(boxes))
            layered = tuple[Box, ...]()
            if all(box.cargo == line.id for box in boxes):
                layered = self._stacked(deck, line)
            yield layered if len(layered) == len(boxes) else centred(deck, boxes)
        for line in deck.cargo:
            if left := line.quantity - taken[line.id]:
                yield self._stacked(deck, replace(line, quantity=left))

    def _deck(self, pallet: Pallet, lines: Sequence[Cargo], by_hand: bool) -> Job:
        """The job of one pallet, no taller and no heavier than the vehicles can take."""
        deck = job_on_deck(self.job, pallet, lines)
        height, payload = _limits(self.job, pallet, all(line.turn for line in lines))
        if lift := self.job.rules.lift:
            weight = pallet.weight + sum(line.weight * line.quantity for line in lines)
            payload = min(payload, lift.machine) if by_hand else payload
            height -= lift.headroom_for(min(weight, payload))
        height = min(deck.vehicle.height, height - pallet.size[2])
        payload = min(
            Decimal("inf") if pallet.max_weight is None else pallet.max_weight,
            payload - pallet.weight,
        )
        vehicle = replace(
            deck.vehicle, height=height, payload=None if math.isinf(payload) else payload
        )
        factor = min(deck.rules.heavy_below or USUAL_HEAVY_BELOW, USUAL_HEAVY_BELOW)
        rules = replace(deck.rules, support=deck.rules.support or Decimal(1), heavy_below=factor)
        return replace(deck, vehicle=vehicle, rules=rules, goal="vehicles")

    def _pattern(self, deck: Job, line: Cargo, interlock: bool) -> Boxes:
        """Lines that differ only in their names and stops share a pattern."""
        key = deck.vehicle, replace(line, id="", name="", stop=1, priority=0), interlock
        if key not in self._patterns:
            interlock &= self.context.elapsed < self._ends
            self._patterns[key] = stacked(deck, key[1], self.context.should_stop, interlock)
        return self._patterns[key]

    def _stacked(self, deck: Job, line: Cargo) -> Boxes:
        if (deck.vehicle, line) not in self._built:
            boxes = (Box(line.id, at, size) for _, at, size, _ in self._pattern(deck, line, True))
            self._built[deck.vehicle, line] = tuple(boxes)
        return self._built[deck.vehicle, line]


def _limits(job: Job, pallet: Pallet, turn: bool) -> tuple[int, Decimal]:
    """The tallest and heaviest pallet that is sure of a vehicle."""
    empty = Cargo("", pallet.size, upright=(False, False, True), weight=pallet.weight)
    types = [own for own in job.usable_types if not never_fits(own, empty)]
    plenty = [own for own in types if own.available is None or job.goal != "cost"]
    at_hand = (own for own in plenty or types if own.available != 0 or plenty)
    limits = [_limits_in(Footing(job, own), empty, turn) for own in at_hand]
    return max(limits) if plenty else (min(h for h, _ in limits), min(kg for _, kg in limits))


def _limits_in(footing: Footing, empty: Cargo, turn: bool) -> tuple[int, Decimal]:
    """For the pallet standing the way that has most headroom, or else that the floor bears best."""
    ways = replace(empty, turn=turn).orientations
    height, length = max((clearance(footing.vehicle, way), way[0]) for way in ways)
    return height, min(footing.vehicle.most_cargo, Decimal(f"{footing.floor * length:.11g}"))
