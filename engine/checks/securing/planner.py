"""Chooses the securing of a load, from its vehicle's kit.

It goes through the legs from the last to the first, as the load is built. A device stays for the leg
before if it still fits, so that the driver moves few. For what is still in trouble it tries the
devices that a crew would, all at once in the model of harm, and takes those that help most.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from engine.checks.geometry.stowage import Stowage, placed, solids
from engine.checks.on_the_road.holds import Hold, hold_of
from engine.checks.on_the_road.neighbours import Aboard, Neighbours
from engine.checks.on_the_road.pushed import NEAREST, Pushed
from engine.checks.on_the_road.stacks import Chain
from engine.checks.on_the_road.trouble import Trouble, judged_legs
from engine.checks.report import Flags, Ints, LoadReport, Report
from engine.checks.rules.devices import misfit, passes_through
from engine.checks.securing.access import Access
from engine.checks.securing.shapes import Shapes
from engine.model import Device, Job, Load, Plan, SecuringKit
from engine.model.parts import jobs_of_loads
from engine.model.securing import DEVICE_KINDS, DeviceKind
from engine.model.usual_rules import BY_HAND

ANY_KIT = SecuringKit(bar=12, strap=40, net=2, filler=40)  # for a vehicle whose kit has no limit
# Work is counted in rows of the model that are judged once. The usual effort takes about 0.4 s.
EFFORT, A_TRIAL, A_SHAPE, A_ROW = 1_000_000, 6000, 600, 10
MOST_TRIED, MOST_CELLS = 48, 60_000  # devices in one trial, and those times the rows
TROUBLE_OF_FITTING = {"net": 1.0, "bar": 1.0, "filler": 1.0, "strap": 1.1}
AWKWARD = 1.6
TIGHT = 0.03  # metres
STILL_HELPS = 0.6  # of its gain, which a device must keep beside those taken from the same trial


def secured(job: Job, plan: Plan, report: Report, effort: float = 1) -> Plan:
    """The `plan` for the `job`, with its securing renewed. `report` is the checker's on it.

    Pinned devices stay where they still fit. `effort` multiplies the work that may go into it.

    >>> job = br_job(1, 1)
    >>> bare = solve(job, parameters={"max_effort": 1}, securing=0)
    >>> check(job, secured(job, bare.plan, bare.report)).ok
    True
    """
    jobs = dict(
        zip(plan.loads, zip(jobs_of_loads(job, plan), report.loads, strict=True), strict=True)
    )
    devices = {
        load: securing_for(Stowage(own, load), facts, effort / min(len(jobs), 4))
        for load, (own, facts) in jobs.items()
    }
    if all(load.securing == own for load, own in devices.items()):
        return plan
    return replace(plan, loads=tuple(replace(own, securing=devices[own]) for own in plan.loads))


def with_devices_that_fit(job: Job, load: Load) -> Load:
    stowage = Stowage(job, load)
    return replace(load, securing=tuple(_that_fit(stowage, load.securing)))


def _that_fit(stowage: Stowage, devices: Sequence[Device]) -> Iterator[Device]:
    legs = len(stowage.route)
    for device in devices:
        first, last = device.span(legs)
        if first <= last <= legs and not misfit(stowage, device, first, last):
            yield device


def securing_for(
    stowage: Stowage, facts: LoadReport, effort: float = 1, kit: SecuringKit | None = None
) -> tuple[Device, ...]:
    """In the order of fitting. `kit` takes the place of the vehicle's."""
    pinned = list(_that_fit(stowage, [own for own in stowage.securing if own.pinned]))
    if not (stowage.count and stowage.has_walls and effort):
        return ()
    if not np.isin(
        stowage.low[:, 2], [0, *solids(stowage.job.vehicle, stowage.boxes)[1][:, 2]]
    ).all():
        return tuple(pinned)  # no device mends a load whose boxes float
    planner = _Planner(stowage, facts, kit or stowage.job.vehicle.kit or ANY_KIT, pinned)
    devices = [*pinned, *planner.plan(effort * EFFORT)]
    legs = len(stowage.route)
    return tuple(sorted(devices, key=lambda own: (own.span(legs)[0], planner.access.step(own))))


