"""Actors that are made once and refilled: any number of cuboids or lines as a single mesh."""

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer

from gui.scene.colours import Colour

CORNERS = np.array([[k & 1, k >> 1 & 1, k >> 2] for k in range(8)], bool)
# Toward -x, +x, -y, +y, -z and +z, each anticlockwise from outside.
FACES = np.array(
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]]
)
EDGES = np.array([[a, a | bit] for bit in (1, 2, 4) for a in range(8) if not a & bit])
# Each face has a fixed shade in place of lighting, which software rendering would pay for by the pixel.
SHADES = np.array([0.86, 0.88, 0.74, 0.76, 0.5, 1.0])
NORMALS = np.repeat(np.eye(3), 2, axis=0) * np.tile([[-1], [1]], (3, 1))
# A cylinder's radius and level from end to end: a lid, a rim, the side, a rim and a lid.
PROFILE = ((0, 0), (0.96, 0), (1, 0.012), (1, 0.988), (0.96, 1), (0, 1))
MOST_SMOOTH = 500
MOST_DRAWN_WHOLE = 1000  # cuboids. Of more, the faces that lie against each other are left out
_HASH = np.array([0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F, 0x165667B19E3779F9])


def corners(low: ArrayLike, high: ArrayLike) -> np.ndarray:
    """[cuboid, corner, axis]"""
    return np.where(CORNERS, np.reshape(high, (-1, 1, 3)), np.reshape(low, (-1, 1, 3)))


def shades(normals: np.ndarray) -> np.ndarray:
    """A slanting face takes the shades of the sides that it looks to."""
    return (normals @ NORMALS.T).clip(0) ** 2 @ SHADES


def _covers(points: np.ndarray) -> np.ndarray:
    """[cuboid, face]: the cuboid that has the very same face from the other side, or -1."""
    keys = np.rint(points).astype(np.int64) @ _HASH
    keys = keys[:, FACES.min(1)] * _HASH[0] + keys[:, FACES.max(1)]
    covers = np.full(keys.shape, -1)
    for face in range(0, 6 * bool(len(keys)), 2):
        order = keys[:, face].argsort(kind="stable")
        other = order[np.searchsorted(keys[order, face], keys[:, face + 1]).clip(max=len(keys) - 1)]
        own = np.flatnonzero(keys[other, face] == keys[:, face + 1])
        covers[own, face + 1], covers[other[own], face] = other[own], own
    return covers


def outlines(low: ArrayLike, high: ArrayLike) -> np.ndarray:
    """[line, end, axis]"""
    return corners(low, high)[:, EDGES].reshape(-1, 2, 3)


class Mesh:
    def __init__(self, renderer: vtkRenderer) -> None:
        self.data, self.actor, self.mapper = vtkPolyData(), vtkActor(), vtkPolyDataMapper()
        self.mapper.SetInputData(self.data)
        self.mapper.SetColorModeToDirectScalars()
        self.actor.SetMapper(self.mapper)
        self.actor.GetProperty().LightingOff()
        self.actor.VisibilityOff()
        renderer.AddActor(self.actor)

    def _set_points(self, points: np.ndarray) -> None:
        held = vtkPoints()
        held.SetData(numpy_to_vtk(points.reshape(-1, 3).astype(np.float32), deep=True))
        self.data.SetPoints(held)

    def _cells(self, indices: np.ndarray, colours: np.ndarray) -> vtkCellArray:
        cells, points = vtkCellArray(), indices.astype(np.int64).ravel()
        cells.SetData(indices.shape[-1], numpy_to_vtkIdTypeArray(points, deep=True))
        scalars = numpy_to_vtk(colours.reshape(-1, 3).astype(np.uint8), deep=True)
        self.data.GetCellData().SetScalars(scalars)
        self.actor.SetVisibility(bool(indices.size))
        return cells


class Quads(Mesh):
    """Faces that are seen from one side."""

    def __init__(self, renderer: vtkRenderer) -> None:
        super().__init__(renderer)
        self.actor.GetProperty().BackfaceCullingOn()

    def show(self, quads: np.ndarray, colours: np.ndarray) -> None:
        self._set_points(quads)
        self.data.SetPolys(self._cells(np.arange(4 * len(quads)).reshape(-1, 4), colours))


