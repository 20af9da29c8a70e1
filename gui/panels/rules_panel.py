"""The form for the goal and the rules."""

from PySide6.QtGui import QAction

from engine.model import delivery_reach
from gui.panels.job_panel import JobPanel
from gui.state.session import Session
from gui.widgets.job_form import JobForm
from gui.widgets.layouts import action_button
from gui.widgets.text import plain_label

GOALS = {
    "volume": "Most volume",
    "length": "Least length",
    "enclosure": "Least enclosure",
    "vehicles": "Fewest vehicles",
}
ORDERS = {"any": "Anywhere", "strict": "First stops only"}


class RulesPanel(JobPanel):
    def __init__(self, session: Session, kits: QAction) -> None:
        super().__init__(session)
        self._kits = kits
        self.refresh()

    def shape(self) -> object:
        return self.session.job.rules.reach is None, len(self.session.job.rules.kits)

    def build(self, form: JobForm) -> None:
        job = self.session.job
        form.add("Job", form.text("name"))
        form.add("Goal", form.choice(GOALS, "goal"))
        form.heading("Unloading")
        form.add(
            "",
            form.switch(
                "Limit the driver's reach",
                "rules",
                "reach",
                on=lambda: delivery_reach(self.session.job.unit),
                off=None,
            ),
        )
        if job.rules.reach:
            form.add(
                "Reach height",
                form.length("rules", "reach", "height", least=0),
                tip="No box has its base higher than this",
            )
            form.add(
                "Arm's length",
                form.length("rules", "reach", "arm", least=0),
                tip="How far the driver reaches over other boxes",
            )
        form.add(
            "Boxes to move",
            form.whole("rules", "max_unloading_cost", least=0, most=10**12, absent="no limit"),
            tip="The most unloading cost allowed (λ). Empty the field for no limit.",
        )
        form.add(
            "Leave behind",
            form.choice(ORDERS, "rules", "order"),
            tip=(
                "Where boxes may be left behind: any order (Algorithm 3.2), or strict order "
                "(Algorithm 3.1)"
            ),
        )
        form.add(
            "",
            form.switch("Keep each stop whole", "rules", "whole_stops"),
            tip="A stop is all in one vehicle, or not loaded",
        )
        form.add(
            "",
            form.switch("A section for each stop", "rules", "sections"),
            tip="Each stop has its own slice of the length",
        )
        form.heading("Loading")
        form.add(
            "Support",
            form.percent("rules", "support"),
            tip="The least share of a box's base that rests on something",
        )
        form.add(
            "",
            form.switch("Boxes slide straight in", "rules", "loadable"),
            tip="A loadable order: each box goes in from a door, after all that it rests on",
        )
        form.add(
            "",
            form.switch("Towers with straight cuts", "rules", "guillotine"),
            tip="A guillotine pattern, seen from above",
        )
        form.add(
            "Kits",
            plain_label(str(len(job.rules.kits) or "none")),
            action_button(self._kits, with_text=True),
            tip="Complete shipment: boxes that travel only in whole sets",
        )
