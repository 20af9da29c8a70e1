"""The facts of the selected box or device, and what can be done to it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from engine.model.names import isolated
from engine.wording.securing import mark
from gui.state.phrasing import listed, weight_or_blank
from gui.state.view.stage import Stage
from gui.widgets.layouts import action_button, column, row
from gui.widgets.text import elided, plain_label, plain_tip, set_flag

HINT = "Click a box to see what must be clear for it to come out. Drag what is selected to move it."


def _box_lines(stage: Stage, step: int) -> tuple[str, str]:
    """Which box it is, and its size and weight."""
    box, line, display = stage.load.boxes[step], stage.stowage.cargo[step], stage.display
    name, stop = isolated(line.label or box.cargo), stage.load_job.stop_label(line.stop)
    weight = weight_or_blank(display, line.weight)
    return f"{step + 1}. {name}, {stop}", listed(display.size(box.size), weight)


def box_summary(stage: Stage, step: int) -> str:
    return "\n".join(_box_lines(stage, step))


def device_lines(stage: Stage, number: int) -> tuple[str, str]:
    """Which it is and for which legs, and how it is fitted."""
    device, route = stage.load.securing[number], stage.stowage.route
    first, last = (min(leg, len(route)) for leg in device.span(len(route)))
    start = stage.load_job.stop_label(route[first - 2]) if first > 1 else "the start"
    end = stage.load_job.stop_label(route[last - 1]) if route else "the end"
    legs = f"{mark(number)}, from {start} to {end}" + (", pinned" if device.pinned else "")
    return legs, stage.instructions.securing.fitting(number)


class BoxFacts(QWidget):
    def __init__(self, stage: Stage, actions: Sequence[QAction], open_pallet: QAction) -> None:
        super().__init__()
        self.stage, self.text = stage, plain_label()
        self.text.setMinimumWidth(1)
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.text.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 4)
        self.open_pallet = action_button(open_pallet, with_text=True)
        self.setLayout(column(self.text, row(*map(action_button, actions), None, self.open_pallet)))
        stage.changed.connect(self.refresh)
        stage.moment_changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        stage, step, facts = self.stage, self.stage.focus, self.stage.facts
        set_flag(self.text, "quiet", step is None and stage.selected_device is None)
        self.open_pallet.setVisible(stage.pallet_at(step) is not None)
        if stage.selected_device is not None:
            text = "\n".join(device_lines(stage, stage.selected_device))
            self.text.setText(text)
            self.text.setToolTip(plain_tip(text))
            return
        if step is None or facts is None:
            hint = HINT if stage.stowage.has_walls else "Click a box to see what it carries."
            hint += " Double-click a pallet to open it." if stage.pallets else ""
            self.text.setText(hint if stage.load.boxes else "")
            self.text.setToolTip("")
            return
        display, limit = stage.display, stage.stowage.cargo[step].max_load
        doors = [
            stage.load_job.vehicle.doors[k].side if k >= 0 else ""
            for k in (facts.entry_doors[step], facts.exit_doors[step])
        ]
        on_top = [f"Carries {display.weight(facts.carried[step])}"] if facts.carried[step] else []
        if limit:
            on_top.append(f"{'of' if on_top else 'May carry'} {display.weight(limit)}")
        elif limit is not None:
            on_top.append("Nothing on top")
        way = f"In by the {doors[0]}, out by the {doors[1]}" if doors[0] else "No door serves it"
        place = f"At {display.position(stage.load.boxes[step].position)}"
        lines = [*_box_lines(stage, step), place]
        if stage.stowage.has_walls:
            lines.append(way)
        lines.append(" ".join(on_top))
        fitted = (
            elided(self.fontMetrics(), " ".join(own.split()), self.width() - 6) for own in lines
        )
        self.text.setText("\n".join(fitted))
        self.text.setToolTip(plain_tip("\n".join(lines)))
