"""Plots in the window's colours. pyqtgraph is slow to import, so import this only to show one."""

import pyqtgraph as pg

from gui.theme import current_look

BLUE, AMBER, GREY = (0, 119, 187), (230, 159, 0), (150, 150, 150)

GOAL_AXES = {
    "volume": "Fill %",
    "length": "Length",
    "enclosure": "Enclosing volume",
    "vehicles": "Vehicles",
}


class Plot(pg.PlotWidget):
    def __init__(self, name: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setAntialiasing(True)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.key = self.addLegend(offset=(-6, -6), colCount=3)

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
            axis.enableAutoSIPrefix(False)
            axis.setLabel(text, color="#{:02x}{:02x}{:02x}".format(*look.ink))

    def line(
        self,
        xs: list[float],
        ys: list[float],
        colour: tuple[int, int, int],
        name: str | None = None,
    ) -> None:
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
        item = pg.ScatterPlotItem(
            xs,
            ys,
            size=size,
            symbol=symbol,
            pen=None,
            brush=pg.mkBrush(colour),
            name=name,
            data=list(range(len(xs))),
        )
        self.addItem(item)
        return item
