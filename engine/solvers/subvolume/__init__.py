"""The subvolume methods for home delivery: Liu, Lin and Yu (2011), Lin et al. (2016), and SBIP."""

from pydantic import Field

from engine.model import Rule
from engine.solvers.contract import Parameters, Solver

ENLARGE = "Also recut an L where that gives a larger subvolume."


class SubvolumeParameters(Parameters):
    runs: int = Field(
        100_000,
        title="Packings (runs)",
        ge=1,
        le=10**9,
        description="How many random packings are tried. The fullest is kept. One is a run to "
        "Liu et al., while a run of Lin et al. is a loop of many.",
    )
    repartition: float = Field(
        0.9,
        title="Repartition chance",
        ge=0,
        le=1,
        description="How often two subvolumes that form an L are cut the shorter way.",
    )
    repartition_to_fit: bool = Field(
        True,
        title="Repartition to fit",
        description="Also recut level neighbours where that lets the next box in.",
    )
    repartition_to_enlarge: bool = Field(False, title="Repartition to enlarge", description=ENLARGE)


class SbipParameters(SubvolumeParameters):
    repartition_to_fit: bool = Field(
        False,
        title="Repartition to fit",
        description="Also recut level neighbours where that lets the next box in. Every sliver "
        "of floor then joins the draw, so the floor is used up sooner.",
    )
    repartition_to_enlarge: bool = Field(True, title="Repartition to enlarge", description=ENLARGE)
    zero_cost: bool = Field(
        False,
        title="Avoid moving boxes (SBIP′)",
        description="Take only places that keep within the allowed unloading cost.",
    )


SUBVOLUME = Solver(
    name="subvolume",
    summary="Liu et al. and Lin et al.: each box, in route order, goes to the deepest free subvolume "
    "from which it can be taken out.",
    goals=("volume",),
    honours=frozenset(
        {Rule.SUPPORT, Rule.LOADABLE, Rule.DOOR, Rule.REACH, Rule.UNLOADING_COST, Rule.ORDER}
    ),
    parameters=SubvolumeParameters,
    entry="engine.solvers.subvolume.search:subvolume",
    default_time=60,
    honours_obstacles=True,
)

SBIP = Solver(
    name="sbip",
    summary="Jin et al.: each box, in route order, goes to a free subvolume drawn at random.",
    goals=("volume",),
    honours=frozenset({Rule.SUPPORT, Rule.DOOR, Rule.REACH, Rule.ORDER}),
    parameters=SbipParameters,
    entry="engine.solvers.subvolume.search:sbip",
    default_time=60,
    honours_obstacles=True,
)
