"""A vehicle or a pallet from above, with the front on the left, as on the loading sheet."""

from collections.abc import Iterable

import numpy as np
from markupsafe import Markup

from engine.checks.geometry.stowage import triples
from engine.checks.report import Ints
from engine.model import Side, Vehicle
from gui.export.phone.svg import Shapes, Tag, framed, lettering, path

LONGEST, MARGIN = 600, 8
SMALLEST_LETTER, LARGEST_LETTER = 16, 44


class TopView:
    def __init__(self, shapes: Shapes, vehicle: Vehicle) -> None:
        self._shapes, self._vehicle = shapes, vehicle
        self._scale = LONGEST / max(vehicle.length, vehicle.width)
        self._length, self._width = (round(side * self._scale) for side in vehicle.size[:2])
        low = triples(obstacle.position for obstacle in vehicle.obstacles)
        high = low + triples(obstacle.size for obstacle in vehicle.obstacles)
        self._floor = path(f"M0 0h{self._length}v{self._width}H0z", "floor")
        self._floor += self.patches(low, high, "obstacle")

    def patches(self, low: Ints, high: Ints, style: str = "") -> str:
        """The footprints of cuboids, each of them once."""
        corners = (np.hstack([low[:, :2], high[:, :2]]) * self._scale).round().astype(int)
        outlines = (
            f"M{left} {self._width - far}h{max(1, right - left)}v{max(1, far - near)}H{left}z"
            for left, near, right, far in corners.tolist()
        )
        return path("".join(dict.fromkeys(outlines)), style)

    def letters(self, low: Ints, high: Ints, marks: Iterable[str]) -> str:
        """A mark in each footprint, if they are large enough."""
        size = min(LARGEST_LETTER, 0.7 * self._scale * float((high - low)[:, :2].min()))
        middles = ((low + high)[:, :2] * self._scale / 2).tolist()
        tags = (Tag(x, self._width - y, mark) for (x, y), mark in zip(middles, marks, strict=True))
        return lettering(tags, size) if size >= SMALLEST_LETTER else ""

    def picture(self, svg: str, doors: Iterable[Side] = ()) -> Markup:
        """`svg` lies on the floor. The doors of these sides are marked."""
        sills = "".join(map(self._sills, doors))
        return framed(
            -MARGIN,
            -MARGIN,
            self._length + 2 * MARGIN,
            self._width + 2 * MARGIN,
            self._shapes.use(self._floor) + svg + path(sills, "door"),
        )

    def _sills(self, side: Side) -> str:
        outline = ""
        for door in self._vehicle.doors:
            start, end = (round(at * self._scale) for at in self._vehicle.opening(door)[:2])
            if door.side == side == "rear":
                outline += f"M{self._length} {start}V{end}"
            elif door.side == side:
                outline += f"M{start} {self._width * (side == 'left')}H{end}"
        return outline
