"""Mixed pallets: as few as can be found, about equally high, and each a solid stack."""

import math
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from typing import Any

from engine.model import Box, Job
from engine.solvers.auto import AutoParameters
from engine.solvers.context import Context
from engine.solvers.contract import Search

Boxes = tuple[Box, ...]

# No box stands on one that it outweighs by more than this, wherever that costs nothing.
HEAVY_FIRST = Decimal("1.25")
# Mixed pallets are never fuller than the first of these, and are easily made as full as the others.
FULLEST, EASY_FILLS = 0.93, (0.74, 0.64)
QUICK_EFFORT, TIDY_EFFORT, LEAST_SECONDS = 16, 256, 0.03


class Mixer:
    """`deck` has one stop's rest. `pallets` starts greedy, and is empty if mixing saves none."""

    def __init__(
        self, deck: Job, parameters: AutoParameters, context: Context, search: Search
    ) -> None:
        self.deck, self.parameters, self.context, self.search = deck, parameters, context, search
        self.pallets = self._solved(deck, math.inf, 1) if len(deck.cargo) > 1 else []
        self._volume = sum(line.volume * line.quantity for line in deck.cargo)

    def improve(self, seconds: float) -> None:
        context, deck = self.context, self.deck
        ends = context.elapsed + min(seconds, 1e9)
        if (len(self.pallets) - 1) * FULLEST * deck.vehicle.volume >= self._volume:
            self._offer(self._solved(deck, seconds * 0.55, None))
        for fill in EASY_FILLS if len(self.pallets) > 1 else ():
            floor = len(self.pallets) * deck.vehicle.length * deck.vehicle.width
            if (roof := int(self._volume / fill / floor)) < 0.9 * deck.vehicle.height:
                lower = replace(deck, vehicle=replace(deck.vehicle, height=roof))
                if self._offer(self._solved(lower, (ends - context.elapsed) / 4, QUICK_EFFORT)):
                    break
        for k in reversed(range(len(self.pallets))):
            self.pallets[k] = self._tidied(self.pallets[k], (ends - context.elapsed) / (k + 1))
        self.pallets = self.pallets if len(self.pallets) < len(deck.cargo) else []

    def _offer(self, pallets: list[Boxes]) -> bool:
        """They are taken unless they are worse."""
        new, old = ((sum(map(len, own)), -len(own)) for own in (pallets, self.pallets))
        self.pallets = pallets if new >= old else self.pallets
        return new >= old

    def _tidied(self, boxes: Boxes, seconds: float) -> Boxes:
        counts, deck = Counter(box.cargo for box in boxes), self.deck
        cargo = tuple(replace(deck.cargo_by_id[key], quantity=n) for key, n in counts.items())
        weights = [line.weight for line in cargo if line.weight] or [Decimal(1)]
        loose = replace(deck, cargo=cargo, goal="volume")
        if len(cargo) == 1:
            return boxes
        own, ends = loose, self.context.elapsed + seconds
        if min(deck.rules.heavy_below or math.inf, max(weights) / min(weights)) > HEAVY_FIRST:
            strict = replace(loose, rules=replace(deck.rules, heavy_below=HEAVY_FIRST))
            if sum(map(len, found := self._solved(strict, seconds / 3, QUICK_EFFORT))) == len(
                boxes
            ):
                own, boxes = strict, found[0]
        found = self._solved(own, ends - self.context.elapsed, TIDY_EFFORT, tidy=True)
        return found[0] if sum(map(len, found)) == len(boxes) else boxes

    def _solved(
        self, deck: Job, seconds: float, effort: int | None, tidy: bool = False
    ) -> list[Boxes]:
        outer = self.context
        if seconds < LEAST_SECONDS or outer.should_stop():
            return []
        limit = min(outer.time_limit, outer.elapsed + seconds)
        context = replace(outer, time_limit=limit, start=None, tell=lambda _: None)
        effort = min(filter(None, (effort, self.parameters.max_effort)), default=None)
        settings: dict[str, Any] = {
            "exact": False,
            "search": "blocks",
            "max_effort": effort,
            "tidy": tidy,
        }
        *_, plan = self.search(deck, self.parameters.model_copy(update=settings), context)
        return [load.boxes for load in plan.loads]
