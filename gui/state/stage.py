"""What one 3D view shows: a judged plan, one vehicle of it, a moment, a selection and a camera."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.checks import BoxRef, Report, Takeout, check
from engine.checks.fields import field_of
from engine.checks.report import Flags
from engine.checks.securing import Device, propose
from engine.checks.stowage import Stowage
from engine.model import BuiltPallet, Job, Load, Note, Plan, Unit
from engine.model.display import Display, WeightUnit
from engine.steps import Foreman, Group, Grouping
from gui.state.camera import VIEWS, Camera
from gui.state.playback import Mode, Playback
from gui.state.road_test import RoadTest
from gui.state.shown_part import pallet_part, vehicle_part

Colouring = Literal["stop", "type", "weight"]


@dataclass(frozen=True)
class Options:
    """`slice` keeps the boxes that start within that share of the length, width and height."""

    colouring: Colouring = "stop"
    fields: bool = True
    overlay: bool = False
    securing: bool = False
    hidden_stops: frozenset[int] = frozenset()
    slice: tuple[float, float, float] = (1.0, 1.0, 1.0)
    unit: Unit | None = None
    weight_unit: WeightUnit = "kg"


class Stage(QObject):
    """`changed`: the plan, the vehicle shown or an option. `moment_changed`: only step or selection.

    `job`, `plan` and `report` are whole. `load_job`, `load`, `stowage` and `facts` are those of the
    vehicle shown, or of the built pallet that is `opened` in it.
    """

    changed = Signal()
    moment_changed = Signal()
    camera_changed = Signal()

    def __init__(
        self,
        job: Job,
        plan: Plan | None = None,
        report: Report | None = None,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.options, self.camera = Options(), VIEWS["iso"]
        self.playback = Playback(self._group_ends, self)
        self.road = RoadTest(job, self.playback, self)
        self.playback.stepped.connect(self._on_step)
        self.selected: int | None = None
        self.marked: tuple[int, ...] = ()
        self._picked: Group | None = None
        self.opened: BuiltPallet | None = None
        self.shows_all = False
        self.index, self.dragging, self.plan = 0, False, Plan()
        self.show(job, plan or Plan(), report or check(job, plan or Plan()))

    def show(self, job: Job, plan: Plan, report: Report, select: BoxRef | None = None) -> None:
        """The same plan under a changed job keeps its moment, its selection and its open pallet."""
        same = plan.loads is self.plan.loads and bool(plan.loads)
        self.job, self.plan, self.report = job, plan, report
        opened = self.opened.id if self.opened and same and not select else None
        self._set_load(select.load if select else self.index, same, opened)
        self.selected = select.step if select else self.selected
        self.shows_all &= not select
        self.changed.emit()

    def show_vehicle(self, index: int) -> None:
        self.shows_all = False
        self._set_load(index, keep=False)
        self.changed.emit()

    def show_all(self, on: bool) -> None:
        """Parks the vehicles side by side, until playback or a selection asks for one of them."""
        self.road.leave()
        self.shows_all = on
        self._set_load(self.index, keep=False)
        self.changed.emit()

    def _show_one(self) -> None:
        if self.shows_all:
            self.shows_all = False
            self.changed.emit()

    def open_pallet(self, unit_id: str) -> None:
        """Shows a built pallet carton by carton, if it is aboard any vehicle."""
        loads = self.plan.loads
        for index in sorted(range(len(loads)), key=lambda k: k != self.index):
            if any(box.cargo == unit_id for box in loads[index].boxes):
                self._set_load(index, keep=False, opened=unit_id)
                self.changed.emit()
                return

    def close_pallet(self) -> None:
        """Goes back to the vehicle, where the pallet is then selected."""
        if unit := self.opened:
            self.show_vehicle(self.index)
            self.select([box.cargo for box in self.load.boxes].index(unit.id))

    def pallet_at(self, step: int | None) -> BuiltPallet | None:
        return None if step is None else self.pallets.get(self.load.boxes[step].cargo)

    def _set_load(self, index: int, keep: bool, opened: str | None = None) -> None:
        self.index = max(0, min(index, len(self.plan.loads) - 1))
        part = vehicle_part(self.job, self.plan, self.report, self.index)
        before, self.opened = self.opened, part.pallets.get(opened) if opened else None
        part = pallet_part(self.job, self.opened) if self.opened else part
        keep = keep and self.opened is before
        self.shows_all &= len(self.plan.loads) > 1 and not self.opened
        self.load_job, self.load, self.facts, self.at_fault, self.pallets = part
        self.stowage = Stowage(self.load_job, self.load, self.index)
        self.steps = np.arange(self.stowage.count)
        self.delivery_order = np.lexsort((-self.steps, self.stowage.stop))
        self._notes = [note for note in self.plan.notes if note.load == self.index and not opened]
        placed = [step for note in self._notes for step in range(note.first, note.last + 1)]
        is_whole = len(placed) == self.stowage.count and not self.plan.is_stale(self.job)
        self._method_order = np.array(placed, int) if is_whole else self.steps
        self._grouping: Grouping | None = None
        self._foreman: Foreman | None = None
        self._devices: tuple[Device, ...] | None = None
        self._ends: dict[Mode, list[int]] = {}
        self._picked = None
        if not keep:
            self.selected, self.marked = None, ()
            self.playback.reset(self.stowage.count)
        self.road.follow(self.load_job, self.load if self.stowage.has_walls else Load())

    def set_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)
        self.changed.emit()

    def look(self, camera: Camera) -> None:
        if camera != self.camera:
            self.camera = camera
            self.camera_changed.emit()

    def select(self, step: int | None, marked: tuple[int, ...] = ()) -> None:
        """Selecting a box that is not in view goes to a moment at which it is."""
        if step is not None:
            self.road.leave()
            self._show_one()
        if step is not None and not self.aboard[step]:
            loading = self.playback.mode == "load"
            self.playback.seek(int(np.flatnonzero(self.order == step)[0]) + loading)
        if step is not None:
            self._show_stop_of(step)
        self.selected, self.marked, self._picked = step, marked, None
        self.moment_changed.emit()

    def select_group(self, group: Group) -> None:
        """Goes to where the group has just been loaded, or is the next to be delivered."""
        last = group.grids[-1].steps[-1]
        loading = self.playback.mode == "load"
        self.playback.seek(self.order.tolist().index(last) + loading)
        if group.boxes == 1:
            self.select(last)
            return
        self._show_stop_of(last)
        self._picked = group
        self.moment_changed.emit()

    def _show_stop_of(self, step: int) -> None:
        if (stop := int(self.stowage.stop[step])) in self.options.hidden_stops:
            self.set_options(hidden_stops=self.options.hidden_stops - {stop})

    def select_boxes(self, boxes: tuple[BoxRef, ...]) -> None:
        if boxes and (boxes[0].load != self.index or self.opened):
            self.show_vehicle(boxes[0].load)
        self.playback.set_mode(self.playback.mode)
        steps = tuple(step for load, step in boxes if load == self.index)
        self.select(steps[0] if steps else None, steps)

    def jump_stop(self, direction: int) -> None:
        """Goes to where the next stop begins, or the one before."""
        if self.road.on:
            self.road.jump_leg(direction)
            return
        stops = self.stowage.stop[self.order]
        starts = [0, *(np.flatnonzero(np.diff(stops)) + 1).tolist(), len(stops)]
        position = self.playback.position
        ahead = [start for start in starts[::direction] if (start - position) * direction > 0]
        self.playback.seek(ahead[0] if ahead else position)

    def _on_step(self) -> None:
        self._show_one()
        self.selected, self.marked, self._picked = None, (), None
        self.moment_changed.emit()

    def _group_ends(self) -> list[int]:
        """A repeated wall is played wall by wall."""
        if self.order is not self.steps and self.playback.mode == "load":
            return list(range(self.stowage.count + 1))
        if (mode := self.playback.mode) not in self._ends:
            firsts = np.zeros(self.stowage.count, bool)
            firsts[[grid.first for grid in self.grouping.grids]] = True
            ends = np.flatnonzero(firsts[self.order]) + (mode == "deliver")
            self._ends[mode] = sorted({0, *ends.tolist(), self.stowage.count})
        return self._ends[mode]

    @property
    def grouping(self) -> Grouping:
        self._grouping = self._grouping or Grouping(self.stowage, self.facts)
        return self._grouping

    @property
    def foreman(self) -> Foreman:
        if not self._foreman or self._foreman.display != self.display:
            self._foreman = Foreman(self.grouping, self.display)
        return self._foreman

    @property
    def devices(self) -> tuple[Device, ...]:
        """The proposed securing of the vehicle shown."""
        if self._devices is None:
            self._devices = propose(self.load_job, self.load) if self.stowage.has_walls else ()
        return self._devices

    @property
    def display(self) -> Display:
        return Display(self.job.unit, self.options.unit or self.job.unit, self.options.weight_unit)

    @property
    def planned(self) -> bool:
        """Whether there is a plan, even one that loads nothing."""
        return bool(self.plan.loads or self.plan.solver)

    @property
    def order(self) -> np.ndarray:
        """Inside the method, boxes go in as the method placed them, and not as the crew would."""
        if self.playback.mode != "load":
            return self.delivery_order
        return self._method_order if self.options.overlay else self.steps

    @property
    def moving(self) -> int | None:
        playback = self.playback
        return (
            int(self.order[playback.position - 1])
            if playback.phase < 1 and playback.position
            else None
        )

    @property
    def movers(self) -> np.ndarray:
        """The steps of all that slide together. `moving` is the last of them."""
        position = self.playback.position
        count = 0 if self.moving is None else min(self.playback.stride, position)
        return self.order[position - count : position]

    @property
    def aboard(self) -> Flags:
        done = np.zeros(self.stowage.count, bool)
        done[self.order[: self.playback.position]] = True
        return done if self.playback.mode == "load" else ~done

    @property
    def focus(self) -> int | None:
        """The selected box, or else the one that playback is at. None while a group is in focus."""
        if self.selected is not None:
            return self.selected
        return None if self.group else self.played

    @property
    def group(self) -> Group | None:
        """The group in focus: the one picked, or the one that playback by group is at."""
        if self.selected is not None:
            return None
        by_group = self.playback.pace == "group" and not self.options.overlay
        if self._picked or not by_group or (step := self.played) is None:
            return self._picked
        group = self.grouping.group_at(step)
        return group if group.boxes > 1 else None

    @property
    def group_steps(self) -> list[int]:
        """The boxes of the group in focus. Of a repeated wall, playback is at one at a time."""
        if self._picked:
            return self._picked.steps
        step = self.played
        return list(self.grouping.grid_at(step).steps) if self.group and step is not None else []

    @property
    def played(self) -> int | None:
        """The box that playback is at."""
        position, count = self.playback.position, self.playback.count
        if self.moving is not None:
            return self.moving
        if self.playback.mode == "load":
            return int(self.order[position - 1]) if 0 < position < count else None
        return int(self.order[position]) if position < count else None

    def takeout(self, step: int) -> Takeout:
        return field_of(self.stowage, step)

    def notes_so_far(self) -> list[Note]:
        """The solver's notes up to the box in focus. None apply once the job has changed."""
        if self.plan.is_stale(self.job) or self.playback.mode != "load":
            return []
        ranks = np.argsort(self.order)
        rank = self.playback.position - 1 if self.focus is None else ranks[self.focus]
        return [note for note in self._notes if ranks[note.first] <= rank]
