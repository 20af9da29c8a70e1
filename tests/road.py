"""Small loads, written by hand, that try the rules of the dock and the road."""

from dataclasses import replace
from decimal import Decimal

from engine import Document, Job, Rules
from engine.formats.presets import get_preset
from tests.support import cargo, job_of, plan_of

PALLET = (120, 80, 100)


def crushed_and_lopsided(**rules):
    """Tiles on lamps, in a corner of a container. With the tare, 20 % to the front, 15 % left."""
    lines = cargo("Lamps", (100, 60, 50), weight=100), cargo("Tiles", (100, 60, 50), weight=900)
    job = job_of((500, 150, 200), *lines, rules=Rules(**rules), tare=Decimal(1000))
    plan = plan_of(("Lamps", (0, 0, 0), (100, 60, 50)), ("Tiles", (0, 0, 50), (100, 60, 50)))
    return Document(job, (plan,))


def trailer_round(front=9000, **rules):
    """One pallet over the kingpin. That of stop 1, behind the axles, takes 1,000 kg off it."""
    vehicle = get_preset("curtain-trailer").in_unit("cm")
    lines = cargo("Steel", PALLET, weight=front, stop=2), cargo("Sand", PALLET, weight=3500)
    plan = plan_of(("Steel", (107, 84, 0), PALLET), ("Sand", (1088, 84, 0), PALLET))
    return Document(Job(vehicle, lines, Rules(**rules)), (plan,))


def with_one_more(document):
    """Its first line gains a box, which the plan leaves behind."""
    first, *others = document.job.cargo
    lines = (replace(first, quantity=first.quantity + 1), *others)
    return replace(document, job=replace(document.job, cargo=lines))
