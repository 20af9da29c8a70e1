"""Renders a stage off screen. It needs no display."""

import pyvista as pv
from PySide6.QtGui import QImage, QPainter

from gui.scene.colours import LIGHT
from gui.scene.finish import Finish, Rendered
from gui.scene.scene import Scene
from gui.scene.text.heading import Heading
from gui.scene.text.lettering import Lettering
from gui.state.view.stage import Stage


class Studio:
    """Pictures are rendered `oversampling` times larger and scaled down, which smooths their edges."""

    def __init__(self, stage: Stage, width: int, height: int, oversampling: float = 2) -> None:
        self.width, self.height = width, height
        size = [round(width * oversampling), round(height * oversampling)]
        self._plotter = pv.Plotter(off_screen=True, window_size=size, lighting="none")
        self._plotter.disable_anti_aliasing()
        self.scene = Scene(self._plotter.renderer, stage, LIGHT)
        for lines in (self.scene.thin, self.scene.bold):
            lines.set_scale(oversampling)
        for mesh in (self.scene.cargo, self.scene.mover):
            mesh.actor.GetProperty().SetLineWidth(oversampling)
        self._plotter.show(auto_close=False)

    def picture(self, type_pixels: int) -> QImage:
        self.scene.aim(self.width, self.height, type_pixels)
        self._plotter.render()
        rendered = Rendered(self.scene.renderer.GetRenderWindow(), self.scene)
        image = Finish(self.scene, rendered, self.width, self.height, type_pixels).image
        with QPainter(image) as painter:
            lettering = Lettering(painter, self.scene, self.width, self.height, type_pixels)
            lettering.paint_all(Heading(self.scene, self.width, type_pixels))
        return image

    def close(self) -> None:
        self._plotter.close()
