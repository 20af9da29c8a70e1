"""Find a vehicle: tries the presets on a job, and lists the ways to carry all of it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from engine.checks import Report
from engine.checks.summary import mix_text
from engine.formats.presets import presets
from engine.model import Job, Plan
from engine.model.usual_rules import with_fleet
from engine.running.solve import Event, solve

SECONDS = 3.5


class VehicleOption(NamedTuple):
    """The job with other vehicles, and a quick plan that loads all that any of them can take."""

    job: Job
    plan: Plan
    report: Report

    @property
    def text(self) -> str:
        return f"{mix_text(self.job, self.plan)} at {self.report.fill:.0f} %"


def find_vehicles(
    job: Job,
    *,
    time: float = SECONDS,
    workers: int | None = None,
    on_event: Callable[[Event], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> list[VehicleOption]:
    """The options, best first."""
    types = [p.in_unit(job.unit) for p in presets() if p.vehicle.body != "pallet"]
    options = []
    for vehicle in types:
        own = with_fleet(job, [replace(vehicle)], "vehicles")
        result = solve(
            own, time=time / len(types), workers=workers, parameters={"tidy": False}, stop=stop
        )
        if result.report.ok:
            options.append(VehicleOption(own, result.plan, result.report))
    return sorted(options, key=lambda option: option.report.room)
