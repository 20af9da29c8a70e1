"""The plans of a job, each with what is known of how it came about."""

from dataclasses import dataclass, field, replace
from functools import reduce

from engine.checks.removal import cut_to_the_list
from engine.model import Document, Job, Plan
from engine.solvers.context import Sample


@dataclass(frozen=True, eq=False)
class Run:
    """A plan in the list of runs. `job` is the job as it was solved, if that is known.

    `cuts` are the later jobs that had fewer boxes.
    """

    plan: Plan
    job: Job | None = None
    samples: tuple[Sample, ...] = ()
    cuts: tuple[Job, ...] = ()
    _listed: list[Plan] = field(default_factory=list, init=False, repr=False)

    @property
    def listed(self) -> Plan:
        """The plan without the boxes that have come off the cargo list. It is slow only once."""
        if not self._listed:
            cut = reduce(lambda plan, job: cut_to_the_list(job, plan), self.cuts, self.plan)
            self._listed.append(cut)
        return self._listed[0]

    def after_edit(self, before: Job, after: Job) -> "Run":
        lines = after.cargo_by_id
        has_less = before.pallets_by_id.keys() - after.pallets_by_id.keys() or any(
            line.id not in lines or lines[line.id].quantity < line.quantity for line in before.cargo
        )
        if not has_less:
            return self
        if self._listed:
            return replace(self, plan=self.listed, cuts=(after,))
        return replace(self, cuts=(*self.cuts, after))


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
        """Boxes that the edit takes off the cargo list leave every plan."""
        runs = {run: run.after_edit(self.job, job) for run in self.runs}
        return Work(job, tuple(runs.values()), self.current and runs[self.current])

    def document(self) -> Document:
        """The plan on screen comes last, so that it is the one that opens and exports."""
        runs = sorted(self.runs, key=lambda run: run is self.current)
        return Document(self.job, tuple(run.listed for run in runs))
