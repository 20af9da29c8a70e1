"""Runs the least-length searches side by side, and reports the best."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

import numpy as np

from engine.model import Job, Note, Plan, Shape
from engine.solvers.context import Context
from engine.solvers.patterns import PlacementParameters
from engine.solvers.patterns import columns as c
from engine.solvers.patterns.boxes import Boxes
from engine.solvers.patterns.evolution import BEST, Chain, Method, evolve
from engine.solvers.random_numbers import new_random_state
from engine.solvers.sections import by_sections, has_sections
from engine.solvers.threads import Pace, ThreadTeam

MOST_NOTED_BOXES = 1000
# The corners along x, y and z as a caption names them, and their labels.
PLACES = {"in front of a box": "in front", "beside a box": "beside", "on top of a box": "on top"}


def _least_length(
    decoder: int, job: Job, parameters: PlacementParameters, context: Context
) -> Iterator[Plan]:
    if has_sections(job):
        yield from by_sections(
            job, context, lambda part, within: _least_length(decoder, part, parameters, within)
        )
        return
    boxes = Boxes(job)
    if not boxes.count:
        return
    method = Method(
        decoder,
        *boxes.grid.space[1:],
        float(parameters.swap_chance),
        float(parameters.rotations),
        parameters.keep_worse,
    )
    chains = [
        _chain(boxes, boxes.first_pattern, parameters.history, context.seed, k)
        for k in range(parameters.searches)
    ]
    with closing(ThreadTeam(context)) as team:
        threads, pace, shortest, done = min(team.size, len(chains)), Pace(context), math.inf, 0
        yards = [boxes.yard(team.halt) for _ in range(threads)]

        def work(iterations: int, thread: int) -> None:
            for chain in chains[thread::threads]:
                evolve(boxes.types, method, chain, yards[thread], iterations)

        while not done or (done < parameters.iterations and team.remaining):
            iterations = min(pace.next_share(), parameters.iterations - done)
            team.run(partial(work, iterations), threads, context.time_limit)
            done += iterations
            best = min(chains, key=lambda chain: chain.scores[BEST])
            if int(best.scores[BEST]) < shortest:
                shortest = int(best.scores[BEST])
                yield boxes.plan(best.patterns[BEST], best.boxes)[0]
            context.progress(done / parameters.iterations, f"{done:,} iterations")
    plan, rows = boxes.plan(best.patterns[BEST], best.boxes)
    noted = decoder == c.PLACEMENT and boxes.count <= MOST_NOTED_BOXES
    notes = tuple(_corner_notes(boxes, method, best.patterns[BEST], rows)) if noted else ()
    yield replace(plan, notes=notes, message=f"Best of {done * len(chains):,} patterns.")


placement = partial(_least_length, c.PLACEMENT)
strip_layer = partial(_least_length, c.STRIP_LAYER)
block_layer = partial(_least_length, c.BLOCK_LAYER)


def _chain(boxes: Boxes, pattern: c.Table, history: int, *seeds: int) -> Chain:
    return Chain(
        patterns=np.array([pattern] * 3),
        scores=np.full(3, math.inf),
        boxes=np.full((boxes.count, 6), c.UNPLACED, np.int64),
        history=np.zeros(history, np.int64),
        rng=new_random_state(*seeds),
    )


def _corner_notes(
    boxes: Boxes, method: Method, pattern: c.Table, rows: list[int]
) -> Iterator[Note]:
    """Loads the best pattern again, noting each box's candidate corners before it settled."""
    yard, ticks = boxes.yard(np.zeros(16, np.int32), traced=True), boxes.grid.ticks
    evolve(boxes.types, method, _chain(boxes, pattern, 1, 0), yard, 1)
    for step, row in enumerate(rows):
        low, size = yard.boxes[row, :3], ticks(yard.boxes[row, 3:] - yard.boxes[row, :3])
        corners = zip(PLACES, yard.options[row], strict=False)
        options = {place: at for place, at in corners if at[c.X0] != c.UNPLACED}
        shapes = [Shape("corner", ticks(at), (0, 0, 0), PLACES[key]) for key, at in options.items()]
        shapes += [
            Shape("candidate", ticks(at), size) for at in options.values() if (at != low).any()
        ]
        shapes.append(Shape("chosen", ticks(low), size))
        caption = "No corner is free, so the box starts a new row."
        if options:
            caption = (
                f"There is a free corner {', '.join(options)}. The box goes "
                f"{list(options)[-1]}, then settles."
            )
        yield Note(0, step, step, caption, tuple(shapes))
