"""Applies hand edits to the plan on stage, as undo steps. A drag is judged live, and is one step."""

import math

from engine.checks import BoxRef, check
from engine.model import TICKS, Plan, convert_ticks
from gui.state import editing
from gui.state.session import Session

SNAP_SHARE = 0.03


class Hand:
    def __init__(self, session: Session) -> None:
        self.session, self.stage = session, session.stage
        self._grabbed: editing.Edit | None = None

    @property
    def ref(self) -> BoxRef | None:
        step = self.stage.focus
        return None if step is None else BoxRef(self.stage.index, step)

    @property
    def stride(self) -> int:
        """A round length: 1 cm in a van, and less in a small space."""
        job = self.session.job
        centimetre = TICKS // 2 if job.unit == "in" else convert_ticks(TICKS, "cm", job.unit)
        return min(centimetre, 10 ** int(math.log10(max(1, job.vehicle.width // 5))))

    def drag_to(self, x: float, y: float, snapping: bool) -> None:
        if not self._grabbed and self.ref:
            self._grabbed, self.stage.dragging = (self.stage.plan, self.ref), True
        if self._grabbed:
            job, stride = self.session.job, self.stride
            snap = int(SNAP_SHARE * job.vehicle.width) * snapping
            plan, ref = editing.moved(
                job, *self._grabbed, round(x / stride) * stride, round(y / stride) * stride, snap
            )
            if plan.loads != self.stage.plan.loads:
                self.stage.show(job, plan, self.session.as_shown(check(job, plan)), ref)

    def drop(self, keep: bool = True) -> None:
        grabbed, self._grabbed, self.stage.dragging = self._grabbed, None, False
        if grabbed and keep and self.stage.plan.loads != grabbed[0].loads:
            self.session.edit_plan("move box", self.stage.plan, self.ref)
        elif grabbed:
            self.session.restore(self.session.work, grabbed[1])

    def _apply(self, text: str, plan: Plan, ref: BoxRef | None = None) -> None:
        if plan.loads != self.stage.plan.loads:
            self.session.edit_plan(text, plan, ref)

    def nudge(self, along: int, across: int) -> None:
        if ref := self.ref:
            x, y, _ = self.stage.load.boxes[ref.step].position
            self._apply(
                "nudge box",
                *editing.moved(
                    self.session.job,
                    self.stage.plan,
                    ref,
                    x + along * self.stride,
                    y + across * self.stride,
                ),
            )

    def turn(self) -> None:
        if ref := self.ref:
            self._apply("turn box", *editing.turned(self.session.job, self.stage.plan, ref))

    def tip(self) -> None:
        if ref := self.ref:
            if edit := editing.tipped(self.session.job, self.stage.plan, ref):
                self._apply("tip box over", *edit)
            else:
                self.session.refused.emit("This box may not stand on another face.")

    def take_out(self) -> None:
        if ref := self.ref:
            self._apply("take box out", editing.taken_out(self.stage.plan, ref))

    def put_in(self, cargo: str) -> None:
        job = self.session.job
        self._apply(
            "put box in",
            *editing.put_in(job, self.stage.plan, self.stage.index, job.cargo_by_id[cargo]),
        )

    def toggle_pin(self) -> None:
        if ref := self.ref:
            pin = not self.stage.load.boxes[ref.step].pinned
            self._apply(
                "pin box" if pin else "unpin box",
                editing.pinned(self.stage.plan, ref.load, {ref.step}, pin),
                ref,
            )

    def pin_so_far(self) -> None:
        if ref := self.ref:
            self._apply(
                "pin boxes",
                editing.pinned(self.stage.plan, ref.load, set(range(ref.step + 1)), True),
                ref,
            )

    def unpin_all(self) -> None:
        plan = self.stage.plan
        for index, load in enumerate(plan.loads):
            plan = editing.pinned(plan, index, set(range(len(load.boxes))), False)
        self._apply("unpin all", plan)
