"""How far from the eye each pixel of a rendered picture lies."""

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkFloatArray
from vtkmodules.vtkRenderingCore import vtkRenderWindow

from gui.scene.drawing.lens import Lens


class Depths:
    """`buffer[row, column]` runs from 0 at the lens's near plane to 1 where nothing is drawn."""

    def __init__(self, window: vtkRenderWindow, lens: Lens) -> None:
        (width, height), values = window.GetSize(), vtkFloatArray()
        window.GetZbufferData(0, 0, width - 1, height - 1, values)
        self.lens, self.buffer = lens, vtk_to_numpy(values).reshape(height, width)[::-1]

    def behind(self, points: np.ndarray) -> np.ndarray:
        """How far each point lies behind what is drawn there. Infinite if it is out of the picture."""
        x, y, distance = np.moveaxis(self.lens.project_all(points), -1, 0)
        rows, columns = self.buffer.shape
        row, column = ((at * n).clip(0, n - 1).astype(int) for at, n in ((y, rows), (x, columns)))
        is_seen = (x >= 0) & (x < 1) & (y >= 0) & (y < 1) & (distance > 0)
        return np.where(is_seen, distance - self.lens.distances(self.buffer[row, column]), np.inf)
