"""Every command of the window, declared once: its menu, its words, its keys and its icon."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence

from engine.checks.securing.by_hand import Way
from engine.road import Direction
from gui.state.view.stage import Stage
from gui.widgets.theme import icon

Handlers = Mapping[str, Callable[..., Any]]


class Command(NamedTuple):
    """`keys` are separated by "|". Commands of one `group` exclude each other; "switch" is on or off.

    `short` is the text on a button. A handler of a switch is told whether it is now on.
    """

    name: str
    text: str
    keys: str = ""
    icon: str = ""
    short: str = ""
    group: str = ""


# In a menu, None is a line, and a string is a submenu that the window fills or that is listed here.
Entry = Command | str | None

MANOEUVRES: dict[Direction, str] = {
    "braking": "brake",
    "pulling away": "pull_away",
    "cornering left": "corner_left",
    "cornering right": "corner_right",
}
FITTINGS = {
    "strap_left": Way.TO_THE_LEFT_WALL,
    "strap_right": Way.TO_THE_RIGHT_WALL,
    "strap_over": Way.OVER_THE_TOP,
    "bar_behind": Way.BAR_ACROSS,
    "net_behind": Way.NET,
    "air_bag": Way.AIR_BAG,
}
MODES: tuple[Entry, ...] = (
    Command("load", "&Loading", "L", short="Load", group="mode"),
    Command("deliver", "&Delivering", "D", short="Deliver", group="mode"),
)
STEPPING: tuple[Entry, ...] = (
    None,
    Command("by_group", "By &group", "G", group="pace"),
    Command("by_box", "By b&ox", "X", group="pace"),
    None,
    Command("play", "&Play or pause", "Space", "play"),
    Command("first", "&First", "Home", "skip-backward"),
    Command("back", "&Back a box or group", "Left", "step-backward"),
    Command("next", "&Next box or group", "Right", "step-forward"),
    Command("last", "L&ast", "End", "skip-forward"),
    Command("stop_before", "The stop b&efore", "PgUp"),
    Command("stop_after", "The next &stop", "PgDown"),
)
PLAYBACK = (*MODES, *STEPPING)
MENUS: dict[str, tuple[Entry, ...]] = {
    "&File": (
        Command("new", "&New job", "Ctrl+N"),
        Command("open", "&Open a job or cargo list…", "Ctrl+O", "folder-open-outline", "Open"),
        "Open &recent",
        "Sa&mples",
        "Blank cargo list &template",
        Command("generate", "&Generate a BR instance…"),
        None,
        Command("save", "&Save", "Ctrl+S", "content-save-outline"),
        Command("save_as", "Save &as…", "Ctrl+Shift+S"),
        Command(
            "export",
            "&Export a sheet, table, picture or film…",
            "Ctrl+E|Ctrl+P",
            "export-variant",
            "Export",
        ),
        None,
        Command("quit", "&Quit", "Ctrl+Q|Ctrl+W"),
    ),
    "&Edit": (
        Command("undo", "&Undo", "Ctrl+Z", "undo"),
        Command("redo", "&Redo", "Ctrl+Shift+Z|Ctrl+Y", "redo"),
        None,
        Command("paste", "&Paste cargo from a spreadsheet…", "Ctrl+V", short="Paste…"),
        Command("add_list", "&Add cargo from a file…", "Ctrl+I", short="From file…"),
        Command("fill_in", "Fill in the selected lines by &name"),
        Command("articles", "Kn&own articles…"),
        None,
        Command("stops", "&Stops…"),
        Command("pallet_types", "Pa&llet types…"),
        Command("kits", "&Kits…"),
        Command("papers", "&Vehicle's axle limits from its papers…"),
        None,
        Command("find", "&Find a box", "Ctrl+F"),
    ),
    "&Box": (
        Command("select_next", "Select the &next box", "N"),
        Command("select_before", "Select the box &before", "B"),
        Command("escape", "Select n&one, or go back", "Esc"),
        Command("open_pallet", "Open t&he pallet", "Return|Enter", "package-variant", "Open"),
        None,
        Command("nudge_left", "Nudge to the &left", "Shift+Left"),
        Command("nudge_right", "Nudge to the &right", "Shift+Right"),
        Command("nudge_up", "Nudge &further away", "Shift+Up"),
        Command("nudge_down", "Nudge n&earer", "Shift+Down"),
        Command("turn", "&Turn a quarter", "R", "rotate-right"),
        Command("tip", "T&ip over", "T", "rotate-3d-variant"),
        Command("take_out", "Take o&ut", "Del|Backspace", "tray-arrow-up"),
        Command("move_box", "Move to another &vehicle…", "V", "swap-horizontal"),
        Command("move_stop", "Move its whole &stop to another vehicle…", "Shift+V"),
        None,
        Command("pin", "&Pin or unpin", "P", "pin-outline"),
        Command("pin_so_far", "Pin &all up to this one", "Shift+P"),
        Command("unpin_all", "Unpin ever&y box"),
    ),
    "Se&curing": (
        Command("strap_left", "Strap to the &left wall"),
        Command("strap_right", "Strap to the &right wall"),
        Command("strap_over", "Strap over the &top"),
        Command("bar_behind", "&Bar behind"),
        Command("net_behind", "&Net behind"),
        Command("air_bag", "&Air bag beside"),
        None,
        Command("next_device", "&Select the next device", "S"),
        Command("device_before", "Select the &device before", "Shift+S"),
        Command("raise_device", "Move it &higher", "Shift+PgUp"),
        Command("lower_device", "Move it lo&wer", "Shift+PgDown"),
        None,
        Command("renew", "R&enew the securing", "Ctrl+R"),
    ),
    "&Solve": (
        Command("solve", "&Solve", "F5|Ctrl+Return|Ctrl+Enter"),
        Command("stop", "S&top", "Shift+F5|Ctrl+.", "stop"),
        "Sol&ver",
        Command("remedy", "&Do what the amber light says", "Ctrl+D"),
        Command(
            "find_vehicle", "&Find a vehicle…", "Ctrl+Shift+F", "truck-outline", "Find a vehicle"
        ),
        None,
        Command("run_all", "Run &all solvers"),
        Command("compare", "&Compare runs…", "Ctrl+K", "compare", "Compare"),
        Command("sweep", "S&weep a parameter…", "Ctrl+Shift+K", short="Sweep…"),
        Command("methods", "&Keep the methods on the toolbar", group="switch"),
    ),
    "&Playback": (
        *MODES,
        Command("road", "&Road test", "O", short="Road test", group="mode"),
        "&Manoeuvre",
        *STEPPING,
    ),
    "&View": (
        Command("iso", "From a &corner", "1|Ctrl+1", short="Iso"),
        Command("rear", "From the &rear", "2|Ctrl+2", short="Rear"),
        Command("side", "From the &side", "3|Ctrl+3", short="Side"),
        Command("top", "From the &top", "4|Ctrl+4", short="Top"),
        "&Move the view",
        Command("next_vehicle", "&Next vehicle", "]"),
        Command("vehicle_before", "The vehicle &before", "["),
        Command("all_vehicles", "&All vehicles side by side", "A", short="All", group="switch"),
        None,
        Command("fields", "Untakeout &fields", "U", group="switch"),
        Command(
            "overlay", "&Inside the method", "M", "lightbulb-on-outline", "Method", group="switch"
        ),
        "C&olour by",
        "&Units",
        "T&heme",
        None,
        Command("focus", "&Go to the 3D view", "F6"),
        Command("enlarge", "&Enlarge the cargo table", "Ctrl+L", short="Enlarge", group="switch"),
        Command("present", "&Present", "F11", group="switch"),
        Command("reset_layout", "Reset the &layout"),
    ),
    "&Learn": (),
    "&Help": (Command("shortcuts", "&Keys and mouse", "F1"), Command("about", "&About Loadbay")),
}
SUBMENUS: dict[str, tuple[Entry, ...]] = {
    "&Manoeuvre": (
        Command("brake", "&Brake", "5", group="manoeuvre"),
        Command("pull_away", "&Pull away", "6", group="manoeuvre"),
        Command("corner_left", "Corner &left", "7", group="manoeuvre"),
        Command("corner_right", "Corner &right", "8", group="manoeuvre"),
        None,
        Command("secured", "With &securing", "9", group="switch"),
    ),
    "&Move the view": (
        Command("orbit_left", "Turn the view &left", "Ctrl+Left"),
        Command("orbit_right", "Turn the view &right", "Ctrl+Right"),
        Command("orbit_up", "Look from &higher", "Ctrl+Up"),
        Command("orbit_down", "Look from lo&wer", "Ctrl+Down"),
        Command("pan_left", "Slide the view l&eft", "Ctrl+Shift+Left"),
        Command("pan_right", "Slide the view ri&ght", "Ctrl+Shift+Right"),
        Command("zoom_in", "Zoom &in", "+|=|Ctrl++|Ctrl+="),
        Command("zoom_out", "Zoom &out", "-|Ctrl+-"),
    ),
    "C&olour by": (
        Command("colour_stop", "&Stop", group="colour"),
        Command("colour_type", "&Type", group="colour"),
        Command("colour_weight", "&Weight on top", group="colour"),
    ),
    "&Units": (
        Command("unit_None", "The &job's own", group="unit"),
        Command("unit_mm", "Mi&llimetres", group="unit"),
        Command("unit_cm", "&Centimetres", group="unit"),
        Command("unit_m", "&Metres", group="unit"),
        Command("unit_in", "&Inches", group="unit"),
        None,
        Command("weight_kg", "&Kilograms", group="weight"),
        Command("weight_lb", "&Pounds", group="weight"),
    ),
    "T&heme": tuple(
        Command(f"theme_{theme}", f"&{theme.capitalize()}", group="theme")
        for theme in ("system", "light", "dark")
    ),
}

# What acts on the selected box, and on the selected device. Their context menus have the first lists.
BOX_MENU = ("move_box", "move_stop", "turn", "tip", "pin", "take_out")
DEVICE_MENU = ("raise_device", "lower_device", "pin", "take_out")
NUDGES = ("nudge_left", "nudge_right", "nudge_up", "nudge_down")
ON_THE_BOX = (*BOX_MENU, *NUDGES, "pin_so_far")
ON_THE_DEVICE = (*DEVICE_MENU, *NUDGES)


def _listed(keys: Iterable[QKeySequence]) -> str:
    """To a reader, Return and the keypad's Enter are one key."""
    texts = (key.toString(QKeySequence.SequenceFormat.NativeText) for key in keys)
    return " or ".join(dict.fromkeys(text.replace("Return", "Enter") for text in texts))


