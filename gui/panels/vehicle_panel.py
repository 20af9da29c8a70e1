"""The form for the vehicle, and its presets."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton, QToolButton

from engine.formats.presets import Preset, delete_preset, presets, save_preset
from engine.model import TICKS, Axle, Door, InputError, Obstacle, Side
from engine.model.display import Display
from engine.model.limits import MAX_LENGTH, MAX_VEHICLES
from gui.panels.job_panel import JobPanel
from gui.state.session import Session
from gui.widgets.job_form import JobForm, Place, part_at
from gui.widgets.layouts import having
from gui.widgets.text import menu_text


def preset_text(preset: Preset) -> str:
    return f"{preset.vehicle.name}, {Display(preset.unit, preset.unit).size(preset.vehicle.size)}"


def _small_button(text: str, tip: str, pressed: Callable[[], object] | QMenu) -> QToolButton:
    made = having(QToolButton(), text=text, toolTip=tip, accessibleName=tip)
    if isinstance(pressed, QMenu):
        made.setMenu(pressed)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    else:
        made.clicked.connect(lambda: pressed())
    return made


class VehiclePanel(JobPanel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.preset_menu = QMenu(self)
        self.preset_menu.aboutToShow.connect(self.list_presets)
        self.refresh()

    def shape(self) -> object:
        vehicle = self.session.job.vehicle
        return [door.side for door in vehicle.doors], len(vehicle.obstacles), len(vehicle.axles)

    def build(self, form: JobForm) -> None:
        vehicle, choose = self.session.job.vehicle, QPushButton("Choose a vehicle")
        choose.setMenu(self.preset_menu)
        form.add("", choose)
        form.add("Name", form.text("vehicle", "name"))
        for side in ("length", "width", "height"):
            form.add(
                side.capitalize(),
                form.length("vehicle", side),
                tip=f"The inside {side} of the load space",
            )
        form.add(
            "Payload",
            form.weight("vehicle", "payload", absent="no limit"),
            tip="The most that the cargo may weigh",
        )
        form.add(
            "How many",
            form.whole("vehicle", "count", least=1, most=MAX_VEHICLES),
            tip="The vehicles at hand",
        )
        sides = QMenu(form)
        for wall in ("rear", "right", "left"):
            sides.addAction(f"{wall.capitalize()} door", partial(self.add_door, wall))
        for k, door in enumerate(vehicle.doors):
            place: Place = ("vehicle", "doors", k)
            remove = [
                _small_button(
                    "Remove", f"Remove the {door.side} door", partial(self._remove, place)
                )
            ] * (len(vehicle.doors) > 1)
            form.heading(f"{door.side.capitalize()} door", *remove)
            if door.side == "rear":
                form.add("Width", form.length(*place, "width", absent="full"))
            else:
                ends = (
                    form.length(*place, "start", least=0, absent="front"),
                    form.length(*place, "end", absent="rear"),
                )
                form.add("From", ends[0], tip="Where the door starts, from the front wall")
                form.add("To", ends[1], tip="Where the door ends, from the front wall")
            form.add("Height", form.length(*place, "height", absent="full"))
        for k in range(len(vehicle.obstacles)):
            place = ("vehicle", "obstacles", k)
            form.heading(
                f"Obstacle {k + 1}",
                _small_button("Remove", f"Remove obstacle {k + 1}", partial(self._remove, place)),
            )
            for axis, label in enumerate(("From front", "From left", "Above floor")):
                form.add(label, form.length(*place, "position", axis, least=-MAX_LENGTH))
            for axis, label in enumerate(("Length", "Width", "Height")):
                form.add(label, form.length(*place, "size", axis))
        form.add(
            "",
            _small_button("Add door  ", "Add a door", sides),
            _small_button(
                "Add obstacle", "Add an obstacle, such as a wheel arch", self._add_obstacle
            ),
        )
        form.add(
            "",
            form.switch("Limit the axle loads", "vehicle", "axles", on=self._usual_axles, off=()),
        )
        for k in range(len(vehicle.axles)):
            form.add(
                f"Axle {k + 1} at",
                form.length("vehicle", "axles", k, "x", least=-MAX_LENGTH),
                tip="From the front wall; below 0 is ahead of it",
            )
            form.add(
                "May bear",
                form.weight("vehicle", "axles", k, "max_load"),
                tip="The most cargo weight on this axle",
            )

    def add_door(self, side: Side) -> None:
        self.form.put(("vehicle", "doors"), (*self.session.job.vehicle.doors, Door(side)))

    def _remove(self, place: Place) -> None:
        parts = part_at(self.session.job, place[:-1])
        self.form.put(place[:-1], tuple(part for k, part in enumerate(parts) if k != place[-1]))

    def _round(self, ticks: float) -> int:
        return int(float(f"{ticks:.2g}")) or TICKS

    def _add_obstacle(self) -> None:
        vehicle = self.session.job.vehicle
        size = (
            self._round(vehicle.length / 5),
            self._round(vehicle.width / 10),
            self._round(vehicle.height / 5),
        )
        self.form.put(
            ("vehicle", "obstacles"),
            (*vehicle.obstacles, Obstacle((self._round(vehicle.length / 2), 0, 0), size)),
        )

    def _usual_axles(self) -> tuple[Axle, ...]:
        vehicle = self.session.job.vehicle
        payload = vehicle.payload or Decimal(1000)
        return Axle(-self._round(vehicle.length / 5), payload / 2), Axle(
            self._round(vehicle.length * 0.7), payload
        )

    def list_presets(self) -> None:
        menu, known = self.preset_menu, presets()
        menu.clear()
        for typical, title in (
            (True, "Typical values: check them against your vehicle"),
            (False, "Your own"),
        ):
            if own := [preset for preset in known if preset.typical == typical]:
                menu.addAction(title).setEnabled(False)
                for preset in own:
                    menu.addAction(menu_text(preset_text(preset)), partial(self.use_preset, preset))
                menu.addSeparator()
        name = self.session.job.vehicle.name
        menu.addAction(
            menu_text(f"Save this one as “{name}”" if name else "Name this vehicle to save it"),
            self._save,
        ).setEnabled(bool(name))
        for preset in known:
            if not preset.typical and preset.vehicle.name == name:
                menu.addAction(menu_text(f"Forget “{name}”"), partial(delete_preset, preset))

    def use_preset(self, preset: Preset) -> None:
        self.session.edit_job("choose vehicle", preset.applied_to(self.session.job))

    def _save(self) -> None:
        try:
            save_preset(self.session.job.vehicle, self.session.job.unit)
        except InputError as error:
            self.session.refused.emit(str(error))
