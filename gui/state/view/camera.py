"""Where the view looks from. It turns round the vehicle like a turntable, so up stays up."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Camera:
    """Degrees from the rear toward the right side, and up. At zoom 1 the vehicle just fits.

    `pan` is the point looked at, from the middle, as a share of the vehicle's longest side.
    """

    azimuth: float
    elevation: float
    zoom: float = 1.0
    pan: tuple[float, float, float] = (0.0, 0.0, 0.0)
    flat: bool = False

    def turned(self, azimuth: float, elevation: float) -> "Camera":
        height = max(-10.0, min(90.0, self.elevation + elevation))
        return replace(self, azimuth=(self.azimuth + azimuth) % 360, elevation=height, flat=False)

    def on_the_floor(self, right: int, up: int) -> tuple[int, int]:
        """The step along and across the vehicle that is nearest to one on the screen.

        Up is away from the eye.
        """
        x, y = ((1, 0), (0, 1), (-1, 0), (0, -1))[round(self.azimuth / 90) % 4]  # toward the eye
        return -y * right - x * up, x * right - y * up

    def zoomed(self, factor: float) -> "Camera":
        return replace(self, zoom=max(0.3, min(40.0, self.zoom * factor)))


VIEWS = {
    "iso": Camera(54, 24),
    "rear": Camera(0, 0, flat=True),
    "side": Camera(90, 0, flat=True),
    "top": Camera(90, 90, flat=True),
}
