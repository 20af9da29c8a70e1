"""The solver process. It reads (number, request) from its input; a request of None means Stop.

It ends the moment its input closes, so it never outlives the window.
"""

import os
import pickle
import queue
import signal
import sys
import threading
import time
import traceback
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from engine.model import LoadbayError
from engine.running.messages import Finished, Request, Update, VehicleRequest
from engine.running.solve import Event, Improved, failure_text, solve
from engine.running.vehicle_finder import VehicleOption, find_vehicles
from engine.solvers.context import Progress

UPDATE_SECONDS = 0.1
STD_INPUT_HANDLE = -10


class Outbox:
    """Gathers events and sends them ten times a second, so that the window is never flooded."""

    def __init__(self, pipe: BinaryIO) -> None:
        self._pipe, self._lock = pipe, threading.Lock()
        self._number, self._update = 0, Update()

    def add(self, number: int, event: Event | list[VehicleOption]) -> None:
        with self._lock:
            self._number = number
            if isinstance(event, Progress):
                self._update = replace(self._update, progress=event)
            elif isinstance(event, list):
                self._update = replace(self._update, options=tuple(event))
            elif isinstance(event, Improved):
                self._update = replace(self._update, improved=event)
            else:
                self._update = replace(self._update, samples=(*self._update.samples, event))

    def send_updates(self) -> None:
        while True:
            time.sleep(UPDATE_SECONDS)
            with self._lock:
                if self._update != Update():
                    self._send(self._number, self._update)

    def finish(self, number: int, finished: Finished) -> None:
        with self._lock:
            if finished.result is None:
                self._send(number, self._update)
            self._send(number, finished)

    def _send(self, number: int, message: Update | Finished) -> None:
        self._update = Update()
        try:
            pickle.dump((number, message), self._pipe, pickle.HIGHEST_PROTOCOL)
            self._pipe.flush()
        except OSError:
            os._exit(0)


def _private_input() -> BinaryIO:
    """Moves the pipe of requests off the standard input, where libraries would find it.

    Windows serves the calls on one pipe in turn. The Fortran runtime in SciPy looks at the standard
    input as it loads, and would wait there for as long as a thread is blocked reading it.
    """
    pipe = os.fdopen(os.dup(0), "rb")
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    if sys.platform == "win32":  # dup2 tells the system only in programs that have a console
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(0))
        ctypes.windll.kernel32.SetStdHandle(STD_INPUT_HANDLE, handle)
    return pipe


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    outbox = Outbox(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # whatever a library prints must stay out of the pipe
    inbox = _private_input()
    requests: queue.Queue[tuple[int, Request]] = queue.Queue()
    stopped_up_to = 0

    def listen() -> None:
        nonlocal stopped_up_to
        try:
            while True:
                number, request = pickle.load(inbox)
                if request is None:
                    stopped_up_to = number
                else:
                    requests.put((number, request))
        finally:
            os._exit(0)

    def find(number: int, request: Request) -> Finished:
        options = find_vehicles(
            request.job,
            workers=request.workers,
            on_event=lambda progress: outbox.add(number, progress),
            on_options=lambda options: outbox.add(number, options),
            stop=lambda: stopped_up_to >= number,
        )
        is_cut_short = not options and stopped_up_to >= number
        return Finished(None, options=None if is_cut_short else tuple(options))

    def run(number: int, request: Request) -> Finished:
        try:
            if isinstance(request, VehicleRequest):
                return find(number, request)
            result = solve(
                **vars(request),
                on_event=lambda event: outbox.add(number, event),
                stop=lambda: stopped_up_to >= number,
            )
            return Finished(result, result.failure)
        except LoadbayError as error:
            return Finished(None, str(error))
        except Exception as error:
            traceback.print_exc()
            return Finished(None, failure_text(request.solver, error))

    for task in (listen, outbox.send_updates):
        threading.Thread(target=task, daemon=True).start()
    while True:
        number, request = requests.get()
        if number > stopped_up_to:
            outbox.finish(number, run(number, request))
        else:
            outbox.finish(number, Finished(None))


if __name__ == "__main__":
    main()
