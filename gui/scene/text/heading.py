"""The top of the picture: the checker's verdict, and the legend."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from engine.wording.summary import STALE, verdict
from gui.scene import colours
from gui.scene.colours import Colour
from gui.scene.scene import Scene
from gui.scene.text.legend import LegendPainter
from gui.scene.text.tags import Tags

CHECKING = "Checking the change…"
MOST_LINES = 16  # in heights of the type


class Heading:
    """It is painted once into `image`, which software OpenGL shows faster than it sets type."""

    def __init__(self, scene: Scene, width: int, pixels: int, ratio: float = 1.0) -> None:
        """`pixels` is the height of the type."""
        self._made_for, stage = (scene.sketch, width, pixels, ratio), scene.stage
        self._is_waiting = stage.is_waiting
        size = round(width * ratio), round(MOST_LINES * pixels * ratio)
        image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
        image.setDevicePixelRatio(ratio)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            tags = Tags(painter, width, pixels)
            top = tags.gap
            if self._is_waiting:
                top = _banner(tags, CHECKING, top, scene.look.floor)
            elif stage.report.light != "green" and stage.plan.loads:
                top = _banner(tags, verdict(stage.report), top, colours.LIGHTS[stage.report.light])
            if stage.plan.is_stale(stage.job):
                text = STALE + " It is judged by the job as it is now."
                top = _banner(tags, text, top, colours.IN_THE_WAY)
            legend = LegendPainter(painter, scene, width, top)
            legend.paint()
        self.taken, self.targets = tags.taken + legend.boxes, legend.targets
        bottom = max((box.bottom() for box in self.taken), default=0) + 1
        self.image = image.copy(QRectF(0, 0, size[0], bottom * ratio).toAlignedRect())

    def suits(self, scene: Scene, width: int, pixels: int, ratio: float) -> bool:
        is_same = self._made_for == (scene.sketch, width, pixels, ratio)
        return is_same and self._is_waiting == scene.stage.is_waiting


def _banner(tags: Tags, text: str, top: float, ground: Colour) -> float:
    box = tags.wrapped(text)
    box.moveTop(top)
    tags.tag(box, text, ground)
    return box.bottom() + tags.gap / 2
