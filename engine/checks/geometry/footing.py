"""What a vehicle and the rules allow one box, by the way that it stands. Searches ask here."""

import math
from decimal import Decimal

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Floats
from engine.model import TICKS, Cargo, Job, Triple, Vehicle
from engine.model.units import MILLIMETRES

ROUNDING = 1 + 1e-12  # so that a box which is exactly at a limit is let in


class Footing:
    """For the job's own vehicle, unless another is given. `floor` is the kg that one tick bears."""

    def __init__(self, job: Job, vehicle: Vehicle | None = None) -> None:
        self.job, self.vehicle = job, vehicle or job.vehicle
        a_metre = 1000 * TICKS / float(MILLIMETRES[job.unit])
        self.floor = float(self.vehicle.line_load or math.inf) / a_metre * ROUNDING

    def headroom(self, line: Cargo) -> int:
        lift = self.job.rules.lift
        return lift.headroom_for(line.weight) if lift else 0

    def ways(self, line: Cargo) -> list[Triple]:
        """Those in which the box can be brought into the empty vehicle."""
        vehicle, headroom = self.vehicle, self.headroom(line)
        return [way for way in line.orientations if way[2] + headroom <= clearance(vehicle, way)]

    def highest_lift(self, line: Cargo) -> int:
        """For its base, whatever the roof allows."""
        lift = self.job.rules.lift
        by_hand = lift.highest_base(line.weight) if lift else None
        return 0 if line.floor_only else self.vehicle.height if by_hand is None else by_hand

    def highest_base(self, line: Cargo, way: Triple) -> int:
        return min(self.highest_lift(line), self.vehicle.height - self.headroom(line) - way[2])

    def is_slender(self, line: Cargo, way: Triple) -> bool:
        """Whether `firm_base` lets it carry only its own line. `way` may be in any unit."""
        factor = self.job.rules.firm_base
        return bool(factor and line.max_load is None and way[2] > factor * min(way[0], way[1]))

    def floor_spare(self, line: Cargo, way: Triple) -> float:
        """The kg that the floor bears on top of it. Below 0, the box alone is too much."""
        return self.floor * way[0] - float(line.weight)

    def strengths(self, stowage: Stowage) -> Floats:
        """The kg that each box may carry, by its `max_load` and by the floor under it."""
        on_floor = self.floor * stowage.size[:, 0] - stowage.weight
        return np.minimum(
            stowage.by_line(strength), np.where(stowage.low[:, 2] == 0, on_floor, np.inf)
        )

    def may_be_raised(self, line: Cargo) -> bool:
        """False only if nothing in the job could keep a box of the line off the floor."""
        rules = self.job.rules
        if line.floor_only or self.vehicle.obstacles or not rules.support:
            return not line.floor_only
        others = [own for own in self.job.cargo if own.quantity and own.max_load != 0]
        least = line.weight / rules.heavy_below if rules.heavy_below else Decimal(0)
        if not any(
            own.id != line.id and (own.max_load or not 0 < own.weight < least) for own in others
        ):
            return False
        to_bear = float(line.weight)
        for own in others:
            spare = max(0.0, self.floor_spare(own, (max(own.size), 0, 0)))
            to_bear -= own.quantity * min(spare, strength(own) * ROUNDING)
            if to_bear <= 0:
                return True
        return False


def strength(line: Cargo) -> float:
    return math.inf if line.max_load is None else float(line.max_load)


def clearance(vehicle: Vehicle, way: Triple) -> int:
    """The most height that the roof and a door leave a box of this footprint. 0 if it is too large."""
    if way[0] > vehicle.length or way[1] > vehicle.width:
        return 0
    most = 0
    for door in vehicle.doors:
        start, end, height = vehicle.opening(door)
        if (min(way[:2]) if door.side == "rear" else way[0]) <= end - start:
            most = max(most, height)
    return min(most, vehicle.height)
