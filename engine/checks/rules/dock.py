"""The four rules of the dock and the road. Where one is off, what it would find is advice."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from engine.checks.geometry.contacts import Contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.report import BoxRef, Finding, Flags
from engine.checks.rules import balance as road
from engine.checks.rules import crew, weight
from engine.model.usual_rules import USUAL_BALANCE, USUAL_HEAVY_BELOW


def dock_findings(
    stowage: Stowage, contacts: Contacts, total: Decimal, stranded: Flags, advise: bool
) -> tuple[list[Finding], list[Finding]]:
    """The findings and the advice. A vehicle with axles gets no advice on balance: they judge that."""
    rules, vehicle = stowage.job.rules, stowage.job.vehicle
    factor = rules.heavy_below or (USUAL_HEAVY_BELOW if advise else None)
    crushing = weight.heavy_on_light(stowage, contacts, factor) if factor else {}
    findings, advice = list[Finding](), list[Finding]()
    for is_on, found, steps in (
        (rules.crew, crew.crew_findings(stowage, stranded), np.flatnonzero(stranded).tolist()),
        (rules.heavy_below, weight.heavy_findings(stowage, crushing), list(crushing)),
    ):
        if is_on:
            findings += found
        elif steps:
            advice.append(_summed_up(stowage, found, steps))
    if rules.balance or (advise and not vehicle.axles):
        unbalanced = road.balance_findings(stowage, total, rules.balance or USUAL_BALANCE)
        (findings if rules.balance else advice).extend(unbalanced)
    if rules.every_leg or advise:
        (findings if rules.every_leg else advice).extend(road.leg_findings(stowage))
    return findings, advice


def _summed_up(stowage: Stowage, findings: Iterator[Finding], steps: list[int]) -> Finding:
    """The first finding, with every box at fault."""
    boxes = tuple(BoxRef(stowage.index, step) for step in steps)
    return next(findings).amended(likewise=len(steps) - 1)._replace(boxes=boxes)
