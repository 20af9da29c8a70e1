"""The rule `lift`: how high a crew lifts by hand, and the headroom that a machine needs."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags
from engine.model import Lift, Rule
from engine.wording.figures import Kilograms, Length
from engine.wording.findings import Fault


def lift_findings(stowage: Stowage, lift: Lift, served: Flags) -> Iterator[Finding]:
    """A box that no door serves is reported under the door rule, and not again for its door."""
    vehicle, unit = stowage.job.vehicle, stowage.job.unit
    if not stowage.count:
        return
    highest = stowage.by_line(lambda line: _highest_base(lift, line.weight))
    for i in np.flatnonzero(stowage.low[:, 2] > highest).tolist():
        base, most = Length(stowage.low[i, 2], unit), Length(highest[i], unit)
        weight = Kilograms(stowage.weight[i])
        yield stowage.finding(
            Rule.LIFT, Fault.LIFTED_TOO_HIGH, [i], weight=weight, base=base, most=most
        )
    by_machine = stowage.by_line(lambda line: line.weight > lift.machine)
    tops = np.array([[vehicle.opening(door)[2]] for door in vehicle.doors])
    passes = (served & (stowage.size[:, 2] + lift.headroom <= tops)).any(0) | ~served.any(0)
    clears = stowage.high[:, 2] + lift.headroom <= vehicle.height
    for i in np.flatnonzero(by_machine & ~(passes & clears)).tolist():
        fault = Fault.SCRAPES_DOOR if clears[i] else Fault.SCRAPES_ROOF
        yield stowage.finding(Rule.LIFT, fault, [i], headroom=Length(lift.headroom, unit))


def _highest_base(lift: Lift, weight: Decimal) -> int:
    highest = lift.highest_base(weight)
    return np.iinfo(np.int64).max if highest is None else highest
