"""Applies hand edits to the plan on stage, as undo steps. A drag is judged live, and is one step."""

import math
from collections.abc import Callable

from engine.checks import BoxRef, check
from engine.checks.pins import all_pinned
from engine.model import TICKS, InputError, Job, Plan, convert_ticks
from engine.model.parts import pallet_lines
from gui.state import editing
from gui.state.session import Session

SNAP_SHARE = 0.03


class Hand:
    def __init__(self, session: Session) -> None:
        self.session, self.stage = session, session.stage
        self._grabbed: editing.Edit | None = None

    @property
    def ref(self) -> BoxRef | None:
        """The cartons of an opened pallet stay as they were built."""
        step = self.stage.focus
        return (
            None
            if step is None or self.stage.opened or self.stage.shows_all
            else BoxRef(self.stage.index, step)
        )

    @property
    def stride(self) -> int:
        """A round length: 1 cm in a van, and less in a small space."""
        job = self.stage.load_job
        centimetre = TICKS // 2 if job.unit == "in" else convert_ticks(TICKS, "cm", job.unit)
        return min(centimetre, 10 ** int(math.log10(max(1, job.vehicle.width // 5))))

    def drag_to(self, x: float, y: float, snapping: bool) -> None:
        if not self._grabbed and self.ref:
            self._grabbed, self.stage.dragging = (self.stage.plan, self.ref), True
        if self._grabbed:
            job, own, stride = self.session.job, self.stage.load_job, self.stride
            snap = int(SNAP_SHARE * own.vehicle.width) * snapping
            x, y = round(x / stride) * stride, round(y / stride) * stride
            try:
                plan, ref = editing.moved(own, *self._grabbed, x, y, snap)
            except InputError:
                return  # the box waits at the last place that had room for it
            if plan.loads != self.stage.plan.loads:
                self.stage.show(job, plan, self.session.as_shown(check(job, plan)), ref)

    def drop(self, keep: bool = True) -> None:
        grabbed, self._grabbed, self.stage.dragging = self._grabbed, None, False
        if grabbed and keep and self.stage.plan.loads != grabbed[0].loads:
            self.session.move_boxes("move box", self.stage.plan, self.ref)
        elif grabbed:
            self.session.restore(self.session.work, grabbed[1])

    def _apply(self, text: str, plan: Plan, ref: BoxRef | None = None) -> None:
        if plan.loads != self.stage.plan.loads:
            self.session.edit_plan(text, plan, ref)

    def _on_the_box(
        self, text: str, edit: Callable[[Job, Plan, BoxRef], tuple[Plan, BoxRef | None]]
    ) -> None:
        if ref := self.ref:
            try:
                plan, ref = edit(self.stage.load_job, self.stage.plan, ref)
            except InputError as error:
                self.session.refused.emit(str(error))
                return
            if plan is not self.stage.plan:
                self.session.move_boxes(text, plan, ref)

    def nudge(self, right: int, up: int) -> None:
        """The directions are those of the screen."""
        along, across = (self.stride * k for k in self.stage.camera.on_the_floor(right, up))

        def nudged(job: Job, plan: Plan, ref: BoxRef) -> editing.Edit:
            x, y, _ = plan.loads[ref.load].boxes[ref.step].position
            return editing.moved(job, plan, ref, x + along, y + across)

        self._on_the_box("nudge box", nudged)

    def turn(self) -> None:
        self._on_the_box("turn box", editing.turned)

    def tip(self) -> None:
        self._on_the_box("tip box over", editing.tipped)

    def take_out(self) -> None:
        self._on_the_box("take box out", lambda *box: (editing.taken_out(*box), None))

    def put_in(self, cargo: str) -> None:
        """Cargo that travels on a pallet comes back with a pallet that was taken out."""
        job, plan = self.session.job, self.stage.plan
        line = job.cargo_by_id[cargo]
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
        try:
            self._apply("put box in", *editing.put_in(job, plan, self.stage.index, line))
        except InputError as error:
            self.session.refused.emit(str(error))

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
        self._apply("unpin all", all_pinned(self.stage.plan, False))
