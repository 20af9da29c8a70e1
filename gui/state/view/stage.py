"""What one 3D view shows: a judged plan, one vehicle of it, a moment, a selection and a camera."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.checks import BoxRef, Report, check
from engine.checks.report import Flags
from engine.model import BuiltPallet, Job, Load, Note, Plan
from engine.model.display import Display
from engine.steps import Group, Grouping
from engine.steps.securing import SecuringStep
from engine.steps.tape import Tape
from engine.wording.loading import Instructions
from gui.state.backstage import Backstage
from gui.state.view.camera import VIEWS, Camera
from gui.state.view.playback import Playback
from gui.state.view.road_test import RoadTest
from gui.state.view.shown_part import (
    DeviceRef,
    Judged,
    Selection,
    Staged,
    articles_of,
    has_same_boxes,
    pallet_part,
    staged,
    with_orders,
)
from gui.state.view.view_options import Options


class Stage(QObject):
    """`changed`: the plan, the vehicle shown or an option. `moment_changed`: only step or selection.

    `job`, `plan` and `report` are whole. `load_job`, `load`, `stowage` and `facts` are those of the
    vehicle shown, or of the built pallet that is `opened` in it. While the plan waits for its
    securing, `secured` gives it with that.
    """

    changed = Signal()
    moment_changed = Signal()
    camera_changed = Signal()
    behind_changed = Signal()

    def __init__(
        self,
        job: Job,
        plan: Plan | None = None,
        report: Report | None = None,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self.options, self.camera = Options(), VIEWS["iso"]
        self._judging, self.renewing = Backstage(self), Backstage(self, only_computes=True)
        self._judging.busy_changed.connect(self.behind_changed)
        self.playback = Playback(self._group_ends, self._securing_steps, self)
        self.road = RoadTest(job, self.playback, self)
        self.playback.stepped.connect(self._on_step)
        self.selected: int | None = None
        self.selected_device: int | None = None
        self.marked: tuple[int, ...] = ()
        self._picked: Group | None = None
        self.opened: BuiltPallet | None = None
        self.shows_all = self._is_passing = False
        self.plays_securing = True
        self.index, self.dragging, self.plan, self.load = 0, False, Plan(), Load()
        self.show(job, plan or Plan(), report or check(job, plan or Plan()))

    @property
    def is_behind(self) -> bool:
        """Whether a newer plan or job is being judged, while the stage keeps the one before."""
        return self._judging.busy

    @property
    def is_waiting(self) -> bool:
        """Whether its verdict may be out of date. In a drag or a search, the next is just as good."""
        return self.is_behind and not self._is_passing

    @property
    def is_final(self) -> bool:
        """Whether it shows the latest plan, with its securing."""
        return not (self.is_behind or self.secured or self.dragging)

    def show_soon(
        self,
        judging: Callable[[], Judged],
        select: Selection | None = None,
        slow: bool = True,
        passing: bool = False,
    ) -> None:
        """What is `slow` is judged in a thread. Of those that wait for it, only the last is shown.

        A plan that lacks its securing is shown again with that, unless it is `passing`.
        """

        def show(judged: Judged, select: Selection | None = None) -> None:
            self.show(*judged[:3], select, judged.ready, judged.secured)
            if judged.secured and not (self._is_passing or self.is_behind):
                self.renewing.run(judged.secured, show)

        self._is_passing = passing
        self.renewing.cancel()
        self._judging.skip_waiting() if slow else self._judging.cancel()
        self._judging.run(judging, lambda judged: show(judged, select), slow=slow)

    def close(self) -> None:
        self._judging.cancel()
        self.renewing.cancel()
        self.road.close()

    def show(
        self,
        job: Job,
        plan: Plan,
        report: Report,
        select: Selection | None = None,
        ready: Mapping[int, Staged] = {},
        secured: Callable[[], Judged] | None = None,
    ) -> None:
        """The same boxes under a changed job or securing keep their moment, selection and pallet."""
        same, devices = has_same_boxes(plan, self.plan) and bool(plan.loads), self.load.securing
        self.job, self.plan, self.report, self.ready = job, plan, report, ready
        self.secured, playback = secured, self.playback
        is_loaded = playback.mode == "load" and playback.position == playback.count
        opened = self.opened.id if self.opened and same and not select else None
        self._set_load(select.load if select else self.index, same, opened)
        if is_loaded and devices != self.load.securing:
            playback.reset(self.stowage.count)
        if isinstance(select, DeviceRef):
            self.selected, self.selected_device, self.marked = None, select.number, ()
        elif select:
            self.selected, self.selected_device = select.step, None
        elif self.selected_device is not None:
            device, devices = devices[self.selected_device], self.load.securing
            self.selected_device = devices.index(device) if device in devices else None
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
        whole = self.job, self.plan, self.report
        part, orders = self.ready.get(self.index) or staged(*whole, self.index)
        before, self.opened = self.opened, part.pallets.get(opened) if opened else None
        if self.opened:
            part, orders = with_orders(pallet_part(self.job, self.opened), self.index)
        keep = keep and self.opened is before
        self.shows_all &= len(self.plan.loads) > 1 and not self.opened
        self.load_job, self.load, self.facts, self.at_fault, self.pallets = part
        self._orders, self.stowage = orders, orders.stowage
        self.steps, self.delivery_order = self._orders.loading, self._orders.delivery
        self._instructions: Instructions | None = None
        self._picked = None
        if not keep:
            self.selected, self.selected_device, self.marked = None, None, ()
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
            if not self.aboard[step]:
                loading = self.playback.mode == "load"
                self.playback.seek(int(np.flatnonzero(self.order == step)[0]) + loading)
            self._unhide(step)
        self.selected, self.marked, self._picked = step, marked, None
        self.selected_device = None
        self.moment_changed.emit()

    def select_device(self, ref: DeviceRef) -> None:
        """One that is not in place is shown at the step that fits it."""
        if ref.load != self.index or self.opened or self.shows_all:
            self.show_vehicle(ref.load)
        self.road.leave()
        if not self.options.securing:
            self.set_options(securing=True)
        if ref.number not in self.fitted:
            steps = (*self.grouping.securing.loading, *self.grouping.securing.delivery)
            if step := next((own for own in steps if own.fit == ref.number), None):
                self.select_securing(step)
        self.selected, self.marked, self._picked = None, (), None
        self.selected_device = ref.number
        self.moment_changed.emit()

    def select_group(self, group: Group) -> None:
        """Goes to where the group has just been loaded, or is the next to be delivered."""
        last = group.grids[-1].steps[-1]
        loading = self.playback.mode == "load"
        self.playback.seek(self.order.tolist().index(last) + loading)
        if group.boxes == 1:
            self.select(last)
            return
        self._unhide(last)
        self._picked = group
        self.moment_changed.emit()

    def select_securing(self, step: SecuringStep) -> None:
        """Goes to that step of the loading or of the delivery."""
        self.road.leave()
        if self.options.overlay and not step.leg:
            self.set_options(overlay=False)
        if (self.playback.mode == "deliver") != bool(step.leg):
            self.playback.set_mode("deliver" if step.leg else "load")
        self.playback.seek_step(step)

    def _unhide(self, step: int) -> None:
        stop, options = int(self.stowage.stop[step]), self.options
        if stop in options.hidden_stops:
            self.set_options(hidden_stops=options.hidden_stops - {stop})
        if hidden := options.hidden_articles:
            own = articles_of(self.job, self.stowage, self.pallets)[self.stowage.cargo[step].id]
            if hidden >= own:
                self.set_options(hidden_articles=hidden - own)

    def isolate(self, key: int | str, alone: bool = True) -> None:
        """Shows only this stop or article, or all again. If not `alone`, only its own state changes."""
        is_stop = isinstance(key, int)
        name = "hidden_stops" if is_stop else "hidden_articles"
        every = self.job.stops if is_stop else [line.label for line in self.job.cargo]
        hidden, others = getattr(self.options, name), frozenset(every) - {key}
        isolated = frozenset() if hidden == others else others
        self.set_options(**{name: isolated if alone else hidden ^ {key}})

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
        else:
            position = self._orders.next_stop(self.order, self.playback.position, direction)
            self.playback.seek(position)

    def _on_step(self) -> None:
        self._show_one()
        self.selected, self.marked, self._picked = None, (), None
        self.selected_device = None
        self.moment_changed.emit()

    def _group_ends(self) -> list[int]:
        return self._orders.group_ends(self.playback.mode, self.options.overlay)

    def _securing_steps(self) -> list[SecuringStep]:
        steps = self._orders.securing(self.playback.mode, self.options.overlay)
        return steps if self.plays_securing else []

    @property
    def securing_step(self) -> SecuringStep | None:
        """The one in focus. What is shown is the moment after it."""
        return None if self.selected is not None or self._picked else self.playback.step

    @property
    def fitted(self) -> list[int]:
        """The devices that are in place at this moment, by their places in the load's securing."""
        if not self.load.securing:
            return []
        securing, playback = self.grouping.securing, self.playback
        if not (steps := self._securing_steps()):
            is_whole = playback.mode == "load" and playback.position == playback.count
            return securing.on_leg(1) if is_whole else []
        done = [*steps[: playback.secured], *filter(None, [self.securing_step])]
        return securing.in_place(done, playback.mode == "deliver")

    @property
    def grouping(self) -> Grouping:
        return self._orders.grouping

    @property
    def instructions(self) -> Instructions:
        tape = Tape.of(self.display)
        if not self._instructions or self._instructions.display != tape:
            mats = () if self.opened else self.report.mats
            self._instructions = Instructions(self.grouping, tape, mats)
        return self._instructions

    @property
    def display(self) -> Display:
        unit = self.options.unit or self.job.shown_unit
        return Display(self.job.unit, unit, self.options.weight_unit)

    @property
    def is_apart(self) -> bool:
        """A road test needs the boxes in their places."""
        return bool(self.options.apart and self.stowage.count) and not self.road.on

    @property
    def planned(self) -> bool:
        """Whether there is a plan, even one that loads nothing."""
        return bool(self.plan.loads or self.plan.solver)

    @property
    def order(self) -> np.ndarray:
        return self._orders.of(self.playback.mode, self.options.overlay)

    @property
    def moving(self) -> int | None:
        position, is_moving = self.playback.position, self.playback.phase < 1
        return (
            int(self.order[position - 1])
            if is_moving and position and self.playback.stride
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
    def leg(self) -> int:
        """The leg that playback is at, from 1."""
        if self.playback.mode == "load" or not self.stowage.count:
            return 1
        return int(self.stowage.last_leg[self.aboard].min(initial=len(self.stowage.route)))

    @property
    def device_in_focus(self) -> int | None:
        """The selected device, or else the one that playback has just fitted."""
        step = self.securing_step
        return step.fit if step and self.selected_device is None else self.selected_device

    @property
    def focus(self) -> int | None:
        """The selected box, or else the one that playback is at. None while a group is in focus."""
        if self.selected is not None:
            return self.selected
        return None if self.group or self.selected_device is not None else self.played

    @property
    def group(self) -> Group | None:
        """The group in focus: the one picked, or the one that playback by group is at."""
        if self.selected is not None or self.selected_device is not None:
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
        if self.playback.step:
            return None
        if self.playback.mode == "load":
            return int(self.order[position - 1]) if 0 < position < count else None
        return int(self.order[position]) if position < count else None

    def notes_so_far(self) -> list[Note]:
        """The solver's notes up to the box in focus. None apply once the job has changed."""
        if self.plan.is_stale(self.job) or self.playback.mode != "load":
            return []
        return self._orders.notes_up_to(self.order, self.playback.position, self.focus)
