"""`auto`, the default solver: every goal, under every rule. docs/solver-auto.md explains it."""

from typing import Literal

from pydantic import Field

from engine.model import Rule
from engine.solvers.contract import Parameters, Solver


class AutoParameters(Parameters):
    search: Literal["either", "blocks", "route"] = Field(
        "either",
        title="Search",
        description=(
            "Blocks suit many boxes a stop, and route one box a stop. Either tries what "
            "suits the job."
        ),
    )
    max_effort: int | None = Field(
        None,
        title="Effort limit",
        ge=1,
        le=10**7,
        description=(
            "The most loads tried for each step. With no time limit, the same seed gives the "
            "same plan."
        ),
    )
    exact: bool = Field(
        True,
        title="Finish small jobs exactly",
        description="Hand jobs of a dozen boxes or fewer to CP-SAT.",
    )
    tidy: bool = Field(
        True,
        title="Tidy up the load",
        description="Where there is room to spare, look for a steadier, lower load in fewer blocks.",
    )


AUTO = Solver(
    name="auto",
    summary="Loadbay's own search. It serves every goal and honours every rule.",
    goals=("volume", "length", "enclosure", "vehicles", "cost"),
    honours=frozenset(Rule),
    parameters=AutoParameters,
    entry="engine.solvers.auto.stages:auto",
    default_time=3,
    honours_obstacles=True,
    several_vehicles=True,
    keeps_pinned=True,
    orders_its_plans=True,
    honours_priority=True,
)
