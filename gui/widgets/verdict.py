"""The checker's verdict, on green, amber or red."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from gui.state.view.light import light_of
from gui.state.view.stage import Stage
from gui.widgets.text import plain_tip, set_flag


class Verdict(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setObjectName("verdict")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)

    def follow(self, stage: Stage, to_do: str = "") -> None:
        """What there is `to_do` takes the place of the reasons for amber, which go to the tooltip."""
        light, text = light_of(stage)
        self.setText(to_do or text)
        self.setToolTip(plain_tip(text) if to_do else "")
        set_flag(self, "light", light)
