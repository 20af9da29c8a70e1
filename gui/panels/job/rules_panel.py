"""The form for the goal and the rules."""

from PySide6.QtGui import QAction

from engine.model import Rule, delivery_reach
from engine.model.usual_rules import USUAL_BALANCE, USUAL_HEAVY_BELOW, usual_crew
from gui.panels.job.job_panel import JobPanel
from gui.state.document.session import Session
from gui.widgets.job_form import JobForm
from gui.widgets.layouts import action_button
from gui.widgets.text import plain_label

GOALS = {
    "volume": "Most volume",
    "length": "Least length",
    "enclosure": "Least enclosure",
    "vehicles": "Fewest vehicles",
    "cost": "Cheapest fleet",
}
ORDERS = {"any": "Anywhere", "strict": "First stops only"}
# What the switches say of the rules that give advice while they are off.
SWITCHES = {
    Rule.CREW: "Within the crew's reach",
    Rule.HEAVY_BELOW: "No heavy box on a light one",
    Rule.BALANCE: "Keep the load balanced",
    Rule.AXLES: "Axle limits after each stop",
}


def _those_on(rules: dict[str, object]) -> str:
    return ", ".join(words for words, rule in rules.items() if rule) or "no rules"


class RulesPanel(JobPanel):
    def __init__(self, session: Session, kits: QAction) -> None:
        super().__init__(session, opened=("Unloading",))
        self._kits = kits
        self.refresh()

    def shape(self) -> object:
        rules = self.session.job.rules
        with_values = (rules.reach, rules.crew, rules.heavy_below, rules.balance)
        return [rule is None for rule in with_values], len(rules.kits)

    def build(self, form: JobForm) -> None:
        """In the order of the day: the dock, the road, the stops. What few jobs need is last."""
        form.add("Job", form.text("name"))
        form.add("Goal", form.choice(GOALS, "goal"))
        self.section("Loading", self._loading_in_short, self._loading)
        self.section("On the road", self._driving_in_short, self._driving)
        self.section("Unloading", self._unloading_in_short, self._unloading)
        self.section("Special loads", self._special_in_short, self._special)

    def _loading_in_short(self) -> str:
        rules = self.session.job.rules
        return _those_on(
            {
                "crew": rules.crew,
                "heavy below": rules.heavy_below,
                "slide in": rules.loadable,
                f"{float(rules.support * 100):g} % support": rules.support,
            }
        )

    def _driving_in_short(self) -> str:
        rules = self.session.job.rules
        return _those_on({"balance": rules.balance, "axles": rules.every_leg})

    def _unloading_in_short(self) -> str:
        rules, most = self.session.job.rules, self.session.job.rules.max_unloading_cost
        return _those_on(
            {
                "reach": rules.reach,
                f"{most or 'none'} to move": most is not None,
                "whole stops": rules.whole_stops,
            }
        )

    def _special_in_short(self) -> str:
        rules = self.session.job.rules
        return _those_on(
            {
                "strict order": rules.order == "strict",
                "sections": rules.sections,
                "towers": rules.guillotine,
                "kits": rules.kits,
            }
        )

    def _loading(self, form: JobForm) -> None:
        rules = self.session.job.rules
        form.add(
            "",
            form.switch(
                SWITCHES[Rule.CREW],
                "rules",
                "crew",
                on=lambda: usual_crew(self.session.job.unit),
                off=None,
            ),
            tip="Someone who stands on the floor can put each box in its place (crew)",
        )
        if rules.crew:
            form.add(
                "Crew's reach",
                form.length("rules", "crew", "arm", least=0),
                tip="How far from where they stand the crew can set a box down",
            )
            form.add(
                "Aisle width",
                form.length("rules", "crew", "aisle"),
                tip="The clear floor that the crew needs to walk in from the door",
            )
        form.add(
            "",
            form.switch(
                SWITCHES[Rule.HEAVY_BELOW],
                "rules",
                "heavy_below",
                on=lambda: USUAL_HEAVY_BELOW,
                off=None,
            ),
            tip="A box that has its own limit for weight on top goes by that instead (heavy_below)",
        )
        if rules.heavy_below:
            form.add(
                "Upper box",
                form.factor("rules", "heavy_below", suffix="× at most"),
                tip="A box may weigh this many times as much as one that it rests on",
            )
        form.add(
            "",
            form.switch("Boxes slide straight in", "rules", "loadable"),
            tip="A loadable order: each box goes in from a door, after all that it rests on",
        )
        form.add(
            "Support",
            form.percent("rules", "support"),
            tip="The least share of a box's base that rests on something",
        )

    def _driving(self, form: JobForm) -> None:
        form.add(
            "",
            form.switch(
                SWITCHES[Rule.BALANCE], "rules", "balance", on=lambda: USUAL_BALANCE, off=None
            ),
            tip="The centre of gravity of the cargo and the tare stays near the middle (balance)",
        )
        if self.session.job.rules.balance:
            for label, way, side in (
                ("Front to rear", "along", "length"),
                ("Side to side", "across", "width"),
            ):
                form.add(
                    label,
                    form.percent("rules", "balance", way, step=1),
                    tip=f"How far from the middle the centre of gravity may lie, as a share of the {side}",
                )
        form.add(
            "",
            form.switch(SWITCHES[Rule.AXLES], "rules", "every_leg"),
            tip=(
                "Unloading at the rear can overload the front. The limits are set under Vehicle, "
                "and always hold at departure (every_leg)"
            ),
        )

    def _unloading(self, form: JobForm) -> None:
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
        if self.session.job.rules.reach:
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
            "",
            form.switch("Keep each stop whole", "rules", "whole_stops"),
            tip="A stop is all in one vehicle, or not loaded",
        )

    def _special(self, form: JobForm) -> None:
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
            form.switch("A section for each stop", "rules", "sections"),
            tip="Each stop has its own slice of the length",
        )
        form.add(
            "",
            form.switch("Towers with straight cuts", "rules", "guillotine"),
            tip="A guillotine pattern, seen from above",
        )
        form.add(
            "Kits",
            plain_label(str(len(self.session.job.rules.kits) or "none")),
            action_button(self._kits, with_text=True),
            tip="Complete shipment: boxes that travel only in whole sets",
        )
