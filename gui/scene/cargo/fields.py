"""A box's untakeout fields, and a driver to scale who reaches for it."""

import numpy as np

from engine.checks import Takeout, UntakeoutField
from engine.model import TICKS, convert_ticks
from gui.scene.colours import DRIVER, FIELD_PARTS
from gui.scene.drawing.sketch import Label, Sketch
from gui.scene.vehicle.load_space import outward
from gui.state.view.stage import Stage

MEANINGS = {"F1": "F1: above it", "F2": "F2: would hide it", "F3": "F3: where the driver stands"}
SKIN, TROUSERS = (226, 180, 145), (58, 74, 110)

# A person of 175 cm, in cm: from and to, away from the box, across, and up from the hips.
UPPER_BODY = (
    ((1, 23), (-19, 19), (0, 62), DRIVER),
    ((8, 16), (-5, 5), (62, 67), SKIN),
    ((3, 21), (-8, 8), (67, 89), SKIN),
)
SHOULDER, HIPS_STANDING, HIPS_KNEELING, SHIN = 54, 86, 40, 46
KNEELS_BELOW, SMALLEST_VEHICLE = 70, 100


def sketch_fields(stage: Stage, step: int, takeout: Takeout) -> Sketch:
    """A door that does not serve the box gets no field. F1 is the same for every door."""
    sketch, drawn = Sketch(), set()
    for field in [field for field in takeout.fields if field.serves]:
        for part in field.parts:
            if min(part.size) > 0 and (part.position, part.size) not in drawn:
                drawn.add((part.position, part.size))
                low, colour = np.array(part.position, float), FIELD_PARTS[part.name]
                high = low + part.size
                sketch.veils.append((low, high, colour))
                sketch.outline(low, high, colour, bold=field is takeout.best)
                sketch.labels.append(Label((*(low[:2] + high[:2]) / 2, high[2]), part.name, colour))
                sketch.key(MEANINGS[part.name], colour)
    if takeout.best:
        _add_driver(sketch, stage, step, takeout.best)
    return sketch


def _add_driver(sketch: Sketch, stage: Stage, step: int, field: UntakeoutField) -> None:
    """The driver stands where F3 begins. In a space the size of a parcel there is none."""
    centimetre = convert_ticks(TICKS, "cm", stage.load_job.unit)
    if stage.load_job.vehicle.height < SMALLEST_VEHICLE * centimetre:
        return
    out, up = outward(field.door.side), np.array([0.0, 0.0, 1.0])
    across = np.abs(np.cross(out, up))
    low, high = stage.stowage.low[step], stage.stowage.high[step]
    face = (low + high) / 2 + out * np.abs((high - low) @ out) / 2
    feet = (face + out * np.abs(np.array(field.parts[1].size) @ out)) * (1 - up)

    def point(away: float, aside: float, height: float) -> np.ndarray:
        return feet + centimetre * (away * out + aside * across + (hips + height) * up)

    kneels = face[2] < KNEELS_BELOW * centimetre
    hips = HIPS_KNEELING if kneels else HIPS_STANDING
    legs = [((4, 20), aside, (-hips, 0), TROUSERS) for aside in ((-16, -2), (2, 16))]
    shins = [((20, 20 + SHIN), aside, (-hips, 12 - hips), TROUSERS) for _, aside, _, _ in legs]
    for away, aside, height, colour in (*UPPER_BODY, *legs, *(shins if kneels else ())):
        ends = np.array([point(away[k], aside[k], height[k]) for k in range(2)])
        sketch.solids.append((ends.min(0), ends.max(0), colour))
    if stage.load_job.rules.reach:
        for side in (-1, 1):
            hand = face + side * across * min(20 * centimetre, (high - low) @ across / 2)
            shoulder = point(10, 22 * side, SHOULDER)
            for share in np.linspace(0, 1, 40):
                joint = shoulder + share * (hand - shoulder)
                colour = DRIVER if share < 0.85 else SKIN
                sketch.solids.append((joint - 3.5 * centimetre, joint + 3.5 * centimetre, colour))
