"""What the cargo adds up to, set against the room and the payload at hand."""

from collections.abc import Sequence
from decimal import Decimal

from PySide6.QtWidgets import QLabel, QWidget

from engine.checks.report import counted
from engine.model import Cargo, Vehicle
from gui.state.phrasing import listed, weight_or_blank
from gui.state.view.stage import Stage
from gui.widgets.layouts import having, row
from gui.widgets.room import room_unit
from gui.widgets.tables import Table
from gui.widgets.text import plain_label
from gui.widgets.theme import paint_text

TIP = "All the lines of the cargo list, loaded or not. A net weight leaves out the pallets."


def _sums(lines: Sequence[Cargo]) -> tuple[int, int, Decimal]:
    """Boxes, cubic ticks and kilograms."""
    return (
        sum(line.quantity for line in lines),
        sum(line.quantity * line.volume for line in lines),
        sum((line.quantity * line.weight for line in lines), Decimal(0)),
    )


def _figure(amount: float) -> str:
    """At least three digits, so that a parcel is not 0.0 m³."""
    return f"{amount:,.1f}" if amount >= 10 else f"{Decimal(f'{amount:.3g}'):f}"


def _share(part: float, whole: float) -> str:
    return f" ({100 * part / whole:,.0f} %)" if whole else ""


class CargoTotals(QWidget):
    """A figure is amber where the cargo is more than the vehicles can take."""

    def __init__(self, stage: Stage, table: Table) -> None:
        super().__init__()
        self.stage, self._table, self._rows = stage, table, list[int]()
        self._summed, self._sums = stage.job.cargo, _sums(stage.job.cargo)
        self.counts, self.volume, self.weight, self.selection = labels = [
            having(plain_label(wrap=False), minimumWidth=1) for _ in range(4)
        ]
        self.setToolTip(TIP)
        layout = row(*labels, None)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.setSpacing(20)
        self.setLayout(layout)
        table.selectionModel().selectionChanged.connect(self._on_selection)
        table.rows.modelReset.connect(self._on_selection)
        stage.changed.connect(self.refresh)
        self.refresh()

    def _on_selection(self) -> None:
        self._rows = self._table.selected_rows()
        self._show_selection()

    def _vehicles(self) -> tuple[list[Vehicle], bool]:
        """What the cargo is set against, and whether the job can have no more than those."""
        job = self.stage.job
        if job.goal not in ("vehicles", "cost"):
            return [job.vehicle] * job.vehicle.count, True
        used = [load.vehicle for load in self.stage.report.loads if load.volume]
        return used or ([] if job.fleet else [job.vehicle]), False

    def refresh(self) -> None:
        stage, display = self.stage, self.stage.display
        if stage.job.cargo is not self._summed:
            self._summed, self._sums = stage.job.cargo, _sums(stage.job.cargo)
        (boxes, volume, weight), (vehicles, is_all) = self._sums, self._vehicles()
        loaded = boxes - sum(left.quantity for left in stage.report.left_behind)
        counts = counted(len(self._summed), "line", "lines"), counted(boxes)
        self.counts.setText(listed(*counts, f"{loaded:,} loaded" if stage.planned else ""))

        (unit, size), room = room_unit(display), sum(vehicle.volume for vehicle in vehicles)
        several = f" in {len(vehicles):,} vehicles" if len(vehicles) > 1 else ""
        at_hand = f" of {_figure(room / size)}" if vehicles else ""
        text = f"{_figure(volume / size)}{at_hand} {unit}{several}"
        _say(self.volume, text + _share(volume, room), is_all and volume > room)

        payloads = [vehicle.payload for vehicle in vehicles if vehicle.payload is not None]
        net = " net" if any(line.pallet for line in self._summed) else ""
        if not vehicles or len(payloads) < len(vehicles):
            _say(self.weight, display.weight(weight) + net if weight else "", False)
        else:
            most = sum(payloads, Decimal(0))
            own = display.rounded_weight(weight) + net
            text = f"{own} of {display.weight(most)}{_share(float(weight), float(most))}"
            _say(self.weight, text, is_all and weight > most)
        self._show_selection()

    def _show_selection(self) -> None:
        cargo, display = self.stage.job.cargo, self.stage.display
        lines = [cargo[number] for number in self._rows if number < len(cargo)]
        (boxes, volume, weight), (unit, size) = _sums(lines), room_unit(display)
        parts = counted(boxes), f"{_figure(volume / size)} {unit}", weight_or_blank(display, weight)
        self.selection.setText(f"Selected: {listed(*parts)}" if lines else "")


def _say(label: QLabel, text: str, is_over: bool) -> None:
    label.setText(text)
    paint_text(label, "amber" if is_over else "green")
