"""Proposes load bars, straps and fillers for what would still move, leg by leg."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.fitting import Fitter, Fitting, Kind
from engine.checks.on_the_road.motion import Caution, Response, stacks_of
from engine.checks.on_the_road.neighbours import Aboard, Neighbours
from engine.checks.on_the_road.physics import ACCELERATIONS
from engine.checks.on_the_road.steadiness import VOID, judged_legs
from engine.checks.report import Flags, Floats
from engine.model import Job, Load, Triple

PLANNING_AID = "This is a planning aid with rigid boxes, and no lashing certificate."
CAUTION = Caution(factor=1.25, box_lean=0.2, stack_lean=0.04, hold=0.6, high_enough=0.5)
MOST_BODIES = 3000  # boxes times legs
MOST_ROUNDS = 12
MOST_A_DIRECTION = 60
MOST_TRIED_WITHOUT = 40_000  # boxes times devices


@dataclass(frozen=True)
class Device:
    """A cuboid in ticks that keeps cargo from moving `toward` the front, rear, left or right.

    It is in place on the way to each stop in `legs`, which are in order of delivery.
    """

    kind: Kind
    position: Triple
    size: Triple
    toward: str
    legs: tuple[int, ...]

    @property
    def first_leg(self) -> int:
        return self.legs[0]

    @property
    def last_leg(self) -> int:
        return self.legs[-1]


def propose(job: Job, load: Load, departure_only: bool = False) -> tuple[Device, ...]:
    """The devices of the whole round. One stays where it is for as long as it is of use."""
    stowage = Stowage(job, load)
    if not stowage.count:
        return ()
    near, stops = Neighbours(stowage), stowage.route
    legs = judged_legs(stowage, MOST_BODIES)
    ends = [*map(stops.index, legs[1:]), len(stops)]
    devices, placed = list[Device](), dict[Fitting, int]()
    for leg, end in list(zip(legs, ends, strict=True))[: 1 if departure_only else None]:
        before, placed = placed, {}
        for fitting in _secure(near, leg, list(before)):
            placed[fitting] = before.get(fitting, len(devices))
            if fitting not in before:
                devices.append(Device(*fitting, (leg,)))
            start = stops.index(devices[placed[fitting]].first_leg)
            devices[placed[fitting]] = Device(*fitting, tuple(stops[start:end]))
    return tuple(devices)


def in_place(devices: Iterable[Device], leg: int) -> tuple[Device, ...]:
    """Those that are fitted on the way to stop `leg`."""
    return tuple(device for device in devices if leg in device.legs)


def cuboids(devices: Iterable[Device], leg: int) -> tuple[tuple[Triple, Triple], ...]:
    """The lowest corner and the size of each device on a leg, as the road test's `fixtures`."""
    return tuple((device.position, device.size) for device in in_place(devices, leg))


def _secure(near: Neighbours, leg: int, earlier: list[Fitting]) -> list[Fitting]:
    bodies = Aboard(near, [leg])
    stacks = stacks_of(bodies)
    fitter = Fitter(near, bodies)
    fitter.fitted = [fitting for fitting in earlier if fitter.still_fits(fitting)]
    responses = [Response(bodies, stacks, own, CAUTION) for own in ACCELERATIONS]
    for response in responses:
        _hold(fitter, response)
    _thin_out(fitter, responses)
    return fitter.fitted


def _moving(response: Response, to_stop: Floats) -> Flags:
    """What would tip, drop, or slide into a void."""
    motion = response.motion(to_stop)
    return motion.tips | motion.drops | (np.minimum(motion.travel, response.slide) > VOID)


def _hold(fitter: Fitter, response: Response) -> None:
    """Holds the foremost of what moves, then sees what moves still."""
    most, tried = len(fitter.fitted) + MOST_A_DIRECTION, np.zeros(response.bodies.count, bool)
    for _ in range(MOST_ROUNDS):
        to_stop = fitter.to_stop(response, fitter.fitted)
        moving = _moving(response, to_stop) & ~tried
        if not moving.any():
            return
        wanted = _foremost(response, moving)
        for body in np.lexsort((-response.bodies.low[:, 2], -response.front)).tolist():
            if wanted[body] and len(fitter.fitted) < most:
                tried[body] = True
                wanted &= ~fitter.fit(response, body, wanted)


def _foremost(response: Response, moving: Flags) -> Flags:
    """What moves and has nothing close ahead that moves too."""
    near, far = response.ahead.where(response.gaps < VOID / 3)
    follows = np.zeros(len(moving), bool)
    follows[near[moving[far]]] = True
    return moving & ~follows


def _thin_out(fitter: Fitter, responses: list[Response]) -> None:
    """Takes away each device that the others make needless, the latest first."""
    if len(fitter.fitted) * fitter.bodies.count > MOST_TRIED_WITHOUT:
        return
    unheld = [_moving(response, fitter.to_stop(response, fitter.fitted)) for response in responses]
    for fitting in fitter.fitted[::-1]:
        rest = [other for other in fitter.fitted if other != fitting]
        if not any(
            fitter.held_by(response, fitting).any()
            and (_moving(response, fitter.to_stop(response, rest)) & ~before).any()
            for response, before in zip(responses, unheld, strict=True)
        ):
            fitter.fitted = rest
