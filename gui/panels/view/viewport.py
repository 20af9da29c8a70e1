"""The 3D view of a stage: orbit, pan, zoom, hover, click, and dragging the selected box or device."""

from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPen,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget
from pyvistaqt import QtInteractor

from gui.panels.plan.box_facts import box_summary, device_lines
from gui.scene.cargo.hover import paint_hover
from gui.scene.drawing.sketch import Label
from gui.scene.finish import Finish, Rendered
from gui.scene.scene import Hit, Scene
from gui.scene.text.heading import Heading
from gui.scene.text.lettering import Lettering
from gui.state.backstage import Backstage, is_large
from gui.state.by_hand.hand import Hand
from gui.state.view.shown_part import DeviceRef
from gui.state.view.stage import Stage
from gui.widgets.text import plain_tip
from gui.widgets.theme import current_look

CLICK_PIXELS = 4
DRAGS = ("drag", "drag device")
DEGREES_A_PIXEL = 0.35
REST_MILLISECONDS, SAMPLES = 180, 4
MOST_SMOOTHED = 8000  # faces. Software OpenGL would hold up the window to smooth the edges of more
LAG_MILLISECONDS = 10  # before each slow turn
SLENDER = 0.4  # of a bold line while the view turns. Wide lines are slow in software OpenGL
GL_RENDERER, GL_MULTISAMPLE = 0x1F01, 0x809D
LEGEND_TIP = "Click to show only this, and again to show all. Ctrl-click hides or adds it."
SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swrast", "basic render", "software")