class Solids(Mesh):
    """Translucent ones are blended in drawing order, which needs no depth peeling. Add them last."""

    def __init__(self, renderer: vtkRenderer, opacity: float = 1.0) -> None:
        super().__init__(renderer)
        self._covers = np.zeros((0, 6), int)
        self._shades = SHADES ** (1 if opacity == 1 else 0.3)
        self.actor.GetProperty().BackfaceCullingOn()
        self.actor.GetProperty().SetOpacity(opacity)
        self.actor.ForceOpaqueOn()

    def set_edges(self, colour: Colour) -> None:
        self.actor.GetProperty().EdgeVisibilityOn()
        self.actor.GetProperty().SetEdgeColor(*(part / 255 for part in colour))

    def place_corners(self, points: np.ndarray) -> None:
        """For cuboids that have turned: [cuboid, corner, axis]."""
        self._set_points(points)
        is_many = len(points) > MOST_DRAWN_WHOLE
        self._covers = _covers(points) if is_many else np.full((len(points), 6), -1)

    def paint(self, which: np.ndarray, colours: ArrayLike) -> None:
        """Shows these of the placed cuboids. `colours` has one for all, for each, or for each face."""
        given = np.asarray(colours, float)
        per_face = given if given.ndim == 3 else given.reshape(-1, 1, 3)
        is_shown = np.zeros(len(self._covers) + 1, bool)
        is_shown[which] = True
        rows, faces = np.nonzero(~is_shown[self._covers[which]])
        tints = np.broadcast_to(per_face, (len(which), 6, 3))[rows, faces]
        quads = 8 * which[rows, None] + FACES[faces]
        self.data.SetPolys(self._cells(quads, tints * self._shades[faces, None]))

    def show(self, low: ArrayLike, high: ArrayLike, colours: ArrayLike) -> None:
        self.place_corners(corners(low, high))
        self.paint(np.arange(np.size(low) // 3), colours)


class Cylinders(Mesh):
    """Each fills a cuboid, and has rims of the colour `edge`. Very many get fewer sides."""

    def __init__(self, renderer: vtkRenderer) -> None:
        super().__init__(renderer)
        self.edge: Colour = (0, 0, 0)
        self._shades = np.zeros((0, len(PROFILE) - 1, 1))

    def place_corners(self, points: np.ndarray, axes: np.ndarray) -> None:
        """`points` is [cuboid, corner, axis], and `axes` has the side that each is round about."""
        count = len(points)
        turn = np.linspace(0, 2 * np.pi, 24 if count <= MOST_SMOOTH else 8, endpoint=False)
        order = (axes[:, None] + (1, 2, 0)) % 3
        sides = (points[:, (1, 2, 4)] - points[:, :1])[np.arange(count)[:, None], order]
        ring = np.column_stack([np.cos(turn), np.sin(turn)])
        shares = [(*(radius * at / 2), level - 0.5) for radius, level in PROFILE for at in ring]
        self._set_points(points.mean(1, keepdims=True) + np.array(shares) @ sides)
        ways = sides / np.linalg.norm(sides, axis=2, keepdims=True).clip(1e-9)
        normals = np.repeat((ring @ ways[:, :2])[:, None], len(PROFILE) - 1, 1)
        normals[:, 0], normals[:, -1] = -ways[:, 2:], ways[:, 2:]
        self._shades = (0.74 + normals @ (0.16, -0.02, 0.26)).clip(0, 1)

    def paint(self, which: np.ndarray, colours: np.ndarray) -> None:
        """Shows these of the placed cylinders, each in its colour."""
        _, bands, sides = self._shades.shape
        here, beside = np.arange(sides), np.roll(np.arange(sides), -1)
        band = np.column_stack([here, beside, beside + sides, here + sides])
        quads = band + sides * np.arange(bands)[:, None, None]
        shaded = self._shades[which, ..., None] * colours[:, None, None]
        shaded[:, (1, -2)] = self.edge
        first = which[:, None, None, None] * sides * len(PROFILE)
        self.data.SetPolys(self._cells(first + quads, shaded))


class Lines(Mesh):
    def __init__(self, renderer: vtkRenderer, width: float) -> None:
        super().__init__(renderer)
        self.width = width
        self.set_scale(1.0)

    def set_scale(self, pixels: float) -> None:
        self.actor.GetProperty().SetLineWidth(self.width * pixels)

    def show(self, groups: list[tuple[ArrayLike, Colour]]) -> None:
        """Each group is lines, as [line, end, axis], of one colour."""
        lines = [np.reshape(own, (-1, 2, 3)) for own, _ in groups]
        ends = np.concatenate([np.empty((0, 2, 3)), *lines])
        colours = np.repeat(
            np.reshape([colour for _, colour in groups], (-1, 3)), [len(own) for own in lines], 0
        )
        self._set_points(ends)
        self.data.SetLines(self._cells(np.arange(2 * len(ends)).reshape(-1, 2), colours))
