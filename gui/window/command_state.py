"""What the window says of the state: its title, and which commands are enabled or ticked."""

from collections.abc import Mapping

from PySide6.QtGui import QAction

from gui.state.by_hand.hand import Hand
from gui.state.searches.lessons import Tour
from gui.state.searches.remedies import Remedies
from gui.widgets.actions import FITTINGS, MANOEUVRES, ON_THE_BOX, ON_THE_DEVICE
from gui.widgets.theme import Theme


def window_title(tour: Tour) -> str:
    """Qt puts the mark for unsaved changes at [*]."""
    path = tour.session.desk.path
    name = path.name if path else tour.session.stage.job.name or "New job"
    name = f"Lesson: {tour.lesson.title}" if tour.lesson else name
    return f"{name.replace('[*]', '[*][*]')}[*] – Loadbay"


def offer_what_fits(commands: Mapping[str, QAction], hand: Hand) -> None:
    """For a menu that is about to open: that is too slow to find out at every step."""
    ways = hand.devices.offers(FITTINGS.values())
    for name, way in FITTINGS.items():
        commands[name].setEnabled(way in ways)


def follow_state(
    commands: Mapping[str, QAction], remedies: Remedies, hand: Hand, theme: Theme
) -> None:
    stage, history, busy = hand.stage, hand.session.desk.history, remedies.solving.busy
    options, remedy = stage.options, remedies.found
    acting = (*(ON_THE_BOX if hand.ref else ()), *(ON_THE_DEVICE if hand.devices.ref else ()))
    enabled = {
        "undo": history.canUndo(),
        "redo": history.canRedo(),
        "stop": busy or stage.road.busy,
        "export": stage.planned and (busy or not stage.is_behind),
        **dict.fromkeys(("solve", "run_all", "find_vehicle"), not busy and stage.job.box_count > 0),
        **dict.fromkeys(
            ("next_vehicle", "vehicle_before", "all_vehicles"), len(stage.plan.loads) > 1
        ),
        **dict.fromkeys(("road", "secured", *MANOEUVRES.values()), bool(stage.road.load.boxes)),
        **dict.fromkeys(("by_group", "by_box"), not stage.road.on),
        **{name: name in acting for name in (*ON_THE_BOX, *ON_THE_DEVICE)},
        **dict.fromkeys(FITTINGS, bool(hand.ref) and stage.stowage.has_walls),
        **dict.fromkeys(("next_device", "device_before"), bool(stage.load.securing)),
        "renew": stage.stowage.has_walls and stage.stowage.count > 0 and not busy,
        "remedy": bool(remedy and (remedy.can_be_done or remedy.boxes)),
        **dict.fromkeys(("move_box", "move_stop"), bool(hand.ref) and not stage.is_behind),
        "open_pallet": stage.pallet_at(stage.focus) is not None,
    }
    for key, on in enabled.items():
        commands[key].setEnabled(on)
    commands["undo"].setText(f"&Undo {history.undoText()}".strip())
    commands["redo"].setText(f"&Redo {history.redoText()}".strip())
    chosen = {"colour": options.colouring, "unit": options.unit, "weight": options.weight_unit}
    for group, choice in (chosen | {"theme": theme}).items():
        commands[f"{group}_{choice}"].setChecked(True)
    commands["all_vehicles"].setChecked(stage.shows_all)
    commands["fields"].setChecked(options.fields)
    commands["overlay"].setChecked(options.overlay)
