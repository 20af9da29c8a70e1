"""Every solver, by name. A new one needs a line here and nothing in the window."""

from engine.model import InputError
from engine.solvers.auto import AUTO
from engine.solvers.contract import Solver
from engine.solvers.decomposition import DECOMPOSITION
from engine.solvers.hagc import HAGC
from engine.solvers.milp import MILP
from engine.solvers.patterns import BLOCK_LAYER, GENETIC, PLACEMENT, STRIP_LAYER
from engine.solvers.subvolume import SBIP, SUBVOLUME

SOLVERS: tuple[Solver, ...] = (
    AUTO,
    SUBVOLUME,
    SBIP,
    HAGC,
    PLACEMENT,
    STRIP_LAYER,
    BLOCK_LAYER,
    MILP,
    GENETIC,
    DECOMPOSITION,
)
DEFAULT_SOLVER = "auto"


def get_solver(name: str) -> Solver:
    """The one of `SOLVERS` that has this `name`. Raises `InputError` if none has.

    >>> get_solver("hagc").goals
    ('volume',)
    """
    for solver in SOLVERS:
        if solver.name == name:
            return solver
    names = ", ".join(solver.name for solver in SOLVERS)
    raise InputError(f"There is no solver {name!r}. Choose one of {names}.")
