"""Draws a stage with a fixed set of actors. A playback step refills them, and builds nothing."""

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.vtkRenderingCore import vtkRenderer

from gui.scene import colours
from gui.scene.cargo import road_test
from gui.scene.cargo.bodies import Bodies, pieces_of
from gui.scene.cargo.devices import devices_shown, points_near, sketch_devices, sketch_securing
from gui.scene.cargo.emphasis import mark_boxes, mark_group, show_takeout
from gui.scene.cargo.hazards import sketch_hazards
from gui.scene.cargo.method import sketch_notes
from gui.scene.colours import Look
from gui.scene.drawing.facing import facing_of
from gui.scene.drawing.lens import Viewfinder
from gui.scene.drawing.meshes import Lines, Quads, Solids, corners
from gui.scene.drawing.shapes import Shapes
from gui.scene.drawing.sketch import Sketch, columns
from gui.scene.settings import Apart, OneLoad, Setting
from gui.scene.vehicle.gauges import sketch_axles, sketch_centre_of_gravity
from gui.scene.vehicle.load_space import outward
from gui.scene.vehicle.yard import Yard
from gui.state.view.camera import VIEWS
from gui.state.view.shown_part import articles_of
from gui.state.view.stage import Stage

ABOVE, BELOW = 4.7, 1.6  # in heights of the type: the verdict and the legend, and what hangs
LARGEST_TYPE = 0.04  # of the picture's height

Hit = tuple[int, np.ndarray]


