"""The checker's verdict, on green, amber or red."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from engine.wording.summary import verdict
from gui.scene.text.heading import CHECKING
from gui.state.view.stage import Stage
from gui.widgets.text import set_flag


class Verdict(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setObjectName("verdict")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)

    def follow(self, stage: Stage) -> None:
        """The last verdict is not shown for a plan that is still being judged."""
        self.setText(CHECKING if stage.is_waiting else verdict(stage.report))
        set_flag(self, "light", "waiting" if stage.is_waiting else stage.report.light)
