"""The proposed securing on the phone: its own page, and reminders on those of groups and stops."""

from collections import defaultdict

import numpy as np

from engine.checks.on_the_road.securing import Device, in_place
from gui.export.drawing.door_view import DoorView
from gui.export.phone.content import Figure, Item, Page, Part, Reminder
from gui.export.phone.load_pictures import LoadPictures
from gui.export.sheet.securing import ASSUMPTIONS, HOW_TO_FIT, stop_before, when_fitted
from gui.export.shown import ShownLoad

DEVICE = "device"
BESIDE = 0.02  # of the vehicle's width


def securing_page(shown: ShownLoad, pictures: LoadPictures) -> Page:
    departure = in_place(shown.devices, shown.stowage.route[0])
    items = [
        _item(shown, pictures, number, device) for number, device in enumerate(shown.devices, 1)
    ]
    later = [item for item in items if item.kind == "later"]
    parts = [
        Part(text=HOW_TO_FIT, figures=[_picture(pictures, departure)] if departure else []),
        Part(items=[item for item in items if item.kind == "needed"]),
        Part(heading="Later, at the stops" * bool(later), items=later),
        Part(text=ASSUMPTIONS),
    ]
    return Page(_page_id(shown), "Securing", parts)


def reminders_by_group(shown: ShownLoad) -> dict[int, Reminder]:
    """A device of the departure is named at the first group that stands next to it."""
    stowage, beside = shown.stowage, defaultdict[int, list[int]](list)
    for number, device in enumerate(shown.devices, 1):
        if stop_before(shown, device) is None:
            low, high = np.array(device.position), np.add(device.position, device.size)
            gaps = np.maximum(low - stowage.high, stowage.low - high).max(1)
            step = gaps.clip(BESIDE * stowage.job.vehicle.width).argmin()
            beside[int(shown.grouping.numbers[step])].append(number)
    return {
        group: _reminder(shown, f"Securing to fit next to group {group}", numbers)
        for group, numbers in beside.items()
    }


def reminders_at_stop(shown: ShownLoad, stop: int) -> tuple[list[Reminder], list[Reminder]]:
    """What to take out before unloading, and what to fit after it."""
    devices = list(enumerate(shown.devices, 1))
    out = [number for number, device in devices if device.last_leg == stop]
    fit = [number for number, device in devices if stop_before(shown, device) == stop]
    return (
        [_reminder(shown, "Securing to take out", out, False)] if out else [],
        [_reminder(shown, "Securing to fit before driving on", fit)] if fit else [],
    )


def _page_id(shown: ShownLoad) -> str:
    return f"v{shown.index + 1}-securing"


def _item_id(shown: ShownLoad, number: int) -> str:
    return f"v{shown.index + 1}-d{number}"


def _reminder(shown: ShownLoad, text: str, numbers: list[int], is_fitting: bool = True) -> Reminder:
    devices = [
        (f"{shown.devices[k - 1].kind.capitalize()} {k}", _item_id(shown, k)) for k in numbers
    ]
    return Reminder(text, devices, is_fitting)


def _picture(pictures: LoadPictures, devices: tuple[Device, ...]) -> Figure:
    """The devices of the departure are the first of the list."""
    count = len(pictures.blocks.low)
    blocks = pictures.blocks.with_cuboids([(device.position, device.size) for device in devices])
    marks = {count + k: str(k + 1) for k in range(len(devices))}
    view = DoorView(pictures.vehicle, blocks, "rear")
    picture = view.picture(dict.fromkeys(marks, DEVICE), np.arange(count), 3 * pictures.most, marks)
    return Figure("scene", picture, "From the rear, at departure")


def _item(shown: ShownLoad, pictures: LoadPictures, number: int, device: Device) -> Item:
    display = shown.tape
    along, across, up = map(display.length, device.position)
    text = (
        f"Holds cargo from moving to the {device.toward}. {display.size(device.size)}, "
        f"{along} from the front wall, {across} from the left and {up} up. "
        f"Fit {when_fitted(shown, device)}, and take out at {shown.job.stop_label(device.last_leg)}."
    )
    above = pictures.above(
        np.flatnonzero(pictures.ranks >= shown.stowage.rank_of(device.first_leg))
    )
    above.share()
    above.patches(device.position, np.add(device.position, device.size), DEVICE)
    figure = Figure("plan", above.picture(doors=()))
    title, name = device.kind.capitalize(), _item_id(shown, number)
    is_later = stop_before(shown, device) is not None
    return Item(title, text, str(number), DEVICE, figure, name, "later" if is_later else "needed")
