"""Compiles the kernels of `auto` ahead of the first solve: python -m engine.running.warm_up"""

import math
from decimal import Decimal

from engine.model import TICKS, Cargo, Job, Rules, Vehicle
from engine.running.solve import solve
from engine.solvers.layers import best_layer


def warm_up() -> None:
    """Kernels are the same for every job, so one small job for each search reaches them all."""
    lines = tuple(
        Cargo(str(stop), (2 * TICKS, 3 * TICKS, (3 + stop) * TICKS), quantity=20, stop=stop)
        for stop in (1, 2)
    )
    job = Job(Vehicle(13 * TICKS, 7 * TICKS, 11 * TICKS), lines, Rules(support=Decimal(0)))
    for search in ("blocks", "route"):
        solve(job, time=math.inf, parameters={"search": search, "max_effort": 4})
    best_layer(43, 26, 7, 3)  # no five blocks meet its bound, so both kernels run


if __name__ == "__main__":
    warm_up()
