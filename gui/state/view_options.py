"""How a stage is to be shown: colours, overlays, what is hidden, and units."""

from dataclasses import dataclass
from typing import Literal

from engine.model import Unit
from engine.model.display import WeightUnit

Colouring = Literal["stop", "type", "weight"]


@dataclass(frozen=True)
class Options:
    """`slice` keeps the boxes that start within that share of the length, width and height."""

    colouring: Colouring = "stop"
    fields: bool = True
    overlay: bool = False
    securing: bool = False
    hidden_stops: frozenset[int] = frozenset()
    slice: tuple[float, float, float] = (1.0, 1.0, 1.0)
    unit: Unit | None = None
    weight_unit: WeightUnit = "kg"
