"""A layer pattern, told as a foreman would: a few patches, each a plain grid of boxes."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

Rectangle = tuple[int, int, int, int]  # x, y, length, width


class Patch(NamedTuple):
    """`along` boxes along x by `across` along y, each `length` along x and `width` along y."""

    x: int
    y: int
    along: int
    across: int
    length: int
    width: int

    @property
    def boxes(self) -> int:
        return self.along * self.across

    @property
    def x_end(self) -> int:
        return self.x + self.along * self.length

    @property
    def y_end(self) -> int:
        return self.y + self.across * self.width

    def transposed(self) -> "Patch":
        """The same patch with x and y exchanged."""
        return Patch(self.y, self.x, self.across, self.along, self.width, self.length)

    def moved(self, x: int, y: int) -> "Patch":
        return Patch(self.x + x, self.y + y, *self[2:])


@dataclass(frozen=True)
class Layer:
    patches: tuple[Patch, ...]

    @property
    def count(self) -> int:
        return count_of(self.patches)

    @property
    def extent(self) -> tuple[int, int]:
        """How far the boxes reach along x and y, from (0, 0)."""
        return (
            max((patch.x_end for patch in self.patches), default=0),
            max((patch.y_end for patch in self.patches), default=0),
        )

    @property
    def rectangles(self) -> tuple[Rectangle, ...]:
        return tuple(
            (x, y, patch.length, patch.width)
            for patch in self.patches
            for x in range(patch.x, patch.x_end, patch.length)
            for y in range(patch.y, patch.y_end, patch.width)
        )


def count_of(patches: Iterable[Patch]) -> int:
    return sum(patch.boxes for patch in patches)


def transposed(patches: list[Patch]) -> list[Patch]:
    return [patch.transposed() for patch in patches]
