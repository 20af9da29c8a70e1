"""Chooses the devices of one leg.

For what is in trouble it tries the devices that a crew would, all at once in the model of harm, and
takes those that help most. Work is counted in rows of that model which are judged once.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from engine.checks.geometry.stowage import Stowage, placed
from engine.checks.on_the_road.holds import Hold, hold_of
from engine.checks.on_the_road.neighbours import Aboard, Neighbours
from engine.checks.on_the_road.pushed import NEAREST, Pushed
from engine.checks.on_the_road.stacks import Chain
from engine.checks.on_the_road.trouble import Trouble
from engine.checks.report import Flags, Ints, LoadReport
from engine.checks.rules.devices import misfit, passes_through
from engine.checks.securing.access import Access, covering
from engine.checks.securing.shapes import Shapes
from engine.model import Device, SecuringKit
from engine.model.securing import DEVICE_KINDS, DeviceKind
from engine.model.usual_rules import BY_HAND

A_TRIAL, A_SHAPE, A_ROW = 6000, 600, 10  # work: for any trial, to shape a device, to set up a row
MOST_TRIED, MOST_CELLS = 48, 60_000  # devices in one trial, and those times the rows
TROUBLE_OF_FITTING = {"net": 1.0, "bar": 1.0, "filler": 1.0, "strap": 1.1}
AWKWARD, HIDDEN_END = 1.6, 2.5
TIGHT = 0.03  # metres
# To be taken beside others of its trial, a device must still give these shares of what it gains
# alone, and of what the best gains.
STILL_HELPS, WORTH_TAKING = 0.6, 0.25


class Outset:
    """What the choices for all legs of a load start from."""

    def __init__(
        self, stowage: Stowage, facts: LoadReport, kit: SecuringKit, pinned: list[Device]
    ) -> None:
        self.stowage, self.kit, self.pinned = stowage, kit, pinned
        self.access = Access(stowage, facts)
        low, size = placed(stowage.job.vehicle.obstacles)
        self.obstacles = low, low + size
        self._in_the_way: dict[Device, tuple[int, set[int]]] = {}

    @cached_property
    def near(self) -> Neighbours:
        return Neighbours(self.stowage)

    def work_to_begin(self, leg: int) -> int:
        return 4 * A_ROW * int(np.count_nonzero(self.stowage.last_leg >= leg))

    def can_stay(self, device: Device, first: int, last: int) -> bool:
        """Whether it is in no box's way on these legs, nor at the stops that end them."""
        if device not in self._in_the_way:
            stowage = self.stowage
            hit = stowage.last_leg[passes_through(device, stowage.low, stowage.high)]
            shut_in = stowage.last_leg[self.access.shuts_in(device)]
            self._in_the_way[device] = hit.max(initial=0), set(shut_in.tolist())
        last_hit, stops = self._in_the_way[device]
        return last_hit < first and stops.isdisjoint(range(first, last + 1))


class Choice:
    """The choice of devices for one leg. `work` is what may still be spent on it."""

    def __init__(self, outset: Outset, leg: int, work: float) -> None:
        self.outset, self.leg, self.work = outset, leg, work
        self.pinned = [own for own in outset.pinned if own.is_on(leg)]
        self._holds: dict[Device, Hold] = {}

    def choose(self, kept: list[Device]) -> list[Device]:
        """`kept` can stay from the next leg. They do if the kit has enough, needed or not."""
        to_begin = self.outset.work_to_begin(self.leg)
        if self.work <= 2 * to_begin:
            return self._within_the_kit([], kept)
        self.pushed = Pushed(Aboard(self.outset.near, [self.leg]))
        self.work -= A_TRIAL + to_begin
        chosen = self._within_the_kit([], kept)
        if not (points := self._points(chosen)).any():
            return chosen
        self.shapes, tried = Shapes(self.outset.stowage, self.leg), set[Device]()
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
            self.outset.kit, kind
        )

    def _within_the_kit(self, chosen: list[Device], more: list[Device]) -> list[Device]:
        for device in more:
            if has_room_for(device, [*self.pinned, *chosen], self.outset.kit):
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
        outset, leg = self.outset, self.leg
        self.work -= A_SHAPE + outset.stowage.count / 4
        if device in chosen or not _is_clear(device, [*chosen, *self.pinned]):
            return False
        if device.kind != "net" and passes_through(device, *outset.obstacles).any():
            return False
        if outset.access.is_on_a_door(device) or misfit(outset.stowage, device, leg, leg):
            return False
        if outset.access.can_be_fitted(device, leg):
            return True
        return (
            leg > 1
            and outset.can_stay(device, 1, leg - 1)
            and outset.access.can_be_fitted(device, 1)
        )

    def _helpful(
        self, chosen: list[Device], candidates: list[Device], points: Ints
    ) -> list[Device]:
        """The best, and others that help with other boxes."""
        count = len(candidates)
        uses = np.vstack([np.ones((len(chosen), count), bool), np.eye(count, dtype=bool)])
        after = self._trial([*chosen, *candidates], uses)
        costs = np.array([self._trouble_of_fitting(own) for own in candidates])
        gains, taken = points.sum() - after.sum(0), list[Device]()
        least = np.maximum(STILL_HELPS * gains, max(gains.max() * WORTH_TAKING, 1))
        while (is_worth := gains >= least).any():
            best = int((gains * is_worth / costs).argmax())
            least[best] = np.inf
            if has_room_for(candidates[best], [*self.pinned, *chosen, *taken], self.outset.kit):
                taken.append(candidates[best])
                points = np.where(after[:, best] < points, 0, points)
                gains = np.minimum(gains, (points[:, None] - after).clip(0).sum(0))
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

    def _trouble_of_fitting(self, device: Device) -> float:
        """An upright bar is awkward, and a strap over the top may crush cartons.

        So is a strap that the driver must hook behind boxes at a stop.
        """
        is_upright = device.kind == "bar" and device.points[0][2] != device.points[1][2]
        crushes = (self.pushed.mass[self._hold(device).lashed] <= float(BY_HAND)).any()
        cost = AWKWARD if is_upright or crushes else TROUBLE_OF_FITTING[device.kind]
        if device.kind != "strap" or self.outset.can_stay(device, 1, self.leg - 1):
            return cost
        stowage, ends = self.outset.stowage, (device.points[0], device.points[-1])
        is_hidden = any(
            (covering(stowage, end) & (stowage.last_leg >= self.leg)).any() for end in ends
        )
        return cost * HIDDEN_END if is_hidden else cost


def has_room_for(device: Device, others: Sequence[Device], kit: SecuringKit) -> bool:
    """Whether it can be in place together with these."""
    is_spare = sum(own.kind == device.kind for own in others) < getattr(kit, device.kind)
    return is_spare and device not in others and _is_clear(device, others)


def _is_clear(device: Device, others: Sequence[Device]) -> bool:
    """Nothing passes through a filler."""
    fillers = np.array([own.points for own in others if own.kind == "filler"]).reshape(-1, 2, 3)
    if len(fillers) and passes_through(device, fillers[:, 0], fillers[:, 1]).any():
        return False
    if device.kind != "filler":
        return True
    low, high = np.array(device.points)[:, None]
    return not any(passes_through(own, low, high)[0] for own in others if own.kind != "filler")
