"""Advice on the road, with no simulation: what is likely to fall, and where the voids are."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.motion import Caution, Response, stacks_of
from engine.checks.on_the_road.neighbours import SIGHT, UP, Aboard, Neighbours
from engine.checks.on_the_road.physics import ACCELERATIONS, Acceleration
from engine.checks.report import Finding, Hazard, Ints, counted
from engine.model import Rule

ON_THE_ROAD = (Rule.TOPPLING, Rule.VOIDS)
VOID = 0.15  # metres, from the CTU Code
MOST_BODIES = 6000  # boxes times legs
MOST_IN_A_FLEET = 30_000
MOST_LEGS_NAMED = 6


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
    sentence = (
        f"{_named(stowage, steps)} may topple or slide off toward the {acceleration.toward} "
        f"when {acceleration.manoeuvre}{_on_legs(stowage, [hazard.leg for hazard in hazards])}"
    )
    return stowage.finding(Rule.TOPPLING, sentence, steps)


def _named(stowage: Stowage, steps: list[int]) -> str:
    return stowage.name(steps[0]) + f" and {len(steps) - 1:,} more" * (len(steps) > 1)


def _on_legs(stowage: Stowage, legs: list[int]) -> str:
    if len(stowage.job.stops) < 2:
        return ""
    listed, more = ", ".join(map(str, legs[:MOST_LEGS_NAMED])), len(legs[MOST_LEGS_NAMED:])
    rest = f" and {counted(more, 'other', 'others')}" * bool(more)
    return f", on the way to {'stops' if len(legs) > 1 else 'stop'} {listed}{rest}"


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
    sentence = f"there is a void of more than {limit} beside {_named(stowage, steps.tolist())}"
    return stowage.finding(Rule.VOIDS, sentence, steps)