class _Planner:
    def __init__(
        self, stowage: Stowage, facts: LoadReport, kit: SecuringKit, pinned: list[Device]
    ) -> None:
        self.stowage, self.kit, self.pinned = stowage, kit, pinned
        self.access = Access(stowage, facts)
        low, size = placed(stowage.job.vehicle.obstacles)
        self.obstacles, self.legs = (low, low + size), len(stowage.route)
        self.in_the_way = cache(self._in_the_way)

    @cached_property
    def near(self) -> Neighbours:
        return Neighbours(self.stowage)

    def plan(self, work: float) -> list[Device]:
        """Each leg may use what those after it have left, but the departure has a third at least."""
        legs, spans, kept = (
            judged_legs(self.stowage),
            list[tuple[Device, int, int]](),
            list[Device](),
        )
        ends, later_work = [*(leg - 1 for leg in legs[1:]), self.legs], work * 2 / 3
        for turn, (leg, end) in reversed(list(enumerate(zip(legs, ends, strict=True)))):
            share = (
                min(later_work, 3 * later_work / turn) if turn else work / 3 + max(later_work, 0)
            )
            chooser = _Leg(self, leg, share)
            before, kept = (
                kept,
                chooser.choose([own for own in kept if self.can_stay(own, leg, end)]),
            )
            later_work -= share - chooser.work
            spans = [
                (own, leg if own in kept and own in before and first == end + 1 else first, last)
                for own, first, last in spans
            ]
            spans += [
                (own, leg, self._last_leg(own, leg, end)) for own in kept if own not in before
            ]
        whole = (1, self.legs)
        return [
            own._replace(legs=None if (first, last) == whole else (first, last))
            for own, first, last in self._left_in_place(spans)
            if self.access.can_be_fitted(own, first)
        ]

    def _in_the_way(self, device: Device) -> tuple[int, frozenset[int]]:
        """The last leg with a box in its place, and the legs at whose end it shuts a box in."""
        stowage = self.stowage
        hit = stowage.last_leg[passes_through(device, stowage.low, stowage.high)]
        return hit.max(initial=0), frozenset(
            stowage.last_leg[self.access.shuts_in(device)].tolist()
        )

    def can_stay(self, device: Device, first: int, last: int) -> bool:
        """Whether it can be in place on these legs and at the stops that end them."""
        hit, shut = self.in_the_way(device)
        return hit < first and shut.isdisjoint(range(first, last + 1))

    def _last_leg(self, device: Device, leg: int, most: int) -> int:
        while leg < most and self._lasts_beyond(device, leg):
            leg += 1
        return leg

    def _lasts_beyond(self, device: Device, leg: int) -> bool:
        return self.can_stay(device, leg, leg) and not misfit(
            self.stowage, device, leg + 1, leg + 1
        )

    def _left_in_place(self, spans: list[tuple[Device, int, int]]) -> list[tuple[Device, int, int]]:
        """A device that has done its work stays, until it is in the way, loose, or needed elsewhere."""
        devices = [*self.pinned, *(own._replace(legs=(first, last)) for own, first, last in spans)]
        used = Counter(
            (d.kind, leg) for d in devices for leg in range(1, self.legs + 1) if d.is_on(leg)
        )
        starts, longer = {(own, first) for own, first, _ in spans}, []
        for own, first, last in spans:
            while last < self.legs and used[own.kind, last + 1] < getattr(self.kit, own.kind):
                if (own, last + 1) in starts or not self._lasts_beyond(own, last):
                    break
                last += 1
                used[own.kind, last] += 1
            longer.append((own, first, last))
        return longer


