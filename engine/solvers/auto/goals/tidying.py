"""Once everything fits, looks for a load that is more compact, lower and better balanced."""

from collections.abc import Iterator

import numpy as np

from engine.model import Plan
from engine.solvers.auto.kernels import columns as c
from engine.solvers.auto.planning.attempt import Attempt
from engine.solvers.auto.planning.loader import Loaded

HEIGHT_SHARES = (1.0, 0.7, 0.5, 0.35, 0.2)
HALVINGS = 5
EFFORT = 16
SECONDS = 1.0


def tidiness(load: Loaded) -> float:
    """Above 0, and higher for a dense load whose centre of gravity is low and in the middle."""
    packing = load.packing
    items, figures = packing.items, packing.catalogue.figures[packing.items[:, c.BLOCK]]
    weights = figures[:, c.WEIGHT] if figures[:, c.WEIGHT].any() else figures[:, c.VOLUME]
    centres = (
        items[:, c.X0 : c.X1] / 2 + items[:, c.X1 : c.Z1 + 1] / 2
    ) / packing.catalogue.problem.grid.space
    along, across, up = np.average(centres, axis=0, weights=weights)
    density = packing.volume / np.prod(packing.extent, dtype=float)
    return float(3 + density - 1.5 * up - 1.5 * abs(across - 0.5) - 0.5 * abs(along - 0.5))


def tidy(attempt: Attempt) -> Iterator[Plan]:
    """Loads the last vehicle again under lower and lower roofs, each time as short as it goes."""
    loads = [load for load, _ in attempt.best.sources]
    if len(loads) != len(attempt.best.plan.loads) or not loads or not loads[-1].counts.any():
        return
    last, vehicle = loads[-1], len(loads) - 1
    loader = next(x for x in attempt.loaders if x.problem is last.packing.catalogue.problem)
    length, width, height = loader.problem.grid.space
    if attempt.context.time_limit < np.inf:
        attempt.until = attempt.context.elapsed + SECONDS
    effort = min(attempt.most_effort, EFFORT if last.counts.sum() < 1000 else 1)
    best = last
    for share in HEIGHT_SHARES:
        too_short, enough, trying = last.packing.volume / (width * height * share), length, length
        for _ in range(HALVINGS + 1 if too_short < length else 0):
            if not attempt.time_left:
                break
            room = (trying, width, max(1, int(height * share)))
            load = loader.pack(last.counts, effort, attempt.deadline, vehicle, space=room)
            if (load.counts == last.counts).all():
                best, enough = max(best, load, key=tidiness), load.packing.extent[0]
            elif trying == length:
                break
            else:
                too_short = trying
            trying = max(1, int(too_short + enough) // 2)
    if best is not last:
        yield from attempt.offer([*loads[:-1], best], tidiness(best))
