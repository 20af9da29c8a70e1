"""Tells the user why something typed was not taken, in the window where it was typed."""

from PySide6.QtWidgets import QApplication, QWidget

_REFUSED = "refusedTyping"


def refuse(field: QWidget, reason: str) -> None:
    """The field's window shows the reason with its `notify`. An empty reason takes it away."""
    window = field.window()
    window.setProperty(_REFUSED, bool(reason))
    if notify := getattr(window, "notify", None):
        notify(reason)


def take_typing() -> bool:
    """Takes what is being typed, as leaving the field would. False if it was refused."""
    field = QApplication.focusWidget()
    if not field or field.inherits("QOpenGLWidget"):
        return True
    window = field.window()
    window.setProperty(_REFUSED, False)
    field.clearFocus()
    if field.isVisible():
        field.setFocus()
    return not window.property(_REFUSED)
