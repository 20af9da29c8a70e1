"""What carries the load space: wheels, frame and cab. All is in proportion to the vehicle's width."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.model import Vehicle
from engine.model.vehicle import Body
from gui.scene.colours import GLASS, HUB, LAMP, Look
from gui.scene.drawing.meshes import corners
from gui.scene.drawing.shapes import Shapes

FLOOR = 0.045  # its thickness
TYRE = -0.12, 0.012  # how far its two faces lie outside the wall
THREE_AXLES_FROM = 17_000  # kg of cargo on a trailer's axles
TURN = np.linspace(0, 2 * np.pi, 20, endpoint=False)


class Build(NamedTuple):
    """In widths. The cab's `back` is ahead of the front wall, and its `nose` ahead of its axle.

    It is at most `cabin` long, and the rest is a bonnet. `ground` and `skirt` are below the floor.
    """

    radius: float
    ground: float
    skirt: float
    back: float
    nose: float
    cabin: float
    bonnet: float
    roof: float
    rake: float


BUILDS = {
    "van": Build(0.175, 0.36, 0.24, 0.004, 0.42, 0.74, 0.27, 0.98, 0.34),
    "truck": Build(0.19, 0.46, 0.26, 0.05, 0.46, 0.85, 0.14, 0.6, 0.1),
    "trailer": Build(0.2, 0.5, 0.3, 0.14, 0.5, 1.25, 0.22, 0.84, 0.08),
}


def body_of(vehicle: Vehicle) -> Body | None:
    """One that does not say what it is may still show it by its axles and wheel arches."""
    if vehicle.body or not vehicle.axles:
        return vehicle.body
    if vehicle.papers and vehicle.papers.tractor:
        return "trailer"
    if min(axle.x for axle in vehicle.axles) > 0:
        return None
    return "van" if vehicle.obstacles else "truck"


class Chassis:
    """`front` and `rear` carry the load space. They are a trailer's kingpin and its axles.

    `steering` and `drive` are the axles under the cab's frame. Axles that lie absurdly far out are
    drawn nearer.
    """

    def __init__(self, vehicle: Vehicle) -> None:
        self.vehicle, self.body = vehicle, body_of(vehicle)
        length, width, _ = vehicle.size
        self.build, is_pulled = BUILDS.get(self.body or ""), self.body == "trailer"
        usual = (0.12 * length if is_pulled else -0.55 * width, 0.72 * length)
        places = sorted(axle.x for axle in vehicle.axles) or usual
        self.front, self.rear = np.clip(places, -2 * width, length + width).tolist()
        self.steering, self.drive = self.front, self.rear
        if is_pulled:
            tractor = vehicle.papers.tractor if vehicle.papers else None
            ahead = min(tractor.kingpin, 3 * width) if tractor else self.front + 0.65 * width
            wheelbase = min(tractor.wheelbase, 3.5 * width) if tractor else ahead + 0.2 * width
            self.steering = self.front - ahead
            self.drive = self.steering + wheelbase
        self.ground = -width * (self.build.ground if self.build else FLOOR)
        self.nose = 0.0
        if build := self.build:
            self.nose = min(self.steering - build.nose * width, -(build.back + 0.66) * width)

    def place_of(self, name: str) -> float:
        """The x of an axle, by the name that the weighbridge gives it."""
        places = {"steering axle": self.steering, "drive axle": self.drive}
        return places.get(name, self.front if name in ("kingpin", "front axle") else self.rear)

    def outline(self) -> np.ndarray:
        """Points that span all that is drawn ahead of the load space, and under it."""
        width, rear = self.vehicle.width, self.rear if self.build else self.vehicle.length
        top = width * self.build.bonnet if self.build else 0
        return corners((self.nose, 0, self.ground), (rear, width, top))[0]

    def draw(self, shapes: Shapes, look: Look, with_cab: bool) -> None:
        if not (build := self.build):
            return
        length, width, _ = self.vehicle.size
        top = -FLOOR * width
        if self.body == "van":
            shapes.block((0, 0, -build.skirt * width), (length, width, top), look.paint)
        else:
            self._frame(shapes, max(self.front, 0), length, top, look)
        if self.body == "trailer":
            self._couple(shapes, look)
        for x in self._wheel_places():
            self._wheels(shapes, build, x, look)
        if with_cab:
            self._cab(shapes, build, look)
        else:
            self._frame(shapes, self.nose, 0, top, look)

    def _frame(self, shapes: Shapes, start: float, end: float, top: float, look: Look) -> None:
        width = self.vehicle.width
        shapes.block((start, 0.2 * width, top - 0.1 * width), (end, 0.8 * width, top), look.steel)

    def _couple(self, shapes: Shapes, look: Look) -> None:
        """Draws the tractor's frame, the kingpin and the legs."""
        width = self.vehicle.width
        self._frame(shapes, self.steering, self.drive + 0.3 * width, -0.17 * width, look)
        pin, plate = np.array([0.04, 0.04, 0.08]), np.array([0.2, 0.24, 0.012])
        for half, z in ((pin, -0.11), (plate, -0.155)):
            middle = np.array([self.front, width / 2, z * width])
            shapes.block(middle - half * width, middle + half * width, HUB)
        for low, high in self._leg(right=False) + self._leg(right=True):
            shapes.block(low, high, look.steel)

    def _leg(self, right: bool) -> list[tuple[ArrayLike, ArrayLike]]:
        """The corners of a trailer's landing leg, if there is room for one."""
        width = self.vehicle.width
        x, y = self.drive + 0.6 * width, (0.83 if right else 0.12) * width
        if self.body != "trailer" or x >= self.rear - width:
            return []
        return [((x, y, 0.75 * self.ground), (x + 0.05 * width, y + 0.05 * width, -FLOOR * width))]

    def _wheel_places(self) -> list[float]:
        places, width, axles = [self.steering, self.drive], self.vehicle.width, self.vehicle.axles
        if self.body != "trailer":
            return places
        is_light = axles and max(axles, key=lambda axle: axle.x).max_load < THREE_AXLES_FROM
        offsets = (-0.5, 0.5) if is_light else (-1, 0, 1)
        return places + [self.rear + 0.5 * width * k for k in offsets]

    def running_gear(self, right: bool) -> list[np.ndarray]:
        """The points round each wheel and leg of one side."""
        if not self.build:
            return []
        width = self.vehicle.width
        wall, out = (width, width) if right else (0, -width)
        radius = self.build.radius * width
        ring = radius * np.column_stack([np.cos(TURN), 0 * TURN, np.sin(TURN)])
        tyre = np.concatenate([np.add(ring, (0, wall + away * out, radius)) for away in TYRE])
        wheels = [np.add(tyre, (x, 0, self.ground)) for x in self._wheel_places()]
        return wheels + [corners(*leg)[0] for leg in self._leg(right)]

    def _wheels(self, shapes: Shapes, build: Build, x: float, look: Look) -> None:
        width = self.vehicle.width
        middle = np.array([x, self.ground + build.radius * width])
        ring = build.radius * width * np.column_stack([np.cos(TURN), np.sin(TURN)])
        for wall, out in ((0, -width), (width, width)):
            inner, outer = (wall + away * out for away in TYRE)
            shapes.prism(middle + ring, inner, outer, look.tyre)
            shapes.prism(middle + 0.55 * ring, wall, wall + 0.018 * out, HUB)

    def _cab(self, shapes: Shapes, build: Build, look: Look) -> None:
        _, width, height = self.vehicle.size
        back, nose, low = -build.back, self.nose / width, -build.skirt
        screen, waist = max(nose, back - build.cabin), build.bonnet
        roof = max(min(build.roof, height / width), waist + 0.3)
        brow = waist + min(0.46, 0.8 * (roof - waist))
        raked = screen + build.rake

        def part(profile: list[tuple[float, float]], inset: float, colour: tuple) -> None:
            shapes.prism(np.multiply(profile, width), inset * width, (1 - inset) * width, colour)

        def on_screen(share: float, behind: float) -> tuple[float, float]:
            return screen + share * build.rake + behind, waist + share * (brow - waist)

        crown = min(raked + 0.22, back)
        cabin = [(screen, low), (screen, waist), (raked, brow), (crown, roof), (back, roof)]
        part([*cabin, (back, low)], 0.004, look.paint)
        if nose < screen:
            bonnet = [(nose, low), (nose, waist - 0.16), (nose + 0.08, waist - 0.08)]
            part([*bonnet, (screen, waist), (screen, low)], 0.004, look.paint)
        pillar = min(raked + 0.42, back - 0.07)
        lower, upper = on_screen(0.06, 0.06), on_screen(0.9, 0.06)
        part([lower, upper, (pillar, upper[1]), (pillar, lower[1])], 0, GLASS)
        glass = ((0.08, -0.006), (0.94, -0.006), (0.94, 0.02), (0.08, 0.02))
        part([on_screen(*at) for at in glass], 0.06, GLASS)
        for inset, bottom, top, colour in ((-0.004, 0, 0.1, look.steel), (0, 0.2, 0.27, LAMP)):
            start = (nose - 0.01) * width, inset * width, (low + bottom) * width
            end = (nose + 0.1) * width, (1 - inset) * width, (low + top) * width
            shapes.block(start, end, colour)
