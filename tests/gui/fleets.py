"""A small job with two types of vehicle and pallets, and a plan for it that is made by hand."""

from dataclasses import replace
from decimal import Decimal

from engine import Box, BuiltPallet, Document, Job, Load, Pallet, Plan, Rules, Vehicle
from tests.support import cargo, ticks

CARTON, DRUM, CRATE = ticks(60, 40, 40), ticks(60, 60, 90), ticks(100, 80, 60)
JOB = Job(
    Vehicle(*ticks(300, 170, 180), "Van", Decimal(1200), cost=Decimal(100)),
    (
        cargo("tea", (60, 40, 40), 6, 10, pallet="EUR", stop=2),
        cargo("rice", (60, 40, 40), 2, 12, pallet="EUR", stop=2),
        cargo("drum", (60, 60, 90), 2, 80, shape="cylinder", stop=2),
        cargo("crate", (100, 80, 60), 2, 30, stop=1),
    ),
    Rules(),
    goal="cost",
    fleet=(Vehicle(*ticks(500, 220, 220), "<b>x</b>", Decimal(3000), cost=Decimal(160)),),
    pallets=(Pallet("EUR", ticks(120, 80, 15), Decimal(25), *ticks(180), Decimal(1000), "Euro"),),
)
PLACES = [ticks(x, y, z) for z in (0, 40) for x in (0, 60) for y in (0, 40)]
UNITS = (
    BuiltPallet("P1", "EUR", tuple(Box("tea", at, CARTON) for at in PLACES[:5])),
    BuiltPallet(
        "P2",
        "EUR",
        tuple(
            Box(key, at, CARTON) for key, at in zip(("rice", "rice", "tea"), PLACES, strict=False)
        ),
    ),
)
PLAN = Plan(
    (
        Load((Box("crate", (0, 0, 0), CRATE), Box("crate", ticks(0, 0, 60), CRATE))),
        Load(
            (
                Box("P1", (0, 0, 0), ticks(120, 80, 95)),
                Box("P2", ticks(0, 100, 0), ticks(80, 120, 55)),
                Box("drum", ticks(120, 0, 0), DRUM),
                Box("drum", ticks(120, 60, 0), DRUM),
            ),
            vehicle=1,
        ),
    ),
    units=UNITS,
)
DOCUMENT = Document(JOB, (PLAN,))


def with_overhang():
    """The plan with the last carton of P2 over the edge of its deck."""
    boxes = (*UNITS[1].boxes[:2], Box("tea", ticks(70, 0, 0), CARTON))
    return replace(PLAN, units=(UNITS[0], replace(UNITS[1], boxes=boxes)))
