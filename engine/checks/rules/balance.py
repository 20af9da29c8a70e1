"""How the weight lies in the vehicle: its balance, and the axles on the later legs of the round."""

import math
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding
from engine.checks.rules.weight import DIGITS, axle_figures
from engine.model import Balance, Rule
from engine.wording.findings import Fault, Offset

_SIDES = ((Offset.FRONT, Offset.REAR), (Offset.LEFT, Offset.RIGHT))


def balance_findings(stowage: Stowage, total: Decimal, balance: Balance) -> Iterator[Finding]:
    vehicle = stowage.job.vehicle
    for axis, allowed in enumerate((balance.along, balance.across) if total else ()):
        room = vehicle.size[axis]
        twice_levers = (stowage.low[:, axis] + stowage.high[:, axis] - room).tolist()
        with localcontext(prec=DIGITS):
            moment = sum(
                (c.weight * lever for c, lever in zip(stowage.cargo, twice_levers, strict=True)),
                Decimal(0),
            )
            whole = 2 * room * (total + (vehicle.tare or 0))
            if abs(moment) <= allowed * whole:
                continue
        offset = _SIDES[axis][moment > 0](percent=math.ceil(float(1000 * abs(moment) / whole)) / 10)
        steps, limit = np.flatnonzero(stowage.weight), float(100 * allowed)
        yield stowage.finding(Rule.BALANCE, Fault.OFF_CENTRE, steps, offset=offset, limit=limit)


def leg_findings(stowage: Stowage) -> Iterator[Finding]:
    """For each axle, the first stop after which it bears too much."""
    vehicle = stowage.job.vehicle
    for axle, other in zip(vehicle.axles, vehicle.axles[::-1], strict=True):
        twice_levers = (stowage.low[:, 0] + stowage.high[:, 0] - 2 * other.x).tolist()
        span, moments = 2 * (axle.x - other.x), defaultdict[int, Decimal](Decimal)
        with localcontext(prec=DIGITS):
            for line, lever in zip(stowage.cargo, twice_levers, strict=True):
                moments[line.stop] += line.weight * lever * (1 if span > 0 else -1)
            aboard, over = sum(moments.values(), Decimal(0)), None
            for stop in stowage.route:
                aboard -= moments[stop]
                if aboard > axle.max_load * abs(span):
                    over = stop
                    break
        if over is not None:
            figures = axle_figures(vehicle, axle, aboard / abs(span))
            steps = np.flatnonzero((stowage.weight > 0) & (stowage.rank > stowage.rank_of(over)))
            yield stowage.finding(Rule.AXLES, Fault.OVER_AXLE_LATER, steps, stop=over, **figures)
