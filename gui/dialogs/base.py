"""What the dialogs share."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QWidget

from gui.widgets.text import message_box

Buttons = QDialogButtonBox.StandardButton


class Dialog(QDialog):
    """It deletes itself when it closes. Its OK button is `ok`."""

    def __init__(self, parent: QWidget, title: str, ok: str = "OK") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(
            Buttons.Ok | Buttons.Cancel if ok else Buttons.Close, parent=self
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        if ok:
            self.ok = self.buttons.button(Buttons.Ok)
            self.ok.setText(ok)


def ask_save_path(
    parent: QWidget, title: str, suggested: Path, kinds: dict[str, str]
) -> Path | None:
    """`kinds` leads from an ending to its name. A name typed without one gets the chosen ending."""
    filters = {f"{name} (*{ending})": ending for ending, name in kinds.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggested), ";;".join(filters))
    if not name or Path(name).suffix.lower() in kinds:
        return Path(name) if name else None
    path = Path(name + filters.get(chosen, next(iter(kinds))))
    if path.exists():
        box = message_box(parent, title, f"{path.name} exists already. Replace it?")
        box.setStandardButtons(box.StandardButton.Yes | box.StandardButton.No)
        return path if box.exec() == box.StandardButton.Yes else None
    return path
