"""The Road test mode: what is tried on the load in view, what came of it, and the frame shown."""

import time
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QSignalBlocker, QTimer, Signal

from engine.checks.report import Flags
from engine.model import Job, Load
from engine.road import Direction, Manoeuvre, Outcome, legs
from engine.road.poses import has_fallen
from engine.road.simulation import FRAME_SECONDS
from engine.road.trial import Trial, is_secured
from gui.state.view.playback import Playback
from gui.state.view.road_runner import RoadRunner

SETTLING_MILLISECONDS = 150  # so that a burst of changes starts one run
FRAMES_A_STEP = 5


class RoadTest(QObject):
    """While it is `on`, each change of the load or of a setting starts a run, which then plays.

    `changed`: the mode, a setting or the outcome. `moved`: only the frame, or whether it plays.
    `failure` says why the run has no outcome.
    """

    changed = Signal()
    moved = Signal()

    def __init__(self, job: Job, playback: Playback, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.job, self.load, self._playback = job, Load(), playback
        self.on, self.leg, self.legs, self.manoeuvre = False, 1, tuple[int, ...](), Manoeuvre()
        self._wants_securing: bool | None = None
        self.outcome: Outcome | None = None
        self.failure, self.frame, self.playing = "", 0, False
        self._falls_at = np.zeros(0, int)
        self._ticked = self._due = 0.0
        self.runner = RoadRunner(self)
        self.runner.changed.connect(self.changed)
        self._settling = QTimer(self, singleShot=True, interval=SETTLING_MILLISECONDS)
        self._settling.timeout.connect(self._start)
        self._clock = QTimer(self, interval=16)
        self._clock.timeout.connect(self._tick)
        playback.stepped.connect(self.leave)

    @property
    def secured(self) -> bool:
        return is_secured(self.load, self._wants_securing)

    @secured.setter
    def secured(self, wanted: bool | None) -> None:
        """None leaves it to the plan, as does leaving the mode."""
        self._wants_securing = wanted

    @property
    def trial(self) -> Trial:
        return Trial(self.job, self.load, self.leg, self.manoeuvre, self.secured)

    @property
    def busy(self) -> bool:
        return self._settling.isActive() or self.runner.busy

    @property
    def last_frame(self) -> int:
        poses = self.outcome.poses if self.outcome else None
        return 0 if poses is None else len(poses) - 1

    @property
    def seconds(self) -> float:
        return self.frame * FRAME_SECONDS

    @property
    def fallen(self) -> Flags:
        """For each box aboard, whether it ends up fallen and has gone over by this frame."""
        return self._falls_at <= self.frame

    @property
    def harmed(self) -> Flags:
        """The same for those that end up harmed."""
        outcome = self.outcome
        return self.fallen & np.isin(outcome.aboard, outcome.harmed) if outcome else self.fallen

    def follow(self, job: Job, load: Load) -> None:
        """It sends no signal, because the stage is halfway through a change of its own."""
        if load is self.load and (job is self.job or job == self.job):
            return
        self.job, self.load, self.legs = job, load, legs(job, load)
        self.manoeuvre = self.manoeuvre.on(job)
        self.leg = self.leg if self.on and self.leg in self.legs else next(iter(self.legs), 1)
        with QSignalBlocker(self):
            self.run() if load.boxes else self.leave()

    def enter(self) -> None:
        if self.load.boxes and not self.on:
            self._playback.set_mode("load")
            self.on = True
            self.run()

    def leave(self) -> None:
        self.stop()
        if self.on:
            self.on, self.secured = False, None
            self._forget()

    def choose(self, leg: int | None = None, **changes: Any) -> None:
        """`changes` are to the manoeuvre."""
        self.leg = leg if leg in self.legs else self.leg
        self.manoeuvre = replace(self.manoeuvre, **changes).on(self.job)
        self.run() if self.on else self.enter()

    def steer(self, direction: Direction) -> None:
        """A new direction brings its standard g."""
        same = direction == self.manoeuvre.direction
        self.choose(direction=direction, g=self.manoeuvre.g if same else None)

    def secure(self, secured: bool) -> None:
        self.secured = secured
        self.choose()

    def jump_leg(self, by: int) -> None:
        if 0 <= (number := self.legs.index(self.leg) + by) < len(self.legs):
            self.choose(self.legs[number])

    def run(self) -> None:
        if self.on:
            self.runner.stop()
            self._settling.start()
            self._forget()

    def stop(self) -> None:
        if self.busy:
            self._settling.stop()
            self.runner.stop()
            self.changed.emit()

    def close(self) -> None:
        self.leave()
        self.runner.close()

    def _forget(self) -> None:
        self.outcome, self.failure, self.frame, self.playing = None, "", 0, False
        self._clock.stop()
        self.changed.emit()

    def _start(self) -> None:
        self.runner.start(self.trial, self._finish)

    def _finish(self, outcome: Outcome | str) -> None:
        if isinstance(outcome, str):
            self.failure = outcome
        else:
            self.show(outcome)
            self.toggle()

    def show(self, outcome: Outcome) -> None:
        """Takes an outcome of `trial`, with its frames."""
        assert outcome.poses is not None
        self._settling.stop()
        self.outcome, self.frame = outcome, 0
        down = has_fallen(self.job, outcome.poses[0], outcome.poses)
        stays_down = np.isin(outcome.aboard, outcome.fallen)
        self._falls_at = np.where(stays_down, down.argmax(0), len(down))
        self.changed.emit()

    def seek(self, frame: int) -> None:
        self.frame, self.playing = max(0, min(frame, self.last_frame)), False
        self._clock.stop()
        self.moved.emit()

    def step(self, by: int) -> None:
        self.seek(self.frame + by * FRAMES_A_STEP)

    def toggle(self) -> None:
        """With nothing to play, it runs the test again."""
        if not self.outcome and not self.busy:
            self.run()
        elif self.playing or not self.last_frame:
            self.seek(self.frame)
        else:
            self.frame, self.playing = self.frame % self.last_frame, True
            self._due, self._ticked = self.frame, time.monotonic()
            self._clock.start()
            self.moved.emit()

    def _tick(self) -> None:
        now = time.monotonic()
        self._due += (now - self._ticked) * self._playback.speed / FRAME_SECONDS
        self._ticked = now
        if self._due >= self.last_frame:
            self.seek(self.last_frame)
        elif int(self._due) != self.frame:
            self.frame = int(self._due)
            self.moved.emit()
