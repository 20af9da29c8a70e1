"""What passes between the window and the solver process, as pickles over its private pipes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.model import Job, Plan
from engine.running.solve import Improved, Result
from engine.running.vehicle_finder import VehicleOption
from engine.solvers.context import Progress, Sample


@dataclass(frozen=True)
class Request:
    """The arguments of one call of `solve`."""

    job: Job
    solver: str
    time: float | None = None
    seed: int = 1
    workers: int | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    start: Plan | None = None
    scheduler: str | None = None
    to_beat: Plan | None = None
    securing: float = 1


class VehicleRequest(Request):
    """Asks for `find_vehicles` in place of `solve`. Only the job and `workers` count."""


@dataclass(frozen=True)
class Update:
    """What happened since the last update. `options` is the list of a `VehicleRequest` so far."""

    progress: Progress | None = None
    improved: Improved | None = None
    samples: tuple[Sample, ...] = ()
    options: tuple[VehicleOption, ...] = ()


@dataclass(frozen=True)
class Finished:
    """The end of a run. After an error, `result` is the best plan so far, if there was one.

    `options` answer a `VehicleRequest`.
    """

    result: Result | None
    error: str = ""
    options: tuple[VehicleOption, ...] | None = None
