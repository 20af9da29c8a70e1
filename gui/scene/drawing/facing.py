"""Which parts of a vehicle are toward the eye, and so must stay out of the way."""

import math
from typing import NamedTuple

from gui.state.view.camera import Camera

END_ON_DEGREES = 18


class Facing(NamedTuple):
    """The eye is on the `right` or the left, and may be `ahead`, `abreast` or `end_on`."""

    right: bool
    ahead: bool
    abreast: bool
    end_on: bool

    @property
    def side(self) -> str:
        return "right" if self.right else "left"

    def beside(self, width: float, away: float) -> float:
        """The y that lies so many widths outside the near wall."""
        return width * (1 + away) if self.right else -width * away


def facing_of(camera: Camera) -> Facing:
    rearward, rightward = (f(math.radians(camera.azimuth)) for f in (math.cos, math.sin))
    is_end_on = abs(rightward) < math.sin(math.radians(END_ON_DEGREES))
    return Facing(rightward >= 0, rearward < -0.15, abs(rearward) <= 0.15, is_end_on)
