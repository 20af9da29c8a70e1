"""The vehicles of a plan side by side: a card for each, with its figures and a view from above."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QGuiApplication, QPainter, QWheelEvent
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.checks.geometry.stowage import placed
from engine.model import Box
from engine.wording.summary import price_text
from gui.scene.colours import BROKEN, stop_colours
from gui.state.document.fleet import type_name
from gui.state.phrasing import weight_or_blank
from gui.state.view.shown_part import broken_loads
from gui.state.view.stage import Stage
from gui.widgets.layouts import action_button, having, row
from gui.widgets.tables import Index, LazyModel
from gui.widgets.text import elided
from gui.widgets.theme import broken_colour, current_look

CARD_LINES = (13, 4.2)  # its width and height, in lines of text
MANY, GRAIN = 1000, 4  # of so many boxes, those within so many pixels are drawn as one
PADDING = 5


def load_figures(stage: Stage, index: int) -> list[str]:
    """The fill, and the weight and the price if there are any."""
    facts = stage.report.loads[index]
    is_known = stage.plan.loads[index].vehicle <= len(stage.job.fleet)
    return [
        f"{facts.fill:.0f} %",
        weight_or_blank(stage.display, facts.weight),
        price_text(facts.vehicle.cost) if facts.vehicle.cost and facts.volume and is_known else "",
    ]


def load_title(stage: Stage, index: int) -> str:
    name = type_name(stage.job, stage.plan.loads[index].vehicle)
    return f"{index + 1}. {' '.join(name.split())}"


class Card(QStyledItemDelegate):
    """Only the cards in view are ever drawn. Their views from above share one scale."""

    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(parent)
        self.stage, line = stage, parent.fontMetrics().height()
        self.size = QSize(*(round(lines * line) for lines in CARD_LINES))
        self.follow()

    def follow(self) -> None:
        stage = self.stage
        self.broken, colours = broken_loads(stage.report), stop_colours(stage.job)
        stops = {line.id: line.stop for line in stage.job.cargo}
        stops |= {own.id: stops.get(own.boxes[0].cargo, 0) for own in stage.plan.units if own.boxes}
        self._colours = {key: colours[stop] for key, stop in stops.items() if stop in colours}
        self._longest = max((own.vehicle.length for own in stage.report.loads), default=1)
        self._widest = max((own.vehicle.width for own in stage.report.loads), default=1)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self.size

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        stage, number, palette = self.stage, index.row(), QGuiApplication.palette()
        if number >= len(stage.plan.loads):
            return
        is_shown, is_broken = number == stage.index, number in self.broken
        card = QRectF(option.rect).adjusted(1, 1, -4, -1)
        painter.save()
        painter.fillRect(card, palette.highlight() if is_shown else palette.mid())
        rim = 2 if is_shown else 1
        painter.fillRect(card.adjusted(rim, rim, -rim, -rim), palette.base())
        inside, line = card.adjusted(PADDING, 2, -PADDING, -PADDING), option.fontMetrics.height()
        figures = " · ".join(filter(None, load_figures(stage, number)))
        for k, text in enumerate((load_title(stage, number), figures)):
            painter.setPen(broken_colour() if is_broken else palette.text().color())
            place = QRectF(inside.left(), inside.top() + k * line, inside.width(), line)
            painter.drawText(place, elided(option.fontMetrics, text, inside.width()))
        if is_broken:
            painter.fillRect(QRectF(card.left(), card.top(), 4, card.height()), QColor(*BROKEN))
        self._paint_from_above(painter, inside.adjusted(0, 2 * line + 1, 0, 0), number)
        painter.restore()

    def _paint_from_above(self, painter: QPainter, room: QRectF, number: int) -> None:
        look, vehicle = current_look(), self.stage.report.loads[number].vehicle
        scale = min(room.width() / self._longest, room.height() / self._widest)
        floor = QRectF(room.left(), room.top(), vehicle.length * scale, vehicle.width * scale)
        painter.setClipRect(floor)
        painter.fillRect(floor, QColor(*look.floor))
        painter.setPen(QColor(*look.edge, 70))
        boxes = self.stage.plan.loads[number].boxes
        for step in _uppermost(boxes, 1 if len(boxes) < MANY else GRAIN / scale):
            cargo, (x, y, _), (length, width, _), _ = boxes[step]
            top = QRectF(x * scale, y * scale, length * scale, width * scale)
            painter.setBrush(QColor(*self._colours.get(cargo, look.obstacle)))
            painter.drawRect(top.translated(floor.topLeft()))


def _uppermost(boxes: Sequence[Box], grain: float) -> list[int]:
    """The steps of the highest box on each footprint, as measured in grains, the lowest first."""
    low, size = placed(boxes)
    order = np.argsort(-(low + size)[:, 2], kind="stable")
    prints = (np.hstack([low[order, :2], size[order, :2]]) // grain).astype(np.int64)
    firsts = np.unique(prints @ (1, 2**17 + 1, 2**33 + 7, 2**47 + 11), return_index=True)[1]
    return list(order[np.sort(firsts)[::-1]].tolist())


class Cards(QListView):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel turns the one way that the strip can go."""
        bar, turn = self.horizontalScrollBar(), event.angleDelta()
        bar.setValue(bar.value() - (turn.x() or turn.y()))


class VehicleStrip(QWidget):
    """It is there when the plan has several vehicles. A click on a card shows that one."""

    def __init__(self, stage: Stage, show_all: QAction | None = None) -> None:
        super().__init__()
        self.stage, self.cards = stage, Cards(uniformItemSizes=True)
        having(self.cards, accessibleName="Vehicle shown", objectName="cards")
        self.rows, self.card = LazyModel(("Vehicle",), self._words), Card(stage, self.cards)
        self.rows.setParent(self)
        self.cards.setFlow(QListView.Flow.LeftToRight)
        self.cards.setHorizontalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.cards.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.cards.setModel(self.rows)
        self.cards.setItemDelegate(self.card)
        self.cards.clicked.connect(self._show)
        self.cards.selectionModel().selectionChanged.connect(self._show_selected)
        self.cards.horizontalScrollBar().rangeChanged.connect(self._fit)
        buttons = [action_button(show_all, with_text=True)] if show_all else []
        self.setLayout(row(*buttons, self.cards, grow=self.cards))
        self._following = False
        stage.changed.connect(self.refresh)
        self.hide()
        self._fit()

    def _fit(self) -> None:
        bar = self.cards.horizontalScrollBar()
        extra = bar.sizeHint().height() * (bar.maximum() > 0)
        self.cards.setFixedHeight(self.card.size.height() + extra)

    def _words(self, number: int) -> tuple[str]:
        fill, weight, price = load_figures(self.stage, number)
        words = (load_title(self.stage, number), f"{fill} full", weight, price and f"price {price}")
        fault = ". Breaks a rule" if number in self.card.broken else ""
        return (", ".join(filter(None, words)) + fault,)

    def _show(self, index: Index) -> None:
        stage = self.stage
        if index.row() != stage.index or stage.opened or stage.shows_all:
            stage.show_vehicle(index.row())

    def _show_selected(self) -> None:
        if not self._following and (chosen := self.cards.selectedIndexes()):
            self._show(chosen[0])

    def refresh(self) -> None:
        count, self._following = len(self.stage.plan.loads), True
        if count > 1:
            self.card.follow()
        self.rows.reload(count if count > 1 else 0)
        self.setVisible(count > 1)
        self.cards.setCurrentIndex(self.rows.index(self.stage.index, 0))
        self._following = False
