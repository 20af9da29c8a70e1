"""Works the window as a user would, with mouse and keys."""

import itertools

import numpy as np
import pypdfium2
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog

from gui.state.backstage import Backstage

LEFT = Qt.MouseButton.LeftButton
LONG = 180_000  # a first solve compiles


def pdf_pages(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return [page.get_textpage().get_text_range() for page in pdf]


def press(parent, text):
    next(
        b
        for b in parent.findChildren(QAbstractButton)
        if b.text().replace("&", "") == text and b.isVisible()
    ).click()


class User:
    def __init__(self, window, qtbot, monkeypatch):
        self.window, self.qtbot, self._monkeypatch = window, qtbot, monkeypatch
        self.session, self.stage, self.solving, self.space = (
            window.session,
            window.stage,
            window.solving,
            window.workspace,
        )
        self.view = self.space.view

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=LONG)

    def settle(self):
        """Waits for the checks, the securing and the remedy that an edit sets going."""
        self.wait(lambda: not Backstage.any_busy())

    def do(self, command):
        assert self.window.commands[command].isEnabled()
        self.window.commands[command].trigger()

    def key(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.window.activateWindow()
        self.view.setFocus()
        self.wait(self.view.hasFocus)
        QTest.keyClick(self.view, key, modifier)

    def type_into(self, field, text):
        field.selectAll()
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def unfold(self, panel, *titles):
        """Opens those sections of a form, and returns its fields."""
        for title in titles:
            if title not in panel.opened:
                panel.form.fields[title].click()
        return panel.form.fields

    def pixels(self, view=None):
        image = (view or self.view).grabFramebuffer().convertToFormat(QImage.Format.Format_RGB32)
        return (
            np.frombuffer(image.constBits(), np.uint8)
            .reshape(image.height(), image.width(), 4)[:, :, 2::-1]
            .copy()
        )

    def solve(self, solver="auto", **parameters):
        self.window.toolbar.solver.setCurrentText(solver)
        self.solving.choices.parameters[solver].update(
            parameters or ({"max_effort": 4} if solver == "auto" else {})
        )
        self.do("solve")
        self.wait(lambda: not self.solving.busy)

    def highest_box(self):
        """Its step, and a point of its top in the view: the middle, unless a device lies there."""
        stowage, view = self.stage.stowage, self.view
        step = int(np.argmax(stowage.high[:, 2] * self.stage.aboard))
        points = (
            view.point_of(stowage.low[step] + stowage.size[step] * (x, y, 1)).toPoint()
            for x, y in itertools.product((0.5, 0.15, 0.85), repeat=2)
        )
        return step, next(
            point
            for point in points
            if not view.scene.device_at(point.x() / view.width(), point.y() / view.height())
        )

    def click(self, point):
        QTest.mouseClick(self.view, LEFT, pos=point)

    def drag(self, start, end, release=True):
        QTest.mousePress(self.view, LEFT, pos=start)
        for share in (0.3, 0.6, 1.0):
            QTest.mouseMove(self.view, start + (end - start) * share)
            QTest.qWait(20)
        if release:
            QTest.mouseRelease(self.view, LEFT, pos=end)

    def will_pick(self, path):
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    def will_answer(self, text):
        """Presses that button of the next modal dialog."""

        def look():
            press(box, text) if (box := QApplication.activeModalWidget()) else QTimer.singleShot(
                10, look
            )

        QTimer.singleShot(0, look)

    def dialog(self):
        return [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()][-1]
