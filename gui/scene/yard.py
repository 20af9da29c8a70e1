"""The vehicles of a plan, parked side by side with their loads."""

from dataclasses import replace

import numpy as np

from engine.checks.stowage import Stowage
from engine.model import Box, BuiltPallet, Load
from engine.model.parts import pallet_lines
from gui.scene.colours import BROKEN, DOOR, Look
from gui.scene.lens import Lens
from gui.scene.sketch import Label, Sketch
from gui.scene.vehicle import door_frame
from gui.state.shown_part import broken_loads, vehicle_part
from gui.state.stage import Stage

MOST_PARKED = 18
MOST_IN_A_ROW = 6
LOOKING_DOWN = (-24, 14)  # degrees round and up
APRON = 0.8  # the room for labels behind the doors, in widths
GAP = 0.6  # of the widest vehicle


class Yard:
    """Of very many vehicles it holds the batch that the one on stage belongs to.

    `low` and `high` have the corners of each of `indices`. The other arrays go by box.
    """

    def __init__(self, stage: Stage) -> None:
        self.stage, count = stage, len(stage.plan.loads)
        first = stage.index - stage.index % MOST_PARKED
        self.indices = range(first, min(first + MOST_PARKED, count))
        parts = [vehicle_part(stage.job, stage.plan, stage.report, k) for k in self.indices]
        self.vehicles = [part.job.vehicle for part in parts]
        sizes = np.array([vehicle.size for vehicle in self.vehicles])
        length, width, _ = sizes.max(0).tolist()
        rows, places = np.divmod(np.arange(len(parts)), MOST_IN_A_ROW)
        ends = length + (rows.max() - rows) * (length + 2 * width)
        self.low = np.column_stack([ends - sizes[:, 0], places * int(width * (1 + GAP)), 0 * rows])
        self.high = self.low + sizes
        self.pallets: dict[str, BuiltPallet] = {}
        boxes: list[Box] = []
        for part, (x, y, _) in zip(parts, self.low.tolist(), strict=True):
            self.pallets |= part.pallets
            boxes += (
                Box(cargo, (at[0] + x, at[1] + y, at[2]), size)
                for cargo, at, size, _ in part.load.boxes
            )
        lines = pallet_lines(stage.job, list(self.pallets.values()))
        job = replace(stage.job, cargo=(*stage.job.cargo, *lines))
        self.stowage = Stowage(job, Load(tuple(boxes)))
        self.at_fault = np.concatenate([part.at_fault for part in parts])
        self.carried = np.concatenate([stage.report.loads[k].carried for k in self.indices])

    @property
    def caption(self) -> str:
        indices, count = self.indices, len(self.stage.plan.loads)
        batch = f"Vehicles {indices[0] + 1:,} to {indices[-1] + 1:,} of {count:,}. "
        return batch * (len(indices) < count) + "Click a vehicle to go to it."

    def lens(self, aspect: float) -> Lens:
        """The view from a corner is taken from higher up, or the near vehicles would hide the rest."""
        camera, high = self.stage.camera, self.high.max(0)
        camera = camera if camera.flat else camera.turned(*LOOKING_DOWN)
        apron = APRON * (self.high - self.low)[:, 1].max() * np.array([1, 0, 0])
        return Lens(
            camera, self.low.min(0), high + apron, aspect, 1.5 * float(np.linalg.norm(high))
        )

    def index_at(self, lens: Lens, x: float, y: float) -> int | None:
        """That of the vehicle under a screen point."""
        hit = lens.first_hit(x, y, self.low, self.high)
        return self.indices[hit[0]] if hit else None

    def sketch(self, look: Look) -> Sketch:
        sketch, report = Sketch(), self.stage.report
        broken = broken_loads(report)
        for index, vehicle, low, high in zip(
            self.indices, self.vehicles, self.low, self.high, strict=True
        ):
            is_broken = index in broken
            sketch.outline(low, high, BROKEN if is_broken else look.line, bold=is_broken)
            floor = low - (0, 0, 0.03 * vehicle.width), (*high[:2], -0.002 * vehicle.width)
            sketch.solids.append((*floor, look.floor))
            sketch.solids += [
                (low + own.position, low + own.position + own.size, look.obstacle)
                for own in vehicle.obstacles
            ]
            for door in vehicle.doors if not is_broken else ():
                sketch.loop(low + door_frame(vehicle, door), DOOR)
            sketch.labels.append(
                Label(
                    (high[0] + 0.3 * vehicle.width, (low[1] + high[1]) / 2, 0),
                    f"{index + 1}: {report.loads[index].fill:.0f} %",
                    BROKEN if is_broken else None,
                )
            )
            if is_broken:
                sketch.key("Breaks a rule", BROKEN)
        return sketch
