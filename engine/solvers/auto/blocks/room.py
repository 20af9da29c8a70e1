"""Measures the room that a partial load leaves for the stops to come."""

from engine.solvers.auto.blocks.columns import Horizon
from engine.solvers.auto.kernels.columns import FAR, SPACES, X0, X1, Y0, Y1, Z0, Z1, State
from engine.solvers.jit import routine


@routine
def room_left(horizon: Horizon, state: State) -> float:
    """What the free room is worth. It is swept in strips, so that overlaps count only once."""
    spaces, total, y = state.spaces, 0.0, 0
    while y < FAR:
        x, edge, strip = 0, FAR, 0.0
        while x < FAR:
            start, end, worth = FAR, FAR, 0.0
            for row in range(state.counters[SPACES]):
                if spaces[row, Y0] > y:
                    edge = min(edge, spaces[row, Y0])
                elif spaces[row, Y1] > y and spaces[row, X1] > x:
                    edge = min(edge, spaces[row, Y1])
                    side = min(spaces[row, X1] - spaces[row, X0], spaces[row, Y1] - spaces[row, Y0])
                    own = (spaces[row, Z1] - spaces[row, Z0]) * min(1.0, side / horizon.broad)
                    own *= horizon.top if spaces[row, Z0] else horizon.floor
                    begins = max(x, spaces[row, X0])
                    if begins < start or (begins == start and own > worth):
                        start, end, worth = begins, spaces[row, X1], own
            x, strip = end, strip + worth * (end - start)
        y, total = edge, total + strip * (edge - y)
    return total
