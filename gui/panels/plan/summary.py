"""The plan's headline figures, the checker's verdict, and the one thing to do about it."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.checks.report import counted
from engine.checks.securing.remedy import Remedy
from engine.wording.summary import (
    PLANNING_AID,
    figures,
    headline,
    mix_text,
    remark_on,
    run_text,
    weights,
)
from gui.state.phrasing import listed
from gui.state.searches.remedies import Remedies
from gui.widgets.layouts import action_button, button, column
from gui.widgets.text import plain_label, plain_tip, say
from gui.widgets.verdict import Verdict


def _offer(remedy: Remedy) -> str:
    """The words on its button. It has none if there is nothing to do or to show."""
    if remedy.needs_search:
        return "Do it, and solve" if remedy.job else "Solve"
    if remedy.can_be_done:
        return "Do it"
    return "Show where" if remedy.boxes else ""


class Summary(QWidget):
    def __init__(self, remedies: Remedies, carry_out: QAction, find_vehicle: QAction) -> None:
        super().__init__()
        self.remedies, self.stage = remedies, remedies.stage
        self.headline, self.counts, self.verdict = plain_label(), plain_label(), Verdict()
        self.remark, self.aid = plain_label(quiet=True), plain_label(PLANNING_AID, quiet=True)
        self.carry_out = button("", carry_out.trigger)
        self.headline.setObjectName("headline")
        self.counts.setToolTip(
            "Boxes to move: how often a box for a later stop is in the way. The papers call "
            "it the unloading cost."
        )
        self.find_vehicle, self._offering = action_button(find_vehicle, with_text=True), True
        self.find_vehicle.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        light = (self.verdict, self.carry_out, self.find_vehicle, self.aid)
        self.setLayout(column(self.headline, self.counts, *light, self.remark))
        self.stage.changed.connect(self.refresh)
        for signal in (self.stage.behind_changed, remedies.changed):
            signal.connect(self._show_the_light)
        self.refresh()

    def offer_vehicles(self, on: bool) -> None:
        """A lesson is about no real vehicle, so it has neither Find a vehicle nor the caution."""
        self._offering = on
        self.refresh()

    def refresh(self) -> None:
        job, plan, report = self.stage.job, self.stage.plan, self.stage.report
        display, planned = self.stage.display, self.stage.planned
        facts = figures(job, plan, report, display)
        self.headline.setText(headline(job, report, display) if planned else "No plan yet")
        tip = "\n".join(f"{label}: {value}" for label, value in facts)
        self.headline.setToolTip(plain_tip(tip))
        lines = [mix_text(job, plan)[:120]] if job.goal == "cost" and report.vehicles else []
        lines += [f"{report.boxes:,} of {job.box_count:,} boxes, {report.unloading_cost:,} to move"]
        room = listed(
            counted(report.pallets, "pallet", "pallets") if report.pallets else "",
            f"{report.fill:.1f} % full" if job.goal in ("length", "vehicles", "cost") else "",
            display.size(report.extent) if job.goal == "enclosure" else "",
        )
        lines += filter(None, (room, *(text for _, text in weights(job, plan, report, display))))
        waiting = f"{counted(job.box_count)} for {counted(len(job.stops), 'stop', 'stops')}"
        waiting = waiting if job.cargo else "The job has no cargo."
        self.counts.setText("\n".join(lines) if planned else waiting)
        message = remark_on(job, plan)[:200]
        run = run_text(job, plan, report)[:80] if plan.solver else ""
        say(self.remark, ". ".join(filter(None, (run, message))))
        self._show_the_light()

    def _show_the_light(self) -> None:
        """Find a vehicle is offered for boxes left behind, unless something else is to be done."""
        stage, remedy = self.stage, self.remedies.found
        self.verdict.follow(stage, remedy.words if remedy else "")
        self.verdict.setVisible(stage.planned)
        self.carry_out.setText(_offer(remedy) if remedy else "")
        self.carry_out.setVisible(bool(self.carry_out.text()))
        is_vehicle = self._offering and stage.planned and stage.job.vehicle.body != "pallet"
        is_short = is_vehicle and bool(stage.report.left_behind)
        is_open = not remedy.can_be_done if remedy else stage.report.light == "red"
        self.find_vehicle.setVisible(is_short and is_open)
        self.aid.setVisible(is_vehicle)
