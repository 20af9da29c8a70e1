"""The top of the picture: the checker's verdict, and the legend."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from engine.wording.summary import STALE
from gui.scene import colours
from gui.scene.colours import Colour
from gui.scene.scene import Scene
from gui.scene.text.legend import LegendPainter
from gui.scene.text.tags import Tags
from gui.state.view.light import light_of

MOST_LINES = 16  # in heights of the type


class Heading:
    """It is painted once into `image`, which software OpenGL shows faster than it sets type."""

    def __init__(
        self, scene: Scene, width: int, pixels: int, ratio: float = 1.0, with_verdict: bool = True
    ) -> None:
        """`pixels` is the height of the type. The verdict is left out where it stands beside the view."""
        stage = scene.stage
        self._made_for = (scene.sketch, width, pixels, ratio, with_verdict and light_of(stage))
        size = round(width * ratio), round(MOST_LINES * pixels * ratio)
        image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
        image.setDevicePixelRatio(ratio)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            tags = Tags(painter, width, pixels)
            top = tags.gap
            light, text = light_of(stage)
            if with_verdict and light != "green" and stage.plan.loads:
                top = _banner(tags, text, top, colours.LIGHTS.get(light, scene.look.floor))
            if stage.plan.is_stale(stage.job):
                text = STALE + " It is judged by the job as it is now."
                top = _banner(tags, text, top, colours.IN_THE_WAY)
            legend = LegendPainter(painter, scene, width, top)
            legend.paint()
        self.taken, self.targets = tags.taken + legend.boxes, legend.targets
        bottom = max((box.bottom() for box in self.taken), default=0) + 1
        self.image = image.copy(QRectF(0, 0, size[0], bottom * ratio).toAlignedRect())

    def suits(
        self, scene: Scene, width: int, pixels: int, ratio: float, with_verdict: bool
    ) -> bool:
        light = with_verdict and light_of(scene.stage)
        return self._made_for == (scene.sketch, width, pixels, ratio, light)


def _banner(tags: Tags, text: str, top: float, ground: Colour) -> float:
    box = tags.wrapped(text)
    box.moveTop(top)
    tags.tag(box, text, ground)
    return box.bottom() + tags.gap / 2
