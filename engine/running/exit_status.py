"""How every command ends: with one line that says why, and a status that scripts can go by.

Nothing slow is imported here, so that Ctrl-C is caught from the start.
"""

import _thread
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager
from pathlib import Path
from types import FrameType

from engine.running.remedies import explain_import_error

UNUSABLE_INPUT = 2
PROGRAM_FAULT = 70
INTERRUPTED = 130
CLOSED_PIPE = 141


def cause_text(error: BaseException) -> str:
    """The kind of error, its message and the line that raised it."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    cause = " ".join(f"{type(error).__name__}: {error}".split()).rstrip(".: ")
    return f"{cause}, in {Path(place.filename).name} line {place.lineno}"


def explain(error: Exception) -> tuple[str, int]:
    """What to tell the user, and the status."""
    from engine.model.errors import LoadbayError, ProgramError

    if isinstance(error, LoadbayError):
        is_ours = isinstance(error, ProgramError) and not explain_import_error(error)
        return str(error), PROGRAM_FAULT if is_ours else UNUSABLE_INPUT
    if remedy := explain_import_error(error):
        return f"{remedy} ({error})", UNUSABLE_INPUT
    if isinstance(error, ImportError) and not (error.name or "").startswith(("engine", "gui")):
        remedy = "`python run.py` installs it, or names what to install."
        return f"a library is missing ({error}). {remedy}", UNUSABLE_INPUT
    advice = "The fault is not in your input. LOADBAY_TRACEBACK=1 gives the details for a report."
    return f"Loadbay failed ({cause_text(error)}). {advice}", PROGRAM_FAULT


def _print(line: str) -> None:
    print(line, file=sys.stderr)


def exit_status(command: Callable[[], int], tell: Callable[[str], None] = _print) -> int:
    """Runs the command. Ctrl-C and every error become a line for `tell`, and their own status."""
    with _noting_ctrl_c() as pressed:
        try:
            status = command()
            print(end="", flush=True)
        except (KeyboardInterrupt, Exception) as error:
            if os.environ.get("LOADBAY_TRACEBACK"):
                traceback.print_exc()
            if isinstance(error, KeyboardInterrupt) or pressed:
                tell("Stopped.")
                return INTERRUPTED
            if isinstance(error, BrokenPipeError):  # as in `loadbay-cli solvers | head`
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                return CLOSED_PIPE
            message, status = explain(error)
            tell(f"Error: {message}")
        return status


@contextmanager
def _noting_ctrl_c() -> Iterator[Sized]:
    """Says whether it was pressed, since a library may raise some other error in its place."""
    pressed: list[threading.Timer] = []

    def interrupt(_: int, frame: FrameType | None) -> None:
        pressed.append(again := threading.Timer(0.05, _thread.interrupt_main))
        if not _must_finish(frame):
            raise KeyboardInterrupt
        again.start()

    before = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(before):
        yield pressed
        return
    signal.signal(signal.SIGINT, interrupt)
    try:
        yield pressed
    finally:
        for timer in pressed:
            timer.cancel()
        signal.signal(signal.SIGINT, before)


def _must_finish(frame: FrameType | None) -> bool:
    """Qt aborts if its import is interrupted, and a half-started worker prints a traceback."""
    while frame and frame.f_code is not exit_status.__code__:
        if any(name in frame.f_code.co_filename for name in ("<frozen importlib", "popen_spawn")):
            return True
        frame = frame.f_back
    return False
