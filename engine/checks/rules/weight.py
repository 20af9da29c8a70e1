"""Weight: what each box carries, the floor, the payload and the axles."""

from collections.abc import Iterator
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import SupportsFloat

import numpy as np

from engine.checks.geometry.contacts import Contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags, Floats
from engine.model import TICKS, Axle, Job, Load, Rule, Vehicle
from engine.model.axle_loads import axle_names
from engine.model.units import MILLIMETRES
from engine.wording.figures import Kilograms
from engine.wording.findings import Fault

# Enough digits that sums of weights times lengths are never rounded.
DIGITS = 100


def _top_down(stowage: Stowage, contacts: Contacts) -> list[tuple[int, int, int, int]]:
    """Each contact as (upper, lower, area, the upper box's whole resting area), highest first."""
    order = np.argsort(-stowage.low[contacts.upper, 2], kind="stable")
    columns = (contacts.upper, contacts.lower, contacts.area, contacts.resting[contacts.upper])
    return list(zip(*(column[order].tolist() for column in columns), strict=True))


def carried_weights(stowage: Stowage, contacts: Contacts) -> Floats:
    """The kg on top of each box. Weight passes down in proportion to contact area."""
    own, carried = stowage.weight.tolist(), [0.0] * stowage.count
    if any(own):
        for upper, lower, area, resting in _top_down(stowage, contacts):
            carried[lower] += (own[upper] + carried[upper]) * area / resting
    return np.array(carried)


def _exactly_carried(stowage: Stowage, contacts: Contacts, steps: list[int]) -> dict[int, Fraction]:
    """The same in fractions, for the given boxes and those above them only."""
    flow = _top_down(stowage, contacts)
    carried = dict.fromkeys(steps, Fraction(0))
    for upper, lower, _, _ in reversed(flow):
        if lower in carried:
            carried[upper] = Fraction(0)
    for upper, lower, area, resting in flow:
        if lower in carried:
            total = Fraction(stowage.cargo[upper].weight) + carried[upper]
            carried[lower] += total * Fraction(area, resting)
    return carried


def max_load_findings(stowage: Stowage, contacts: Contacts, carried: Floats) -> Iterator[Finding]:
    """Floating point settles the clear cases, and fractions those within rounding of the limit."""
    limits = {i: c.max_load for i, c in enumerate(stowage.cargo) if c.max_load is not None}
    if not limits:
        return
    on_top = dict(zip(contacts.lower.tolist(), contacts.upper.tolist(), strict=True))
    ratio = {i: carried[i] / float(limit) for i, limit in limits.items() if limit and i in on_top}
    doubtful = [i for i, share in ratio.items() if abs(share - 1) < 1e-9]
    over = {i for i, share in ratio.items() if share > 1}.difference(doubtful)
    if doubtful:
        exact = _exactly_carried(stowage, contacts, doubtful)
        over |= {i for i in doubtful if exact[i] > Fraction(limits[i])}
    for i, limit in limits.items():
        if i in over or (not limit and i in on_top):
            fault = Fault.OVERLOADED if limit else Fault.NOTHING_ON_TOP
            yield stowage.finding(Rule.MAX_LOAD, fault, (i, on_top[i]), **_over(carried[i], limit))


def line_load_findings(stowage: Stowage, contacts: Contacts, carried: Floats) -> Iterator[Finding]:
    """Floating point clears most boxes, and fractions judge those near the limit or over it."""
    if not (limit := stowage.job.vehicle.line_load):
        return
    a_tick = Fraction(limit) * MILLIMETRES[stowage.job.unit] / 1000 / TICKS
    may_bear = float(a_tick) * stowage.size[:, 0] * (1 - 1e-9)
    steps = np.flatnonzero(
        (stowage.low[:, 2] == 0) & (stowage.weight + carried > may_bear)
    ).tolist()
    exact = _exactly_carried(stowage, contacts, steps) if steps else {}
    for i in steps:
        whole, length = Fraction(stowage.cargo[i].weight) + exact[i], int(stowage.size[i, 0])
        if whole > a_tick * length:
            figures = _over(whole / length * 1000 * TICKS / MILLIMETRES[stowage.job.unit], limit)
            yield stowage.finding(Rule.LINE_LOAD, Fault.OVER_LINE_LOAD, [i], **figures)


def _over(weight: SupportsFloat, limit: Decimal) -> dict[str, Kilograms]:
    return {"weight": Kilograms(weight), "limit": Kilograms(limit)}


