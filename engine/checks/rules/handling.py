"""What may stand on what: on the floor, so many layers, only its like on top, a firm base."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

import numpy as np

from engine.checks.geometry.contacts import Contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Finding, Flags, Ints
from engine.model import Rule
from engine.wording.findings import Fault


def handling_findings(stowage: Stowage, contacts: Contacts) -> Iterator[Finding]:
    cargo = stowage.cargo
    if not any(line.floor_only or line.max_layers or line.like_on_top for line in cargo):
        return
    for i in np.flatnonzero(stowage.low[:, 2] > 0).tolist():
        if cargo[i].floor_only:
            yield stowage.finding(Rule.FLOOR_ONLY, Fault.OFF_THE_FLOOR, [i])
    strangers = ~_alike(stowage, contacts)
    pairs = zip(contacts.upper[strangers].tolist(), contacts.lower[strangers].tolist(), strict=True)
    for i, j in sorted({i: j for i, j in pairs if cargo[j].like_on_top}.items()):
        yield stowage.finding(Rule.LIKE_ON_TOP, Fault.ON_UNLIKE, (i, j))
    for i, layer in enumerate(layers(stowage, contacts).tolist()):
        if (most := cargo[i].max_layers) and layer > most:
            yield stowage.finding(
                Rule.MAX_LAYERS, Fault.STACKED_TOO_HIGH, [i], layer=layer, most=most
            )


def firm_base_findings(stowage: Stowage, contacts: Contacts, factor: Decimal) -> Iterator[Finding]:
    narrower, height = stowage.size[:, :2].min(1), stowage.size[:, 2]
    likely = (height > float(factor) * narrower * (1 - 1e-9))[contacts.lower]
    if not likely.any():
        return
    likely &= ~_alike(stowage, contacts)
    on_slender = {
        i: j
        for i, j in zip(
            contacts.upper[likely].tolist(), contacts.lower[likely].tolist(), strict=True
        )
        if stowage.cargo[j].max_load is None
        and int(height[j]) > Fraction(factor) * int(narrower[j])
    }
    for i, j in sorted(on_slender.items()):
        yield stowage.finding(Rule.FIRM_BASE, Fault.ON_SLENDER, (i, j), factor=float(factor))


def layers(stowage: Stowage, contacts: Contacts) -> Ints:
    """For each box, the longest chain of its own line that ends with it, each resting on the next."""
    alike = _alike(stowage, contacts)
    upper, lower = contacts.upper[alike], contacts.lower[alike]
    upward, layer = np.argsort(stowage.low[upper, 2], kind="stable"), [1] * stowage.count
    for i, j in zip(upper[upward].tolist(), lower[upward].tolist(), strict=True):
        layer[i] = max(layer[i], layer[j] + 1)
    return np.array(layer, np.int64)


def _alike(stowage: Stowage, contacts: Contacts) -> Flags:
    numbers: dict[str, int] = {}
    lines = np.array([numbers.setdefault(box.cargo, len(numbers)) for box in stowage.boxes], int)
    return lines[contacts.upper] == lines[contacts.lower]
