"""The checker's verdict, on green, amber or red."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from engine.checks import Report
from engine.checks.summary import verdict
from gui.widgets.text import set_flag


class Verdict(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setObjectName("verdict")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)

    def show_report(self, report: Report) -> None:
        self.setText(verdict(report))
        set_flag(self, "light", report.light)
