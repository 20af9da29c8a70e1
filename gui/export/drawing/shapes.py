"""What a picture is made of. A shape has the name of a style, and each output has its look.

The page's y runs down. Later shapes cover earlier ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QRectF

from engine.checks.report import Floats

TONES = 7
BROKEN, TO_MOVE, DEVICE = "broken", "move", "device"
LETTER_WIDTH = 0.8  # of the size of the type


def tone(number: int) -> str:
    return f"t{number % TONES}"


class Path(NamedTuple):
    """Polygons, or open lines. `corners` has the x and y of each corner of each."""

    style: str
    corners: Floats
    is_closed: bool = True


class Label(NamedTuple):
    """Text that is centred on a point."""

    x: float
    y: float
    text: str
    size: float
    style: str = ""

    @property
    def box(self) -> QRectF:
        """About what it covers. A `number` stands on a disc, and a device's mark on a plate."""
        width, height = LETTER_WIDTH * self.size * len(self.text), self.size
        if self.style in ("number", DEVICE):
            width, height = max(1.4 * height, 0.9 * width + 0.45 * height), 1.4 * height
        return QRectF(self.x - width / 2, self.y - height / 2, width, height)

    def touches(self, others: Sequence["Label"]) -> bool:
        return any(map(self.box.intersects, (other.box for other in others)))


@dataclass(frozen=True, eq=False)
class Symbol:
    """Shapes that many pictures may show, and that a file need hold only once."""

    shapes: Sequence["Shape"]


class Stamp(NamedTuple):
    """A symbol in a place. Those of its paths that have no style take this one."""

    symbol: Symbol
    x: float = 0
    y: float = 0
    style: str = ""


Shape = Path | Label | Stamp


class Picture(NamedTuple):
    frame: QRectF
    shapes: Sequence[Shape]
