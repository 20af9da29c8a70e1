"""What the commands that act on the stage do: the view, the selection and the selected box or device."""

from collections.abc import Callable
from functools import partial
from typing import Any

from gui.state.by_hand.hand import Hand
from gui.state.view.camera import VIEWS
from gui.state.view.shown_part import DeviceRef
from gui.state.view.stage import Stage
from gui.widgets.actions import FITTINGS, MANOEUVRES, playback_handlers

ORBIT_DEGREES = 10
ZOOM = 1.25


def stage_handlers(stage: Stage, hand: Hand) -> dict[str, Callable[..., Any]]:
    def orbit(azimuth: int, elevation: int) -> None:
        stage.look(stage.camera.turned(azimuth * ORBIT_DEGREES, elevation * ORBIT_DEGREES))

    def select(by: int) -> None:
        if steps := stage.group_steps:
            stage.select(steps[min(by, 0)])
        elif count := stage.stowage.count:
            stage.select(min(by, 0) % count if stage.focus is None else (stage.focus + by) % count)

    def select_device(by: int) -> None:
        if count := len(stage.load.securing):
            number = min(by, 0) if stage.device_in_focus is None else stage.device_in_focus + by
            stage.select_device(DeviceRef(stage.index, number % count))

    def vehicle(by: int) -> None:
        stage.show_vehicle((stage.index + by) % max(1, len(stage.plan.loads)))

    def open_pallet() -> None:
        if unit := stage.pallet_at(stage.focus):
            stage.open_pallet(unit.id)

    units = (None, "mm", "cm", "m", "in")
    return {
        **playback_handlers(stage),
        "road": stage.road.enter,
        "secured": stage.road.secure,
        **{name: partial(stage.road.steer, direction) for direction, name in MANOEUVRES.items()},
        **{name: partial(stage.look, camera) for name, camera in VIEWS.items()},
        **{
            f"colour_{by}": partial(stage.set_options, colouring=by)
            for by in ("stop", "type", "weight")
        },
        **{f"unit_{unit}": partial(stage.set_options, unit=unit) for unit in units},
        **{f"weight_{unit}": partial(stage.set_options, weight_unit=unit) for unit in ("kg", "lb")},
        "fields": lambda on: stage.set_options(fields=on),
        "overlay": lambda on: stage.set_options(overlay=on),
        "orbit_left": partial(orbit, 1, 0),
        "orbit_right": partial(orbit, -1, 0),
        "orbit_up": partial(orbit, 0, 1),
        "orbit_down": partial(orbit, 0, -1),
        "zoom_in": lambda: stage.look(stage.camera.zoomed(ZOOM)),
        "zoom_out": lambda: stage.look(stage.camera.zoomed(1 / ZOOM)),
        "next_vehicle": partial(vehicle, 1),
        "vehicle_before": partial(vehicle, -1),
        "select_next": partial(select, 1),
        "select_before": partial(select, -1),
        "nudge_left": partial(hand.nudge, -1, 0),
        "nudge_right": partial(hand.nudge, 1, 0),
        "nudge_up": partial(hand.nudge, 0, 1),
        "nudge_down": partial(hand.nudge, 0, -1),
        "open_pallet": open_pallet,
        "turn": hand.turn,
        "tip": hand.tip,
        "take_out": hand.take_out,
        "pin": hand.toggle_pin,
        "pin_so_far": hand.pin_so_far,
        "unpin_all": hand.unpin_all,
        **{name: partial(hand.devices.add, way) for name, way in FITTINGS.items()},
        "next_device": partial(select_device, 1),
        "device_before": partial(select_device, -1),
        "raise_device": partial(hand.devices.nudge, 2, 1),
        "lower_device": partial(hand.devices.nudge, 2, -1),
        "renew": hand.devices.renew,
    }
