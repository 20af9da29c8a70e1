"""The facts of the selected box, and what can be done to it."""

from collections.abc import Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from gui.state.stage import Stage
from gui.widgets.layouts import action_button, column, row
from gui.widgets.text import plain_label, plain_tip

HINT = "Click a box to see what must be clear for it to come out. Drag the selected box to move it."


def box_summary(stage: Stage, step: int) -> str:
    box, line, display = stage.load.boxes[step], stage.stowage.cargo[step], stage.display
    weight = f", {display.weight(line.weight)}" * bool(line.weight)
    return f"{step + 1}. {line.label or box.cargo}, {stage.job.stop_label(line.stop)}\n{display.size(box.size)}{weight}"


class BoxFacts(QWidget):
    def __init__(self, stage: Stage, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.stage, self.text = stage, plain_label()
        self.text.setMinimumWidth(1)
        self.text.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 4)
        self.setLayout(column(self.text, row(*map(action_button, actions), None)))
        stage.changed.connect(self.refresh)
        stage.moment_changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        stage, step, facts = self.stage, self.stage.focus, self.stage.facts
        self.text.setEnabled(step is not None)
        if step is None or facts is None:
            self.text.setText(HINT * bool(stage.load.boxes))
            return
        display, limit = stage.display, stage.stowage.cargo[step].max_load
        doors = [
            stage.job.vehicle.doors[k].side if k >= 0 else "no"
            for k in (facts.entry_doors[step], facts.exit_doors[step])
        ]
        on_top = f"; carries {display.weight(facts.carried[step])}" * bool(facts.carried[step])
        on_top += (
            ""
            if limit is None
            else "; nothing on top"
            if limit == 0
            else f"; bears {display.weight(limit)}"
        )
        lines = [
            *box_summary(stage, step).rsplit("\n", 1),
            f"At {display.position(stage.load.boxes[step].position)}",
            f"In: {doors[0]}; out: {doors[1]}{on_top}",
        ]
        self.text.setText("\n".join(lines))
        self.text.setToolTip(plain_tip("\n".join(lines)))