class Scene:
    """Everything is in ticks. `rebuild` follows the plan, `refresh` the moment, `slide` the animation.

    `stowage` has the boxes where they are drawn. `painted` has the colour that each now has.
    """

    def __init__(self, renderer: vtkRenderer, stage: Stage, look: Look) -> None:
        self.renderer, self.stage, self.look = renderer, stage, look
        self.cargo, self.mover, self.props = Bodies(renderer), Bodies(renderer), Solids(renderer)
        self.coachwork, self.fittings = Quads(renderer), Quads(renderer)
        self.thin, self.bold = Lines(renderer, 1), Lines(renderer, 2.5)
        self.hovered: int | None = None
        self.veils = Solids(renderer, opacity=0.3)
        self.sketch, self.caption = Sketch(), ""
        self.rebuilds, self.stowage, self._is_placed = 0, stage.stowage, False
        self.rebuild()
        self.aim(1, 1, 0)

    def rebuild(self) -> None:
        stage, look = self.stage, self.look
        self.rebuilds += 1
        self.renderer.SetBackground(*(part / 255 for part in look.background))
        self.yard = Yard(stage) if stage.shows_all else None
        self.setting: Setting = self.yard or (Apart(stage) if stage.is_apart else OneLoad(stage))
        self._is_placed &= self.setting.stowage is self.stowage
        self.stowage, self.pallets = self.setting.stowage, self.setting.pallets
        self.colours, self.legend = colours.colouring_of(
            stage, self.stowage, self.pallets, self.setting.carried
        )
        self.colours[self.setting.at_fault] = colours.BROKEN
        self._unhidden = self._find_unhidden()
        pieces = pieces_of(self.stowage, self.pallets)
        cartons = colours.carton_colours(stage, self.legend)
        for bodies in (self.cargo, self.mover):
            bodies.dress(pieces, self.colours, cartons, look.edge)
        self._turn()

    def _turn(self) -> None:
        """Takes away what would stand between the eye and the cargo."""
        self._facing = facing_of(self.stage.camera)
        shapes, self._fixed = self.setting.surroundings(self._facing, self.look)
        self.coachwork.show(shapes.quads, shapes.colours)
        self.refresh()

    def _find_unhidden(self) -> np.ndarray:
        stage, options = self.stage, self.stage.options
        kept = ~np.isin(self.stowage.stop, list(options.hidden_stops))
        if hidden := options.hidden_articles:
            own = articles_of(stage.job, self.stowage, self.pallets)
            kept &= ~self.stowage.by_line(lambda line: hidden >= own[line.id]).astype(bool)
        if self.yard:
            return kept
        ends = np.where(np.less(options.slice, 1), np.multiply(options.slice, self._room), np.inf)
        return kept & (stage.stowage.low < ends).all(1)

    @property
    def _room(self) -> tuple[int, int, int]:
        return self.setting.room

    def _refresh_road(self) -> None:
        now = road_test.moment(self.stage, self.colours)
        shown = now.aboard & self._unhidden
        self.caption, self._is_placed = road_test.caption(self.stage.road), False
        self.cargo.place(now.corners)
        sketch = self._fixed + road_test.sketch_road(self.stage, now, shown, self.look)
        if outcome := self.stage.road.outcome:
            sketch += sketch_devices(self.stage, outcome.devices, self.look)
        self._draw(shown, now.tints, sketch, now.light)

    def refresh(self) -> None:
        stage, look, stowage = self.stage, self.look, self.stowage
        if not self.yard and isinstance(self.setting, Apart) != stage.is_apart:
            self.rebuild()
            return
        self.mover.move(np.zeros(3), visible=False)
        if stage.road.on and not self.yard:
            self._refresh_road()
            return
        if not self._is_placed:
            self.cargo.place(corners(stowage.low, stowage.high))
            self._is_placed, self._is_mover_placed = True, False
        painted, sketch = self.colours.copy(), self._fixed + Sketch()
        if self.yard:
            self.caption = self.yard.caption
            self._draw(self._unhidden, painted, sketch)
            return
        shown, self.caption = stage.aboard & self._unhidden, ""
        if isinstance(self.setting, OneLoad):
            sketch += self._explained(self.setting, shown, painted)
        if (stage.at_fault & shown).any():
            sketch.key("Breaks a rule", colours.BROKEN)
        hair = 0.003 * min(self._room)
        mark_boxes(stage, stowage, sketch, shown, hair, look)
        if group := stage.group:
            self.caption = mark_group(stage, stowage, group, sketch, painted, hair, look)
        elif stage.selected_device is None and (step := stage.securing_step):
            self.caption = stage.instructions.securing.say(step)
        if len(movers := stage.movers):
            movers = movers[self._unhidden[movers]]
            shown[movers] = False
            if not self._is_mover_placed:
                self.mover.place(corners(stowage.low, stowage.high))
                self._is_mover_placed = True
            self.mover.paint(movers, painted[movers], None)
        self._draw(shown, painted, sketch)
        self.slide()

    def _explained(self, setting: OneLoad, shown: np.ndarray, painted: np.ndarray) -> Sketch:
        """What holds only for boxes in their places: the method, fields, weight and securing."""
        stage, look, sketch = self.stage, self.look, Sketch()
        step, notes = stage.focus, stage.notes_so_far()
        explaining = stage.options.overlay and bool(notes)
        self.caption = notes[-1].caption if explaining and step is not None else ""
        if explaining or stage.camera == VIEWS["top"]:
            sketch += sketch_notes(notes, look, current=explaining and step is not None)
        with_fields = stage.options.fields and stage.stowage.has_walls and not stage.dragging
        if step is not None and with_fields and not explaining:
            fields, self.caption = show_takeout(stage, step, shown, painted, look)
            sketch += fields
        elif stage.options.gauges and ((step is None and not stage.group) or stage.dragging):
            sketch += sketch_centre_of_gravity(stage, look)
        if stage.options.gauges and setting.is_vehicle:
            sketch += sketch_axles(stage, setting.chassis, self._facing)
        return sketch + sketch_securing(stage, shown, look) + sketch_hazards(stage, shown, look)

    def _draw(
        self,
        shown: np.ndarray,
        painted: np.ndarray,
        sketch: Sketch,
        light: np.ndarray | None = None,
    ) -> None:
        self.shown, self.painted, self.sketch = np.flatnonzero(shown), painted, sketch
        self._targets: tuple[np.ndarray, ...] = ()
        self.hover(None)
        self.cargo.paint(self.shown, painted[shown], light)
        self.props.show(*columns(sketch.solids))
        fittings = Shapes()
        for shapes in sketch.shapes:
            fittings.add(shapes, 0)
        self.fittings.show(fittings.quads, fittings.colours)
        # A veil is drawn a hair outside its cuboid, or it would flicker against the faces of boxes.
        low, high, tints = columns(sketch.veils)
        hair = 0.001 * min(self._room)
        self.veils.show(low - hair, high + hair, tints)
        self.thin.show(sketch.thin)
        self.bold.show(sketch.bold)

    def hover(self, step: int | None) -> bool:
        """Notes the box under the mouse. Returns whether that changes the picture."""
        before, self.hovered = self.hovered, step
        return before != step

    def slide(self) -> None:
        """Puts what moves on its way between its place and its door, or else the air above it."""
        stage, step, facts = self.stage, self.stage.moving, self.stage.facts
        if step is None or facts is None or self.yard:
            return
        loading, vehicle = stage.playback.mode == "load", stage.load_job.vehicle
        door = vehicle.doors[max(0, (facts.entry_doors if loading else facts.exit_doors)[step])]
        by_door = stage.stowage.has_walls and not stage.is_apart
        out = outward(door.side) if by_door else np.array([0.0, 0.0, 1.0])
        low, high = stage.stowage.low[stage.movers].min(0), stage.stowage.high[stage.movers].max(0)
        way = float(np.where(out > 0, np.subtract(self._room, low), high) @ np.abs(out))
        share = 1 - stage.playback.slide if loading else stage.playback.slide
        self.mover.move(out * (way + 0.15 * self._room[1]) * share, visible=loading or share < 1)

    @property
    def must_turn(self) -> bool:
        """Whether the camera has come round to a side that `aim` has yet to open."""
        return facing_of(self.stage.camera) != self._facing

    def aim(self, width: int, height: int, pixels: int) -> None:
        """`pixels` is the height of the type. The text has its room even while there is none."""
        if self.must_turn:
            self._turn()
        line = min(pixels / max(1, height), LARGEST_TYPE)
        finder = Viewfinder(width / max(1, height), ABOVE * line, BELOW * line)
        self.lens = self.setting.lens(finder)
        self.lens.aim(self.renderer.GetActiveCamera())

    def box_at(self, x: float, y: float) -> Hit | None:
        """The step of the box under a screen point, and the point on it. None in a road test or a yard."""
        return None if self.stage.road.on or self.yard else self._hit(x, y)

    def device_at(self, x: float, y: float) -> Hit | None:
        """The number of the nearest device that is seen at a screen point, and the point on it."""
        stage = self.stage
        if stage.road.on or not isinstance(self.setting, OneLoad):
            return None
        seen = (
            (number, point)
            for number in devices_shown(stage)
            for point in points_near(
                stage.load.securing[number], stage.load_job.vehicle, self.lens, x, y
            )
            if not self.hides(point)
        )
        return max(seen, key=lambda own: float(own[1] @ self.lens.back), default=None)

    def _hit(self, x: float, y: float) -> Hit | None:
        self._targets = self._targets or tuple(  # NumPy is far quicker along a long axis
            np.asfortranarray(own[self.shown], float)
            for own in (self.stowage.low, self.stowage.high)
        )
        hit = self.lens.first_hit(x, y, *self._targets)
        return hit and (int(self.shown[hit[0]]), hit[1])

    def hides(self, point: ArrayLike) -> bool:
        """Whether a box lies between the eye and a point."""
        at = self.lens.project(point)
        hit = at and self._hit(*at)
        return bool(hit and (hit[1] - point) @ self.lens.back > 0.01 * min(self._room))