class _Leg:
    """The choice of devices for one leg. `work` is what may still be spent on it."""

    def __init__(self, planner: _Planner, leg: int, work: float) -> None:
        self.planner, self.leg, self.work = planner, leg, work
        self.pinned = [own for own in planner.pinned if own.is_on(leg)]
        self._holds: dict[Device, Hold] = {}

    def choose(self, kept: list[Device]) -> list[Device]:
        """`kept` can stay from the next leg. They do if the kit has enough, needed or not."""
        rows = 4 * np.count_nonzero(self.planner.stowage.last_leg >= self.leg)
        if self.work <= 2 * A_ROW * rows:
            return self._within_the_kit([], kept)
        self.pushed = Pushed(Aboard(self.planner.near, [self.leg]))
        self.work -= A_TRIAL + A_ROW * rows
        chosen = self._within_the_kit([], kept)
        if not (points := self._points(chosen)).any():
            return chosen
        self.shapes, tried = Shapes(self.planner.stowage, self.leg), set[Device]()
        chosen = self._thinned(chosen, points, chosen)
        passed_over = set[tuple[int, DeviceKind]]()
        while points.any() and self.work > 0:
            if not (candidates := self._candidates(chosen, points, passed_over, tried)):
                if self.shapes.is_thorough:
                    break
                self.shapes.is_thorough, passed_over = True, set()
                continue
            if better := self._helpful(chosen, candidates, points):
                chosen, points = [*chosen, *better], self._points([*chosen, *better])
                passed_over, tried = set(), set()
                if any(not self._has_spare(kind, chosen) for kind in {own.kind for own in better}):
                    chosen = self._thinned(chosen, points, chosen[: -len(better)])
        new = [own for own in chosen if own not in kept]
        return self._within_the_kit(self._thinned(chosen, points, new[:-1]), kept)

    def _has_spare(self, kind: DeviceKind, chosen: Sequence[Device]) -> bool:
        return sum(own.kind == kind for own in (*self.pinned, *chosen)) < getattr(
            self.planner.kit, kind
        )

    def _within_the_kit(self, chosen: list[Device], more: list[Device]) -> list[Device]:
        for device in more:
            if (
                device not in chosen
                and self._has_spare(device.kind, chosen)
                and _is_clear(device, chosen)
            ):
                chosen = [*chosen, device]
        return chosen

    def _hold(self, device: Device) -> Hold:
        if device not in self._holds:
            self._holds[device] = hold_of(self.pushed, device)
        return self._holds[device]

    def _trial(self, devices: list[Device], uses: Flags) -> Ints:
        """The points of each row, for each choice among these devices."""
        self.work -= A_TRIAL + self.pushed.count * uses.shape[1] + 100 * len(devices)
        uses = np.vstack([np.ones((len(self.pinned), uses.shape[1]), bool), uses])
        return Trouble(self.pushed, [*map(self._hold, (*self.pinned, *devices))], uses).points

    def _points(self, devices: list[Device]) -> Ints:
        return self._trial(devices, np.ones((len(devices), 1), bool))[:, 0]

    def _candidates(
        self,
        chosen: list[Device],
        points: Ints,
        passed_over: set[tuple[int, DeviceKind]],
        tried: set[Device],
    ) -> list[Device]:
        """Devices for the rows in most trouble. A row that one of a kind reaches gets no other."""
        pushed, found = self.pushed, list[Device]()
        most = min(MOST_TRIED, max(4, MOST_CELLS // pushed.count))
        kinds = [kind for kind in DEVICE_KINDS if self._has_spare(kind, chosen)]
        for row in self._worst_first(points):
            place = int(pushed.step[row]), int(pushed.axis[row]), int(pushed.sign[row])
            for kind in (kind for kind in kinds if (row, kind) not in passed_over):
                passed_over.add((row, kind))
                self.work -= A_SHAPE / 2
                for device in self.shapes.of_kind(kind, *place):
                    if device not in tried and self._is_possible(device, chosen):
                        found.append(device)
                        hold = self._hold(device)
                        reached = hold.rows[(hold.distance < TIGHT) & (hold.rows != row)]
                        passed_over.update((own, kind) for own in reached.tolist())
                    tried.add(device)
            if len(found) >= most or self.work <= 0:
                break
        return found

    def _worst_first(self, points: Ints) -> list[int]:
        """A box that stands tight behind others is held through the foremost of them."""
        pushed, rows = self.pushed, np.arange(self.pushed.count)
        ahead, gaps = pushed.ahead[:, NEAREST], pushed.gaps[:, NEAREST]
        foremost = Chain(np.where((gaps < TIGHT) & pushed.is_loose[ahead], ahead, rows)).end
        weights = (
            np.bincount(foremost, points, pushed.count) * (pushed.to_wall > TIGHT) + points / 4
        )
        return np.argsort(-weights, kind="stable")[: np.count_nonzero(weights)].tolist()

    def _is_possible(self, device: Device, chosen: list[Device]) -> bool:
        planner, leg = self.planner, self.leg
        self.work -= A_SHAPE + planner.stowage.count / 4
        if device in chosen or not _is_clear(device, [*chosen, *self.pinned]):
            return False
        if device.kind != "net" and passes_through(device, *planner.obstacles).any():
            return False
        if planner.access.is_on_a_door(device) or misfit(planner.stowage, device, leg, leg):
            return False
        if planner.access.can_be_fitted(device, leg):
            return True
        return (
            leg > 1
            and planner.can_stay(device, 1, leg - 1)
            and planner.access.can_be_fitted(device, 1)
        )

    def _helpful(
        self, chosen: list[Device], candidates: list[Device], points: Ints
    ) -> list[Device]:
        """The best, and others that help with other boxes."""
        count = len(candidates)
        uses = np.vstack([np.ones((len(chosen), count), bool), np.eye(count, dtype=bool)])
        after = self._trial([*chosen, *candidates], uses)
        costs = np.array(
            [_trouble_of_fitting(own, self._hold(own), self.pushed) for own in candidates]
        )
        alone, taken = points.sum() - after.sum(0), list[Device]()
        gains, least = alone, alone.max() / 4
        while (
            gains := np.where(gains >= np.maximum(STILL_HELPS * alone, max(least, 1)), gains, 0)
        ).any():
            best = int((gains / costs).argmax())
            alone[best] = 2**60
            if len(self._within_the_kit([*chosen, *taken], [candidates[best]])) > len(chosen) + len(
                taken
            ):
                taken.append(candidates[best])
                helped = after[:, best] < points
                points = np.where(helped, 0, points)
            gains = np.minimum(alone, (points[:, None] - after).clip(0).sum(0))
        return taken

    def _thinned(self, chosen: list[Device], points: Ints, doubtful: list[Device]) -> list[Device]:
        """Without those of the doubtful that the others make needless."""
        if not doubtful or len(doubtful) * self.pushed.count > 4 * MOST_CELLS:
            return chosen
        uses = np.array([[own != other for other in doubtful] for own in chosen])
        is_needless = self._trial(chosen, uses).sum(0) <= points.sum()
        needless = [own for own, flag in zip(doubtful, is_needless, strict=True) if flag]
        count = len(needless)
        if count > 1:
            uses = np.array(
                [[own not in needless[: k + 1] for k in range(count)] for own in chosen]
            )
            count = int(np.append(self._trial(chosen, uses).sum(0) > points.sum(), True).argmax())
        rest = [own for own in chosen if own not in needless[:count]]
        return self._thinned(rest, points, needless[count + 1 :])


def _trouble_of_fitting(device: Device, hold: Hold, pushed: Pushed) -> float:
    """An upright bar is awkward, and a strap over the top may crush cartons."""
    is_upright = device.kind == "bar" and device.points[0][2] != device.points[1][2]
    crushes = (pushed.mass[hold.lashed] <= float(BY_HAND)).any()
    return AWKWARD if is_upright or crushes else TROUBLE_OF_FITTING[device.kind]


def _is_clear(device: Device, others: Sequence[Device]) -> bool:
    """Nothing passes through a filler."""
    fillers = np.array([own.points for own in others if own.kind == "filler"]).reshape(-1, 2, 3)
    if len(fillers) and passes_through(device, fillers[:, 0], fillers[:, 1]).any():
        return False
    if device.kind != "filler":
        return True
    low, high = np.array(device.points)[:, None]
    return not any(passes_through(own, low, high)[0] for own in others if own.kind != "filler")
