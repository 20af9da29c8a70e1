"""Runs solvers in a reusable process of their own, which never imports Qt or VTK."""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field
from pathlib import Path

from engine.model import Job
from engine.running.messages import Finished, Request, Update
from engine.running.solve import Improved, stopped_result
from engine.solvers.context import Sample

STOP_GRACE_SECONDS = 0.5
DIED = "The solver process ended unexpectedly."

Listener = Callable[[Update | Finished], None]
Outgoing = queue.Queue[tuple[int, Request | None] | None]


@dataclass
class _Run:
    number: int
    listener: Listener
    job: Job
    best: Improved | None = None
    samples: list[Sample] = field(default_factory=list)
    heard: bool = False


class Worker:
    """One run at a time. Its listener is called from another thread, last with `Finished`.

    Messages are pickled and unpickled within `pacing`, since that takes long for a large plan.
    """

    def __init__(self, pacing: Callable[[], AbstractContextManager[None]] = nullcontext) -> None:
        self._lock, self._pacing = threading.RLock(), pacing
        self._process: subprocess.Popen[bytes] | None = None
        self._outgoing = Outgoing()
        self._run: _Run | None = None
        self._runs = 0
        self._compiling = False

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    def submit(self, request: Request, listener: Listener) -> None:
        """Starts a run. One that is under way is stopped, and ends with its best plan so far."""
        with self._lock:
            if self._run:
                self._outgoing.put((self._run.number, None))
                self._end(self._run, Finished(None))
            if self._process is None:
                self._spawn()
            self._runs += 1
            self._run = _Run(self._runs, listener, request.job)
            self._outgoing.put((self._runs, request))

    def stop(self) -> None:
        """Ends the run within a second, whatever the solver is doing, and keeps its best plan."""
        with self._lock:
            if self._run:
                self._outgoing.put((self._run.number, None))
                timer = threading.Timer(STOP_GRACE_SECONDS, self._give_up_on, [self._run])
                timer.daemon = True
                timer.start()

    def close(self) -> None:
        """Ends the process. The run under way hears nothing more."""
        with self._lock:
            process, self._process, self._run = self._process, None, None
            self._outgoing.put(None)
        if process:
            process.kill()
            process.wait()

    def _give_up_on(self, run: _Run) -> None:
        """A process that is starting or compiling may go on: its work is wanted next time."""
        with self._lock:
            if self._run is run:
                if run.heard and not self._compiling:
                    self.close()
                self._end(run, Finished(None))

    def _spawn(self) -> None:
        paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
        self._process = process = subprocess.Popen(
            [sys.executable, "-P", "-m", "engine.running.worker_process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._outgoing, self._compiling = queue.Queue(), False
        threading.Thread(target=self._write, args=(process, self._outgoing), daemon=True).start()
        threading.Thread(target=self._read, args=(process,), daemon=True).start()

    def _write(self, process: subprocess.Popen[bytes], outgoing: Outgoing) -> None:
        """In a thread of its own, because a large job fills the pipe while the process starts."""
        assert process.stdin
        with suppress(OSError), process.stdin:
            while message := outgoing.get():
                with self._pacing():
                    pickle.dump(message, process.stdin, pickle.HIGHEST_PROTOCOL)
                process.stdin.flush()

    def _read(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdout
        with process.stdout, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                with self._pacing():
                    number, message = pickle.load(process.stdout)
                self._hear(number, message)
        with self._lock:
            if self._process is process:
                run = self._run
                self.close()
                if run:
                    self._end(run, Finished(None, DIED))

    def _hear(self, number: int, message: Update | Finished) -> None:
        with self._lock:
            if isinstance(message, Finished):
                self._compiling = False
            elif message.progress:
                self._compiling = message.progress.compiling
            run = self._run
            if run is None:
                return
            if number != run.number:
                if isinstance(message, Update) and self._compiling:
                    run.listener(Update(progress=message.progress))
            elif isinstance(message, Finished):
                self._end(run, message)
            else:
                run.heard, run.best = True, message.improved or run.best
                run.samples += message.samples
                run.listener(message)

    def _end(self, run: _Run, finished: Finished) -> None:
        self._run = None
        if finished.result is None and run.best:
            finished = Finished(stopped_result(run.job, run.best, run.samples), finished.error)
        run.listener(finished)
