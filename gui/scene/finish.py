"""A picture at rest, with the finer drawing: shadows, and what is written on the boxes."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkRenderingCore import vtkRenderWindow

from gui.scene.cargo.box_faces import BoxFaces
from gui.scene.drawing.depths import Depths
from gui.scene.drawing.shadows import shadows
from gui.scene.scene import Scene

SHADOW_REACH = 0.09  # of the vehicle's width


class Rendered:
    """The `image` and the `depths` of a window that has just rendered the scene."""

    def __init__(self, window: vtkRenderWindow, scene: Scene) -> None:
        self.depths = Depths(window, scene.lens)
        (width, height), values = window.GetSize(), vtkUnsignedCharArray()
        window.GetRGBACharPixelData(0, 0, width - 1, height - 1, 1, values, 0)
        rows = np.ascontiguousarray(vtk_to_numpy(values).reshape(height, -1)[::-1])
        image = QImage(rows.data, width, height, QImage.Format.Format_RGBX8888)
        self.image = image.convertToFormat(QImage.Format.Format_RGB32)


class Finish:
    """`image` is scaled to the size given."""

    def __init__(
        self, scene: Scene, rendered: Rendered, width: int, height: int, pixels: int
    ) -> None:
        """`pixels` is the height of the type."""
        depths = rendered.depths
        self.image = rendered.image.scaled(
            width, height, mode=Qt.TransformationMode.SmoothTransformation
        )
        hints = QPainter.RenderHint
        with QPainter(self.image) as painter:
            painter.setRenderHints(
                hints.Antialiasing | hints.TextAntialiasing | hints.SmoothPixmapTransform
            )
            reach = SHADOW_REACH * scene.stage.load_job.vehicle.width
            painter.drawImage(QRectF(0, 0, width, height), shadows(depths, reach))
            faces = BoxFaces(painter, scene, np.array([width, height]), pixels)
            if scene.stage.options.names and not scene.stage.road.on:
                faces.paint(depths)
        self.lettered = faces.lettered
