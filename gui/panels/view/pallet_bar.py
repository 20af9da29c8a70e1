"""The strip above an opened pallet: which it is, what is wrong with it, and the way back."""

from PySide6.QtWidgets import QFrame

from engine.checks.report import counted
from engine.model.names import isolated
from gui.state.phrasing import listed, weight_or_blank
from gui.state.view.stage import Stage
from gui.widgets.layouts import button, having, row
from gui.widgets.text import plain_label, plain_tip
from gui.widgets.theme import paint_text


class PalletBar(QFrame):
    def __init__(self, stage: Stage) -> None:
        super().__init__()
        having(self, objectName="palletBar", visible=False)
        self.stage, self.label = stage, plain_label()
        self.back = button("", stage.close_pallet)
        self.back.setToolTip("Back to the vehicle (Esc)")
        self.setLayout(row(self.back, self.label, grow=self.label, margin=4))
        stage.changed.connect(self.refresh)

    def refresh(self) -> None:
        stage, unit = self.stage, self.stage.opened
        self.setVisible(unit is not None)
        if unit and stage.facts:
            faults = [own.message for own in stage.report.findings_by_pallet.get(unit.id, ())]
            text = f"{isolated(stage.load_job.vehicle.name)} {isolated(unit.id)}: "
            text += counted(len(unit.boxes))
            text = listed(text, weight_or_blank(stage.display, stage.facts.weight))
            more = f" And {len(faults) - 1:,} more." if len(faults) > 1 else ""
            self.back.setText(f"← Vehicle {stage.index + 1}")
            self.label.setText(faults[0][:200] + more if faults else text)
            self.label.setToolTip(plain_tip("\n".join([text, *faults[:20]])))
            paint_text(self.label, "red" if faults else "green")
