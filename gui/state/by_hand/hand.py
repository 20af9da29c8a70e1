"""Applies hand edits to the plan on stage, as undo steps. A drag is judged live, and is one step."""

import math
from collections.abc import Callable

from PySide6.QtCore import QTimer

from engine.checks import BoxRef, check_rules
from engine.checks.checker import check_without_advice
from engine.checks.pins import all_pinned
from engine.checks.securing.renewal import bare, until_renewed
from engine.model import TICKS, InputError, Job, Plan, convert_ticks
from engine.model.parts import job_of_load, pallet_lines
from gui.state.backstage import Backstage, is_large
from gui.state.by_hand import editing
from gui.state.by_hand.devices import STILL_WAITING, DeviceHand
from gui.state.document.session import Session
from gui.state.view.shown_part import Judged, unsecured

SNAP_SHARE = 0.03
REST_MILLISECONDS = 250  # for which a dragged box lies still before it gets advice


class Hand:
    """It edits the plan of the work, also while the stage is behind with judging it.

    A nudge, a pin and taking out go to `devices` where one of those is selected.
    """

    def __init__(self, session: Session) -> None:
        self.session, self.stage = session, session.stage
        self._grabbed: editing.Edit | None = None
        self._held: editing.Edit | None = None
        self._search, self.devices = Backstage(session), DeviceHand(session)
        self._rest = QTimer(session, singleShot=True, interval=REST_MILLISECONDS)
        self._rest.timeout.connect(self._advise)

    @property
    def plan(self) -> Plan:
        is_awaited = self.stage.is_behind and self.session.awaited
        return self.session.work.run.listed if is_awaited else self.stage.plan

    @property
    def ref(self) -> BoxRef | None:
        """The cartons of an opened pallet stay as they were built."""
        stage = self.stage
        if stage.is_behind and not stage.dragging:
            return self.session.awaited if isinstance(self.session.awaited, BoxRef) else None
        is_free = not (stage.opened or stage.shows_all)
        return BoxRef(stage.index, stage.focus) if is_free and stage.focus is not None else None

    def _job_of(self, ref: BoxRef) -> Job:
        return job_of_load(self.session.job, self.plan, ref.load)

    @property
    def stride(self) -> int:
        """A round length: 1 cm in a van, and less in a small space."""
        job = self.stage.load_job
        centimetre = TICKS // 2 if job.unit == "in" else convert_ticks(TICKS, "cm", job.unit)
        return min(centimetre, 10 ** int(math.log10(max(1, job.vehicle.width // 5))))

    def drag_to(self, x: float, y: float, snapping: bool) -> None:
        if not self._grabbed and (ref := self.ref):
            self._grabbed = self._held = self.plan, ref
            self._own, self.stage.dragging = self._job_of(ref), True
        if not (self._grabbed and self._held):
            return
        stride, snap = self.stride, int(SNAP_SHARE * self._own.vehicle.width) * snapping
        x, y = round(x / stride) * stride, round(y / stride) * stride
        try:
            held = editing.moved(self._own, *self._grabbed, x, y, snap)
        except InputError:
            return  # the box waits at the last place that had room for it
        if held[0].loads != self._held[0].loads:
            self._held = held
            self._show_held(is_moving=True)
            self._rest.start()

    def _show_held(self, is_moving: bool) -> None:
        """The drop renews the securing. So it is not judged, and at rest what is in the way is left out."""
        assert self._held
        job, (held, ref), as_shown = self.session.job, self._held, self.session.as_shown
        kept = self.session.work.run.up_to_date if len(held.loads) > 1 else ()

        def judging() -> Judged:
            plan = held if is_moving else until_renewed(job, held, kept)
            report = check_without_advice(job, bare(plan)) if is_moving else check_rules(job, plan)
            return unsecured(job, plan, as_shown(report), kept)

        self.stage.show_soon(judging, ref, is_large(held), passing=True)

    def _advise(self) -> None:
        if self._held:
            self._show_held(is_moving=False)

    def drop(self, keep: bool = True) -> None:
        self.devices.drop(keep)
        self._rest.stop()
        grabbed, held = self._grabbed, self._held
        self._grabbed, self._held, self.stage.dragging = None, None, False
        if grabbed and held and keep and held[0].loads != grabbed[0].loads:
            self.session.move_boxes("move box", *held)
        elif grabbed:
            self.session.restore(self.session.work, grabbed[1])

    def _pin(self, text: str, plan: Plan, ref: BoxRef | None = None) -> None:
        if plan.loads != self.plan.loads:
            self.session.edit_plan(text, plan, ref, renew=False)

    def _on_the_box(
        self, text: str, edit: Callable[[Job, Plan, BoxRef], tuple[Plan, BoxRef | None]]
    ) -> None:
        if ref := self.ref:
            try:
                plan, ref = edit(self._job_of(ref), self.plan, ref)
            except InputError as error:
                self.session.refused.emit(str(error))
                return
            if plan is not self.plan:
                self.session.move_boxes(text, plan, ref)

    def nudge(self, right: int, up: int) -> None:
        """The directions are those of the screen."""
        along, across = (self.stride * k for k in self.stage.camera.on_the_floor(right, up))
        if self.devices.ref:
            self.devices.nudge(int(not along), 1 if along + across > 0 else -1)
            return

        def nudged(job: Job, plan: Plan, ref: BoxRef) -> editing.Edit:
            x, y, _ = plan.loads[ref.load].boxes[ref.step].position
            return editing.moved(job, plan, ref, x + along, y + across)

        self._on_the_box("nudge box", nudged)

    def turn(self) -> None:
        self._on_the_box("turn box", editing.turned)

    def tip(self) -> None:
        self._on_the_box("tip box over", editing.tipped)

    def take_out(self) -> None:
        if self.devices.ref:
            self.devices.take_out()
        else:
            self._on_the_box("take box out", lambda *box: (editing.taken_out(*box), None))

    def put_in(self, cargo: str) -> None:
        """Cargo that travels on a pallet comes back with a pallet that was taken out."""
        if self._is_waiting():
            return
        work, plan, index = self.session.work, self.stage.plan, self.stage.index
        job, line = work.job, work.job.cargo_by_id[cargo]
        if line.pallet is not None:
            aboard = {box.cargo for load in plan.loads for box in load.boxes}
            spare = [
                unit
                for unit in plan.units
                if unit.id not in aboard and any(box.cargo == cargo for box in unit.boxes)
            ]
            if not (lines := pallet_lines(job, spare)):
                self.session.refused.emit(
                    f"{line.mention} travels on a pallet. Solve to build one."
                )
                return
            line = lines[0]

        def take(edit: editing.Edit) -> None:
            if self.session.work is work:
                self.session.move_boxes("put box in", *edit)

        self._search.run(
            lambda: editing.put_in(job, plan, index, line),
            take,
            lambda error: self.session.refused.emit(str(error)),
            is_large(plan),
        )

    def _is_waiting(self) -> bool:
        if is_waiting := self.stage.is_behind or self._search.busy:
            self.session.refused.emit(STILL_WAITING)
        return is_waiting

    def toggle_pin(self) -> None:
        if self.devices.ref:
            self.devices.toggle_pin()
        elif ref := self.ref:
            pin = not self.plan.loads[ref.load].boxes[ref.step].pinned
            plan = editing.pinned(self.plan, ref.load, {ref.step}, pin)
            self._pin("pin box" if pin else "unpin box", plan, ref)

    def pin_so_far(self) -> None:
        if ref := self.ref:
            plan = editing.pinned(self.plan, ref.load, set(range(ref.step + 1)), True)
            self._pin("pin boxes", plan, ref)

    def unpin_all(self) -> None:
        if self.ref or not self._is_waiting():
            self._pin("unpin all", all_pinned(self.plan, False))
