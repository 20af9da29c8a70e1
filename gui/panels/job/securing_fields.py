"""The parts of the vehicle's form that say what can hold its cargo: the kit, walls and floor."""

from engine.model import SecuringKit, Vehicle
from engine.model.limits import MAX_VEHICLES
from engine.model.securing import DEVICE_KINDS, WALLS
from engine.wording.figures import devices
from gui.widgets.job_form import JobForm, Place

FIRST_KIT = SecuringKit(bar=2, strap=6, net=1, filler=4)
KINDS = {
    "bar": ("Bars", "Load bars, from side wall to side wall or from floor to roof"),
    "strap": ("Straps", "Ratchet straps"),
    "net": ("Nets", "Nets that close the whole width and height"),
    "filler": ("Fillers", "Air bags and spacers, for gaps of up to 45 cm"),
}
DEVICE_RATINGS = {
    "bar": ("A bar", "The blocking capacity on its label"),
    "strap": ("A strap", "The lashing capacity (LC) of the strap or its lashing points, if less"),
    "tension": ("Its ratchet", "The tension that the ratchet gives: STF on the strap's label"),
    "net": ("A net", "The force that one net holds back"),
    "filler": ("A filler", "The force that one air bag or spacer bears"),
}
WALL_RATINGS = {"front": "Front wall", "rear": "Rear doors", "side": "Each side"}
AS_WEIGHT = "1 daN is about the weight of 1 kg"


def kit_in_short(vehicle: Vehicle) -> list[str]:
    if vehicle.kit is None:
        return ["no limit"]
    counts = vars(vehicle.kit)
    return [devices(kind, counts[kind]) for kind in DEVICE_KINDS if counts[kind]] or ["none"]


def walls_in_short(vehicle: Vehicle) -> list[str]:
    holding = [wall for wall in WALLS if wall in vehicle.bearing_walls]
    if len(holding) == len(WALLS):
        return ["all hold"]
    return [f"only {holding[0]}", *holding[1:]] if holding else ["none holds"]


def add_kit(form: JobForm, place: Place, vehicle: Vehicle) -> None:
    tip = "A plan uses no more devices at a time than the vehicle carries (kit)"
    form.switch("Limit the devices at hand", (*place, "kit"), tip, lambda _: FIRST_KIT, off=None)
    for kind, (label, tip) in KINDS.items() if vehicle.kit else ():
        form.whole(label, (*place, "kit", kind), tip, 0, MAX_VEHICLES)
    tip = "Mats under heavy cargo save straps. The plan says where it relies on them"
    form.switch("Anti-slip mats", (*place, "ratings", "mats"), tip)
    form.heading("Strength of")
    for name, (label, tip) in DEVICE_RATINGS.items():
        form.force(label, (*place, "ratings", name), f"{tip}. {AS_WEIGHT}")


def add_walls_and_floor(form: JobForm, place: Place) -> None:
    ratings = (*place, "ratings")
    tip = "Cargo may lean on these, and straps may be tied to them. A plain curtain holds nothing"
    sides: dict[str, str] = {wall: wall.capitalize() for wall in WALLS}
    form.some_of("Sides that hold cargo", (*place, "holds"), f"{tip} (holds)", sides)
    tip = "Reinforced curtains (Code XL) hold only cargo that stands within 8 cm of them"
    form.switch("Reinforced curtains", (*ratings, "curtains"), tip)
    for name, label in WALL_RATINGS.items():
        tip = f"The most force that the cargo may put on it. {AS_WEIGHT}"
        form.force(label, (*ratings, name), tip, "no limit")
    tip = "The most that a box and all on top of it may weigh, for its own length (line_load)"
    form.line_load("Floor bears", (*place, "line_load"), tip)
    tip = "Of cargo on the bare floor. It is about 0.45 for wooden pallets on plywood"
    form.coefficient("Friction", (*ratings, "friction"), tip)
