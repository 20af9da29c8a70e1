"""The shapes that a vehicle is drawn from, as quadrilaterals with their shade baked in."""

import numpy as np
from numpy.typing import ArrayLike

from gui.scene.colours import Colour
from gui.scene.drawing.meshes import FACES, corners, shades


class Shapes:
    """Each face is seen from one side only, so a wall that looks inward hides nothing from outside."""

    def __init__(self) -> None:
        self._quads, self._colours = [np.empty((0, 4, 3))], [np.empty((0, 3))]

    @property
    def quads(self) -> np.ndarray:
        """[face, corner, axis], anticlockwise from the side that is seen."""
        return np.concatenate(self._quads)

    @property
    def colours(self) -> np.ndarray:
        return np.concatenate(self._colours)

    def add(self, other: "Shapes", at: ArrayLike) -> None:
        self._quads.append(other.quads + at)
        self._colours.append(other.colours)

    def faces(self, quads: ArrayLike, toward: ArrayLike, colour: ArrayLike, lit: bool) -> None:
        """Each is seen from the side that `toward` points to. Only `lit` ones are shaded."""
        own = np.reshape(quads, (-1, 4, 3)).astype(float)
        normals = np.cross(own[:, 2] - own[:, 0], own[:, 3] - own[:, 1])
        is_back = (normals * toward).sum(1) < 0
        own[is_back], normals[is_back] = own[is_back, ::-1], -normals[is_back]
        normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-9)
        light = shades(normals) ** 0.7 if lit else np.ones(len(own))
        self._quads.append(own)
        self._colours.append(light[:, None] * np.asarray(colour, float))

    def solid(self, quads: np.ndarray, colour: Colour) -> None:
        """The faces of one convex body."""
        self.faces(quads, quads.mean(1) - quads.mean((0, 1)), colour, lit=True)

    def block(self, low: ArrayLike, high: ArrayLike, colour: Colour) -> None:
        self.solid(corners(low, high)[0, FACES], colour)

    def prism(self, profile: ArrayLike, left: float, right: float, colour: Colour) -> None:
        """A convex outline of points (x, z), drawn out across the vehicle."""
        one, other = (np.insert(np.asarray(profile, float), 1, y, 1) for y in (left, right))
        band = np.stack([one, np.roll(one, -1, 0), np.roll(other, -1, 0), other], 1)
        fan = np.arange(1, len(one) - 1, 2)[:, None] * (0, 1, 1, 1) + (0, 0, 1, 2)
        fan = fan.clip(0, len(one) - 1)
        self.solid(np.concatenate([band, one[fan], other[fan]]), colour)

    def sheet(self, low: ArrayLike, high: ArrayLike, face: int, colour: ArrayLike) -> None:
        """One face of each of these cuboids, as numbered in `FACES`, seen from within."""
        inward = np.eye(3)[face // 2] * (-1 if face % 2 else 1)
        self.faces(corners(low, high)[:, FACES[face]], inward, colour, lit=False)
