"""The form for the chosen type of vehicle, and its presets."""

from decimal import Decimal
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton

from engine.formats.presets import Preset, delete_preset, presets, save_preset
from engine.model import TICKS, Axle, Door, InputError, Obstacle, Side, Vehicle
from engine.model.axle_loads import axle_names, axles_conflict, papers_conflict
from engine.model.display import Display
from engine.model.limits import MAX_LENGTH, MAX_VEHICLES
from engine.model.names import isolated
from engine.model.road_payload import american_payload
from gui.panels.job import securing_fields
from gui.panels.job.job_panel import JobPanel
from gui.state.document.fleet import blank_like, with_preset
from gui.state.document.session import Session
from gui.widgets.job_form import JobForm, Place
from gui.widgets.layouts import small_button
from gui.widgets.text import menu_text

BLANK = "Blank vehicle: no limits, wheel arches or side doors"
BODIES = {
    None: "Judged by its sizes",
    "van": "Van",
    "truck": "Box truck",
    "trailer": "Trailer",
    "container": "Container",
    "pallet": "Pallet, with no walls",
}


def preset_text(preset: Preset) -> str:
    return f"{isolated(preset.vehicle.name)}, {Display(preset.unit, preset.unit).size(preset.vehicle.size)}"


def _axle_titles(vehicle: Vehicle) -> list[str]:
    front = min((axle.x for axle in vehicle.axles), default=0)
    return [axle_names(vehicle)[axle.x > front].capitalize() for axle in vehicle.axles]


def _rounded(ticks: float) -> int:
    return int(float(f"{ticks:.2g}")) or TICKS


def _usual_axles(vehicle: Vehicle) -> tuple[Axle, Axle]:
    length, payload = vehicle.length, vehicle.payload or Decimal(1000)
    return Axle(-_rounded(length / 5), payload / 2), Axle(_rounded(length * 0.7), payload)


