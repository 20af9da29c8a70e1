"""What the 3D view adds, leaves out or draws apart."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QSlider, QWidget

from gui.state.view.stage import Stage
from gui.widgets.job_form import with_part
from gui.widgets.layouts import button, column, form_layout, having, holding, row
from gui.widgets.tables import Index, LazyModel, Role, Table

SWITCHES = {
    "names": ("Names and marks on boxes", "They show where they can be read, once the view rests"),
    "gauges": ("Ruler and weights", "The used length, the axle loads and the centre of gravity"),
    "securing": ("Securing", "The straps, bars, nets, air bags and mats that are in place"),
}


class _Stops(LazyModel):
    def __init__(self, stage: Stage) -> None:
        super().__init__(("Stops shown",), self._title, self._ticks)
        self.stage = stage

    def _title(self, row: int) -> tuple[str]:
        return (f"Stop {self.stage.job.stop_title(self.stage.job.stops[row])}",)

    def _ticks(self, row: int, column: int, role: int) -> Any:
        hidden = self.stage.job.stops[row] in self.stage.options.hidden_stops
        state = Qt.CheckState.Unchecked if hidden else Qt.CheckState.Checked
        return state if role == Role.CheckStateRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.stage.isolate(self.stage.job.stops[index.row()], alone=False)
        return True


class ViewPanel(QWidget):
    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage, slices = stage, QWidget()
        form = form_layout(slices)
        self.sliders = [
            having(QSlider(Qt.Orientation.Horizontal), minimum=1, maximum=100, value=100)
            for _ in range(3)
        ]
        for axis, slider in enumerate(self.sliders):
            form.addRow(f"Slice {('length', 'width', 'height')[axis]}", slider)
            slider.valueChanged.connect(partial(self._slice, axis))
        self.apart = having(QComboBox(), toolTip="Boxes cannot be dragged while they are apart")
        for text, parting in (("Nothing", None), ("Stops", "stops"), ("Layers", "layers")):
            self.apart.addItem(text, parting)
        self.apart.activated.connect(lambda _: stage.set_options(apart=self.apart.currentData()))
        form.addRow("Draw apart", self.apart)
        self.ticks = {}
        for option, (text, tip) in SWITCHES.items():
            self.ticks[option] = tick = having(QCheckBox(text), toolTip=tip)
            tick.clicked.connect(partial(self._switch, option))
            form.addRow(tick)
        self.stops = Table(_Stops(stage), "Stops shown", 0, "The job has no cargo yet.")
        buttons = holding(
            row(button("Only this stop", self.isolate), button("Show all", self.show_all))
        )
        self.setLayout(column(slices, self.stops, buttons, grow=self.stops, margin=4))
        stage.changed.connect(self.refresh)
        self.refresh()

    def _switch(self, option: str, _: bool = False) -> None:
        self.stage.set_options(**{option: self.ticks[option].isChecked()})

    def _slice(self, axis: int, percent: int) -> None:
        shares = with_part(self.stage.options.slice, (axis,), percent / 100)
        if shares != self.stage.options.slice:
            self.stage.set_options(slice=shares)

    def isolate(self) -> None:
        """The stop picked in the list, or else that of the selected box."""
        stage, rows = self.stage, self.stops.selected_rows()
        if rows or stage.focus is not None:
            stop = stage.job.stops[rows[0]] if rows else int(stage.stowage.stop[stage.focus])
            stage.set_options(hidden_stops=frozenset(stage.job.stops) - {stop})

    def show_all(self) -> None:
        self.stage.set_options(**vars(self.stage.options.showing_all()))

    def refresh(self) -> None:
        self.apart.setCurrentIndex(max(0, self.apart.findData(self.stage.options.apart)))
        for option, tick in self.ticks.items():
            tick.setChecked(getattr(self.stage.options, option))
        self.stops.rows.reload(len(self.stage.job.stops))
        for slider, share in zip(self.sliders, self.stage.options.slice, strict=True):
            slider.setValue(round(100 * share))
