"""When a load's devices go in and come out. `engine.wording.securing` has the words."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.report import Flags, LoadReport
from engine.checks.securing.access import Access, covering, is_at_a_side_door
from engine.model import Triple
from engine.steps.devices import (
    Fitting,
    Form,
    ends_of,
    fitting_of,
    form_of,
    hiding,
)


class SecuringStep(NamedTuple):
    """One device, by its place in the load's securing, is to `fit` or to `take_out`.

    By then, `position` boxes are loaded if `leg` is 0, or else delivered: it is at the stop that
    ends that leg. There it comes before some of the stop's boxes, unless it `ends_stop`.
    A device that is fitted there may be the one that came out as `was`. It holds the `boxes`.
    """

    position: int
    leg: int
    boxes: tuple[int, ...]
    fit: int | None = None
    take_out: int | None = None
    was: int | None = None
    ends_stop: bool = False

    @property
    def device(self) -> int:
        return self.fit or self.take_out or 0


class Hook(NamedTuple):
    """These `ends` of a strap must be hooked before the box of this `step` hides them."""

    step: int
    device: int
    ends: list[Triple]


class Securing:
    """The steps of `loading` and of `delivery`, each in order.

    Each of `pauses` lists numbers of boxes after which the crew would rather fit a device than in
    between. The best list comes first.
    """

    def __init__(
        self, stowage: Stowage, facts: LoadReport | None, pauses: Sequence[Sequence[int]] = ()
    ) -> None:
        self.stowage, self.devices = stowage, stowage.securing
        self.loading, self.delivery = list[SecuringStep](), list[SecuringStep]()
        self.hooks, self._spans = list[Hook](), dict[int, tuple[int, int]]()
        if not (facts and self.devices and stowage.count and stowage.has_walls):
            return
        self._access, legs = Access(stowage, facts), len(stowage.route)
        for number, device in enumerate(self.devices):
            first, last = device.span(legs)
            if first <= legs:
                self._spans[number] = first, min(last, legs)
        at_departure = (self._while_loading(number, pauses) for number in self.on_leg(1))
        self.loading = sorted(
            at_departure, key=lambda step: (step.position, self._depth(step.device))
        )
        self.hooks = [hook for step in self.loading for hook in self._hooks(step)]
        self._delivered = np.argsort(np.lexsort((-np.arange(stowage.count), stowage.rank)))
        self.delivery = [step for leg in range(1, legs + 1) for step in self._at_stop(leg)]

    def on_leg(self, leg: int) -> list[int]:
        return [number for number, (first, last) in self._spans.items() if first <= leg <= last]

    def in_place(self, steps: Sequence[SecuringStep], is_delivery: bool) -> list[int]:
        """The devices that are in place after these first steps of the loading or the delivery."""
        fitted = [*self.on_leg(1)] if is_delivery else []
        fitted += [step.fit for step in steps if step.fit is not None]
        return sorted(set(fitted) - {step.take_out for step in steps})

    def fitting(self, number: int, leg: int) -> Fitting:
        """How the device lies among the boxes of that leg."""
        return fitting_of(self._access, self.devices[number], self.stowage.last_leg >= leg)

    def _depth(self, number: int) -> float:
        """What is nearer the rear goes in later and comes out sooner. A net shuts off the rest."""
        device = self.devices[number]
        return max(device.points)[0] + 0.5 * (device.kind == "net")

    def _step(self, position: int, leg: int, number: int, on_leg: int) -> SecuringStep:
        own = self.fitting(number, on_leg)
        return SecuringStep(position, leg, (*own.boxes, *own.beyond))

    def _while_loading(self, number: int, pauses: Sequence[Sequence[int]]) -> SecuringStep:
        device, position = self.devices[number], self.stowage.count
        if form_of(device, self.stowage.job.vehicle) is not Form.ASKEW:
            first = self._access.step(device)
            starts = (self._after_those_ahead(number, first), first)
            later = (own[bisect_left(own, start)] for start in starts for own in pauses)
            position = next((own for own in later if self._can_wait(number, first, own)), first)
        return self._step(position, 0, number, 1)._replace(fit=number)

    def _after_those_ahead(self, number: int, first: int) -> int:
        """Nobody wants to carry boxes past a strap or a bar, even where there is room."""
        if (device := self.devices[number]).kind == "filler":
            return first
        ahead = self.stowage.high[:, 0] <= min(device.points)[0]
        return max(first, int(np.flatnonzero(ahead).max(initial=-1)) + 1)

    def _can_wait(self, number: int, first: int, until: int) -> bool:
        """Only while the load grows no longer, unless it is thrown over from outside."""
        device, vehicle = self.devices[number], self.stowage.job.vehicle
        is_over = form_of(device, vehicle) is Form.OVER
        if is_over and all(is_at_a_side_door(vehicle, end) for end in ends_of(device)):
            return True
        rears = self.stowage.high[:, 0]
        if rears[first:until].max(initial=0) > rears[:first].max(initial=0):
            return False
        return self._access.is_within_reach(device, np.arange(self.stowage.count) < until)

    def _hooks(self, step: SecuringStep) -> Iterator[Hook]:
        device = self.devices[step.device]
        if device.kind == "strap":
            ends = device.points[0], device.points[-1]
            hidden = {end: hiding(self.stowage, end)[: step.position] for end in ends}
            if firsts := {end: int(own.argmax()) for end, own in hidden.items() if own.any()}:
                if any(end[0] for end in ends):
                    yield Hook(min(firsts.values()), step.device, list(firsts))
                else:  # the way to the front wall is clear only at the start
                    yield Hook(0, step.device, list(hidden))

    def hiding_its_ends(self, step: SecuringStep) -> list[int]:
        """The boxes that stand at the hooks of a strap which is newly hooked at a stop."""
        device = self.devices[step.device]
        if device.kind != "strap" or step.fit is None or not step.leg:
            return []
        ends = ends_of(device) - (set() if step.was is None else ends_of(self.devices[step.was]))
        hidden = [covering(self.stowage, end) & (self.stowage.last_leg > step.leg) for end in ends]
        return np.flatnonzero(np.any(hidden, 0)).tolist()

    def _at_stop(self, leg: int) -> list[SecuringStep]:
        out = [number for number, (_, last) in self._spans.items() if last == leg]
        fitted = [number for number, (first, _) in self._spans.items() if first == leg + 1]
        if not (out or fitted):
            return []
        start, end = (int((self.stowage.last_leg < own).sum()) for own in (leg, leg + 1))
        steps = []
        for number in out:
            position = self._taken_out_at(number, leg, start, end)
            step = self._step(position, leg, number, leg)
            steps.append(step._replace(take_out=number, ends_stop=position == end))
        steps.sort(key=lambda step: (step.position, -self._depth(step.device)))
        moved = self._moved(out, fitted)
        for number in sorted(fitted, key=self._depth):
            step = self._step(end, leg, number, leg + 1)
            steps.append(step._replace(fit=number, was=moved.get(number), ends_stop=True))
        return steps

    def _taken_out_at(self, number: int, leg: int, start: int, end: int) -> int:
        """On arrival. If it is out of reach then, before the first box that it holds or shuts in."""
        device, access, last_leg = self.devices[number], self._access, self.stowage.last_leg
        if form_of(device, self.stowage.job.vehicle) is Form.ASKEW:
            return start
        if access.is_within_reach(device, last_leg >= leg):
            return start
        waiting: Flags = (access.touched(device) | access.shuts_in(device)) & (last_leg == leg)
        return int(self._delivered[waiting].min(initial=end))

    def _moved(self, out: list[int], fitted: list[int]) -> dict[int, int]:
        """For devices that go in, the nearest of their kind that has come out."""

        def distance(pair: tuple[int, int]) -> int:
            one, other = (np.array(self.devices[own].points)[[0, -1]] for own in pair)
            return int(np.abs(one - other).sum())

        pairs = [
            (a, b) for a in fitted for b in out if self.devices[a].kind == self.devices[b].kind
        ]
        moved = dict[int, int]()
        for new, old in sorted(pairs, key=distance):
            if new not in moved and old not in moved.values():
                moved[new] = old
        return moved
