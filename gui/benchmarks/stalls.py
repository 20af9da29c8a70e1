"""How long each action holds up the window's event loop, on 20,000 boxes."""

import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from engine import Document, save
from engine.benchmarks.bench import Table
from gui.benchmarks.actions import SIZE, Script, actions
from gui.benchmarks.loads import solved
from gui.state.backstage import Backstage
from gui.window.launch import open_window
from gui.window.main_window import MainWindow

BOXES, LIMIT = 20_000, 0.2
BEAT_MILLISECONDS = 5
PATIENCE = 600  # s
CALM = 0.5  # s of nothing to do that end an action. Autosave starts sooner than that


def watch(script: Script, is_busy: Callable[[], bool]) -> tuple[float, float, float]:
    """Plays the script from a timer, and waits for all that it sets going.

    Gives the longest time between two beats of that timer, the most processor time that the
    window's thread used between two, and how long it took until there was nothing more to do.
    """
    loop, timer = QEventLoop(), QTimer(timerType=Qt.TimerType.PreciseTimer)
    began = last = busy_at = due = time.perf_counter()
    used, stall, most_used, errors = time.thread_time(), 0.0, 0.0, list[Exception]()
    until: Callable[[], object] | None = None

    def beat() -> None:
        nonlocal last, used, stall, most_used, busy_at, due, until
        now, now_used = time.perf_counter(), time.thread_time()
        stall, most_used = max(stall, now - last), max(most_used, now_used - used)
        last, used = now, now_used
        if now > began + PATIENCE:
            errors.append(TimeoutError("an action did not end"))
            loop.quit()
        if now < due or (until and not until()):
            busy_at = now
            return
        try:
            wait = next(script)
            due, until = (now, wait) if callable(wait) else (time.perf_counter() + wait, None)
            busy_at = now
        except StopIteration:
            until, busy_at = None, now if is_busy() else busy_at
            if now > busy_at + CALM:
                loop.quit()
        except Exception as error:
            errors.append(error)
            loop.quit()

    timer.timeout.connect(beat)
    timer.start(BEAT_MILLISECONDS)
    loop.exec()
    timer.stop()
    if errors:
        raise errors[0]
    return stall, most_used, busy_at - began


def _is_busy(window: MainWindow) -> bool:
    view = window.workspace.view
    return bool(
        window.solving.busy
        or window.stage.road.busy
        or window.exporting.process
        or Backstage.any_busy()
        or (view.isVisible() and not view.finish)
    )


def stalls(boxes: int = BOXES) -> Table:
    job, plan = solved(boxes)
    job = replace(job, vehicle=replace(job.vehicle, count=2))
    plan = replace(plan, made_for=job.fingerprint)
    QApplication.instance() or QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        save(Document(job, (plan,)), path := Path(folder) / "large.json")
        window = open_window(None)
        window.resize(*SIZE)
        watch(iter(()), lambda: _is_busy(window))
        times = {
            name: [round(1000 * own) for own in watch(script, lambda: _is_busy(window))]
            for name, script in actions(window, path)
        }
        window.session.desk.history.setClean()
        window.close()
    longest = [own[0] for own in times.values()]
    over = sum(stall > 1000 * LIMIT for stall in longest)
    return Table(
        f"The longest stall of the window in each action, on {plan.box_count:,} boxes",
        ("Action", "Stall, ms", "Its own thread, ms", "Done after, ms"),
        [(name, *own) for name, own in times.items()],
        f"The longest is {max(longest)} ms, and {over} are over {LIMIT} s.",
    )
