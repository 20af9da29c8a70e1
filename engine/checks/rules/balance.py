"""How the weight lies in the vehicle: its balance, the drive axle, and the axles on later legs."""

import math
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding
from engine.checks.rules.weight import DIGITS, axle_figures
from engine.model import Balance, Job, Rule
from engine.model.axle_loads import drive_axle_terms, empty_weight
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


class DriveLimit(NamedTuple):
    """The rule `drive_axle` as a search sees it. Lengths are ticks behind the front wall.

    The cargo's centre of gravity must stay ahead of a line if `side` is 1, as behind a tractor, and
    behind it if `side` is -1, as in a truck.
    """

    side: int
    at: float
    moment: float

    def line(self, kilograms: float) -> float:
        return self.at + self.moment / kilograms


def drive_axle_limit(job: Job) -> DriveLimit | None:
    papers, least = job.vehicle.papers, job.rules.drive_axle
    if not (least and papers and job.vehicle.axles):
        return None
    front, rear = sorted(axle.x for axle in job.vehicle.axles)
    empty, of_front, of_rear = drive_axle_terms(papers)
    lever, share = (rear - front) / (of_front - of_rear), Fraction(least)
    spare = empty - share * Fraction(empty_weight(papers))
    at = front + lever * (of_front - share)
    return DriveLimit(1 if lever > 0 else -1, float(at), float(lever * spare))


def drive_axle_findings(stowage: Stowage, least: Decimal) -> Iterator[Finding]:
    """The first leg, of those on which the axles are judged, with too little on the drive axle."""
    vehicle = stowage.job.vehicle
    if not (vehicle.papers and vehicle.axles):
        return
    front, rear = sorted(axle.x for axle in vehicle.axles)
    empty, of_front, of_rear = drive_axle_terms(vehicle.papers)
    weights, moments = defaultdict[int, Decimal](Decimal), defaultdict[int, Decimal](Decimal)
    twice_levers = (stowage.low[:, 0] + stowage.high[:, 0] - 2 * front).tolist()
    with localcontext(prec=DIGITS):
        for line, lever in zip(stowage.cargo, twice_levers, strict=True):
            weights[line.stop] += line.weight
            moments[line.stop] += line.weight * lever
    weight, moment = (sum(map(Fraction, own.values())) for own in (weights, moments))
    for leg, stop in enumerate(stowage.route[: None if stowage.job.rules.every_leg else 1]):
        on_rear = moment / Fraction(2 * (rear - front))
        on_drive = empty + of_front * (weight - on_rear) + of_rear * on_rear
        whole = weight + Fraction(empty_weight(vehicle.papers))
        if on_drive < Fraction(least) * whole:
            figures = {
                "share": math.floor(1000 * on_drive / (whole or 1)) / 10,
                "least": float(100 * least),
            }
            steps = np.flatnonzero((stowage.weight > 0) & (stowage.last_leg > leg))
            fault = Fault.LIGHT_DRIVE_AXLE_LATER if leg else Fault.LIGHT_DRIVE_AXLE
            figures |= {"stop": stowage.route[leg - 1]} if leg else {}
            yield stowage.finding(Rule.DRIVE_AXLE, fault, steps, **figures)
            return
        weight, moment = weight - Fraction(weights[stop]), moment - Fraction(moments[stop])
