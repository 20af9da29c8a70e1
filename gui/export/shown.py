"""What an export is made from: a job and a checked plan, in the units to show."""

from functools import cache, cached_property, partial

from engine.checks import Report, check
from engine.checks.report import NO_DOOR
from engine.checks.securing.remedy import remedy
from engine.model import Job, Plan, Side
from engine.model.display import Display
from engine.steps.tape import Tape
from engine.wording.loading import Instructions
from gui.state.view.shown_part import staged


class ShownPlan:
    """`vehicle(index)` gives one of its loads, and `remedy()` the one thing to do if it is amber.

    A `report` saves checking the plan again.
    """

    def __init__(
        self, job: Job, plan: Plan, display: Display | None = None, report: Report | None = None
    ) -> None:
        self.job, self.plan, self.report = job, plan, report or check(job, plan)
        self.tape = Tape.of(display or Display(job.unit, job.shown_unit))
        self.vehicle = cache(partial(ShownLoad, self))
        self.remedy = cache(partial(remedy, job, plan, self.report))


class ShownLoad(ShownPlan):
    """`job`, `plan` and `report` are whole. The rest is of the load at `index`."""

    def __init__(self, whole: ShownPlan, index: int) -> None:
        super().__init__(whole.job, whole.plan, whole.tape, whole.report)
        self.index, self.vehicle, self.remedy = index, whole.vehicle, whole.remedy
        part, orders = staged(self.job, self.plan, self.report, index)
        self.load_job, self.load, self.facts, self.at_fault, self.pallets = part
        self.stowage, self.grouping = orders.stowage, orders.grouping
        self.delivery_order = orders.delivery

    @cached_property
    def instructions(self) -> Instructions:
        return Instructions(self.grouping, self.tape, self.report.mats)

    def side(self, door: int) -> Side:
        """What goes through no door counts as going through the rear."""
        return "rear" if door == NO_DOOR else self.load_job.vehicle.doors[door].side
