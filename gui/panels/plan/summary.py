"""The plan's headline figures and the checker's verdict."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.checks.report import counted
from engine.wording.summary import figures, headline, remark_on
from gui.state.phrasing import listed
from gui.state.view.stage import Stage
from gui.widgets.layouts import action_button, column
from gui.widgets.text import plain_label, plain_tip, say
from gui.widgets.verdict import Verdict


class Summary(QWidget):
    def __init__(self, stage: Stage, find_vehicle: QAction) -> None:
        super().__init__()
        self.stage = stage
        self.headline, self.counts, self.verdict = plain_label(), plain_label(), Verdict()
        self.remark = plain_label(quiet=True)
        self.headline.setObjectName("headline")
        self.counts.setToolTip(
            "Boxes to move: how often a box for a later stop is in the way. The papers call "
            "it the unloading cost."
        )
        self.find_vehicle, self._offering = action_button(find_vehicle, with_text=True), True
        self.find_vehicle.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        parts = (self.headline, self.counts, self.verdict, self.find_vehicle, self.remark)
        self.setLayout(column(*parts))
        stage.changed.connect(self.refresh)
        stage.behind_changed.connect(partial(self.verdict.follow, stage))
        self.refresh()

    def offer_vehicles(self, on: bool) -> None:
        """Whether boxes that are left behind bring up Find a vehicle."""
        self._offering = on
        self.refresh()

    def refresh(self) -> None:
        job, plan, report = self.stage.job, self.stage.plan, self.stage.report
        display, planned = self.stage.display, self.stage.planned
        facts = dict(figures(job, plan, report, display))
        self.headline.setText(headline(job, report, display) if planned else "No plan yet")
        tip = "\n".join(f"{label}: {value}" for label, value in facts.items())
        self.headline.setToolTip(plain_tip(tip))
        lines = [facts["Vehicles"][:120]] if job.goal == "cost" and report.vehicles else []
        lines += [f"{facts['Boxes loaded']} boxes, {report.unloading_cost:,} to move"]
        room = listed(
            counted(report.pallets, "pallet", "pallets") if report.pallets else "",
            f"{report.fill:.1f} % full" if job.goal in ("length", "vehicles", "cost") else "",
            display.size(report.extent) if job.goal == "enclosure" else "",
        )
        lines += filter(None, (room, facts.get("Weight"), facts.get("Net weight")))
        waiting = f"{counted(job.box_count)} for {counted(len(job.stops), 'stop', 'stops')}"
        waiting = waiting if job.cargo else "The job has no cargo."
        self.counts.setText("\n".join(lines) if planned else waiting)
        self.verdict.follow(self.stage)
        self.verdict.setVisible(planned)
        message = remark_on(job, plan)[:200]
        say(self.remark, ". ".join(filter(None, (facts.get("Solver", "")[:80], message))))
        is_short = planned and bool(report.left_behind) and job.vehicle.body != "pallet"
        self.find_vehicle.setVisible(self._offering and is_short)
