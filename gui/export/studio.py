"""Renders a stage off screen. It needs no display."""

import numpy as np
import pyvista as pv
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter

from gui.scene.colours import Look
from gui.scene.finish import Finish
from gui.scene.lettering import Lettering
from gui.scene.scene import Scene
from gui.state.stage import Stage


class Studio:
    """Pictures are rendered `oversampling` times larger and scaled down, which smooths their edges."""

    def __init__(
        self, stage: Stage, look: Look, width: int, height: int, oversampling: float = 2
    ) -> None:
        self.width, self.height = width, height
        size = [round(width * oversampling), round(height * oversampling)]
        self._plotter = pv.Plotter(off_screen=True, window_size=size, lighting="none")
        self._plotter.disable_anti_aliasing()
        self.scene = Scene(self._plotter.renderer, stage, look)
        for lines in (self.scene.thin, self.scene.bold):
            lines.set_scale(oversampling)
        for mesh in (self.scene.cargo, self.scene.mover):
            mesh.actor.GetProperty().SetLineWidth(oversampling)
        self._plotter.show(auto_close=False)

    def picture(self, type_pixels: int) -> QImage:
        self.scene.aim(self.width, self.height, type_pixels)
        self._plotter.render()
        pixels = np.ascontiguousarray(self._plotter.image)
        large = QImage(
            pixels.data,
            pixels.shape[1],
            pixels.shape[0],
            pixels.strides[0],
            QImage.Format.Format_RGB888,
        )
        image = large.convertToFormat(QImage.Format.Format_RGB32).scaled(
            self.width,
            self.height,
            Qt.AspectRatioMode.IgnoreAspectRatio,
            Qt.TransformationMode.SmoothTransformation,
        )
        finish = Finish(
            self.scene, self.scene.renderer.GetRenderWindow(), self.width, self.height, type_pixels
        )
        with QPainter(image) as painter:
            painter.drawImage(0, 0, finish.image)
            Lettering(painter, self.scene, self.width, self.height, type_pixels).paint_all()
        return image

    def close(self) -> None:
        self._plotter.close()
