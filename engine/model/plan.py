"""A plan: where each box goes, and in what order."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from engine.model.cached import cached_property
from engine.model.job import Job
from engine.model.securing import Device
from engine.model.units import Triple


class Box(NamedTuple):
    """One loaded box: the id of its `cargo` line, the `position` of its lowest corner, and its
    `size` as it stands, in ticks. A solve leaves a `pinned` box where it is.

    >>> box = Box("A", position=(0, 0, 0), size=(60 * TICKS, 40 * TICKS, 30 * TICKS))
    """

    cargo: str
    position: Triple
    size: Triple
    pinned: bool = False


@dataclass(frozen=True)
class Load:
    """The `boxes` of one vehicle, in loading order, and the devices that are their `securing`.

    `vehicle` indexes `job.vehicle_types`.

    >>> one_box = Load((Box("A", (0, 0, 0), (40 * TICKS,) * 3),))
    """

    boxes: tuple[Box, ...] = ()
    vehicle: int = 0
    securing: tuple[Device, ...] = ()


@dataclass(frozen=True)
class BuiltPallet:
    """The `boxes` on a pallet of the type `pallet`, placed from a corner of the deck's top.

    A load names it by its `id`, as it would a cargo line.

    >>> built = BuiltPallet("P1", "EUR", boxes=(Box("A", (0, 0, 0), (40 * TICKS,) * 3),))
    """

    id: str
    pallet: str
    boxes: tuple[Box, ...] = ()

    @cached_property
    def contents(self) -> Mapping[str, int]:
        """How many boxes of each cargo line it holds."""
        return Counter(box.cargo for box in self.boxes)

    @cached_property
    def volume(self) -> int:
        return sum(x * y * z for _, _, (x, y, z), _ in self.boxes)

    @cached_property
    def top(self) -> int:
        """How far its boxes rise above the deck."""
        return max([0, *(box.position[2] + box.size[2] for box in self.boxes)])


class Shape(NamedTuple):
    """A labelled cuboid that a solver saw. A cut is flat; a corner has no size at all.

    `kind` is one of: space, chosen, hidden, block, strip, wall, candidate, cut, corner.
    """

    kind: str
    position: Triple
    size: Triple
    label: str = ""


class Note(NamedTuple):
    """What the solver saw when it placed boxes `first` to `last` (inclusive, from 0) of a load."""

    load: int
    first: int
    last: int
    caption: str
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class Plan:
    """The loads, and how they came about. The checker computes every figure.

    `made_for` is the fingerprint of the job as it was solved. `optimal` means proved best.
    `notes` explain a run to the window's overlay; they are not saved. They come in the order in which
    the method placed the boxes, which need not be the loading order. `units` are its built pallets.
    `body_counted` is false if the file's `made_for` may be a `fingerprint_without_bodies`.
    `loads` has one entry a vehicle. `solver`, `seed`, `parameters` and `seconds` describe the run,
    and `message` is what the solver had to say.

    >>> Plan((Load((Box("A", (0, 0, 0), (40 * TICKS,) * 3),)),)).box_count
    1
    """

    loads: tuple[Load, ...] = ()
    solver: str = ""
    seed: int | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict, hash=False)
    seconds: float | None = None
    optimal: bool = False
    message: str = ""
    made_for: str = ""
    notes: tuple[Note, ...] = field(default=(), compare=False, repr=False)
    units: tuple[BuiltPallet, ...] = ()
    body_counted: bool = field(default=True, compare=False, repr=False)

    @property
    def box_count(self) -> int:
        """The boxes aboard. A built pallet counts for as many as it carries."""
        if not self.units:
            return sum(len(load.boxes) for load in self.loads)
        carried = {unit.id: len(unit.boxes) for unit in self.units}
        return sum(carried.get(box.cargo, 1) for load in self.loads for box in load.boxes)

    def is_stale(self, job: Job) -> bool:
        """Whether the job has changed since this plan was made."""
        return bool(self.made_for) and self.made_for != job.fingerprint


@dataclass(frozen=True)
class Document:
    """What one file holds: a `job` and its `plans`, of which the last is the current one.

    `warnings` say what its reader had to mend or pass over.

    >>> Document(br_job(1, 1)).plans
    ()
    """

    job: Job
    plans: tuple[Plan, ...] = ()
    warnings: tuple[str, ...] = field(default=(), compare=False)
