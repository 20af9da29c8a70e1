"""Jobs and plans as immutable values."""

from engine.model.cargo import Cargo
from engine.model.errors import InputError, LoadbayError
from engine.model.job import Goal, Job
from engine.model.pallet import Pallet
from engine.model.plan import Box, BuiltPallet, Document, Load, Note, Plan, Shape
from engine.model.rules import Balance, Crew, Journey, Kit, Lift, Order, Reach, Rule, Rules
from engine.model.securing import Device, Ratings, SecuringKit, Wall
from engine.model.units import TICKS, Triple, Unit, convert_ticks, from_ticks, size_text, to_ticks
from engine.model.usual_rules import delivery_reach
from engine.model.vehicle import Axle, Door, Obstacle, Papers, Side, Tractor, Vehicle

__all__ = [
    "TICKS",
    "Axle",
    "Balance",
    "Box",
    "BuiltPallet",
    "Cargo",
    "Crew",
    "Device",
    "Document",
    "Door",
    "Goal",
    "InputError",
    "Job",
    "Journey",
    "Kit",
    "Lift",
    "Load",
    "LoadbayError",
    "Note",
    "Obstacle",
    "Order",
    "Pallet",
    "Papers",
    "Plan",
    "Ratings",
    "Reach",
    "Rule",
    "Rules",
    "SecuringKit",
    "Shape",
    "Side",
    "Tractor",
    "Triple",
    "Unit",
    "Vehicle",
    "Wall",
    "convert_ticks",
    "delivery_reach",
    "from_ticks",
    "size_text",
    "to_ticks",
]
