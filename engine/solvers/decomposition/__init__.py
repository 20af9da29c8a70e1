"""The distributed global method of Hu, Li and Tsai (2012): least enclosing volume, proved."""

from pydantic import Field

from engine.model import Job
from engine.solvers.contract import Solver
from engine.solvers.patterns import GeneticParameters
from engine.wording.phrases import Phrase
from engine.wording.solvers import Refusal

MOST_BOXES = 24


class DecompositionParameters(GeneticParameters):
    dominance: bool = Field(
        True,
        title="Prune by refuted sizes",
        description="Skip an enclosure that fits inside one already shown to be too small.",
    )


def _refusal(job: Job) -> Phrase | None:
    if job.box_count <= MOST_BOXES:
        return None
    cause = Refusal.TOO_MANY(solver="decomposition", most=MOST_BOXES, boxes=job.box_count)
    return Refusal.TRY_OTHERS(cause=cause, first="genetic", second="auto")


DECOMPOSITION = Solver(
    name="decomposition",
    summary=(
        "Hu et al.: the genetic algorithm gives a bound, and (r, s) subproblems prove the "
        "optimum. For small jobs."
    ),
    goals=("enclosure",),
    honours=frozenset(),
    parameters=DecompositionParameters,
    entry="engine.solvers.decomposition.search:decomposition",
    default_time=120,
    uses_cluster=True,
    refusal=_refusal,
)
