"""Advice on the road, with no simulation: what is likely to fall, and where the voids are."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.motion import Caution, Response, stacks_of
from engine.checks.on_the_road.neighbours import SIGHT, UP, Aboard, Neighbours
from engine.checks.on_the_road.physics import ACCELERATIONS, Acceleration
from engine.checks.report import Finding, Hazard, Ints
from engine.model import Rule
from engine.wording.figures import Stops
from engine.wording.findings import Fault, Toward

ON_THE_ROAD = (Rule.TOPPLING, Rule.VOIDS)
VOID = 0.15  # metres, from the CTU Code
MOST_BODIES = 6000  # boxes times legs
MOST_IN_A_FLEET = 30_000


class Steadiness(NamedTuple):
    advice: list[Finding]
    hazards: list[Hazard]


def judged_legs(stowage: Stowage, most_bodies: int = MOST_BODIES) -> list[int]:
    """Every leg, or in a long round of many boxes the departure and others at even intervals."""
    stops = stowage.route
    bodies = stowage.count + len(stowage.job.vehicle.obstacles)
    count = min(len(stops), max(2, most_bodies // max(bodies, 1)))
    return [stops[k * len(stops) // count] for k in range(count)]


def steadiness(stowage: Stowage, vehicles: int = 1) -> Steadiness:
    if not stowage.count:
        return Steadiness([], [])
    legs = judged_legs(stowage, min(MOST_BODIES, MOST_IN_A_FLEET // vehicles))
    bodies = Aboard(Neighbours(stowage), legs)
    stacks, found = stacks_of(bodies), Steadiness([], [])
    responses = [Response(bodies, stacks, own, Caution()) for own in ACCELERATIONS]
    for response in responses:
        if hazards := list(_hazards(stowage, response, legs)):
            found.hazards.extend(hazards)
            found.advice.append(_toppling(stowage, response.acceleration, hazards))
    if len(steps := _beside_voids(responses, legs[0])):
        found.advice.append(_voids(stowage, steps))
    return found


def _hazards(stowage: Stowage, response: Response, legs: list[int]) -> Iterator[Hazard]:
    falls, bodies = response.falling(), response.bodies
    for leg in legs:
        if steps := tuple(bodies.step[falls & (bodies.leg == leg)].tolist()):
            yield Hazard(stowage.index, leg, response.axis, response.sign, steps)


def _toppling(stowage: Stowage, acceleration: Acceleration, hazards: list[Hazard]) -> Finding:
    steps = list(dict.fromkeys(step for hazard in hazards for step in hazard.steps))
    return stowage.finding(
        Rule.TOPPLING,
        Fault.TOPPLES_ON_LEGS if len(stowage.job.stops) > 1 else Fault.TOPPLES,
        steps,
        box=stowage.name(steps[0])._replace(more=len(steps) - 1),
        direction=Toward[acceleration.toward.upper()](),
        stops=Stops(hazard.leg for hazard in hazards),
    )


def _beside_voids(responses: list[Response], departure: int) -> Ints:
    """Room toward the rear door is no void, and nor is the wide open space above lower cargo."""
    bodies = responses[0].bodies
    beside = np.zeros(bodies.count, bool)
    for response in (own for own in responses if own.acceleration.toward != "rear"):
        gaps = response.clearance()
        beside |= (gaps.round(6) > VOID) & ((bodies.low[:, UP] == 0) | (gaps < SIGHT))
    return bodies.step[beside & bodies.is_loose & (bodies.leg == departure)]


def _voids(stowage: Stowage, steps: Ints) -> Finding:
    limit = "6 in" if stowage.job.unit == "in" else "15 cm"
    box = stowage.name(steps[0])._replace(more=len(steps) - 1)
    return stowage.finding(Rule.VOIDS, Fault.VOID, steps, box=box, limit=limit)
