"""The geometry of looking: from a camera to points on the screen, and from those to rays."""

from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.vtkRenderingCore import vtkCamera

from gui.state.view.camera import Camera

VIEW_DEGREES = 22.0
MARGIN = 1.04


class Viewfinder(NamedTuple):
    """A picture's width to its height, and the shares of the height that are kept for text."""

    aspect: float = 1.0
    above: float = 0.0
    below: float = 0.0


def _crossing(
    origin: np.ndarray, direction: np.ndarray, low: np.ndarray, high: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """How far along a ray it enters each cuboid, and leaves it. It misses those that it leaves first."""
    one, other = (((own - origin) / direction).T for own in (low, high))
    return reduce(np.maximum, np.minimum(one, other)), reduce(np.minimum, np.maximum(one, other))


class Lens:
    """Screen points are shares of the view's width and height, from its top left.

    So nothing here depends on the device pixel ratio. At zoom 1 the points of `frame` just fit.
    `reach` is how far anything drawn can be.
    """

    def __init__(self, camera: Camera, frame: np.ndarray, finder: Viewfinder, reach: float) -> None:
        aspect, above, below = finder
        azimuth, elevation = np.radians([camera.azimuth, camera.elevation])
        level = np.cos(elevation)
        self.back = np.array([np.cos(azimuth) * level, np.sin(azimuth) * level, np.sin(elevation)])
        self.right = np.array([-np.sin(azimuth), np.cos(azimuth), 0])
        self.up = np.cross(self.back, self.right)
        self.flat, self.aspect = camera.flat, aspect
        low, high = frame.min(0), frame.max(0)
        self.span = float(np.max(high - low))
        middle, slope = np.add(low, high) / 2, np.tan(np.radians(VIEW_DEGREES / 2))
        for _ in range(3):  # in perspective the near end looks larger, so look a little toward it
            box = frame - middle
            flat = np.column_stack([box @ self.right, box @ self.up])
            nearer = np.zeros(len(box)) if camera.flat else box @ self.back
            fitted = (
                np.abs(flat * MARGIN / (aspect, 1 - above - below)).max(1) / slope + nearer
            ).max()
            seen = flat * (fitted / (fitted - nearer))[:, None]
            middle = middle + (seen.min(0) + seen.max(0)) / 2 @ (self.right, self.up) * 0.8
        fitted /= camera.zoom
        self.half_height = fitted * slope
        self.distance = 2 * reach if camera.flat else fitted
        self.target = middle + np.multiply(camera.pan, self.span)
        self.target += (above - below) * self.half_height * self.up
        self.eye = self.target + self.back * self.distance
        self.near = max(self.distance - 2 * reach, self.distance / 20)
        self.far = self.distance + 2 * reach

    def aim(self, camera: vtkCamera) -> None:
        camera.SetPosition(*self.eye)
        camera.SetFocalPoint(*self.target)
        camera.SetViewUp(*self.up)
        camera.SetViewAngle(VIEW_DEGREES)
        camera.SetParallelProjection(self.flat)
        camera.SetParallelScale(self.half_height)
        camera.SetClippingRange(self.near, self.far)

    def distances(self, depths: np.ndarray) -> np.ndarray:
        """From the values of the depth buffer to distances along the line of sight."""
        along = depths.astype(float) * (self.far - self.near)
        return self.near + along if self.flat else self.near * self.far / (self.far - along)

    @property
    def depth_span(self) -> float:
        """The ticks to a whole unit of the depth buffer, at the point looked at."""
        span = self.far - self.near
        return span if self.flat else span * self.distance**2 / (self.near * self.far)

    def project_all(self, points: ArrayLike) -> np.ndarray:
        """The last axis becomes x, y and the distance along the line of sight."""
        offsets = np.subtract(points, self.target)
        distance = self.distance - offsets @ self.back
        nearness = 1 if self.flat else np.maximum(distance / self.distance, 1e-9)
        size = 2 * self.half_height * nearness
        x, y = offsets @ self.right / size / self.aspect, offsets @ self.up / size
        return np.stack([0.5 + x, 0.5 - y, distance], -1)

    def project(self, point: ArrayLike) -> tuple[float, float] | None:
        """None if the point is behind the eye."""
        x, y, distance = self.project_all(point).tolist()
        return (x, y) if distance > 0 else None

    def ray(self, x: float, y: float) -> tuple[np.ndarray, np.ndarray]:
        """Its origin and direction."""
        aside = 2 * self.half_height * ((x - 0.5) * self.aspect * self.right + (0.5 - y) * self.up)
        if self.flat:
            return self.eye + aside, -self.back
        return self.eye, aside / self.distance - self.back

    def first_hit(
        self, x: float, y: float, low: np.ndarray, high: np.ndarray
    ) -> tuple[int, np.ndarray] | None:
        """The nearest cuboid under a screen point, and where it is met."""
        origin, direction = self.ray(x, y)
        direction = np.where(np.abs(direction) < 1e-12, 1e-12, direction)
        if not len(low):
            return None
        # Only what lies along the stretch where the ray is among the cuboids can be met.
        among = _crossing(origin, direction, low.min(0), high.max(0))
        first, last = sorted(origin[0] + way * direction[0] for way in among)
        near = np.flatnonzero((low[:, 0] <= last + 1) & (high[:, 0] >= first - 1))
        enters, leaves = _crossing(origin, direction, low[near], high[near])
        enters = np.where((enters <= leaves) & (enters > 0), enters, np.inf)
        if np.isinf(enters.min(initial=np.inf)):
            return None
        return int(near[enters.argmin()]), origin + enters.min() * direction

    def on_level(self, x: float, y: float, through: np.ndarray) -> np.ndarray:
        """Where a screen point meets the level plane through a point; seen edge on, the upright one."""
        origin, direction = self.ray(x, y)
        from_above = direction[2] < -0.1 and self.back[2] > 0.15
        normal = np.array([0.0, 0.0, 1.0]) if from_above else self.back
        return origin + direction * float((through - origin) @ normal) / float(direction @ normal)
