"""The form for the goal and the rules."""

from decimal import Decimal

from PySide6.QtGui import QAction

from engine.model import Job, Rule, delivery_reach
from engine.model.usual_rules import (
    USUAL_DRIVE_AXLE,
    USUAL_FIRM_BASE,
    USUAL_HEAVY_BELOW,
    usual_balance,
    usual_crew,
    usual_lift,
)
from gui.panels.job.job_panel import JobPanel
from gui.state.document.session import Session
from gui.widgets.job_form import JobForm
from gui.widgets.layouts import action_button, small_button
from gui.widgets.text import plain_label

GOALS = {
    "volume": "Most volume",
    "length": "Least length",
    "enclosure": "Least enclosure",
    "vehicles": "Fewest vehicles",
    "cost": "Cheapest fleet",
}
ORDERS = {"any": "Anywhere", "strict": "First stops only"}
JOURNEYS = {"road": "By road only", "sea": "Also by sea"}
# What the switches say of the rules that give advice while they are off.
SWITCHES = {
    Rule.CREW: "Within the crew's reach",
    Rule.HEAVY_BELOW: "No heavy box on a light one",
    Rule.BALANCE: "Keep the load balanced",
    Rule.AXLES: "Axle limits after each stop",
}


def _those_on(*rules: tuple[str, object]) -> list[str]:
    return [words for words, rule in rules if rule] or ["no rules"]


def _papers_lacking(job: Job) -> str:
    if job.rules.drive_axle and not any(own.papers and own.axles for own in job.usable_types):
        return (
            "This has no effect until the vehicle has its papers, under Vehicle ▸ Axles and tare."
        )
    return ""


