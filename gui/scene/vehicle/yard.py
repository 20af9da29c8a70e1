"""The vehicles of a plan, parked side by side with their loads."""

from dataclasses import replace
from itertools import chain

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.model import Load, Vehicle
from engine.model.parts import pallet_lines
from gui.scene.colours import BROKEN, DOOR, Look
from gui.scene.drawing.facing import Facing
from gui.scene.drawing.lens import Lens, Viewfinder
from gui.scene.drawing.meshes import corners
from gui.scene.drawing.shapes import Shapes
from gui.scene.drawing.sketch import Label, Sketch
from gui.scene.settings import Setting
from gui.scene.vehicle.chassis import Chassis
from gui.scene.vehicle.load_space import door_frame, draw_floor
from gui.state.view.shown_part import broken_loads, vehicle_part
from gui.state.view.stage import Stage

MOST_PARKED = 18
MOST_IN_A_ROW = 6
LOOKING_DOWN = (-24, 14)  # degrees round and up
APRON = 0.8  # the room for labels behind the doors, in widths
GAP = 0.6  # of the widest vehicle


class Yard(Setting):
    """Of very many vehicles it holds the batch that the one on stage belongs to.

    `low` and `high` have the corners of each of `indices`.
    """

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        count = len(stage.plan.loads)
        first = stage.index - stage.index % MOST_PARKED
        self.indices = range(first, min(first + MOST_PARKED, count))
        parts = [vehicle_part(stage.job, stage.plan, stage.report, k) for k in self.indices]
        self.vehicles = [part.job.vehicle for part in parts]
        sizes = np.array([vehicle.size for vehicle in self.vehicles])
        length, width, _ = sizes.max(0).tolist()
        rows, places = np.divmod(np.arange(len(parts)), MOST_IN_A_ROW)
        self._chassis = [Chassis(vehicle) for vehicle in self.vehicles]
        cab = -int(min(chassis.nose for chassis in self._chassis))
        ends = length + (rows.max() - rows) * (length + cab + 2 * width)
        self.low = np.column_stack([ends - sizes[:, 0], places * int(width * (1 + GAP)), 0 * rows])
        self.high = self.low + sizes
        parked = [own.outline() + at for own, at in zip(self._chassis, self.low, strict=True)]
        aprons = corners(self.low, self.high + np.array([APRON * width, 0, 0])).reshape(-1, 3)
        self.frame = np.vstack([*parked, aprons])
        self.pallets = {key: unit for part in parts for key, unit in part.pallets.items()}
        lines = pallet_lines(stage.job, list(self.pallets.values()))
        job = replace(stage.job, cargo=(*stage.job.cargo, *lines))
        loads = [part.load.boxes for part in parts]
        self.stowage = Stowage(job, Load(tuple(chain(*loads))))
        shifts = np.repeat(self.low, list(map(len, loads)), axis=0)
        self.stowage.low += shifts
        self.stowage.high += shifts
        self.at_fault = np.concatenate([part.at_fault for part in parts])
        self.carried = np.concatenate([stage.report.loads[k].carried for k in self.indices])

    @property
    def caption(self) -> str:
        indices, count = self.indices, len(self.stage.plan.loads)
        hint = "Click a vehicle to go to it."
        if len(indices) == count:
            return hint
        return f"Vehicles {indices[0] + 1:,} to {indices[-1] + 1:,} of {count:,}. {hint}"

    def lens(self, finder: Viewfinder) -> Lens:
        """The view from a corner is taken from higher up, or the near vehicles would hide the rest."""
        camera = self.stage.camera
        camera = camera if camera.flat else camera.turned(*LOOKING_DOWN)
        reach = 1.5 * float(np.linalg.norm(np.ptp(self.frame, axis=0)))
        return Lens(camera, self.frame, finder, reach)

    def index_at(self, lens: Lens, x: float, y: float) -> int | None:
        """That of the vehicle under a screen point."""
        hit = lens.first_hit(x, y, self.low, self.high)
        return self.indices[hit[0]] if hit else None

    def surroundings(self, facing: Facing, look: Look) -> tuple[Shapes, Sketch]:
        """Walls would hide the loads of the neighbours, so they are only outlined."""
        shapes, drawn = Shapes(), dict[Vehicle, Shapes]()
        for chassis, at in zip(self._chassis, self.low, strict=True):
            if (vehicle := chassis.vehicle) not in drawn:
                own = drawn[vehicle] = Shapes()
                draw_floor(own, vehicle, look)
                chassis.draw(own, look, with_cab=True)
            shapes.add(drawn[vehicle], at)
        return shapes, self._sketch(look)

    def _sketch(self, look: Look) -> Sketch:
        sketch, report = Sketch(), self.stage.report
        broken = broken_loads(report)
        for index, vehicle, low, high in zip(
            self.indices, self.vehicles, self.low, self.high, strict=True
        ):
            is_broken = index in broken
            sketch.outline(low, high, BROKEN if is_broken else look.line, bold=is_broken)
            sketch.solids += [
                (low + own.position, low + own.position + own.size, look.obstacle)
                for own in vehicle.obstacles
            ]
            at = high[0] + 0.3 * vehicle.width, (low[1] + high[1]) / 2, 0
            text = f"{index + 1}: {report.loads[index].fill:.0f} %"
            sketch.labels.append(Label(at, text, BROKEN if is_broken else None))
            if is_broken:
                sketch.key("Breaks a rule", BROKEN)
            else:
                for door in vehicle.doors:
                    sketch.loop(low + door_frame(vehicle, door), DOOR)
        return sketch
