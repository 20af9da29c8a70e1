"""The `sections` rule for least length: each stop is a problem of its own, in a slice of its own."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

from engine.model import Box, Job, Load, Note, Plan
from engine.solvers.context import Context, Progress, Sample

SectionSearch = Callable[[Job, Context], Any]


def has_sections(job: Job) -> bool:
    return job.rules.sections and len(job.stops) > 1


def by_sections(job: Job, context: Context, search: SectionSearch) -> Iterator[Plan]:
    """Takes a first plan for every stop, then gives each stop a share of the time that is left."""
    stops = job.stops[::-1]
    parts = [
        replace(job, cargo=tuple(c for c in job.cargo if c.stop == s and c.quantity)) for s in stops
    ]
    plans = [Plan()] * len(parts)

    def within(k: int, time_limit: float) -> Context:
        def tell(event: Progress | Sample) -> None:
            if isinstance(event, Progress):
                context.progress(k / len(parts), f"stop {stops[k]}: {event.text}".rstrip(": "))

        return replace(context, time_limit=time_limit, tell=tell)

    for k, part in enumerate(parts):
        with closing(search(part, within(k, context.time_limit))) as found:
            plans[k] = next(found, Plan())
    yield _in_a_row(job, plans)
    for k, part in enumerate(parts):
        if context.should_stop():
            return
        share = context.remaining * part.box_count / sum(p.box_count for p in parts[k:])
        for plan in search(part, within(k, context.elapsed + share)):
            if (plan.box_count, -_length(plan)) >= (plans[k].box_count, -_length(plans[k])):
                plans[k] = plan
                yield _in_a_row(job, plans)


def _length(plan: Plan) -> int:
    return max(
        (box.position[0] + box.size[0] for load in plan.loads for box in load.boxes), default=0
    )


def _in_a_row(job: Job, plans: list[Plan]) -> Plan:
    """Stops that no longer fit the vehicle are left behind."""
    boxes: list[Box] = []
    notes: list[Note] = []
    start = 0

    def moved(thing: Any) -> Any:
        return thing._replace(position=(thing.position[0] + start, *thing.position[1:]))

    for plan in plans:
        if plan.loads and start + _length(plan) <= job.vehicle.length:
            for note in plan.notes:
                first, last = note.first + len(boxes), note.last + len(boxes)
                notes.append(Note(0, first, last, note.caption, tuple(map(moved, note.shapes))))
            boxes += map(moved, plan.loads[0].boxes)
            start += _length(plan)
    optimal = len(boxes) == job.box_count and all(plan.optimal for plan in plans)
    message = "Each section is proved shortest." if optimal else ""
    return Plan((Load(tuple(boxes)),), optimal=optimal, message=message, notes=tuple(notes))
