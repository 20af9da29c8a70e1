"""The list of shortcuts, and the About box."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMessageBox, QWidget

from engine.version import versions
from gui.dialogs.base import Buttons, Dialog
from gui.widgets.layouts import column
from gui.widgets.tables import LazyModel, Table
from gui.widgets.text import plain_label, tell
from gui.widgets.theme import application_icon

IN_PLACES = (
    ("Add a cargo line", "Ins, in the table"),
    ("Remove the selected lines or runs", "Del, in their table"),
    ("Edit a cell", "F2, or start typing"),
    ("Close a dialog", "Esc or Ctrl+W"),
)
MOUSE = (
    ("Turn the view", "Drag"),
    ("Move the view", "Right-drag, or Shift+drag"),
    ("Zoom", "Wheel"),
    ("Select a box or a device", "Click"),
    ("What can be done to it", "Right-click"),
    ("Open a built pallet", "Double-click"),
    ("Move the selected box", "Drag it; with Ctrl, no snapping"),
    ("Move the selected device", "Drag it to a box"),
)
NOTE = (
    "Keys without Ctrl work while the 3D view has the focus; F6 puts it there. Alt opens the "
    "menus, which hold every command."
)


class ShortcutsDialog(Dialog):
    def __init__(self, parent: QWidget, actions: list[QAction]) -> None:
        super().__init__(parent, "Keys and mouse", ok="")
        self.rows = [(a.data(), a.property("keys")) for a in actions if a.property("keys")]
        self.rows += (*IN_PLACES, *MOUSE)
        table = Table(LazyModel(("Command", "Keys"), self.rows.__getitem__), "Shortcuts", 0)
        table.rows.reload(len(self.rows))
        table.horizontalHeader().setResizeContentsPrecision(-1)
        self.setLayout(column(plain_label(NOTE, quiet=True), table, self.buttons, margin=10))
        self.buttons.button(Buttons.Close).setDefault(True)
        self.resize(560, 600)


def show_about(parent: QWidget) -> None:
    text = f"Plans how boxes go into a van, truck or container.\n\n{versions()}"
    box = tell(parent, "About Loadbay", text, QMessageBox.Icon.NoIcon)
    box.setIconPixmap(application_icon().pixmap(64))
