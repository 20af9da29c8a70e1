"""Methods that evolve a loading pattern: an order of the boxes, and a way up for each.

`placement` and its two baselines are from Huang, Hwang and Lu (2016), and `genetic` from Hu, Li and
Tsai (2012).
"""

from pydantic import Field

from engine.model import Rule
from engine.model.limits import MAX_BOXES
from engine.solvers.contract import Parameters, Solver, Variant


class PlacementParameters(Parameters):
    iterations: int = Field(
        1_000_000,
        title="Iterations (T₁)",
        ge=1,
        le=10**9,
        description="The most patterns that each search tries.",
    )
    swap_chance: float = Field(
        0.5,
        title="Swap chance",
        ge=0,
        le=1,
        description="How often two boxes change places in the order.",
    )
    rotations: float = Field(
        1.0,
        title="Boxes turned",
        ge=0,
        le=MAX_BOXES,
        description="How many boxes get a new way up in each iteration, on average. The job's "
        "number of boxes, or more, turns all, as the paper does.",
    )
    keep_worse: bool = Field(
        False,
        title="Go on from worse patterns",
        description="Alter the last pattern, as the paper prints it, and not the best one.",
    )
    history: int = Field(
        100_000,
        title="History bucket size",
        ge=1,
        le=10**7,
        description="How many patterns are remembered, so as not to try them again.",
    )
    searches: int = Field(
        2,
        title="Searches side by side",
        ge=1,
        le=64,
        description="Independent searches. Each can use a core.",
    )


class GeneticParameters(Parameters):
    population: int = Field(
        100, title="Population", ge=4, le=1000, description="How many patterns live at a time."
    )
    generations: int = Field(
        2000,
        title="Generations",
        ge=1,
        le=10**7,
        description="How often the population is renewed.",
    )
    crossover: float = Field(
        0.8, title="Crossover chance", ge=0, le=1, description="How often a child has two parents."
    )
    mutation: float = Field(
        0.6,
        title="Mutation chance",
        ge=0,
        le=1,
        description="How often a child is changed at random.",
    )


AS_PRINTED = Variant(
    "as-printed",
    "As printed",
    "The paper's loop: one search, which turns every box and goes on from the last pattern.",
    PlacementParameters.model_validate(
        {"swap_chance": 0.5, "rotations": MAX_BOXES, "keep_worse": True, "searches": 1}
    ),
)


def _least_length(name: str, summary: str, *variants: Variant) -> Solver:
    return Solver(
        name=name,
        summary=summary,
        goals=("length",),
        honours=frozenset({Rule.SECTIONS}),
        parameters=PlacementParameters,
        entry=f"engine.solvers.patterns.search:{name.replace('-', '_')}",
        variants=variants,
        default_time=10,
    )


PLACEMENT = _least_length(
    "placement",
    "Huang et al.: each box goes to a corner of a loaded box, on top by choice.",
    AS_PRINTED,
)
STRIP_LAYER = _least_length(
    "strip-layer", "Huang et al.'s first baseline: upright strips, side by side in layers."
)
BLOCK_LAYER = _least_length(
    "block-layer", "Huang et al.'s second baseline: blocks of equal boxes fill the room left over."
)

GENETIC = Solver(
    name="genetic",
    summary="Hu et al.: a genetic algorithm looks for a small enclosing box.",
    goals=("enclosure",),
    honours=frozenset(),
    parameters=GeneticParameters,
    entry="engine.solvers.patterns.genetic_search:genetic",
    default_time=10,
)
