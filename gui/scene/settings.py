"""Where the boxes of a picture stand, what is round them, and how the whole is framed."""

import numpy as np

from engine.model import TICKS, Triple, convert_ticks
from gui.scene.cargo.apart import drawn_apart
from gui.scene.cargo.marks import deck_size, sketch_deck, sketch_marks
from gui.scene.colours import Look
from gui.scene.drawing.facing import Facing
from gui.scene.drawing.lens import Lens, Viewfinder
from gui.scene.drawing.meshes import corners
from gui.scene.drawing.shapes import Shapes
from gui.scene.drawing.sketch import Sketch
from gui.scene.vehicle.chassis import Chassis
from gui.scene.vehicle.gauges import sketch_ruler
from gui.scene.vehicle.load_space import door_swing, draw_load_space, draw_room, sketch_load_space
from gui.state.view.stage import Stage

DRIVERS_ROOM = 0.3  # behind the doors, in widths


class Setting:
    """The arrays go by box. `frame` has the points that must be in the picture."""

    frame: np.ndarray

    def __init__(self, stage: Stage) -> None:
        self.stage, self.stowage, self.pallets = stage, stage.stowage, stage.pallets
        self.at_fault, self.carried = stage.at_fault, stage.facts.carried if stage.facts else None
        self.room: Triple = stage.load_job.vehicle.size

    def surroundings(self, facing: Facing, look: Look) -> tuple[Shapes, Sketch]:
        raise NotImplementedError

    def lens(self, finder: Viewfinder) -> Lens:
        driver = convert_ticks(200 * TICKS, "cm", self.stage.load_job.unit)
        reach = 1.5 * np.linalg.norm(np.ptp(self.frame, axis=0)) + min(driver, 2 * self.room[2])
        return Lens(self.stage.camera, self.frame, finder, float(reach))


class OneLoad(Setting):
    """In its vehicle, in its enclosure, or on its deck. A pallet with no limit ends at its top."""

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        job, facts, vehicle = stage.load_job, stage.facts, stage.load_job.vehicle
        is_enclosure = job.goal == "enclosure" and bool(stage.stowage.count) and stage.report.ok
        self.is_vehicle = stage.stowage.has_walls and not is_enclosure
        self.chassis = Chassis(vehicle)
        if facts and stage.opened and not stage.job.pallets_by_id[stage.opened.pallet].max_height:
            self.room = vehicle.length, vehicle.width, max(1, facts.extent[2])
        elif facts and is_enclosure:
            self.room = facts.extent
        around = np.array([0.04, 0.08, 0.05]) * self.room[1]
        self.frame = corners(-around, self.room + around)[0]
        if not stage.stowage.has_walls:
            self.frame = corners((0, 0, -deck_size(stage)[2]), self.room)[0]
        elif self.is_vehicle:
            driver = (vehicle.length + DRIVERS_ROOM * vehicle.width, vehicle.width / 2, 0)
            points = (self.frame, self.chassis.outline(), door_swing(vehicle), driver)
            self.frame = np.vstack(points)

    def surroundings(self, facing: Facing, look: Look) -> tuple[Shapes, Sketch]:
        stage, vehicle = self.stage, self.stage.load_job.vehicle
        shapes, sketch = Shapes(), sketch_marks(stage, look)
        if not stage.stowage.has_walls:
            sketch += sketch_deck(stage, self.room[2], look)
        elif not self.is_vehicle:
            draw_room(shapes, self.room, look)
        else:
            draw_load_space(shapes, vehicle, facing, look)
            self.chassis.draw(shapes, look, with_cab=not facing.ahead)
            sketch += sketch_load_space(vehicle, facing, look)
            if stage.options.gauges:
                sketch += sketch_ruler(stage, self.chassis, facing, look)
        return shapes, sketch


class Apart(Setting):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.stowage, self._floors, self._labels = drawn_apart(stage)
        lows, highs = self._floors
        tops = np.column_stack([highs[:, :2], np.full(len(highs), self.stowage.high[:, 2].max())])
        self.frame = corners(lows, tops).reshape(-1, 3)

    def surroundings(self, facing: Facing, look: Look) -> tuple[Shapes, Sketch]:
        floors = [(low, high, look.floor) for low, high in zip(*self._floors, strict=True)]
        return Shapes(), Sketch(solids=floors, labels=self._labels)
