"""Compiles the kernels of `auto` ahead of the first solve: python -m engine.running.warm_up"""

import math
from decimal import Decimal

import numpy as np

from engine.model import TICKS, Cargo, Job, Rules, Vehicle
from engine.running.solve import solve
from engine.solvers.layers import best_layer
from engine.solvers.overlap import Hold, OverlapSearch
from engine.solvers.towers.stacking import Stock, stack_towers


def warm_up() -> None:
    """Kernels are the same for every job, so one small job for each search reaches them all."""
    lines = tuple(
        Cargo(str(stop), (2 * TICKS, 3 * TICKS, (3 + stop) * TICKS), quantity=20, stop=stop)
        for stop in (1, 2)
    )
    job = Job(Vehicle(13 * TICKS, 7 * TICKS, 11 * TICKS), lines, Rules(support=Decimal(0)))
    for search in ("blocks", "route"):
        solve(job, time=math.inf, parameters={"search": search, "max_effort": 4}, securing=0)
    best_layer(43, 26, 7, 3)  # no five blocks meet its bound, so both kernels run
    ways, left = np.array([[1, 1, 1, 0]], np.int32), np.ones(1, np.int32)
    stack_towers(Stock(ways, left, np.ones(1), np.ones((1, 3)), 1, 1, 1))
    OverlapSearch(Hold(job), (), lines, seed=1).run(1)


if __name__ == "__main__":
    warm_up()
