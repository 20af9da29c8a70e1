"""The reference model of Huang, Hwang and Lu (2016): least length as a mixed integer program."""

from collections import Counter

from pydantic import Field

from engine.model import Job, Rule
from engine.solvers.contract import Parameters, Solver
from engine.wording.phrases import Phrase
from engine.wording.solvers import Refusal

MOST_BOXES = 24


class MilpParameters(Parameters):
    valid_cuts: bool = Field(
        True,
        title="Add valid inequalities",
        description=(
            "A volume bound, an order among equal boxes, and no mirror images. They lose no "
            "optimum."
        ),
    )


def _refusal(job: Job) -> Phrase | None:
    boxes = Counter[int]()
    for line in job.cargo:
        boxes[line.stop * job.rules.sections] += line.quantity
    if (most := max(boxes.values(), default=0)) <= MOST_BOXES:
        return None
    kind = Refusal.IN_A_SECTION if job.rules.sections else Refusal.IN_THE_JOB
    cause = kind(solver="milp", most=MOST_BOXES, boxes=most)
    return Refusal.TRY_OTHERS(cause=cause, first="placement", second="auto")


MILP = Solver(
    name="milp",
    summary="Huang et al.'s reference model, solved to a proved optimum by OR-Tools. For small jobs.",
    goals=("length",),
    honours=frozenset({Rule.SECTIONS}),
    parameters=MilpParameters,
    entry="engine.solvers.milp.search:milp",
    default_time=60,
    refusal=_refusal,
)
