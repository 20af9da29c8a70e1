"""Runs manoeuvres in a reusable process of their own, which never imports Qt or VTK."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from engine.road.simulation import Outcome
from engine.road.trial import Trial

DIED = "the simulation's process ended unexpectedly"

# The share that is done, and last the outcome or the reason why there is none.
Message = float | Outcome | str
Listener = Callable[[Message], None]


class Driver:
    """One run at a time. Its listener is called from another thread."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._busy = False

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    def submit(self, trial: Trial, listener: Listener) -> None:
        """A run that is under way is stopped first."""
        with self._lock:
            if self._busy or (self._process and self._process.poll() is not None):
                self.close()
            self._process, self._busy = self._process or _spawn(), True
            arguments = (self._process, trial, listener)
            threading.Thread(target=self._attend, args=arguments, daemon=True).start()

    def stop(self) -> None:
        """Ends the run under way, whose listener hears nothing more."""
        with self._lock:
            if self._busy:
                self.close()

    def close(self) -> None:
        with self._lock:
            process, busy = self._process, self._busy
            self._process, self._busy = None, False
        if process:
            process.kill()
            process.wait()
            if not busy:
                _close_pipes(process)

    def _attend(self, process: subprocess.Popen[bytes], trial: Trial, listener: Listener) -> None:
        assert process.stdin
        assert process.stdout
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            pickle.dump(trial, process.stdin, pickle.HIGHEST_PROTOCOL)
            process.stdin.flush()
            while self._pass_on(process, message := pickle.load(process.stdout), listener):
                if not isinstance(message, float):
                    return
        with self._lock:
            if self._process is process:
                self.close()
                listener(DIED)
        _close_pipes(process)

    def _pass_on(
        self, process: subprocess.Popen[bytes], message: Message, listener: Listener
    ) -> bool:
        """Returns whether the run is still wanted."""
        with self._lock:
            if self._process is not process:
                return False
            self._busy = isinstance(message, float)
            listener(message)
            return True


def _spawn() -> subprocess.Popen[bytes]:
    paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "engine.road.driver_process"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ
        | {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "MUJOCO_GL": "disable"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _close_pipes(process: subprocess.Popen[bytes]) -> None:
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()
