"""What `--vehicle` and `--pallet` take."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.formats.files import placing
from engine.formats.presets import Preset, get_preset
from engine.model import Goal, InputError, Job
from engine.model.pallet import standard_pallets
from engine.model.usual_rules import with_fleet

VEHICLE_HELP = (
    "A preset, such as 20ft, 40ft-hc or van. Repeat it for a fleet, each with a price and a limit "
    "if it has them: 20ft=1800 or 20ft=1800,available=2."
)
PALLET_HELP = "Put all the cargo on pallets: EUR, IND, GMA, or one of the job's own."
_OFFER = re.compile(r"(?s)(?P<name>.*?)(=(?P<price>.*?))??(,\s*available\s*=(?P<limit>.*))?")
_FORMS = "Write PRESET, PRESET=1800, PRESET=1800.50,available=2 or PRESET,available=2."


class Offer(NamedTuple):
    preset: Preset
    price: Decimal | None = None
    available: int | None = None


def read_offer(text: str) -> Offer:
    with suppress(InputError):
        return Offer(get_preset(text))  # the name of a user's preset may have any sign in it
    parts = _OFFER.fullmatch(text)
    assert parts
    price, limit = parts["price"], parts["limit"]
    with placing(f"--vehicle {text}"):
        preset = get_preset(parts["name"].strip())
        if price is not None and not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,2})?", price.strip()):
            raise InputError(f"{price!r} is not a price. {_FORMS}")
        if limit is not None and not re.fullmatch(r"[0-9]{1,6}", limit.strip()):
            raise InputError(f"{limit!r} is not a number of vehicles. {_FORMS}")
    return Offer(
        preset, None if price is None else Decimal(price), None if limit is None else int(limit)
    )


def is_a_fleet(offers: Sequence[Offer]) -> bool:
    return len(offers) > 1 or any(offer != Offer(offer.preset) for offer in offers)


def with_offers(job: Job, offers: Sequence[Offer], goal: Goal | None) -> Job:
    """They take the place of all the job's vehicles."""
    types = []
    for preset, price, available in offers:
        vehicle = preset.applied_to(job).vehicle
        cost = vehicle.cost if price is None else price
        limit = vehicle.available if available is None else available
        types.append(replace(vehicle, cost=cost, available=limit))
    return with_fleet(job, types, goal or "cost")


def doubts(offers: Sequence[Offer], goal: Goal | None) -> list[str]:
    if is_a_fleet(offers) and goal not in (None, "cost"):
        return [f"The goal {goal} uses only the first --vehicle, whatever its price and limit."]
    free = [o.preset.key for o in offers if o.price is None and not o.preset.vehicle.cost]
    priced = any(offer.price for offer in offers)
    return [f"--vehicle {key} has no price, so it counts as free." for key in free if priced]


def on_pallets(job: Job, name: str) -> Job:
    """All the cargo goes on this type. One of the job's own comes before a standard one."""
    standard = [own for own in standard_pallets(job.unit) if own.id not in job.pallets_by_id]
    known = (*job.pallets, *standard)
    spellings = {name.casefold(), f"{name} pallet".casefold()}
    matches = [own for own in known if own.id == name] or [
        own for own in known if spellings & {own.id.casefold(), own.label.casefold()}
    ]
    if not matches:
        choices = ", ".join(f"{own.id} ({own.name})" if own.name else own.id for own in known)
        raise InputError(f"--pallet {name}: there is no such pallet. Choose one of {choices}.")
    pallet = matches[0]
    return replace(
        job,
        pallets=job.pallets if pallet in job.pallets else (*job.pallets, pallet),
        cargo=tuple(replace(line, pallet=pallet.id) for line in job.cargo),
    )
