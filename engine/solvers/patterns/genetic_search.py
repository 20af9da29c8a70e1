"""Runs the genetic algorithm, and reports each smaller enclosure."""

import math
from collections.abc import Iterator
from contextlib import closing
from functools import partial

import numpy as np

from engine.model import Job, Plan
from engine.solvers.context import Context
from engine.solvers.patterns import GeneticParameters
from engine.solvers.patterns import columns as c
from engine.solvers.patterns.boxes import Boxes
from engine.solvers.patterns.breeding import Breeding, Fittest, Population, breed
from engine.solvers.random_numbers import new_random_state
from engine.solvers.threads import Pace, ThreadTeam

MOST_GENES = 4_000_000
# A population that has found nothing better for this many generations is drawn anew.
PATIENCE = 100


def _random_population(boxes: Boxes, size: int, rng: np.random.Generator) -> Population:
    """Its first member is the largest boxes first, in the whole vehicle."""
    patterns = np.array([rng.permutation(boxes.first_pattern) for _ in range(size)])
    patterns[:, :, c.WAY] = rng.integers(boxes.types.ways[patterns[:, :, c.TYPE]])
    volume = boxes.types.sizes[boxes.first_pattern[:, c.TYPE], 0].prod(1, dtype=float).sum()
    sides = 1 + volume ** (1 / 3) * rng.uniform(0.2, 2.0, (size, 2))
    caps = np.minimum(sides, boxes.grid.space[1:]).astype(np.int64)
    patterns[0], caps[0] = boxes.first_pattern, boxes.grid.space[1:]
    return Population(patterns, caps, np.full(size, math.inf))


def genetic(job: Job, parameters: GeneticParameters, context: Context) -> Iterator[Plan]:
    boxes = Boxes(job)
    if not boxes.count:
        return
    size = max(4, min(parameters.population, MOST_GENES // boxes.count))
    draws = np.random.default_rng(context.seed % 2**64)
    parents, children = (_random_population(boxes, size, draws) for _ in range(2))
    best = Fittest(
        boxes.first_pattern.copy(), np.full((boxes.count, 6), c.UNPLACED), np.full(1, math.inf)
    )
    breeding = Breeding(*boxes.grid.space, float(parameters.crossover), float(parameters.mutation))
    rng, taken = new_random_state(context.seed), np.zeros(len(boxes.types.ways), np.int64)
    done, smallest, before, pace = 0, math.inf, math.inf, Pace(context)
    with closing(ThreadTeam(context)) as team:
        yard = boxes.yard(team.halt)

        def work(generations: int, _: int) -> None:
            breed(boxes.types, breeding, parents, children, best, yard, taken, rng, generations)

        while not done or (done < parameters.generations and team.remaining):
            generations = min(
                pace.next_share(), parameters.generations - done, PATIENCE - done % PATIENCE
            )
            team.run(partial(work, generations), 1, context.time_limit)
            done += generations
            if best.volume[0] < smallest:
                smallest = best.volume[0]
                yield boxes.plan(best.pattern, best.boxes)[0]
            if done % PATIENCE == 0:
                if parents.volumes.min() >= before:
                    parents = _random_population(boxes, size, draws)
                before = parents.volumes.min()
            context.progress(done / parameters.generations, f"generation {done:,}")
