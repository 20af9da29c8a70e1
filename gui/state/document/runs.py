"""The plans of a job, each with what is known of how it came about."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import NamedTuple

from engine.checks.removal import cut_to_the_list
from engine.checks.securing.renewal import bears_on_securing, is_securable, renewed, until_renewed
from engine.model import Document, Job, Load, Plan
from engine.solvers.context import Sample


class Renewal(NamedTuple):
    """A plan is to be secured for this `job`, but for its loads that are `up_to_date`."""

    job: Job
    up_to_date: tuple[Load, ...] = ()
    effort: float = 1


@dataclass(frozen=True, eq=False)
class Run:
    """A plan in the list of runs. `job` is the job as it was solved, if that is known.

    `cuts` are the later jobs that had fewer boxes. With a `renewal`, the securing of `plan` is
    outdated. It is renewed when first asked for, so the edit and its securing are one undo step.
    """

    plan: Plan
    job: Job | None = None
    samples: tuple[Sample, ...] = ()
    cuts: tuple[Job, ...] = ()
    renewal: Renewal | None = None
    _listed: list[Plan] = field(default_factory=list, init=False, repr=False)
    _secured: list[Plan] = field(default_factory=list, init=False, repr=False)
    _lock: threading.Lock = field(default_factory=threading.Lock, init=False, repr=False)

    @property
    def listed(self) -> Plan:
        """The plan without the boxes that have come off the cargo list. It is slow only once.

        While it `is_outdated`, it has those of the old devices that still fit.
        """
        if not self._listed:
            plan = reduce(lambda plan, job: cut_to_the_list(job, plan), self.cuts, self.plan)
            if self.renewal:
                plan = until_renewed(self.renewal.job, plan, self.renewal.up_to_date)
            self._listed.append(plan)
        return (self._secured or self._listed)[0]

    @property
    def is_outdated(self) -> bool:
        return bool(self.renewal and not self._secured)

    def secured(self) -> Plan:
        """`listed` with its securing renewed. While it `is_outdated`, this is for another thread."""
        with self._lock:
            if self.renewal and not self._secured:
                job, up_to_date, effort = self.renewal
                self._secured.append(renewed(job, self.listed, up_to_date, effort))
        return self.listed

    def as_it_stands(self) -> Plan:
        """What can be saved at once: an outdated load has only the devices placed by hand."""
        if not self.is_outdated:
            return self.listed
        kept, plan = set(self.up_to_date), self.listed
        loads = (
            own
            if own in kept
            else replace(own, securing=tuple(d for d in own.securing if d.pinned))
            for own in plan.loads
        )
        return replace(plan, loads=tuple(loads))

    @property
    def up_to_date(self) -> tuple[Load, ...]:
        """The loads whose securing is not outdated."""
        if self._secured:
            return self._secured[0].loads
        return self.renewal.up_to_date if self.renewal else self.plan.loads

    def outdated(self, job: Job, up_to_date: tuple[Load, ...] = (), effort: float = 1) -> "Run":
        renewal = Renewal(job, up_to_date, effort) if is_securable(job, self.plan) else None
        return replace(self, renewal=renewal)

    def after_edit(self, before: Job, after: Job) -> "Run":
        lines = after.cargo_by_id
        has_less = before.pallets_by_id.keys() - after.pallets_by_id.keys() or any(
            line.id not in lines or lines[line.id].quantity < line.quantity for line in before.cargo
        )
        is_outdated = bears_on_securing(before, after)
        if not (has_less or is_outdated):
            return self
        kept, cuts = () if is_outdated else self.up_to_date, (after,) * bool(has_less)
        if self._listed:
            return replace(self, plan=self.listed, cuts=cuts).outdated(after, kept)
        return replace(self, cuts=(*self.cuts, *cuts)).outdated(after, kept)


@dataclass(frozen=True)
class Work:
    """All that an undo step restores."""

    job: Job
    runs: tuple[Run, ...] = ()
    current: Run | None = None

    @classmethod
    def of(cls, document: Document) -> "Work":
        job = document.job
        runs = tuple(Run(plan, None if plan.is_stale(job) else job) for plan in document.plans)
        return cls(job, runs, runs[-1] if runs else None)

    @property
    def run(self) -> Run:
        return self.current or Run(Plan())

    def with_job(self, job: Job) -> "Work":
        """Boxes that the edit takes off the cargo list leave every plan, whose securing follows."""
        runs = {run: run.after_edit(self.job, job) for run in self.runs}
        return Work(job, tuple(runs.values()), self.current and runs[self.current])

    def with_plan(
        self, plan: Plan, up_to_date: tuple[Load, ...] | None, effort: float = 1
    ) -> "Work":
        """It takes the place of the current one. With None, the securing of every load stands."""
        old = self.current
        new = Run(plan, old.job if old else self.job, old.samples if old else ())
        new = new if up_to_date is None else new.outdated(self.job, up_to_date, effort)
        runs = tuple(new if run is old else run for run in self.runs)
        return Work(self.job, runs if old else (*runs, new), new)

    def document(self, plan_of: Callable[[Run], Plan] = Run.secured) -> Document:
        """The plan on screen comes last, so that it is the one that opens and exports."""
        runs = sorted(self.runs, key=lambda run: run is self.current)
        return Document(self.job, tuple(map(plan_of, runs)))