class Viewport(QtInteractor):
    """It takes the mouse and keys itself; VTK's own bindings are not used. No `hand`, no editing.

    While anything moves it draws plainly. Once it is `at_rest` it renders the `finish`, and keeps it.
    It shows the verdict only while it `tells_verdict`.
    """

    first_painted = Signal()
    menu_wanted = Signal(QPoint)
    _has_turn: ClassVar[int | None] = None  # its id. Two views do not share a turn

    def __init__(
        self, stage: Stage, hand: Hand | None = None, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent, multi_samples=0, auto_update=False, lighting="none")
        self.stage, self.hand, self.type_scale = stage, hand, 1.0
        self.hint: Callable[[], str] = lambda: ""
        self.tells_verdict: Callable[[], bool] = lambda: False
        self._is_pictured = False
        self._scene, self._is_outdated = Scene(self.renderer, stage, current_look()), False
        self.frames = 0
        self._pressed_at = self._mouse = QPointF()
        self._gesture, self._grip = "", np.zeros((2, 3))
        self._snapping = True
        self._drag_timer = QTimer(self, singleShot=True, interval=0)
        self._drag_timer.timeout.connect(self._drag)
        self.at_rest, self._is_software, self._is_turning = False, True, False
        self.finish: Finish | None = None
        self._unfinished: Rendered | None = None
        self._is_finish_put_off = False
        self._is_put_off, self._last_finished = False, QImage()
        self.heading: Heading | None = None
        self.labels: list[tuple[Label, QRectF]] = []
        self._rest_timer = QTimer(self, singleShot=True, interval=REST_MILLISECONDS)
        self._rest_timer.timeout.connect(self.rest)
        self._paint_timer = QTimer(self, singleShot=True)
        self._paint_timer.timeout.connect(self._prepare)
        self._is_on_screen = self._must_lag = False
        self.frameSwapped.connect(self._on_screen, Qt.ConnectionType.SingleShotConnection)
        self.setAcceptDrops(False)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("3D view")
        self.setMinimumSize(320, 220)
        stage.changed.connect(self.rebuild)
        for signal in (stage.moment_changed, stage.road.changed, stage.road.moved):
            signal.connect(self._refresh)
        stage.behind_changed.connect(self._paint_soon)
        stage.camera_changed.connect(self._on_camera)
        stage.playback.slid.connect(self._slide)
        self._was_flat = False

    @property
    def scene(self) -> Scene:
        self._catch_up()
        return self._scene

    def _catch_up(self) -> None:
        if self._is_outdated:
            self._is_outdated, self._scene.look = False, current_look()
            self._scene.rebuild()

    def rebuild(self) -> None:
        """That of a large plan is put off for a moment, or until the scene is needed."""
        self._is_outdated = True
        if not is_large(self.stage.plan):
            self._catch_up()
        self._stir()

    def _refresh(self) -> None:
        if not self._is_outdated:
            self.scene.refresh()
        self._stir()

    def _slide(self) -> None:
        self.scene.slide()
        self._stir()

    def _on_camera(self) -> None:
        if self._was_flat or self.stage.camera.flat:
            self.scene.refresh()
        self._was_flat = self.stage.camera.flat
        self._stir(turning=True)

    def _stir(self, turning: bool = False) -> None:
        self.at_rest, self.finish, self._is_turning = False, None, turning
        self._unfinished = None
        self._rest_timer.start()
        self._paint_soon()

    def _paint_soon(self) -> None:
        """A change, its scene, its picture and its finish take a turn each, with input between."""
        if not self._paint_timer.isActive():
            self._must_lag = self._is_slow or self._is_outdated or self._is_put_off
            self._paint_timer.start(0)

    def _on_screen(self) -> None:
        """A window's first painting is slow, and so is a view's first picture, which waits for it."""
        self._is_on_screen = True
        self._paint_soon()

    def _prepare(self) -> None:
        if self._closed:
            return
        if self._must_lag:  # counted from here, it lets the panels be painted first
            self._must_lag = False
            self._paint_timer.start(LAG_MILLISECONDS)
        elif Viewport._has_turn not in (None, id(self)):
            Viewport._has_turn = None
            self._paint_timer.start(LAG_MILLISECONDS)
        elif self._is_outdated or (self._is_slow and self._scene.must_turn):
            Viewport._has_turn = id(self)
            self._aim()
            self._paint_soon()
        elif self._is_on_screen:
            Viewport._has_turn, self._is_put_off = id(self), False
            self._is_finish_put_off = self._is_slow and not self._unfinished
            self.update()

    def rest(self) -> None:
        """Playback goes on plainly, or each step would wait for the finish. So would a check."""
        is_moving = self.stage.playback.playing or self._gesture in ("orbit", "pan", *DRAGS)
        if is_moving or self.stage.is_behind or (self._is_slow and Backstage.any_busy()):
            self._rest_timer.start()
        elif not self._closed:
            self.at_rest = True
            self._paint_soon()

    @property
    def _is_slow(self) -> bool:
        return self._is_software and self._scene.cargo.faces > MOST_SMOOTHED

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Qt paints at once, amid whatever changed the layout. A slow picture comes just after."""
        self._is_put_off = self._is_slow or not self.frames
        super().resizeEvent(event)
        self._paint_soon()

    def grabFramebuffer(self) -> QImage:  # type: ignore[override]
        self._catch_up()
        self._is_put_off = self._is_finish_put_off = False
        return super().grabFramebuffer()

    def picture(self) -> QImage:
        """For an export, which has no panel beside it to give the verdict."""
        self._is_pictured = True
        image, self._is_pictured = self.grabFramebuffer(), False
        self.update()
        return image

    def resizeGL(self, width: int, height: int) -> None:
        super().resizeGL(width, height)
        self._stir()

    @property
    def _type_pixels(self) -> int:
        return round(self.fontInfo().pixelSize() * self.type_scale)

    def _aim(self) -> None:
        self.scene.aim(self.width(), self.height(), self._type_pixels)

    def paintGL(self) -> None:
        Viewport._has_turn = None
        if self._closed:
            return
        if self._is_put_off or self._is_outdated:
            with QPainter(self) as painter:
                painter.fillRect(self.rect(), QColor(*self._scene.look.background))
                painter.drawImage(0, 0, self._last_finished)
            return
        self._aim()
        pixels, ratio = self._type_pixels, self.devicePixelRatioF()
        if not (self.finish or self._unfinished):
            self._draw_scene()
        if self._unfinished and self._is_finish_put_off:
            self._paint_soon()
        elif self._unfinished:
            self._finish_off(self._unfinished, round(pixels * ratio))
        self._is_finish_put_off = False
        heading = self.scene, self.width(), pixels, ratio, self._is_pictured or self.tells_verdict()
        if not (self.heading and self.heading.suits(*heading)):
            self.heading = Heading(*heading)
        with QPainter(self) as painter:
            if self.finish:
                painter.drawImage(0, 0, self.finish.image)
            if not ratio.is_integer():  # the last row or column of pixels may be left undrawn
                painter.setPen(QPen(QColor(*self.scene.look.background), 2))
                painter.drawRect(QRectF(self.rect()))
            paint_hover(painter, self.scene, self.width(), self.height())
            lettering = Lettering(painter, self.scene, self.width(), self.height(), pixels)
            lettering.paint_all(self.heading, self.hint(), bool(self.finish))
        self.labels = lettering.placed
        self.frames += 1
        if self.frames == 1:
            QTimer.singleShot(0, self, self._after_first_frame)

    def _draw_scene(self) -> None:
        window, is_fine = self.GetRenderWindow(), self.at_rest or not self._is_software
        window.SetMultiSamples(SAMPLES * (is_fine and not self._is_slow))
        self.context().functions().glEnable(GL_MULTISAMPLE)  # QPainter leaves it off
        ratio = self.devicePixelRatioF()
        self.scene.thin.set_scale(ratio)
        self.scene.bold.set_scale(ratio * (1 if is_fine or not self._is_turning else SLENDER))
        super().paintGL()
        if self.at_rest and window.GetReadyForRendering():
            window.GetState().Reset()
            self._unfinished = Rendered(window, self.scene)
            self.makeCurrent()

    def _finish_off(self, rendered: Rendered, type_pixels: int) -> None:
        width, height = rendered.image.width(), rendered.image.height()
        self.finish = Finish(self.scene, rendered, width, height, type_pixels)
        self.finish.image.setDevicePixelRatio(self.devicePixelRatioF())
        self._last_finished, self._unfinished = self.finish.image, None

    def _after_first_frame(self) -> None:
        """Smooth edges are nearly free on a graphics card, and several times slower without one."""
        if self._closed:
            return
        self.makeCurrent()
        renderer = self.context().functions().glGetString(GL_RENDERER) or "software"
        self._is_software = any(name in renderer.lower() for name in SOFTWARE_RENDERERS)
        self._stir()
        self.first_painted.emit()

    def _shares(self, at: QPointF) -> tuple[float, float]:
        self._aim()
        return at.x() / self.width(), at.y() / self.height()

    def point_of(self, ticks: np.ndarray) -> QPointF:
        """Where a point of the vehicle is in the widget."""
        self._aim()
        x, y = self.scene.lens.project(ticks) or (0, 0)
        return QPointF(x * self.width(), y * self.height())

    def _key_at(self, at: QPointF) -> int | str | None:
        """The stop or the article that the legend has there."""
        targets = self.heading.targets if self.heading else []
        return next((key for box, key in targets if box.contains(at)), None)

    def _hits(self, at: QPointF) -> tuple[Hit | None, Hit | None]:
        """The device that is there, or else the box."""
        shares = self._shares(at)
        device = self.scene.device_at(*shares)
        return device, None if device else self.scene.box_at(*shares)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            at = QPointF(event.pos())
            device, box = self._hits(at)
            tip = "\n".join(device_lines(self.stage, device[0])) if device else ""
            tip = plain_tip(box_summary(self.stage, box[0]) if box else tip)
            tip = tip if self._key_at(at) is None else LEGEND_TIP
            QToolTip.showText(event.globalPos(), tip, self)
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._mouse = event.position()
        is_left = event.button() == Qt.MouseButton.LeftButton
        is_shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        self._gesture = "click" if is_left and not is_shifted else "pan"

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        hit = self.scene.box_at(*self._shares(event.position()))
        if self.hand and hit and (unit := self.stage.pallet_at(hit[0])):
            self.stage.open_pallet(unit.id)
        else:
            self.mousePressEvent(event)

    def _may_drag(self, step: int) -> bool:
        in_place = step == self.stage.selected and not self.stage.is_apart
        return in_place and bool(self.hand and self.hand.ref)

    def _may_drag_device(self, number: int) -> bool:
        return bool(self.hand) and number == self.stage.device_in_focus and self.stage.is_final

    def _has_strayed(self, to: QPointF) -> bool:
        return (to - self._pressed_at).manhattanLength() > CLICK_PIXELS

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved, self._mouse = event.position() - self._mouse, event.position()
        if not self._gesture:
            self._hover()
        elif self._gesture == "click" and self._has_strayed(self._mouse):
            self._grab(*self._hits(self._pressed_at))
        if self._gesture == "orbit":
            turn = moved * DEGREES_A_PIXEL
            self.stage.look(self.stage.camera.turned(-turn.x(), turn.y()))
        elif self._gesture == "pan":
            self.pan(moved.x() / self.height(), moved.y() / self.height())
        elif self._gesture in DRAGS:
            self._snapping = not event.modifiers() & Qt.KeyboardModifier.ControlModifier
            self._drag_timer.start()

    def _grab(self, device: Hit | None, box: Hit | None) -> None:
        if device and self._may_drag_device(device[0]):
            self._gesture, self._grip = "drag device", np.array([device[1]] * 2)
        elif box and self._may_drag(box[0]):
            self._gesture, self._grip = "drag", np.array([box[1], self.stage.stowage.low[box[0]]])
        else:
            self._gesture = "orbit"

    def pan(self, right: float, down: float) -> None:
        """Moves the picture by shares of the view's height."""
        lens, camera = self.scene.lens, self.stage.camera
        shift = (down * lens.up - right * lens.right) * 2 * lens.half_height / lens.span
        x, y, z = np.clip(camera.pan + shift, -1, 1).tolist()
        self.stage.look(replace(camera, pan=(x, y, z)))

    def _hover(self) -> None:
        device, hit = self._hits(self._mouse)
        if (hit and self._may_drag(hit[0])) or (device and self._may_drag_device(device[0])):
            self.setCursor(Qt.CursorShape.SizeAllCursor)
        elif hit or device or self._key_at(self._mouse) is not None:
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.setCursor(Qt.CursorShape.ArrowCursor)
        if self.scene.hover(hit[0] if hit else None):
            self.update()

    def leaveEvent(self, event: QEvent) -> None:
        if self.scene.hover(None):
            self.update()

    def _drag(self) -> None:
        if self.hand and self._gesture == "drag":
            grip, corner = self._grip
            x, y, _ = corner + self.scene.lens.on_level(*self._shares(self._mouse), grip) - grip
            self.hand.drag_to(x, y, self._snapping)
        elif self.hand and self._gesture == "drag device":
            at = self._shares(self._mouse)
            box = self.scene.box_at(*at)
            self.hand.devices.drag_to(
                box[1] if box else self.scene.lens.on_level(*at, self._grip[0])
            )

    def _select(self, device: Hit | None, box: Hit | None) -> None:
        if device:
            self.stage.select_device(DeviceRef(self.stage.index, device[0]))
        else:
            self.stage.select(box[0] if box else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        at, yard = self._shares(event.position()), self.scene.yard
        is_still = not self._has_strayed(event.position())
        hits = self._hits(event.position())
        if self._gesture == "click" and (key := self._key_at(event.position())) is not None:
            self.stage.isolate(key, not event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        elif self._gesture == "click" and yard:
            if (index := yard.index_at(self.scene.lens, *at)) is not None:
                self.stage.show_vehicle(index)
        elif self._gesture == "click":
            self._select(*hits)
        elif event.button() == Qt.MouseButton.RightButton and is_still and any(hits):
            self._select(*hits)
            self.menu_wanted.emit(event.globalPosition().toPoint())
        elif self._gesture in DRAGS and self.hand:
            self._drag()
            self.hand.drop()
        self._gesture = ""

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.stage.look(self.stage.camera.zoomed(1.15 ** (event.angleDelta().y() / 120)))

    def cancel_drag(self) -> bool:
        """Returns whether there was one."""
        dragging, self._gesture = self._gesture in DRAGS, ""
        if dragging and self.hand:
            self.hand.drop(keep=False)
        return dragging

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        event.ignore()
