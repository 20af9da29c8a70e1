"""A vehicle or a pallet, and the cuboids in it, as seen straight along one axis."""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF

from engine.checks.report import Floats, Ints
from engine.model import Device, Side, Vehicle
from engine.steps import Grid
from engine.wording.securing import mark
from gui.export.drawing.blocks import cuboids_of
from gui.export.drawing.devices import middle_of, paths_of
from gui.export.drawing.shapes import (
    DEVICE,
    LETTER_WIDTH,
    Label,
    Path,
    Picture,
    Shape,
    Stamp,
    Symbol,
)

# In units of the page: the sheet's dots, or a 600th of a picture on the phone.
MARGIN, FINEST, SMALLEST_LETTER, LARGEST_LETTER, CENTRE_RADIUS = 10, 5, 16, 38, 26
# Where a label is tried, in its own widths and heights.
NEARBY = ((0, 0), (0, -0.5), (0, 0.5), (0.5, 0), (-0.5, 0), (0, -1), (1, 0))
ASIDE = ((0, 0), (0, -1), (0, 1), (1, 0), (-1, 0), (0, -2), (0, 2), (1, -1), (-1, 1))
SQUARE = QRectF(0, 0, 600, 600)


class View(NamedTuple):
    """The axes that run to the right, up the page, and toward the eye."""

    right: int
    up: int
    near: int
    nearer: int = 1

    def shape(self, vehicle: Vehicle) -> float:
        """Its height over its width. A very narrow or flat vehicle still gets room on the page."""
        return min(3.0, max(0.06, vehicle.size[self.up] / vehicle.size[self.right]))

    def nearness(self, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        return high[..., self.near] if self.nearer > 0 else -low[..., self.near]


# From above and from the left, the front is on the left of the page, and the left wall nearest.
FROM_THE_REAR, FROM_ABOVE, FROM_THE_LEFT = View(1, 2, 0), View(0, 1, 2), View(0, 2, 1, -1)


class FlatView:
    """As large as fits `room`, and centred at its top. Obstacles are crossed."""

    def __init__(self, vehicle: Vehicle, view: View = FROM_ABOVE, room: QRectF = SQUARE) -> None:
        self.vehicle, self.view = vehicle, view
        width, height = vehicle.size[view.right], vehicle.size[view.up]
        self._scale = min(room.width() / width, room.height() / height)
        frame = QRectF(0, room.top(), width * self._scale, height * self._scale)
        frame.moveLeft(room.center().x() - frame.width() / 2)
        self._origin = frame.left(), frame.bottom()
        self._frame = frame.adjusted(-MARGIN, -MARGIN, MARGIN, MARGIN)
        self._shapes, self._numbers = list[Shape](), list[Label]()
        self.patches((0, 0, 0), vehicle.size, "floor")
        for obstacle in vehicle.obstacles:
            corners = self._corners(obstacle.position, np.add(obstacle.position, obstacle.size))
            self._shapes.append(Path("obstacle", corners))
            self._shapes.append(Path("obstacle", corners[0, [(0, 2), (1, 3)]], False))
        self.share()

    def share(self) -> None:
        """Says that other pictures begin with the same shapes as this one has so far."""
        self._shapes = [Stamp(Symbol(self._shapes))]

    def point(self, at: ArrayLike) -> Floats:
        """On the page. It takes several points too."""
        flat = np.asarray(at)[..., [self.view.right, self.view.up]]
        return flat * (self._scale, -self._scale) + self._origin

    def _corners(self, low: ArrayLike, high: ArrayLike) -> Floats:
        """Cut off just outside the walls, so that a box that sticks out covers no text."""
        ends = np.stack([self.point(low), self.point(high)], -2).reshape(-1, 2, 2)
        ends = ends.clip(*np.reshape(self._frame.getCoords(), (2, 2)))  # type: ignore[call-overload]
        return ends[:, [(0, 1), (1, 1), (1, 0), (0, 0)], (0, 1)]

    def rectangle(self, low: ArrayLike, high: ArrayLike) -> QRectF:
        top_left, _, bottom_right, _ = self._corners(low, high)[0].tolist()
        return QRectF(QPointF(*top_left), QPointF(*bottom_right))

    def patches(self, low: ArrayLike, high: ArrayLike, style: str = "") -> None:
        """One cuboid, or several in the order given."""
        self._shapes.append(Path(style, self._corners(low, high)))

    def background(self, low: Ints, high: Ints, most: int, style: str = "") -> None:
        """The last cuboids are drawn one by one, and the rest as the one that holds them."""
        if len(low) > most:
            self.patches(low[:-most].min(0), high[:-most].max(0), style)
        low, high = low[-most:], high[-most:]
        order = np.argsort(self.view.nearness(low, high), kind="stable")
        self.patches(low[order], high[order], style)

    def grid(self, grid: Grid, style: str) -> None:
        """With lines between its boxes, unless those are tiny."""
        across, up = (grid.size[axis] * self._scale for axis in self.view[:2])
        for low, high in cuboids_of(grid):
            self.patches(low, high, style)
            if min(across, up) >= FINEST:
                (left, top), _, (right, bottom), _ = self._corners(low, high)[0]
                xs = np.arange(left + across, right - across / 2, across)
                ys = np.arange(top + up, bottom - up / 2, up)
                lines = [[(x, top), (x, bottom)] for x in xs]
                lines += [[(left, y), (right, y)] for y in ys]
                self._shapes.append(Path("line", np.array(lines), False))

    def letter(self, box: QRectF, lines: list[str], style: str = "") -> None:
        """Writes in the box, if there is room."""
        text = "\n".join(lines)
        width = LETTER_WIDTH * max(1, *map(len, lines))
        size = min(LARGEST_LETTER, 0.78 * min(box.height() / len(lines), box.width() / width))
        if size >= SMALLEST_LETTER:
            self._shapes.append(Label(box.center().x(), box.center().y(), text, size, style))

    def number(self, low: ArrayLike, high: ArrayLike, number: int, size: float) -> None:
        """On a disc over a cuboid's middle, which moves aside if it would cover another."""
        x, y = self._corners(low, high)[0].mean(0).tolist()
        self._place(Label(x, y, str(number), size, "number"))

    def devices(
        self,
        securing: Sequence[Device],
        fitted: Iterable[int],
        new: Container[int],
        size: float = 0,
        marks_all: bool = False,
    ) -> None:
        """Over all cargo. The `new` ones are bold. With a `size` of type they are marked."""
        for number in sorted(fitted, key=lambda own: (own in new, securing[own].kind != "filler")):
            self._shapes += paths_of(securing[number], self.vehicle, self._inside, number in new)
            if size and (marks_all or number in new):
                x, y = self._inside(middle_of(securing[number], self.vehicle)).tolist()
                self._place(Label(x, y, mark(number), size, DEVICE), ASIDE)

    def _inside(self, points: Floats) -> Floats:
        return self.point(points.clip(0, self.vehicle.size))

    def _place(self, label: Label, moves: Sequence[tuple[float, float]] = NEARBY) -> None:
        x, y, size = label.x, label.y, label.size
        width, height = label.box.width(), label.box.height()
        for right, down in moves:
            label = label._replace(x=x + right * width, y=y + down * height)
            if not label._replace(size=0.8 * size).touches(self._numbers):
                break
        self._numbers.append(label)

    def centre_of_gravity(self, at: ArrayLike) -> None:
        """Its sign: a disc with two dark quarters."""
        angles = np.linspace(0, 2 * np.pi, 33)
        rim = CENTRE_RADIUS * np.column_stack([np.cos(angles), -np.sin(angles)])
        quarter, middle = np.vstack([rim[:9], (0, 0)]), self.point(at)
        quarters = np.array([quarter, -quarter])
        self._shapes += [Path("disc", middle + rim[None]), Path("dark", middle + quarters)]

    def picture(self, doors: Container[Side] = ("rear", "left", "right")) -> Picture:
        """With the walls. From above, the doors of these sides are marked."""
        vehicle, sills = self.vehicle, []
        has_doors = self.view == FROM_ABOVE and vehicle.body != "pallet"
        for door in vehicle.doors:
            if has_doors and door.side in doors:
                y = vehicle.width if door.side == "right" else 0
                ends = vehicle.opening(door)[:2]
                is_rear = door.side == "rear"
                sills.append([(vehicle.length, at, 0) if is_rear else (at, y, 0) for at in ends])
        walls = Path("walls", self._corners((0, 0, 0), vehicle.size))
        openings = Path("door", self.point(np.reshape(sills, (-1, 2, 3))), False)
        return Picture(self._frame, [*self._shapes, walls, openings, *self._numbers])
