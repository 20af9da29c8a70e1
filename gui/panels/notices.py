"""The strips above the 3D view: what a solver will ignore, and what has just gone wrong."""

from PySide6.QtWidgets import QFrame, QToolButton

from engine.model.axle_loads import axles_conflict
from engine.solvers.registry import get_solver
from gui.state.document.fleet import type_name
from gui.state.searches.solving import Solving
from gui.widgets.layouts import having, row
from gui.widgets.text import plain_label, plain_tip

MOST_LETTERS = 420
AXLES_REMEDY = "Mend them under Vehicle ▸ Axles and tare, or choose the blank vehicle."


class Notice(QFrame):
    def __init__(self, closable: bool = True) -> None:
        super().__init__()
        having(self, objectName="notice", visible=False)
        self.label = plain_label()
        close = having(QToolButton(autoRaise=True, parent=self), text="Close", visible=False)
        close.clicked.connect(self.hide)
        self.setLayout(row(self.label, close, grow=self.label, margin=5))
        close.setVisible(closable)

    def say(self, text: str) -> None:
        flat = " ".join(text.split())
        self.label.setText(flat if len(flat) <= MOST_LETTERS else flat[:MOST_LETTERS] + "…")
        self.label.setToolTip(plain_tip(text))
        self.setVisible(bool(text))


class Caveats(Notice):
    """Says, before Solve is pressed, which rules the solver ignores and which axle limits look wrong."""

    def __init__(self, solving: Solving) -> None:
        super().__init__(closable=False)
        self.solving = solving
        solving.choices_changed.connect(self.refresh)
        solving.session.changed.connect(self.refresh)

    def refresh(self) -> None:
        session, solver = self.solving.session, get_solver(self.solving.choices.solver)
        pinned = any(box.pinned for load in session.stage.plan.loads for box in load.boxes)
        refusal = solver.refusal(session.job) if solver.refusal else None
        caveats = refusal or " ".join(solver.caveats(session.job, pinned))
        self.say(f"{self._axles()} {caveats}".strip() if session.desk is session.own_desk else "")

    def _axles(self) -> str:
        session = self.solving.session
        for number, vehicle in enumerate(session.job.usable_types):
            if conflict := axles_conflict(vehicle, session.stage.display):
                return f"{type_name(session.job, number)}: {conflict} {AXLES_REMEDY}"
        return ""