def make_actions(
    owner: QObject, entries: Iterable[Entry], handlers: Handlers
) -> dict[str, QAction]:
    actions, groups = {}, dict[str, QActionGroup]()
    for command in entries:
        if not isinstance(command, Command):
            continue
        action = actions[command.name] = QAction(command.text, owner, checkable=bool(command.group))
        words = command.text.replace("&", "").rstrip("…")
        action.setShortcuts([QKeySequence(keys) for keys in command.keys.split("|") if keys])
        action.setProperty("keys", _listed(action.shortcuts()))
        action.setIconText(command.short or command.text.replace("&", ""))
        action.setData(words)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{words} ({keys})" if command.keys else words)
        action.setProperty("icon_name", command.icon)
        if command.group not in ("", "switch"):
            groups[command.group] = group = groups.get(command.group) or QActionGroup(owner)
            group.addAction(action)
        action.triggered.connect(
            partial(_run, handlers[command.name], action if command.group == "switch" else None)
        )
    paint_icons(actions.values())
    return actions


def _run(handler: Callable[..., Any], switch: QAction | None, *_: object) -> None:
    handler(switch.isChecked()) if switch else handler()


def paint_icons(actions: Iterable[QAction]) -> None:
    for action in actions:
        if name := action.property("icon_name"):
            action.setIcon(icon(name))


def playback_handlers(stage: Stage) -> dict[str, Callable[..., Any]]:
    playback, road = stage.playback, stage.road

    def by_mode(usually: Callable[[], None], on_the_road: Callable[[], None]) -> Callable[[], None]:
        return lambda: on_the_road() if road.on else usually()

    return {
        "load": partial(playback.set_mode, "load"),
        "deliver": partial(playback.set_mode, "deliver"),
        "by_group": partial(playback.set_pace, "group"),
        "by_box": partial(playback.set_pace, "box"),
        "play": by_mode(playback.toggle, road.toggle),
        "first": by_mode(partial(playback.seek, 0), partial(road.seek, 0)),
        "back": by_mode(playback.back, partial(road.step, -1)),
        "next": by_mode(playback.forward, partial(road.step, 1)),
        "last": by_mode(lambda: playback.seek(playback.count), lambda: road.seek(road.last_frame)),
        "stop_before": partial(stage.jump_stop, -1),
        "stop_after": partial(stage.jump_stop, 1),
    }
