"""What a user can do to a large plan, done with the window's own commands, mouse and fields."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog, QTabWidget

from gui.dialogs.moving import MoveDialog
from gui.dialogs.stops import StopsDialog
from gui.panels.cargo import cargo_model
from gui.state.backstage import Backstage
from gui.window.main_window import MainWindow

# After each of its steps, it yields the seconds to wait, or a condition to wait for.
Script = Iterator[float | Callable[[], object]]

SIZE = 1280, 720
PAUSE, MOVES, A_MOVE = 0.3, 20, 0.03
LEFT = Qt.MouseButton.LeftButton


class User:
    def __init__(self, window: MainWindow) -> None:
        self.window, self.session, self.stage = window, window.session, window.stage
        self.space, self.view = window.workspace, window.workspace.view

    def calls(self, *steps: Callable[[], object], pause: float = PAUSE) -> Script:
        for step in steps:
            step()
            yield pause

    def commands(self, *names: str, pause: float = PAUSE) -> Script:
        for name in names:
            yield self.window.commands[name].isEnabled
            self.window.commands[name].trigger()
            yield pause

    def each_at_rest(self, *names: str) -> Script:
        for name in names:
            yield from self.commands(name)
            yield lambda: self.view.finish and not self.stage.is_behind

    def tabs(self, *widgets: QTabWidget) -> Script:
        for widget in widgets:
            first, count = widget.currentIndex(), widget.count()
            for k in range(1, count + 1):
                widget.setCurrentIndex((first + k) % count)
                yield PAUSE

    def tick(self, option: str, times: int = 1) -> Script:
        return self.calls(*[self.space.filters.ticks[option].click] * times)

    def apart(self) -> Script:
        choice = self.space.filters.apart
        for index in (1, 2, 0):
            choice.setCurrentIndex(index)
            choice.activated.emit(index)
            yield lambda: self.view.finish

    def slice(self) -> Script:
        for percent in (*range(90, 30, -10), 100):
            self.space.filters.sliders[2].setValue(percent)
            yield A_MOVE

    def scroll_the_steps(self) -> Script:
        table = self.space.plan.steps.table
        for share in np.linspace(0, 1, MOVES):
            table.verticalScrollBar().setValue(int(share * table.verticalScrollBar().maximum()))
            yield A_MOVE
        table.picked.emit(table.rows.rowCount() // 2)

    def _top_of(self, step: int) -> QPoint:
        stowage = self.stage.stowage
        return self.view.point_of(stowage.low[step] + stowage.size[step] * (0.5, 0.5, 1)).toPoint()

    def _highest(self) -> int:
        return int(self.stage.stowage.high[:, 2].argmax())

    def _mouse(self, start: QPoint, by: QPoint, pressed: bool = True) -> Script:
        if pressed:
            QTest.mousePress(self.view, LEFT, pos=start)
        for share in np.linspace(0, 1, MOVES).tolist():
            QTest.mouseMove(self.view, start + by * share)
            yield A_MOVE
        if pressed:
            yield 1.0
            QTest.mouseRelease(self.view, LEFT, pos=start + by)

    def orbit(self) -> Script:
        yield from self._mouse(QPoint(20, self.view.height() - 40), QPoint(120, -20))
        yield from self.commands("iso")

    def hover(self) -> Script:
        return self._mouse(self._top_of(self._highest()), QPoint(-80, 20), pressed=False)

    def click(self) -> Script:
        QTest.mouseClick(self.view, LEFT, pos=self._top_of(self._highest()))
        yield from self._expect(self.stage.selected is not None)

    def drag(self) -> Script:
        plan, vehicle = self.stage.plan, self.stage.job.vehicle
        start = self._top_of(self._highest())
        end = self.view.point_of(np.multiply(vehicle.size, (0.99, 0.5, 1))).toPoint()
        yield from self._mouse(start, end - start)
        yield from self._expect(self.session.work.run.plan is not plan)

    def open_the_menu(self) -> Script:
        self.stage.select(self._highest())
        yield PAUSE
        self.view.menu_wanted.emit(self.view.mapToGlobal(QPoint()))
        yield PAUSE
        self.space.box_menu.close()

    def drag_the_strap(self) -> Script:
        assert self.stage.selected_device is not None
        points = np.array(self.stage.load.securing[self.stage.selected_device].points)
        start = self.view.point_of(points[points[:, 2].argmax()]).toPoint()
        yield from self.edit(self._mouse(start, QPoint(60, -10)))

    def follow_the_light(self) -> Script:
        yield from self.on_box(-1, "take_out")
        yield from self._expect(self.window.remedies.found)
        yield from self.commands("remedy")
        yield lambda: not (self.window.solving.busy or Backstage.any_busy())
        yield from self.edit(self.commands("undo", "undo"))

    def _expect(self, has_happened: object) -> Script:
        if not has_happened:
            raise RuntimeError("an action had no effect, so its time means nothing")
        yield 0

    def edit(self, script: Script) -> Script:
        """It must make a step that can be undone."""
        work = self.session.work
        yield from script
        yield lambda: not Backstage.any_busy()
        yield from self._expect(self.session.work is not work)

    def on_box(self, step: int, *names: str) -> Script:
        self.stage.select(step % self.stage.stowage.count)
        yield PAUSE
        yield from self.edit(self.commands(*names, pause=0.1))

    def _dialog(self) -> QDialog:
        return [own for own in self.window.findChildren(QDialog) if own.isVisible()][-1]

    def dialogs(self, *names: str, seconds: float = PAUSE) -> Script:
        for name in names:
            yield from self.commands(name, pause=seconds)
            yield lambda: not Backstage.any_busy()
            yield seconds
            self._dialog().reject()
            yield PAUSE

    def move_stop(self) -> Script:
        self.stage.select(self.stage.stowage.count // 2)
        yield PAUSE
        yield from self.commands("move_stop")
        dialog = self._dialog()
        assert isinstance(dialog, MoveDialog) and len(dialog.refs) >= 1500
        dialog.accept()

    def reorder_stops(self) -> Script:
        yield from self.commands("stops")
        dialog = self._dialog()
        assert isinstance(dialog, StopsDialog)
        dialog.move_by(dialog.list.count() - 1)
        dialog.accept()

    def type_in_cargo(self, column: int, text: str) -> Script:
        model = self.space.cargo.table.model()
        return self.edit(self.calls(lambda: model.setData(model.index(0, column), text)))

    def remove_line(self) -> Script:
        return self.calls(lambda: self.space.cargo.table.selectRow(3), self.space.cargo.remove)

    def halve_the_vehicle(self) -> Script:
        job = self.session.job
        vehicle = replace(job.vehicle, length=job.vehicle.length // 2)
        self.session.edit_job("change length", replace(job, vehicle=vehicle))
        yield 0

    def pick_findings(self) -> Script:
        plan = self.space.plan
        plan.setCurrentWidget(plan.findings_page)
        for row in (0, plan.findings.rows.rowCount() - 1):
            yield PAUSE
            plan.findings.picked.emit(row)
        yield PAUSE
        plan.setCurrentWidget(plan.steps)

    def solve(self) -> Script:
        yield from self.commands("solve")
        yield lambda: not (self.window.solving.busy or Backstage.any_busy())

    def road_test(self) -> Script:
        yield from self.commands("road")
        yield lambda: not self.stage.road.busy
        yield 2.0
        yield from self.commands("load")

    def export(self, path: Path) -> Script:
        self.window.exporting.export(path)
        yield 2.0
        self.window.exporting.cancel()


def actions(window: MainWindow, path: Path) -> Iterator[tuple[str, Script]]:
    """Each is made when the one before has ended. Autosave follows every edit."""
    user, space, stage = User(window), window.workspace, window.stage
    do, calls, edit = user.each_at_rest, user.calls, user.edit
    search = space.plan.steps.search.setText
    yield "Open the file", calls(lambda: window.files.open(path))
    yield "Turn the view", user.orbit()
    yield "Rear, side, top, zoom", do("rear", "side", "top", "iso", "zoom_in", "zoom_out")
    yield "Resize the window", calls(lambda: window.resize(1400, 800), lambda: window.resize(*SIZE))
    yield "Colourings", do("colour_type", "colour_weight", "colour_stop")
    yield "Units", do("unit_in", "weight_lb", "unit_None", "weight_kg")
    yield "Theme", do("theme_dark", "theme_light")
    yield "Names", user.tick("names", 2)
    yield "Ruler and weights", user.tick("gauges", 2)
    yield "Fields, and inside the method", do("fields", "fields", "overlay", "overlay")
    yield "Securing off and on", user.tick("securing", 2)
    yield "Draw apart", user.apart()
    yield "Slice", user.slice()
    yield "Only one stop", calls(lambda: stage.isolate(3), space.filters.show_all)
    yield "Every tab", user.tabs(space.settings, space.plan, space.bottom)
    yield "Scroll the steps, and pick one", user.scroll_the_steps()
    yield "Find a box", calls(lambda: search("c"), lambda: search("carton 7"), lambda: search(""))
    yield "Play the loading", user.commands("last", "back", "back", "play", "play", pause=1)
    yield "Play the delivery", user.commands("deliver", "play", "play", "stop_after", pause=1)
    yield "Step box by box", user.commands("load", "by_box", "back", "next", "by_group", "last")
    yield "Hover", user.hover()
    yield "Take out a box, do what the light says, undo both", user.follow_the_light()
    yield "Open a box's menu", user.open_the_menu()
    yield "Add a strap", user.on_box(-1, "strap_over")
    yield "Nudge the strap", edit(user.commands(*["nudge_right"] * 3, pause=0.1))
    yield "Drag the strap", user.drag_the_strap()
    yield "Take the strap out", edit(user.commands("take_out"))
    yield "Renew the securing", edit(user.commands("renew"))
    yield "Select a box", user.click()
    yield "Drag it", user.drag()
    yield "Nudge, turn and tip it", edit(user.commands(*["nudge_right"] * 3, "turn", "tip"))
    yield "Take out a box from the bottom", user.on_box(0, "take_out")
    yield "Put one in", edit(calls(space.plan.left_behind.put_in.click))
    yield "Move a stop to another vehicle", edit(user.move_stop())
    yield "Each vehicle, and all", do("next_vehicle", "next_vehicle", *["all_vehicles"] * 2)
    yield "Undo and redo", edit(do("undo", "redo", "undo"))
    yield "Pin all", user.on_box(-1, "pin_so_far")
    yield "Change a weight", user.type_in_cargo(cargo_model.WEIGHT, "9")
    yield "Lower a quantity", user.type_in_cargo(cargo_model.QUANTITY, "100")
    yield "Remove a line", edit(user.remove_line())
    yield "Solve round the pins", edit(user.solve())
    yield "Unpin all", edit(user.commands("unpin_all"))
    yield "Reorder the stops", edit(user.reorder_stops())
    yield "Halve the vehicle", edit(user.halve_the_vehicle())
    yield "Pick findings", user.pick_findings()
    yield "Undo twice", edit(user.commands("undo", "undo"))
    yield "Solve", edit(user.solve())
    yield "Inside the method", do("overlay", "back", "top", "iso", "overlay", "last")
    yield "Show another run", calls(lambda: window.session.show_run(window.session.work.runs[0]))
    yield "Compare runs", user.dialogs("compare", seconds=1)
    yield "Dialogs of the job", user.dialogs("stops", "kits", "pallet_types", "papers", "articles")
    yield "Find a vehicle", user.dialogs("find_vehicle", seconds=2)
    yield "Road test", user.road_test()
    yield "Save", user.commands("save")
    yield "Export a picture", user.export(path.with_suffix(".png"))
    yield "Start an export, and cancel it", user.export(path.with_suffix(".pdf"))
    yield "New job", user.commands("new")
