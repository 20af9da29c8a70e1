"""What the dialogs share."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QPushButton,
    QToolButton,
    QWidget,
)

from engine.model import InputError
from gui.panels.notices import Notice
from gui.widgets.keys import is_enter
from gui.widgets.layouts import column
from gui.widgets.numbers import NumberBox
from gui.widgets.refusals import take_typing
from gui.widgets.text import Button, ask, plain_label

Buttons = QDialogButtonBox.StandardButton


class Dialog(QDialog):
    """It deletes itself when it closes. Its OK button is `ok`.

    Enter presses the button that has the focus, or else OK. It never cancels by default, not even
    while OK is disabled.
    """

    def __init__(self, parent: QWidget, title: str, ok: str = "OK") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(Buttons.Ok | Buttons.Cancel if ok else Buttons.Close)
        self.buttons.button(Buttons.Cancel if ok else Buttons.Close).setAutoDefault(False)
        QShortcut(QKeySequence("Ctrl+W"), self).activated.connect(self.reject)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        if ok:
            self.ok = self.buttons.button(Buttons.Ok)
            self.ok.setText(ok)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focus = self.focusWidget()
        if is_enter(event) and isinstance(focus, QPushButton | QToolButton):
            focus.click()
        else:
            super().keyPressEvent(event)


class TypingDialog(Dialog):
    """For typed numbers. `notice` says why one was refused, and OK then leaves the dialog open."""

    def __init__(self, parent: QWidget, title: str, ok: str = "OK") -> None:
        super().__init__(parent, title, ok)
        self.notice = Notice()
        if ok:  # a click must find the typing still unfinished
            self.ok.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def notify(self, text: str) -> None:
        self.notice.say(text)
        if layout := self.layout():
            self.resize(self.width(), max(self.height(), layout.totalHeightForWidth(self.width())))

    def apply(self) -> bool:
        """What OK does, and whether the dialog may then close. An `InputError` is shown."""
        return True

    def accept(self) -> None:
        try:
            if take_typing() and self.apply():
                super().accept()
        except InputError as error:
            self.notify(str(error))


def ask_whole_number(parent: QWidget, title: str, question: str, most: int) -> int | None:
    """From 1 to `most`, or None if the user cancels."""
    dialog, field, answer = TypingDialog(parent, title), NumberBox(1, most, label="Number"), []
    dialog.setLayout(column(plain_label(question), field, dialog.notice, dialog.buttons, margin=10))
    dialog.accepted.connect(lambda: answer.append(round(field.value())))
    field.setFocus()
    field.selectAll()
    dialog.exec()
    return answer[0] if answer else None


def ask_save_path(parent: QWidget, title: str, suggested: Path, kind: str) -> Path | None:
    """A name that is typed without an ending gets the suggested one."""
    return ask_save_path_and_kind(parent, title, suggested, {kind: suggested.suffix})[0]


def ask_save_path_and_kind(
    parent: QWidget, title: str, suggested: Path, endings: dict[str, str]
) -> tuple[Path | None, str]:
    """`endings` leads from the name of a kind to its ending, which several may share.

    GNOME's dialog leaves the name as it is when a kind is chosen, so that choice decides. A typed
    ending counts while the kind is still the first.
    """
    filters = {f"{kind} (*{ending})": kind for kind, ending in endings.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggested), ";;".join(filters))
    first = next(iter(endings))
    kind, ending = filters.get(chosen, first), Path(name).suffix.lower()
    is_known = ending in endings.values()
    if not name or ending == endings[kind] or (is_known and kind == first):
        return Path(name) if name else None, kind
    path = Path(name).with_suffix(endings[kind]) if is_known else Path(name + endings[kind])
    question = f"{path.name} exists already. Replace it?"
    may_write = (
        not path.exists() or ask(parent, title, question, Button.No, Button.Yes) == Button.Yes
    )
    return path if may_write else None, kind
