"""Draws a stage with a fixed set of actors. A playback step refills them, and builds nothing."""

import numpy as np
from vtkmodules.vtkRenderingCore import vtkRenderer

from engine.model import TICKS, convert_ticks
from gui.scene import colours, road_test
from gui.scene.bodies import Bodies, pieces_of
from gui.scene.colours import Legend, Look
from gui.scene.emphasis import mark_boxes, mark_group, show_takeout
from gui.scene.lens import Lens
from gui.scene.meshes import Lines, Solids, corners, outlines
from gui.scene.method import sketch_notes
from gui.scene.securing import sketch_devices, sketch_steadiness
from gui.scene.sketch import Sketch, columns
from gui.scene.vehicle import (
    deck_size,
    outward,
    sketch_centre_of_gravity,
    sketch_deck,
    sketch_marks,
    sketch_vehicle,
)
from gui.scene.yard import Yard
from gui.state.camera import VIEWS
from gui.state.stage import Stage


class Scene:
    """Everything is in ticks. `rebuild` follows the plan, `refresh` the moment, `slide` the animation."""

    def __init__(self, renderer: vtkRenderer, stage: Stage, look: Look) -> None:
        self.renderer, self.stage, self.look = renderer, stage, look
        self.cargo, self.mover, self.props = Bodies(renderer), Bodies(renderer), Solids(renderer)
        self.shell = Solids(renderer, inside_out=True)
        self.thin, self.bold = Lines(renderer, 1), Lines(renderer, 2.5)
        self.hovered, self._hovered_step = Lines(renderer, 2), -1
        self.veils = Solids(renderer, opacity=0.3)
        self.sketch, self.legend, self.caption = Sketch(), Legend("", []), ""
        self.rebuilds = 0
        self.rebuild()
        self.aim(1.0)

    def rebuild(self) -> None:
        stage, look, vehicle = self.stage, self.look, self.stage.load_job.vehicle
        self.rebuilds += 1
        self.renderer.SetBackground(*(part / 255 for part in look.background))
        self.yard = yard = Yard(stage) if stage.shows_all else None
        self.colours, self.legend = (
            colours.colouring_of(stage, yard.stowage, yard.pallets, yard.carried)
            if yard
            else colours.colouring(stage)
        )
        drawn = yard or stage
        self.colours[drawn.at_fault] = colours.BROKEN
        self._is_placed = False
        pieces = pieces_of(drawn.stowage, drawn.pallets)
        cartons = colours.carton_colours(stage, self.legend)
        for bodies in (self.cargo, self.mover):
            bodies.dress(pieces, self.colours, cartons, look.edge)
        self._is_enclosure = (
            stage.load_job.goal == "enclosure" and bool(stage.stowage.count) and stage.report.ok
        )
        if yard:
            self._draw_yard(yard)
            return
        self._fixed = sketch_marks(stage, look)
        margin = 0.002 * min(vehicle.size)
        walls = [[look.wall] * 4 + [look.floor, look.wall]]
        self.shell.show(np.full(3, -margin), np.add(self._room(), margin), walls)
        if not stage.stowage.has_walls:
            self.shell.actor.VisibilityOff()
            self._fixed += sketch_deck(stage, self._room()[2], look)
        elif not self._is_enclosure:
            self._fixed += sketch_vehicle(vehicle, look)
        self.refresh()

    def _draw_yard(self, yard: Yard) -> None:
        shown = ~np.isin(yard.stowage.stop, list(self.stage.options.hidden_stops))
        self.caption = yard.caption
        self.shell.actor.VisibilityOff()
        self.mover.move(np.zeros(3), visible=False)
        self.cargo.place(corners(yard.stowage.low, yard.stowage.high))
        self.draw(np.flatnonzero(shown), self.colours[shown], yard.sketch(self.look))

    def _room(self) -> tuple[int, int, int]:
        """A pallet with no limit to its height ends at its highest carton."""
        stage, facts, vehicle = self.stage, self.stage.facts, self.stage.load_job.vehicle
        if facts and stage.opened and not stage.job.pallets_by_id[stage.opened.pallet].max_height:
            return vehicle.length, vehicle.width, max(1, facts.extent[2])
        return facts.extent if self._is_enclosure and facts else vehicle.size

    def _unhidden(self) -> np.ndarray:
        stowage, options = self.stage.stowage, self.stage.options
        return ~np.isin(stowage.stop, list(options.hidden_stops)) & (
            stowage.low
            < np.multiply(options.slice, self._room()) + np.greater_equal(options.slice, 1) * 1e18
        ).all(1)

    def _refresh_road(self) -> None:
        now = road_test.moment(self.stage, self.colours)
        shown = now.aboard & self._unhidden()
        self.caption, self._is_placed = road_test.caption(self.stage.road), False
        self.cargo.place(now.corners)
        self.mover.move(np.zeros(3), visible=False)
        sketch = self._fixed + road_test.sketch_road(self.stage, now, shown, self.look)
        if outcome := self.stage.road.outcome:
            sketch += sketch_devices(outcome.devices, self.look)
        self.draw(np.flatnonzero(shown), now.tints[shown], sketch, now.light)

    def refresh(self) -> None:
        stage, look, stowage = self.stage, self.look, self.stage.stowage
        if self.yard:
            return
        if stage.road.on:
            self._refresh_road()
            return
        if not self._is_placed:
            self.cargo.place(corners(stowage.low, stowage.high))
            self._is_placed, self._is_mover_placed = True, False
        step, options, shown = stage.focus, stage.options, stage.aboard & self._unhidden()
        painted, sketch = self.colours.copy(), self._fixed + Sketch()
        notes = stage.notes_so_far()
        explaining = options.overlay and bool(notes)
        self.caption = notes[-1].caption if explaining and step is not None else ""
        if explaining or stage.camera == VIEWS["top"]:
            sketch += sketch_notes(notes, look, current=explaining and step is not None)
        with_fields = options.fields and stowage.has_walls and not stage.dragging
        if step is not None and with_fields and not explaining:
            fields, self.caption = show_takeout(stage, step, shown, painted, look)
            sketch += fields
        elif (step is None and not stage.group) or stage.dragging:
            sketch += sketch_centre_of_gravity(stage, look)
        if stage.at_fault.any():
            sketch.key("Breaks a rule", colours.BROKEN)
        sketch += sketch_steadiness(stage, shown, look)
        hair = 0.003 * min(self._room())
        mark_boxes(stage, sketch, shown, hair, look)
        if group := stage.group:
            self.caption = mark_group(stage, group, sketch, painted, hair, look)
        if len(movers := stage.movers):
            shown[movers] = False
            if not self._is_mover_placed:
                self.mover.place(corners(stowage.low, stowage.high))
                self._is_mover_placed = True
            self.mover.paint(movers, painted[movers], None)
        self.mover.move(np.zeros(3), visible=False)
        self.draw(np.flatnonzero(shown), painted[shown], sketch)
        self.slide()

    def draw(
        self,
        steps: np.ndarray,
        painted: np.ndarray,
        sketch: Sketch,
        light: np.ndarray | None = None,
    ) -> None:
        """Shows these boxes in these colours, and the sketch."""
        self.shown, self.sketch = steps, sketch
        self.hover(None)
        self.cargo.paint(steps, painted, light)
        self.props.show(*columns(sketch.solids))
        # A veil is drawn a hair outside its cuboid, or it would flicker against the faces of boxes.
        low, high, tints = columns(sketch.veils)
        hair = 0.001 * min(self._room())
        self.veils.show(low - hair, high + hair, tints)
        self.thin.show(sketch.thin)
        self.bold.show(sketch.bold)

    def hover(self, step: int | None) -> bool:
        """Outlines the box under the mouse. Returns whether that changes the picture."""
        before, self._hovered_step = self._hovered_step, -1 if step is None else step
        if before != self._hovered_step:
            stowage, hair = self.stage.stowage, 0.002 * min(self._room())
            box = (
                []
                if step is None
                else [
                    (outlines(stowage.low[step] - hair, stowage.high[step] + hair), (255, 255, 255))
                ]
            )
            self.hovered.show(box)  # type: ignore[arg-type]
        return before != self._hovered_step

    def slide(self) -> None:
        """Puts what moves on its way between its place and its door, or the air above a pallet."""
        stage, step, facts = self.stage, self.stage.moving, self.stage.facts
        if step is None or facts is None or self.yard:
            return
        loading, vehicle = stage.playback.mode == "load", stage.load_job.vehicle
        out = outward(
            vehicle.doors[max(0, (facts.entry_doors if loading else facts.exit_doors)[step])].side
        )
        out = out if stage.stowage.has_walls else np.array([0.0, 0.0, 1.0])
        low, high = stage.stowage.low[stage.movers].min(0), stage.stowage.high[stage.movers].max(0)
        way = (
            float(np.where(out > 0, np.subtract(self._room(), low), high) @ np.abs(out))
            + 0.15 * self._room()[1]
        )
        share = 1 - stage.playback.slide if loading else stage.playback.slide
        self.mover.move(out * way * share, visible=loading or share < 1)

    def aim(self, aspect: float) -> None:
        if self.yard:
            self.lens = self.yard.lens(aspect)
            self.lens.aim(self.renderer.GetActiveCamera())
            return
        room = np.array(self._room(), float)
        around = np.array([0.1 if self._is_enclosure else 0.42, 0.08, 0.05]) * room[1]
        low, high = -around * (0.1, 1, 1), room + around
        if not self.stage.stowage.has_walls:
            low, high = np.array([0, 0, -deck_size(self.stage)[2]]), room
        driver = convert_ticks(200 * TICKS, "cm", self.stage.load_job.unit)
        reach = float(np.linalg.norm(room)) * 1.5 + min(driver, 2 * room[2])
        self.lens = Lens(self.stage.camera, low, high, aspect, reach)
        self.lens.aim(self.renderer.GetActiveCamera())

    def box_at(self, x: float, y: float) -> tuple[int, np.ndarray] | None:
        """The step of the box under a screen point, and the point on it. None in a road test or a yard."""
        if self.stage.road.on or self.yard:
            return None
        stowage = self.stage.stowage
        hit = self.lens.first_hit(x, y, stowage.low[self.shown], stowage.high[self.shown])
        return hit and (int(self.shown[hit[0]]), hit[1])
