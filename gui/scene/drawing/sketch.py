"""A list of things to draw, in ticks. The parts of the scene fill one in, and know nothing of VTK."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gui.scene.colours import Colour
from gui.scene.drawing.meshes import outlines
from gui.scene.drawing.shapes import Shapes

Cuboid = tuple[ArrayLike, ArrayLike, Colour]
MOST_DASHES = 200


class Label(NamedTuple):
    """Text at a point, or under it if it `hangs`. With a colour it is a tag on that ground.

    One that hangs from an `edge` along that axis keeps clear of it, however it slants.
    With a `bar`, the colour fills that share of a gauge. One that `can_hide` goes when a box is in
    front of it. A `spare` one does too, and also gives way to any other label.
    """

    at: ArrayLike
    text: str
    colour: Colour | None = None
    hangs: bool = False
    edge: int | None = None
    can_hide: bool = False
    spare: bool = False
    bar: float | None = None


@dataclass(eq=False)
class Sketch:
    """Each of `uncovered` has the points of a part that labels keep off."""

    solids: list[Cuboid] = field(default_factory=list)
    shapes: list[Shapes] = field(default_factory=list)
    veils: list[Cuboid] = field(default_factory=list)
    thin: list[tuple[ArrayLike, Colour]] = field(default_factory=list)
    bold: list[tuple[ArrayLike, Colour]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    keys: list[tuple[str, Colour]] = field(default_factory=list)
    uncovered: list[np.ndarray] = field(default_factory=list)

    def outline(self, low: ArrayLike, high: ArrayLike, colour: Colour, bold: bool = False) -> None:
        (self.bold if bold else self.thin).append((outlines(low, high), colour))

    def loop(self, points: ArrayLike, colour: Colour, bold: bool = False) -> None:
        ends = np.asarray(points, float)
        lines = np.stack([ends, np.roll(ends, -1, 0)], 1)
        (self.bold if bold else self.thin).append((lines, colour))

    def dashed_loop(self, points: ArrayLike, dash: float, colour: Colour) -> None:
        ends = np.asarray(points, float)
        for start, end in zip(ends, np.roll(ends, -1, 0), strict=True):
            dashes = 1 + min(MOST_DASHES, int(np.linalg.norm(end - start) / dash / 2))
            self.bold.append((np.linspace(start, end, 2 * dashes).reshape(-1, 2, 3), colour))

    def key(self, text: str, colour: Colour) -> None:
        if (text, colour) not in self.keys:
            self.keys.append((text, colour))

    def __add__(self, other: "Sketch") -> "Sketch":
        return Sketch(**{name: own + getattr(other, name) for name, own in vars(self).items()})


def columns(cuboids: list[Cuboid]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The low corners, the high corners and the colours."""
    low, high, colour = (
        np.reshape([cuboid[k] for cuboid in cuboids], (-1, 3)).astype(float) for k in range(3)
    )
    return low, high, colour
