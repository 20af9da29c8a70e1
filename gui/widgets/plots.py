"""Plots in the window's colours. pyqtgraph is slow to import, so import this only to show one."""

import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy

from engine.model import Job
from gui.scene.colours import Colour
from gui.widgets.theme import current_look

BLUE, AMBER, GREY = (0, 119, 187), (230, 159, 0), (150, 150, 150)

GOAL_AXES = {
    "volume": "Fill %",
    "length": "Length",
    "enclosure": "Enclosing volume",
    "vehicles": "Vehicles",
    "cost": "Cost",
}


def goal_axis(job: Job) -> str:
    """Where no vehicle has a price, the cheapest fleet is the one with the fewest."""
    return GOAL_AXES["vehicles" if job.goal == "cost" and not job.has_prices else job.goal]


class Plot(pg.PlotWidget):
    def __init__(self, name: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setAntialiasing(True)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.plotItem.layout.setContentsMargins(1, 8, 1, 1)  # for the top figure of the axis
        for side in ("bottom", "left"):
            self.getAxis(side).enableAutoSIPrefix(False)
        self.key = self.plotItem.legend = pg.LegendItem()
        self.plotItem.layout.addItem(self.key, 2, 3, Qt.AlignmentFlag.AlignTop)  # beside the data
        self.key.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def start(self, across: str, up: str) -> None:
        """Empties the plot, and names its axes."""
        look = current_look()
        self.clear()
        self.setBackground(look.background)
        self.key.setLabelTextColor(look.ink)
        for side, text in (("bottom", across), ("left", up)):
            axis = self.getAxis(side)
            axis.setPen(look.line)
            axis.setTextPen(look.ink)
            axis.setLabel(text, color="#{:02x}{:02x}{:02x}".format(*look.ink))

    def line(self, xs: ArrayLike, ys: ArrayLike, colour: Colour, name: str | None = None) -> None:
        self.plot(xs, ys, pen=pg.mkPen(colour, width=2), name=name)

    def dots(
        self,
        xs: list[float],
        ys: list[float],
        colour: tuple[int, ...],
        name: str | None = None,
        size: int = 7,
        symbol: str = "o",
    ) -> pg.ScatterPlotItem:
        look = {"size": size, "symbol": symbol, "pen": None, "brush": pg.mkBrush(colour)}
        item = pg.ScatterPlotItem(xs, ys, name=name, data=list(range(len(xs))), **look)
        self.addItem(item)
        return item
