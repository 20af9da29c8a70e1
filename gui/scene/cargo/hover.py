"""Outlines the box under the mouse, over the picture, so that nothing need be rendered again."""

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.scene.drawing.meshes import FACES, NORMALS, corners
from gui.scene.scene import Scene


def paint_hover(painter: QPainter, scene: Scene, width: float, height: float) -> None:
    if (step := scene.hovered) is None:
        return
    lens, faces = scene.lens, corners(scene.stowage.low[step], scene.stowage.high[step])[0, FACES]
    toward = lens.back if lens.flat else lens.eye - faces.mean(1)
    seen = lens.project_all(faces[(NORMALS * toward).sum(1) > 0])
    painter.setPen(QPen(QColor(255, 255, 255), 2))
    for face in seen[np.all(seen[..., 2] > 0, 1), :, :2] * (width, height):
        painter.drawPolygon(QPolygonF([QPointF(*point) for point in face.tolist()]))
