"""Letters each box on the face where it reads best, and puts its handling marks on a side."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTransform

from engine.model import Cargo
from gui.scene.colours import readable_on
from gui.scene.drawing.depths import Depths
from gui.scene.drawing.meshes import SHADES
from gui.scene.scene import Scene

EM = 40  # the size at which type is set, before it is scaled onto a face
LINE, MARK, MARGIN = 1.2, 1.25, 0.86  # in ems, but for the share of a face that is used
LONGEST, SHORT = 22, 9  # letters of a name
LEAST_HEIGHT, LEAST_WIDTH, MOST_HEIGHT = 0.6, 0.46, 1.1  # of an em, against the window's type
MOST_BOXES = 600
LEAST_LEVEL = 0.6  # the cosine of the steepest line of text
LABEL_ROOM = (2.6, 1.3)  # in heights of the type: no text is centred so near a label
# The middle of each part of a face that may be lettered, and its size, as shares of the face.
PARTS = np.array(
    [(0, 0, 1, 1), (0, 0.25, 1, 0.5), (0, -0.25, 1, 0.5), (0.25, 0, 0.5, 1), (-0.25, 0, 0.5, 1)]
)
PROBES = np.array([(a, b) for a in np.linspace(-0.44, 0.44, 5) for b in (-0.38, 0, 0.38)])
UP = ((-3, 4, -3, -4), (-5, -1.5, -3, -4), (-1, -1.5, -3, -4), (-5.5, 5.5, 0, 5.5))
NOTHING_ON_TOP = (
    *((-5, 5.5, 5, 5.5), (-5, 5.5, -5, 1), (5, 5.5, 5, 1), (-5, 1, 5, 1)),
    *((-3, -6, 3, -1), (-3, -1, 3, -6)),
)
THIS_SIDE_UP = (*UP, *((-a, b, -c, d) for a, b, c, d in UP))


class Plates(NamedTuple):
    """Rectangles on faces, [box, plate]. `across` and `up` span each on the screen, in pixels."""

    middle: np.ndarray
    across: np.ndarray
    up: np.ndarray
    size: np.ndarray
    face: np.ndarray
    is_clear: np.ndarray


def _plates(scene: Scene, depths: Depths, steps: np.ndarray, screen: np.ndarray) -> Plates:
    """The two near sides, and the top read from either of them, each in all its parts."""
    lens, stowage = scene.lens, scene.stowage
    size, (x, y, z) = stowage.size[steps].astype(float), np.eye(3)
    rear, right = np.where(lens.back[:2] >= 0, 1, -1)
    normals = np.array([rear * x, right * y, z, z])
    acrosses = np.array([rear * y, -right * x] * 2)
    ups = np.array([z, z, -rear * x, -right * y])
    is_uneven = scene.cargo.is_uneven[steps]
    parts = PARTS * np.where(is_uneven, 0.72, 1)[:, None, None, None]
    wide, high = (size[:, None, None] * way[:, None] for way in (acrosses, ups))
    middle = stowage.low[steps, None, None] + size[:, None, None] * (1 + normals[:, None]) / 2
    middle = middle + parts[..., :1] * wide + parts[..., 1:2] * high
    wide, high = parts[..., 2:3] * wide, parts[..., 3:] * high
    probes = middle[..., None, :] + PROBES @ np.stack([wide, high], -2)
    pixel = 2 * lens.half_height / len(depths.buffer)
    play = 4 * pixel + is_uneven * 0.3 * size[:, :2].min(1)
    behind = depths.behind(probes)
    astray = (behind > 4 * pixel) | (behind < -play[:, None, None, None])
    at, aside, above = (
        lens.project_all(point)[..., :2] * screen
        for point in (middle, middle + wide / 2, middle + high / 2)
    )
    faces = np.array([rear > 0, 2 + (right > 0), 5, 5])[:, None]
    fields = (
        at,
        2 * (aside - at),
        2 * (above - at),
        np.linalg.norm(np.stack([wide, high], -2), axis=-1),
        np.broadcast_to(faces, at.shape[:3]),
        astray.sum(-1) <= 1,  # one probe may have met a line
    )
    return Plates(*(own.reshape(len(steps), -1, *own.shape[3:]) for own in fields))


def _cut(name: str, letters: int) -> str:
    return name if len(name) <= letters else name[: letters - 1].rstrip() + "…"


def wordings(name: str, stop: int | None) -> list[list[str]]:
    """The lines that a box may carry, the fullest first."""
    words = name[: 4 * LONGEST].split()
    whole = _cut(" ".join(words), LONGEST)
    middle = math.ceil(len(words) / 2)
    halves = " ".join(words[:middle]), " ".join(words[middle:])
    names = [[whole], [_cut(half, LONGEST) for half in halves if half], [_cut(whole, SHORT)]]
    if stop is None:
        return names
    return [*([*lines, f"Stop {stop}"] for lines in names), [str(stop)]]


def marks_of(line: Cargo) -> list[tuple]:
    marks = (THIS_SIDE_UP, sum(line.upright) == 1), (NOTHING_ON_TOP, line.max_load == 0)
    return [strokes for strokes, applies in marks if applies]


class BoxFaces:
    """`lettered` has what was written on each box, by step."""

    def __init__(self, painter: QPainter, scene: Scene, screen: np.ndarray, pixels: int) -> None:
        self.painter, self.scene, self.screen, self.pixels = painter, scene, screen, pixels
        font = QFont()
        font.setPixelSize(EM)
        painter.setFont(font)
        self._advance = cache(QFontMetricsF(font).horizontalAdvance)
        self.lettered = dict[int, list[str]]()

    def paint(self, depths: Depths) -> None:
        steps = self._in_sight(depths)
        if not len(steps):
            return
        self.plates = plates = _plates(self.scene, depths, steps, self.screen)
        wide = np.linalg.norm(plates.across, axis=-1).clip(1e-9)
        (ax, ay), (ux, uy) = (np.moveaxis(own, -1, 0) for own in (plates.across, plates.up))
        is_level = plates.is_clear & (ax > LEAST_LEVEL * wide)
        self.merit = np.tile(PARTS[:, 2:].prod(1), 4) ** 0.2 * (ax / wide) ** 4
        is_level &= ~self._under_labels(plates)
        # Pixels to a tick, along the lines and at right angles to them.
        self.scale = np.stack([wide, (ay * ux - ax * uy) / wide], -1) / plates.size.clip(1)
        self.scale = np.where(is_level[..., None], self.scale, 0).clip(1e-12)
        self._largest_em = MOST_HEIGHT * self.pixels / self.scale.max(-1)
        self._ease_an_em = (self.scale / self.pixels / (LEAST_WIDTH, LEAST_HEIGHT)).min(-1)
        self._wide, self._high = np.moveaxis(MARGIN * plates.size, -1, 0)
        # The most ems that a box has room for, across and up, in the smallest type that can be read.
        across, up = ((own * self._ease_an_em).max(-1) for own in (self._wide, self._high))
        for k in np.flatnonzero(up >= LINE).tolist():
            self._letter(k, int(steps[k]), (across[k], up[k]))

    def _under_labels(self, plates: Plates) -> np.ndarray:
        points = [label.at for label in self.scene.sketch.labels if not label.hangs]
        at = self.scene.lens.project_all(np.reshape(np.array(points), (-1, 3)))[:, :2] * self.screen
        apart = np.abs(plates.middle[..., None, :] - at) / self.pixels
        return (apart < LABEL_ROOM).all(-1).any(-1)

    def _in_sight(self, depths: Depths) -> np.ndarray:
        """The largest of the boxes that are large enough, and near what is drawn at their middle."""
        scene, stowage = self.scene, self.scene.stowage
        size = stowage.size[scene.shown]
        second = np.sort(size, 1)[:, 1] * self.screen[1] / (2 * scene.lens.half_height)
        is_near = depths.behind(stowage.low[scene.shown] + size / 2) < np.linalg.norm(size, axis=1)
        rows = np.flatnonzero(is_near & (second > 0.8 * self.pixels))
        return scene.shown[rows[np.argsort(-second[rows], kind="stable")[:MOST_BOXES]]]

    def _fitted(self, k: int, wide: float, high: float) -> tuple[np.ndarray, np.ndarray]:
        """For a block of so many ems: each plate's em in ticks, and how well it reads, or 0."""
        ems = np.minimum(self._wide[k] / wide, self._high[k] / high)
        ems = np.minimum(ems, self._largest_em[k])
        ease = ems * self._ease_an_em[k]
        return ems, np.where(ease >= 1, ease * self.merit[k], 0)

    def _letter(self, k: int, step: int, most: tuple[float, float]) -> None:
        line, job = self.scene.stowage.cargo[step], self.scene.stage.job
        is_pallet = line.id in self.scene.pallets
        stop = line.stop if len(job.stops) > 1 and line.stop else None
        marks, taken = [] if is_pallet else marks_of(line), -1
        is_side = self.plates.face[k] != 5
        for lines in wordings(line.id if is_pallet else line.label, stop):
            wide = max(map(self._advance, lines), default=0) / EM + 0.1
            if wide > most[0] or LINE * len(lines) > most[1]:
                continue
            ems, ease = self._fitted(k, wide, LINE * max(1, len(lines)))
            if not ease.any():
                continue
            plate, self.lettered[step] = int(ease.argmax()), lines
            both, room = self._fitted(k, max(wide, MARK * len(marks)), LINE * len(lines) + MARK)
            if marks and is_side[plate] and room[plate]:
                self._write(k, plate, step, both[plate], lines, marks)
                return
            self._write(k, plate, step, ems[plate], lines, [])
            taken = self.plates.face[k, plate]
            break
        if marks and taken >= 0:
            ems, ease = self._fitted(k, 1.3 * MARK * len(marks), 1.3 * MARK)
            ease *= is_side & (self.plates.face[k] != taken)
            if ease.any():
                self._write(k, int(ease.argmax()), step, 0.9 * ems[ease.argmax()], [], marks)

    def _write(
        self, k: int, plate: int, step: int, em: float, lines: list[str], marks: list[tuple]
    ) -> None:
        plates, painter = self.plates, self.painter
        wide, high = em / EM / plates.size[k, plate]
        across, down = plates.across[k, plate] * wide, -plates.up[k, plate] * high
        ink = QColor(*readable_on(self.scene.painted[step] * SHADES[plates.face[k, plate]]), 225)
        painter.setTransform(QTransform(*across, *down, *plates.middle[k, plate]))
        painter.setPen(QPen(ink, 0.1 * EM, c=Qt.PenCapStyle.RoundCap))
        top = -EM * (LINE * len(lines) + MARK * bool(marks)) / 2
        for text in lines:
            box = QRectF(-50 * EM, top, 100 * EM, LINE * EM)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
            top += LINE * EM
        for number, strokes in enumerate(marks):
            middle = QPointF(MARK * EM * (number - (len(marks) - 1) / 2), top + MARK * EM / 2)
            scaled = np.multiply(strokes, EM / 13).tolist()
            painter.drawLines([QLineF(*stroke).translated(middle) for stroke in scaled])