class VehiclePanel(JobPanel):
    papers_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.preset_menu = QMenu(self)
        self.preset_menu.aboutToShow.connect(self.list_presets)
        self.payload_menu = QMenu(self)
        self.payload_menu.aboutToShow.connect(self.list_payloads)
        self.refresh()

    @property
    def vehicle(self) -> Vehicle:
        return self.session.job.vehicle_types[self.session.chosen_type]

    @property
    def place(self) -> Place:
        number = self.session.chosen_type
        return ("fleet", number - 1) if number else ("vehicle",)

    def shape(self) -> object:
        vehicle = self.vehicle
        doors = [door.side for door in vehicle.doors]
        parts = doors, len(vehicle.obstacles), _axle_titles(vehicle), vehicle.papers is None
        has = vehicle.kit is not None, vehicle.body == "container"
        return self.place, self.session.job.goal == "cost", parts, has

    def build(self, form: JobForm) -> None:
        choose = QPushButton("Choose a vehicle")
        choose.setMenu(self.preset_menu)
        form.add("", choose)
        place = self.place
        form.text("Name", (*place, "name"))
        for side in ("length", "width", "height"):
            form.length(side.capitalize(), (*place, side), f"The inside {side} of the load space")
        offers = []
        if self.vehicle.body == "container":
            tip = "A road may allow less than the container does"
            offers.append(small_button("Road  ", tip, self.payload_menu))
        tip = "The most that the cargo may weigh"
        form.weight("Payload", (*place, "payload"), tip, "no limit", offers)
        if self.session.job.goal != "cost" and not self.session.chosen_type:
            form.whole("How many", ("vehicle", "count"), "The vehicles at hand", 1, MAX_VEHICLES)
        tip = "How it is drawn. A pallet is also planned differently: layer by layer, from above"
        form.choice("Looks like", (*place, "body"), BODIES, tip)
        self.section("Doors", self._doors_in_short, self._doors)
        self.section("Obstacles", self._obstacles_in_short, self._obstacles)
        self.section("Axles and tare", self._axles_in_short, self._axles)
        self.section(
            "Securing kit",
            lambda: securing_fields.kit_in_short(self.vehicle),
            partial(securing_fields.add_kit, place=place, vehicle=self.vehicle),
        )
        self.section(
            "Walls and floor",
            lambda: securing_fields.walls_in_short(self.vehicle),
            partial(securing_fields.add_walls_and_floor, place=place),
        )

    def _doors_in_short(self) -> list[str]:
        return [door.side for door in self.vehicle.doors]

    def _obstacles_in_short(self) -> list[str]:
        sizes = [obstacle.size for obstacle in self.vehicle.obstacles]
        if len(set(sizes)) == 1:
            return [f"{len(sizes)} of {self.session.stage.display.size(sizes[0])}"]
        return [str(len(sizes) or "none")]

    def _axles_in_short(self) -> list[str]:
        vehicle, display = self.vehicle, self.session.stage.display
        if papers_conflict(vehicle, display):
            return ["not as in the papers"]
        if axles_conflict(vehicle, display):
            return ["check the limits"]
        limits = [display.weight(axle.max_load) for axle in vehicle.axles]
        return limits or [f"tare {display.weight(vehicle.tare)}" if vehicle.tare else "no limits"]

    def _axles(self, form: JobForm) -> None:
        vehicle, stage, axles = self.vehicle, self.session.stage, (*self.place, "axles")
        tip = "What the empty container or body weighs. It counts toward the balance"
        form.weight("Tare", (*self.place, "tare"), tip, "not given")
        enter = small_button(
            "Papers…" if vehicle.papers else "From papers…",
            "Work out the limits from the vehicle's empty weights and legal limits",
            self.papers_wanted.emit,
        )
        buttons = [enter]
        if vehicle.papers:
            forget = partial(form.put, (*self.place, "papers"), None)
            buttons.append(small_button("Forget", "Forget the papers, and keep the limits", forget))
        form.heading("Limits", *buttons)
        self.conflict = form.warning(lambda _: papers_conflict(self.vehicle, stage.display))
        form.switch("Limit the axle loads", axles, on=lambda _: _usual_axles(self.vehicle), off=())
        for k, title in enumerate(_axle_titles(vehicle)):
            tip = "From the front wall; below 0 is ahead of it"
            form.length(f"{title} at", (*axles, k, "x"), tip, least=-MAX_LENGTH)
            tip = "The most that the cargo may add to what the empty vehicle puts there"
            form.weight("Cargo on it", (*axles, k, "max_load"), tip)

    def _doors(self, form: JobForm) -> None:
        vehicle, sides = self.vehicle, QMenu(form)
        for wall in ("rear", "right", "left"):
            sides.addAction(f"{wall.capitalize()} door", partial(self.add_door, wall))
        for k, door in enumerate(vehicle.doors):
            place: Place = (*self.place, "doors", k)
            name, is_only = f"{door.side} door", len(vehicle.doors) == 1
            form.heading(
                name.capitalize(), *([] if is_only else [form.remover(f"the {name}", place)])
            )
            if door.side == "rear":
                form.length("Width", (*place, "width"), absent="full")
            else:
                tip = "Where the door starts, from the front wall"
                form.length("From", (*place, "start"), tip, least=0, absent="front")
                tip = "Where the door ends, from the front wall"
                form.length("To", (*place, "end"), tip, absent="rear")
            form.length("Height", (*place, "height"), absent="full")
        form.add("", small_button("Add door  ", "Add a door", sides))

    def _obstacles(self, form: JobForm) -> None:
        for k in range(len(self.vehicle.obstacles)):
            place: Place = (*self.place, "obstacles", k)
            form.heading(f"Obstacle {k + 1}", form.remover(f"obstacle {k + 1}", place))
            for axis, label in enumerate(("From front", "From left", "Above floor")):
                form.length(label, (*place, "position", axis), least=-MAX_LENGTH)
            for axis, label in enumerate(("Length", "Width", "Height")):
                form.length(label, (*place, "size", axis))
        tip = "Add an obstacle, such as a wheel arch"
        form.add("", small_button("Add obstacle", tip, self._add_obstacle))

    def add_door(self, side: Side) -> None:
        self.form.put((*self.place, "doors"), (*self.vehicle.doors, Door(side)))

    def _add_obstacle(self) -> None:
        length, width, height = self.vehicle.size
        size = _rounded(length / 5), _rounded(width / 10), _rounded(height / 5)
        added = Obstacle((_rounded(length / 2), 0, 0), size)
        self.form.put((*self.place, "obstacles"), (*self.vehicle.obstacles, added))

    def list_payloads(self) -> None:
        """The American figure, unless the container itself takes less, and the way back."""
        vehicle, unit, menu = self.vehicle, self.session.job.unit, self.payload_menu
        twins = (own.vehicle for own in presets() if own.in_unit(unit).size == vehicle.size)
        full = next((own.payload for own in twins if own.payload), None)
        american = american_payload(vehicle, unit)
        offers = {
            "Usual limit on American roads": american and min(american, full or american),
            "All that the container takes": full,
        }
        menu.clear()
        for words, payload in offers.items():
            if payload:
                text = f"{words}: {self.session.stage.display.weight(payload)}"
                menu.addAction(text, partial(self.form.put, (*self.place, "payload"), payload))

    def list_presets(self) -> None:
        menu, known = self.preset_menu, presets()
        menu.clear()
        blank = blank_like(self.session.job, self.session.chosen_type)
        menu.addAction(BLANK, partial(self.use_preset, blank))
        menu.addSeparator()
        for typical, title in (
            (True, "Typical values: check them against your vehicle"),
            (False, "Your own"),
        ):
            if own := [preset for preset in known if preset.typical == typical]:
                menu.addAction(title).setEnabled(False)
                for preset in own:
                    menu.addAction(menu_text(preset_text(preset)), partial(self.use_preset, preset))
                menu.addSeparator()
        name = self.vehicle.name
        text = f"Save this one as “{name}”" if name else "Name this vehicle to save it"
        menu.addAction(menu_text(text), self._save).setEnabled(bool(name))
        for preset in known:
            if not preset.typical and preset.vehicle.name == name:
                menu.addAction(menu_text(f"Forget “{name}”"), partial(delete_preset, preset))

    def use_preset(self, preset: Preset) -> None:
        job = with_preset(self.session.job, self.session.chosen_type, preset)
        self.session.edit_job("choose vehicle", job)

    def _save(self) -> None:
        try:
            save_preset(self.vehicle, self.session.job.unit)
        except InputError as error:
            self.session.refused.emit(str(error))
