"""Adds, moves and takes out securing devices by hand. The rest of the securing stays as it is."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from numpy.typing import ArrayLike

from engine.checks import check
from engine.checks.geometry.stowage import Stowage
from engine.checks.rules.devices import most_in_place
from engine.checks.securing.by_hand import RIGID, Fitter, Way
from engine.checks.securing.renewal import pruned
from engine.model import Device, Load, Plan
from engine.wording.figures import devices
from gui.state.backstage import is_large
from gui.state.by_hand.editing import with_load
from gui.state.document.session import Session
from gui.state.view.shown_part import DeviceRef, judge

STILL_WAITING = "The last change is still being checked. Try again shortly."

Edit = tuple[Plan, DeviceRef]


class DeviceHand:
    """Edits of devices leave the boxes alone, so they add up while the stage is behind with them."""

    def __init__(self, session: Session) -> None:
        self.session, self.stage = session, session.stage
        self._grabbed: tuple[Edit, Fitter] | None = None
        self._held: Edit | None = None

    @property
    def _awaited(self) -> DeviceRef | None:
        awaited = self.session.awaited
        return awaited if self.stage.is_behind and isinstance(awaited, DeviceRef) else None

    @property
    def ref(self) -> DeviceRef | None:
        stage, number = self.stage, self.stage.device_in_focus
        if stage.is_behind and not stage.dragging:
            return self._awaited
        return None if number is None or stage.road.on else DeviceRef(stage.index, number)

    @property
    def _plan(self) -> Plan:
        return self.session.work.run.listed if self._awaited else self.stage.plan

    def _is_waiting(self) -> bool:
        """Securing that is being renewed would undo the edit."""
        stage = self.stage
        if is_waiting := bool(stage.secured or (stage.is_behind and not self._awaited)):
            self.session.refused.emit(STILL_WAITING)
        return is_waiting

    def _fitter(self, ref: DeviceRef | None = None) -> Fitter:
        """For the leg that is shown, or the nearest on which that device is in place."""
        stage, load = self.stage, self._plan.loads[self.stage.index]
        stowage = stage.stowage if load is stage.load else Stowage(stage.load_job, load)
        legs = len(stowage.route)
        first, last = load.securing[ref.number].span(legs) if ref else (1, legs)
        assert stage.facts
        return Fitter(stowage, stage.facts, min(max(stage.leg, first), last, legs))

    def offers(self, ways: Iterable[Way]) -> list[Way]:
        """Those in which a device of the kit can be fitted at the box in focus."""
        stage, step = self.stage, self.stage.focus
        if step is None or stage.opened or stage.is_behind or not stage.stowage.has_walls:
            return []
        fitter, kit = self._fitter(), stage.load_job.vehicle.kit
        at_hand = (way for way in ways if not kit or getattr(kit, RIGID.get(way, "strap")))
        return [way for way in at_hand if fitter.place_at(way, step)]

    def add(self, way: Way) -> None:
        """Where the kit has none to spare, the securing is renewed round the new one."""
        if self._is_waiting():
            return
        stage, step = self.stage, self.stage.focus
        if step is None or not self.offers([way]):
            self.session.refused.emit("That does not fit there, or the vehicle's kit has none.")
            return
        fitter = self._fitter()
        device = fitter.for_box(way, step)
        assert device
        load = fitter.load_with(stage.load, device)
        pinned = replace(load, securing=tuple(own for own in load.securing if own.pinned))
        if has := self._exceeded(pinned, device):
            self.session.refused.emit(
                f"The kit has {devices(device.kind, has)}, and none is free. Take one out first."
            )
            return
        if is_short := bool(self._exceeded(load, device)):
            load = pruned(stage.load_job, load)
        self.session.edit_plan("add device", *self._edit(stage.plan, load, device), renew=is_short)

    def _exceeded(self, load: Load, device: Device) -> int:
        """How many of that kind the kit has, if the load takes more."""
        kit, legs = self.stage.load_job.vehicle.kit, len(self.stage.stowage.route)
        used = most_in_place(load.securing, legs)[device.kind]
        return has if kit and used > (has := getattr(kit, device.kind)) else 0

    def _edit(self, plan: Plan, load: Load, device: Device) -> Edit:
        index = self.stage.index
        return with_load(plan, index, load), DeviceRef(index, load.securing.index(device))

    def _moved(self, edit: Edit, fitter: Fitter, device: Device | None) -> Edit | None:
        plan, ref = edit
        load = plan.loads[ref.load]
        if device and device.points == load.securing[ref.number].points:
            return edit
        return device and self._edit(plan, fitter.load_with(load, device, ref.number), device)

    def nudge(self, axis: int, sign: int) -> None:
        if (ref := self.ref) and not self._is_waiting():
            fitter = self._fitter(ref)
            if edit := self._moved(
                (self._plan, ref), fitter, fitter.nudged(ref.number, axis, sign)
            ):
                self.session.edit_plan("nudge device", *edit, renew=False)
            else:
                self.session.refused.emit("It fits nowhere near in that direction.")

    def drag_to(self, point: ArrayLike) -> None:
        """It waits at the last place at which it fitted."""
        if not self._grabbed and self.stage.is_final and (ref := self.ref):
            self._held = self.stage.plan, ref
            self._grabbed, self.stage.dragging = (self._held, self._fitter(ref)), True
        if not (self._grabbed and self._held):
            return
        grabbed, fitter = self._grabbed
        held = self._moved(grabbed, fitter, fitter.moved_to(grabbed[1].number, point))
        if held and held[0].loads != self._held[0].loads:
            self._held = plan, ref = held
            job, as_shown = self.session.job, self.session.as_shown
            self.stage.show_soon(
                lambda: judge(job, plan, as_shown(check(job, plan))),
                ref,
                is_large(plan),
                passing=True,
            )

    def drop(self, keep: bool = True) -> None:
        if not (self._grabbed and self._held):
            return
        (grabbed, _), held = self._grabbed, self._held
        self._grabbed, self._held, self.stage.dragging = None, None, False
        if keep and held is not grabbed:
            self.session.edit_plan("move device", *held, renew=False)
        else:
            self.session.restore(self.session.work, grabbed[1])

    def _change(self, text: str, change: Callable[[Device], list[Device]]) -> None:
        if (ref := self.ref) and not self._is_waiting():
            load = self._plan.loads[ref.load]
            securing = list(load.securing)
            securing[ref.number : ref.number + 1] = new = change(securing[ref.number])
            plan = with_load(self._plan, ref.load, replace(load, securing=tuple(securing)))
            self.session.edit_plan(text, plan, ref if new else None, renew=False)

    def take_out(self) -> None:
        self._change("take device out", lambda _: [])

    def toggle_pin(self) -> None:
        self._change("pin or unpin device", lambda own: [own._replace(pinned=not own.pinned)])

    def renew(self) -> None:
        if not self._is_waiting():
            self.session.renew_securing(self._plan)
