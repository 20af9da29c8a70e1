"""The load's weight, centre of gravity and axle loads, stop by stop."""

from typing import Any

from PySide6.QtWidgets import QWidget

from engine.checks import weights_after_stops
from gui.state.stage import Stage
from gui.widgets.layouts import column
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.text import plain_label
from gui.widgets.theme import broken_colour


class Weights(QWidget):
    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage, self.text, self._rows = (
            stage,
            plain_label(),
            list[tuple[str, float, tuple[float, ...]]](),
        )
        model = LazyModel(("After", "Aboard", "Front", "Rear"), self._cells, self._extra)
        self.table = Table(
            model, "Weight after each stop", 0, "Give the cargo weights to see them here."
        )
        self.setLayout(column(self.text, self.table, margin=4))
        stage.changed.connect(self.refresh)
        self.refresh()

    def _figures(self, row: int) -> list[tuple[float, Any]]:
        """Each weight with its limit."""
        vehicle, (_, weight, on_axles) = self.stage.job.vehicle, self._rows[row]
        axles = sorted(zip(on_axles, vehicle.axles, strict=True), key=lambda pair: pair[1].x)
        return [(weight, vehicle.payload), *((load, axle.max_load) for load, axle in axles)]

    def _cells(self, row: int) -> list[str]:
        return [
            self._rows[row][0],
            *(self.stage.display.weight_number(kg, 1) for kg, _ in self._figures(row)),
            "",
            "",
        ]

    def _extra(self, row: int, column: int, role: int) -> Any:
        if role != Role.ForegroundRole or not column:
            return None
        weight, limit = self._figures(row)[column - 1]
        return broken_colour() if limit is not None and weight > float(limit) + 1e-9 else None

    def refresh(self) -> None:
        stage, facts, vehicle, display = (
            self.stage,
            self.stage.facts,
            self.stage.job.vehicle,
            self.stage.display,
        )
        self._rows, lines = [], []
        if facts and facts.centre_of_gravity:
            later = weights_after_stops(stage.job, stage.load)
            self._rows = [
                ("Start", float(facts.weight), facts.axle_loads),
                *((f"Stop {s}", kg, on) for s, kg, on in later),
            ]
            x, y, z = (
                share / room
                for share, room in zip(facts.centre_of_gravity, vehicle.size, strict=True)
            )
            lines = [f"Centre of gravity: {x:.0%} back, {y:.0%} across, {z:.0%} up."]
            lines += (
                [f"Payload {display.weight(vehicle.payload)}."]
                if vehicle.payload is not None
                else []
            )
            limits = [
                display.weight(axle.max_load)
                for axle in sorted(vehicle.axles, key=lambda axle: axle.x)
            ]
            lines += [f"Front and rear axle: up to {' and '.join(limits)}."] * bool(limits)
        self.text.setText(" ".join(lines))
        self.table.rows.headings[1] = display.weight_unit
        self.text.setVisible(bool(lines))
        for axle_column in (2, 3):
            self.table.setColumnHidden(axle_column, not vehicle.axles)
        self.table.rows.reload(len(self._rows))
