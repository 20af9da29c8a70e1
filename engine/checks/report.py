"""What the checker says about a plan."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model import Job, Plan, Rule, Triple, Vehicle
from engine.model.names import isolated
from engine.wording.figures import NamedBox
from engine.wording.phrases import Phrase

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Light = Literal["green", "amber", "red"]

NO_DOOR = -1


class BoxRef(NamedTuple):
    """A box of a plan, by its `load` and its `step`: `plan.loads[load].boxes[step]`.

    >>> third_box = BoxRef(load=0, step=2)
    """

    load: int
    step: int


class Finding(NamedTuple):
    """One broken `rule`, with a `message` for the user. The box at fault is first in `boxes`.

    >>> unknown = Plan((Load((Box("?", (0, 0, 0), (TICKS,) * 3),)),))
    >>> check(br_job(1, 1), unknown).findings[0].boxes
    (BoxRef(load=0, step=0),)
    """

    rule: Rule
    message: Phrase
    boxes: tuple[BoxRef, ...] = ()

    def amended(self, **figures: object) -> "Finding":
        return self._replace(message=self.message.kind(**self.message.figures, **figures))


class Hazard(NamedTuple):
    """The steps of a load's boxes that may be harmed, or slide, on the way to stop `leg`.

    They go along `axis`, toward its end if `sign` is 1 and toward its start if it is -1.
    """

    load: int
    leg: int
    axis: int
    sign: int
    steps: tuple[int, ...]


class LeftBehind(NamedTuple):
    """The `quantity` of boxes of the line `cargo` that are not loaded, and the `reason`.

    >>> [line.quantity for line in check(br_job(1, 1), Plan()).left_behind]
    [40, 33, 39]
    """

    cargo: str
    quantity: int
    reason: Phrase


@dataclass(frozen=True, eq=False)
class LoadReport:
    """The figures of one vehicle. Lengths are ticks, and weights are kg of cargo alone.

    `volume` is that of the boxes, `fill` its per cent, and `extent` the size that they take up.
    `weight`, `centre_of_gravity` and `axle_loads` are those at departure. `vehicle` is the type in
    which the load was judged.

    The arrays have one entry a box, in loading order: the unloading `costs`, the weight `carried`,
    and the `entry_doors` and `exit_doors`, which index the vehicle's doors, or are -1 for none.

    >>> check(br_job(1, 1), Plan((Load(),))).loads[0].fill
    0.0
    """

    volume: int
    fill: float
    extent: Triple
    weight: Decimal
    centre_of_gravity: tuple[float, float, float] | None
    axle_loads: tuple[float, ...]
    costs: Ints
    entry_doors: Ints
    exit_doors: Ints
    carried: Floats
    vehicle: Vehicle = field(default=Vehicle(0, 0, 0), repr=False)

    @property
    def unloading_cost(self) -> int:
        return int(self.costs.sum())


@dataclass(frozen=True, eq=False)
class Report:
    """The verdict and the figures. `fill` is the per cent of the used vehicles' volume.

    `advice` is what the rules of the dock and the road would find where the job has them off,
    and what the securing leaves open to harm, with voids, or too weakly held. `hazards` has those
    boxes leg by leg, and `mats` the boxes whose straps are enough only on anti-slip mats. `devices` is
    the number with which that was judged, or None if no load was judged for the road. `cost` and
    `room` are those of the vehicles used. `pallets` is the number of built pallets aboard, which
    count in `boxes` and `fill` as the boxes on them. `findings_by_pallet` has those of `findings`
    that are about a built pallet, by its id.
    `findings` are the broken rules, `loads` the figures of each of the `vehicles` used, and
    `left_behind` the cargo that is not aboard.

    >>> report = check(br_job(1, 1), Plan())
    >>> report.ok, report.light, report.boxes
    (True, 'amber', 0)
    """

    findings: tuple[Finding, ...]
    loads: tuple[LoadReport, ...]
    left_behind: tuple[LeftBehind, ...]
    boxes: int
    vehicles: int
    fill: float
    advice: tuple[Finding, ...] = ()
    hazards: tuple[Hazard, ...] = ()
    cost: Decimal = Decimal(0)
    room: int = 0
    pallets: int = 0
    findings_by_pallet: dict[str, tuple[Finding, ...]] = field(default_factory=dict)
    mats: tuple[BoxRef, ...] = ()
    devices: int | None = None

    @property
    def is_sound(self) -> bool:
        """Whether it breaks no rule, except by leaving boxes behind."""
        return set(self.broken) <= {Rule.COMPLETE}

    @property
    def ok(self) -> bool:
        return not self.findings

    @property
    def light(self) -> Light:
        """Red breaks a rule. Amber breaks none, but leaves boxes behind or has advice."""
        return "red" if self.findings else "amber" if self.left_behind or self.advice else "green"

    @property
    def broken(self) -> tuple[Rule, ...]:
        return tuple(dict.fromkeys(finding.rule for finding in self.findings))

    @property
    def volume(self) -> int:
        return sum(load.volume for load in self.loads)

    @property
    def unloading_cost(self) -> int:
        return sum(load.unloading_cost for load in self.loads)

    @property
    def extent(self) -> Triple:
        """How far the cargo reaches along x, y and z, over all vehicles."""
        x, y, z = (max((load.extent[k] for load in self.loads), default=0) for k in range(3))
        return x, y, z


@dataclass(frozen=True)
class Remedy:
    """One thing to do, in `words`, and the `boxes` that it is about.

    `job` and `plan` are what doing it makes of them, or None where it leaves them as they are.
    If it `needs_search`, solve after that. With none of the three, it is left to people.

    >>> remedy(br_job(1, 1), Plan(), check(br_job(1, 1), Plan())).needs_search
    True
    """

    words: Phrase
    job: Job | None = None
    plan: Plan | None = None
    needs_search: bool = False
    boxes: tuple[BoxRef, ...] = ()

    @property
    def can_be_done(self) -> bool:
        """Whether the program can do it."""
        return self.job is not None or self.plan is not None or self.needs_search


def named_box(job: Job, cargo: str, step: int) -> NamedBox:
    line = job.cargo_by_id.get(cargo)
    return NamedBox(step, line.mention if line else isolated(cargo))


def counted(number: int, one: str = "box", many: str = "boxes") -> str:
    return f"{number:,} {one if number == 1 else many}"
