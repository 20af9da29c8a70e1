"""The mixes of vehicles that cost less than a given price, and could still carry a given cargo."""

import math
from collections.abc import Sequence
from typing import NamedTuple

MOST_STEPS = 20_000

Mix = tuple[int, ...]


class Offer(NamedTuple):
    """A type of vehicle. `room` and `payload` are the shares of the cargo that one can take."""

    price: float
    room: float
    payload: float
    available: float


def cheaper_mixes(offers: Sequence[Offer], price: float) -> tuple[list[Mix], bool]:
    """How many of each type, for every such mix; and whether there was time to list them all.

    Each has as many of the dearest type as the price allows.
    """
    order = sorted(
        (k for k, offer in enumerate(offers) if offer.room > 0 and offer.available > 0),
        key=lambda k: offers[k].price / offers[k].room,
    )
    found, steps = list[Mix](), 0
    pending: list[tuple[Mix, float, float, float]] = [((), 0.0, 0.0, 0.0)]
    while pending and (steps := steps + 1) < MOST_STEPS:
        counts, spent, room, payload = pending.pop()
        if len(counts) == len(order):
            if min(room, payload) >= 1 - 1e-9:
                by_type = dict(zip(order, counts, strict=True))
                found.append(tuple(by_type.get(k, 0) for k in range(len(offers))))
            continue
        offer = offers[order[len(counts)]]
        if spent + max(0.0, 1 - room) * offer.price / offer.room >= price:
            continue
        most = min(offer.available, _affordable(offer, price - spent))
        fewest = most if len(counts) == len(order) - 1 else 0
        for n in range(int(fewest), int(most) + 1):
            totals = spent + n * offer.price, room + n * offer.room, payload + n * offer.payload
            pending.append(((*counts, n), *totals))
    return found, not pending


def _affordable(offer: Offer, budget: float) -> float:
    """No more than would carry the cargo twice over."""
    plenty = math.ceil(2 / max(min(offer.room, offer.payload), 1e-4))
    return min(plenty, math.ceil(budget / offer.price - 1e-9) - 1) if offer.price else plenty