class RulesPanel(JobPanel):
    def __init__(self, session: Session, kits: QAction) -> None:
        super().__init__(session, opened=("Unloading",))
        self._kits = kits
        self.refresh()

    def shape(self) -> object:
        rules = self.session.job.rules
        with_values = (rules.reach, rules.crew, rules.heavy_below, rules.balance)
        is_off = [rule is None for rule in (*with_values, rules.firm_base, rules.drive_axle)]
        return is_off, rules.lift and len(rules.lift.limits), len(rules.kits)

    def build(self, form: JobForm) -> None:
        """In the order of the day: the dock, the road, the stops. What few jobs need is last."""
        form.text("Job", ("name",))
        form.choice("Goal", ("goal",), GOALS)
        self.section("Loading", self._loading_in_short, self._loading)
        self.section("Lifting", self._lifting_in_short, self._lifting)
        self.section("On the road", self._driving_in_short, self._driving)
        self.section("Unloading", self._unloading_in_short, self._unloading)
        self.section("Special loads", self._special_in_short, self._special)

    def _loading_in_short(self) -> list[str]:
        rules = self.session.job.rules
        return _those_on(
            ("crew", rules.crew),
            ("heavy below", rules.heavy_below),
            ("firm base", rules.firm_base),
            ("slide in", rules.loadable),
            (f"{float(rules.support * 100):g} % support", rules.support),
        )

    def _lifting_in_short(self) -> list[str]:
        lift, weight = self.session.job.rules.lift, self.session.stage.display.weight
        return [f"by hand to {weight(lift.machine)}" if lift else "no rules"]

    def _driving_in_short(self) -> list[str]:
        rules = self.session.job.rules
        return _those_on(
            ("by sea", rules.journey == "sea"),
            ("balance", rules.balance),
            ("axles", rules.every_leg),
            ("drive axle", rules.drive_axle),
        )

    def _unloading_in_short(self) -> list[str]:
        rules, most = self.session.job.rules, self.session.job.rules.max_unloading_cost
        to_move = f"{most or 'none'} to move", most is not None
        return _those_on(("reach", rules.reach), to_move, ("whole stops", rules.whole_stops))

    def _special_in_short(self) -> list[str]:
        rules = self.session.job.rules
        return _those_on(
            ("strict order", rules.order == "strict"),
            ("sections", rules.sections),
            ("towers", rules.guillotine),
            ("kits", rules.kits),
        )

    def _loading(self, form: JobForm) -> None:
        rules, crew = self.session.job.rules, ("rules", "crew")
        tip = "Someone who stands on the floor can put each box in its place (crew)"
        form.switch(SWITCHES[Rule.CREW], crew, tip, lambda job: usual_crew(job.unit), off=None)
        if rules.crew:
            tip = "How far from where they stand the crew can set a box down"
            form.length("Crew's reach", (*crew, "arm"), tip, least=0)
            tip = "The clear floor that the crew needs to walk in from the door"
            form.length("Aisle width", (*crew, "aisle"), tip)
        heavy = "rules", "heavy_below"
        tip = "A box that has its own limit for weight on top goes by that instead (heavy_below)"
        form.switch(SWITCHES[Rule.HEAVY_BELOW], heavy, tip, lambda _: USUAL_HEAVY_BELOW, off=None)
        if rules.heavy_below:
            tip = "A box may weigh this many times as much as one that it rests on"
            form.factor("Upper box", heavy, tip, suffix="× at most")
        firm = "rules", "firm_base"
        tip = (
            "A tall, narrow box carries only boxes of its own line, unless it has its own limit "
            "for weight on top (firm_base)"
        )
        form.switch("Nothing on tall, narrow boxes", firm, tip, lambda _: USUAL_FIRM_BASE, off=None)
        if rules.firm_base is not None:
            tip = "A box is tall if it stands over this many times as high as its narrower side"
            form.factor("Tall is over", firm, tip, suffix="× its width", least=0)
        tip = "A loadable order: each box goes in from a door, after all that it rests on"
        form.switch("Boxes slide straight in", ("rules", "loadable"), tip)
        tip = "The least share of a box's base that rests on something"
        form.percent("Support", ("rules", "support"), tip)

    def _lifting(self, form: JobForm) -> None:
        lift, place = self.session.job.rules.lift, ("rules", "lift")
        tip = "Heavy boxes stay low, and a forklift has room above what it carries (lift)"
        form.switch("Limit the lifting", place, tip, lambda job: usual_lift(job.unit), off=None)
        if not lift:
            return
        tip = "A heavier box is lifted by a machine, such as a forklift"
        form.weight("By hand up to", (*place, "machine"), tip)
        tip = "The room that a machine needs above its box, under the roof and the top of the door"
        form.length("Headroom", (*place, "headroom"), tip, least=0)
        for k in range(len(lift.limits)):
            limit = (*place, "limits", k)
            form.heading(f"By hand, limit {k + 1}", form.remover(f"limit {k + 1}", limit))
            form.weight("A box over", (*limit, 0), "The limit is for boxes that weigh more")
            tip = "The base of such a box is at most this far above the floor"
            form.length("Goes up to", (*limit, 1), tip, least=0)
        tip = "Add a limit on how high the crew lifts a heavy box"
        form.add("", small_button("Add limit", tip, self._add_limit))

    def _add_limit(self) -> None:
        """It starts halfway to a machine's weight, at half the height of the last one."""
        job = self.session.job
        lift = job.rules.lift or usual_lift(job.unit)
        limits = lift.limits
        if limits:
            weight, height = max(limits)
            added = Decimal(round((weight + lift.machine) / 2)), height // 2
        else:
            added = usual_lift(job.unit).limits[0]
        self.form.put(("rules", "lift", "limits"), (*limits, added))

    def _driving(self, form: JobForm) -> None:
        tip = "Cargo is pushed sideways with 0.5 g on the road, and with 0.8 g at sea (journey)"
        form.choice("Journey", ("rules", "journey"), JOURNEYS, tip)
        balance = "rules", "balance"
        tip = "The centre of gravity of the cargo and the tare stays near the middle (balance)"
        form.switch(SWITCHES[Rule.BALANCE], balance, tip, usual_balance, off=None)
        if self.session.job.rules.balance:
            tip = "How far from the middle the centre of gravity may lie, as a share of the"
            along = f"{tip} length. 50 % is no limit, and leaves it to the axles"
            form.percent("Front to rear", (*balance, "along"), along, step=1)
            form.percent("Side to side", (*balance, "across"), f"{tip} width", step=1)
        tip = (
            "Unloading at the rear can overload the front. The limits are set under Vehicle, "
            "and always hold at departure (every_leg)"
        )
        form.switch(SWITCHES[Rule.AXLES], ("rules", "every_leg"), tip)
        drive = "rules", "drive_axle"
        tip = "With too little weight on it, the drive axle loses its grip (drive_axle)"
        form.switch("Weight on the drive axle", drive, tip, lambda _: USUAL_DRIVE_AXLE, off=None)
        if self.session.job.rules.drive_axle is not None:
            tip = "Its least share of the whole weight, vehicle and cargo. In Europe it is 25 %"
            form.percent("At least", drive, tip, step=1)
        form.warning(_papers_lacking)

    def _unloading(self, form: JobForm) -> None:
        reach, text = ("rules", "reach"), "Limit the driver's reach"
        form.switch(text, reach, on=lambda job: delivery_reach(job.unit), off=None)
        if self.session.job.rules.reach:
            tip = "No box has its base higher than this"
            form.length("Reach height", (*reach, "height"), tip, least=0)
            tip = "How far the driver reaches over other boxes"
            form.length("Arm's length", (*reach, "arm"), tip, least=0)
        tip = "The most unloading cost allowed (λ). Empty the field for no limit."
        form.whole("Boxes to move", ("rules", "max_unloading_cost"), tip, 0, 10**12, "no limit")
        tip = "A stop is all in one vehicle, or not loaded"
        form.switch("Keep each stop whole", ("rules", "whole_stops"), tip)

    def _special(self, form: JobForm) -> None:
        tip = (
            "Where boxes may be left behind: any order (Algorithm 3.2), or strict order "
            "(Algorithm 3.1)"
        )
        form.choice("Leave behind", ("rules", "order"), ORDERS, tip)
        tip = "Each stop has its own slice of the length"
        form.switch("A section for each stop", ("rules", "sections"), tip)
        tip = "A guillotine pattern, seen from above"
        form.switch("Towers with straight cuts", ("rules", "guillotine"), tip)
        kits = plain_label(str(len(self.session.job.rules.kits) or "none"))
        tip = "Complete shipment: boxes that travel only in whole sets"
        form.add("Kits", kits, action_button(self._kits, with_text=True), tip=tip)