def heavy_on_light(stowage: Stowage, contacts: Contacts, factor: Decimal) -> dict[int, int]:
    """For each box that outweighs one under it by more than the factor, that box."""
    above, below = stowage.weight[contacts.upper], stowage.weight[contacts.lower]
    likely = (below > 0) & (above > float(factor) * below * (1 - 1e-9))
    cargo, pairs = stowage.cargo, (contacts.upper[likely].tolist(), contacts.lower[likely].tolist())
    with localcontext(prec=DIGITS):
        return {
            upper: lower
            for upper, lower in sorted(zip(*pairs, strict=True))
            if cargo[lower].max_load is None and cargo[upper].weight > factor * cargo[lower].weight
        }


def heavy_findings(stowage: Stowage, crushing: dict[int, int]) -> Iterator[Finding]:
    for i, j in crushing.items():
        weight, below = map(Kilograms, stowage.weight[[i, j]])
        yield stowage.finding(
            Rule.HEAVY_BELOW, Fault.HEAVY_ON_LIGHT, (i, j), weight=weight, below=below
        )


def total_weight(stowage: Stowage) -> Decimal:
    with localcontext(prec=DIGITS):
        return sum((line.weight for line in stowage.cargo), Decimal(0))


def axle_loads(stowage: Stowage, total: Decimal) -> tuple[Fraction, ...]:
    """The cargo's weight on each axle at departure, by the lever rule."""
    if not stowage.job.vehicle.axles:
        return ()
    first, second = stowage.job.vehicle.axles
    twice_lever = (stowage.low[:, 0] + stowage.high[:, 0] - 2 * first.x).tolist()
    with localcontext(prec=DIGITS):
        moment = sum(c.weight * lever for c, lever in zip(stowage.cargo, twice_lever, strict=True))
    on_second = Fraction(moment) / (2 * (second.x - first.x))
    return Fraction(total) - on_second, on_second


def axle_figures(vehicle: Vehicle, axle: Axle, load: SupportsFloat) -> dict[str, object]:
    name = axle_names(vehicle)[axle.x > min(other.x for other in vehicle.axles)]
    return {"axle": name, **_over(load, axle.max_load)}


def vehicle_findings(
    stowage: Stowage, total: Decimal, on_axles: tuple[Fraction, ...]
) -> Iterator[Finding]:
    vehicle, steps = stowage.job.vehicle, np.flatnonzero(stowage.weight)
    if (payload := vehicle.payload) is not None and total > payload:
        yield stowage.finding(Rule.PAYLOAD, Fault.OVER_PAYLOAD, steps, **_over(total, payload))
    for axle, load in zip(vehicle.axles, on_axles, strict=True):
        if load > Fraction(axle.max_load):
            figures = axle_figures(vehicle, axle, load)
            yield stowage.finding(Rule.AXLES, Fault.OVER_AXLE, steps, **figures)


def centre_of_gravity(stowage: Stowage) -> tuple[float, float, float] | None:
    """In ticks; None for a load that weighs nothing."""
    if not stowage.weight.any():
        return None
    x, y, z = np.average((stowage.low + stowage.high) / 2, axis=0, weights=stowage.weight).tolist()
    return x, y, z


def axle_shares(stowage: Stowage, aboard: Flags) -> tuple[float, float]:
    """What some of the boxes put on each of the vehicle's two axles."""
    first, second = stowage.job.vehicle.axles
    weight, lever = stowage.weight * aboard, (stowage.low[:, 0] + stowage.high[:, 0]) / 2 - first.x
    on_second = float((weight * lever).sum()) / (second.x - first.x)
    return float(weight.sum()) - on_second, on_second


def weights_after_stops(job: Job, load: Load) -> list[tuple[int, float, tuple[float, ...]]]:
    """For each stop of the load: the stop, the kg still aboard after it, and its axle loads."""
    return still_aboard_after_stops(Stowage(job, load))


def still_aboard_after_stops(stowage: Stowage) -> list[tuple[int, float, tuple[float, ...]]]:
    job = stowage.job
    stops, group = stowage.route, np.unique(stowage.rank, return_inverse=True)[1]

    def still_aboard(values: Floats) -> Floats:
        by_stop = np.bincount(group, values, len(stops))
        return np.append(np.cumsum(by_stop[::-1])[::-1], 0.0)[1:]

    weight = still_aboard(stowage.weight)
    on_axles = np.empty((len(stops), 0))
    if job.vehicle.axles:
        first, second = job.vehicle.axles
        lever = (stowage.low[:, 0] + stowage.high[:, 0]) / 2 - first.x
        on_second = still_aboard(stowage.weight * lever) / (second.x - first.x)
        on_axles = np.column_stack([weight - on_second, on_second])
    return list(zip(stops, weight.tolist(), map(tuple, on_axles.tolist()), strict=True))
