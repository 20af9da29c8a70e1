"""How a stage is to be shown: colours, overlays, what is hidden, and units."""

from dataclasses import dataclass, replace
from typing import Literal

from engine.model import Unit
from engine.model.display import WeightUnit

Colouring = Literal["stop", "type", "weight"]
Parting = Literal["stops", "layers"]


@dataclass(frozen=True)
class Options:
    """`slice` keeps the boxes that start within that share of the length, width and height.

    `names` letters the boxes. `gauges` are the ruler, the axle loads and the centre of gravity.
    """

    colouring: Colouring = "stop"
    fields: bool = True
    overlay: bool = False
    securing: bool = True
    names: bool = True
    gauges: bool = True
    apart: Parting | None = None
    hidden_stops: frozenset[int] = frozenset()
    hidden_articles: frozenset[str] = frozenset()
    slice: tuple[float, float, float] = (1.0, 1.0, 1.0)
    unit: Unit | None = None
    weight_unit: WeightUnit = "kg"

    def hides(self, key: int | str) -> bool:
        """A stop, or an article by its name."""
        return key in self.hidden_stops or key in self.hidden_articles

    def showing_all(self) -> "Options":
        nothing: frozenset = frozenset()
        return replace(self, hidden_stops=nothing, hidden_articles=nothing, slice=(1.0, 1.0, 1.0))
