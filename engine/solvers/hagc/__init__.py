"""HAGC (Jeong, 2016): towers of boxes, set in walls, with guillotine cuts and whole kits."""

from pydantic import Field

from engine.model import Rule
from engine.solvers.contract import Parameters, Solver

BY_TYPES = " Left automatic, it follows the thesis's table for the number of box types."


class HagcParameters(Parameters):
    tabu_tenure: int | None = Field(
        None,
        title="Tabu tenure",
        ge=0,
        le=1000,
        description="How many recent solutions the search may not return to." + BY_TYPES,
    )
    iterations: int | None = Field(
        None, title="Iterations", ge=0, le=1000, description="Moves in each tabu search." + BY_TYPES
    )
    standard_value: float | None = Field(
        None,
        title="Standard value (%)",
        ge=0,
        le=100,
        description="A derived strip that is no fuller than this is discarded." + BY_TYPES,
    )
    omega: int | None = Field(
        None,
        title="Boxes held back (ω)",
        ge=0,
        le=1000,
        description="How many more boxes of each type are held back in each further round."
        + BY_TYPES,
    )
    rho: int = Field(
        3,
        title="Rounds (ρ)",
        ge=1,
        le=100,
        description="How many plans are built. The fullest is kept.",
    )
    strip_height: float = Field(
        100,
        title="Strip height limit (%)",
        ge=1,
        le=100,
        description="The tallest strip, as a share of the vehicle's height.",
    )
    branches: int = Field(
        1,
        title="Branches kept",
        ge=1,
        le=64,
        description="How many nodes of each level of the tree are followed. The thesis follows one.",
    )


HAGC = Solver(
    name="hagc",
    summary="Jeong: tabu search stacks boxes into strips and lines strips up into walls.",
    goals=("volume",),
    honours=frozenset({Rule.SUPPORT, Rule.LOADABLE, Rule.GUILLOTINE, Rule.KITS}),
    parameters=HagcParameters,
    honours_turn=False,
    entry="engine.solvers.hagc.search:hagc",
    default_time=60,
)
