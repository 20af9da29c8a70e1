"""What solvers tell besides their plans: the samples of a search, and why they refuse a job."""

from typing import Any

from engine.wording.language import N_
from engine.wording.phrases import Kind


class Series(Kind):
    """Programs read these names, so they are never translated."""

    BEST = "best"
    BOUND = "bound"
    WALL_CURRENT = "wall {wall} current"
    WALL_BEST = "wall {wall} best"
    CELL_SOLVED = "cell solved"
    CELL_PRUNED = "cell pruned"

    def words(self, **figures: Any) -> str:
        return self.templates[0].format(**figures)


class Remark(Kind):
    """The `text` of a sample."""

    TABU_LIST = N_("Tabu list ({size}): {solutions}")
    TOO_SMALL = N_("too small")
    FITS = N_("fits at x = {x}")


class Refusal(Kind):
    """A solver refuses with `TRY_OTHERS`, whose `cause` is one of the rest."""

    TRY_OTHERS = N_("{cause} Try {first} or {second}.")
    TOO_MANY = N_("{solver} takes up to {most} boxes, and this job has {boxes:,}.")
    IN_THE_JOB = N_("{solver} takes up to {most} boxes, and there are {boxes:,} in this job.")
    IN_A_SECTION = N_("{solver} takes up to {most} boxes, and there are {boxes:,} in one section.")
