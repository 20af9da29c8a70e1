import queue
import sys
from pathlib import Path

import psutil
import pytest

from engine import Improved, br_job, delivery_job
from engine.running.messages import Finished, Request
from engine.running.worker import DIED, STOP_GRACE_SECONDS, Worker
from tests.support import python

ENDLESS = Request(delivery_job(7, 1), "subvolume", time=600, parameters={"runs": 10**9})
BRIEF = Request(delivery_job(7, 1), "subvolume", parameters={"runs": 5})


@pytest.fixture
def worker():
    worker = Worker()
    yield worker
    worker.close()


def start(worker, request):
    messages = queue.Queue()
    worker.submit(request, messages.put)
    return messages


def wait_for(messages, wanted):
    while True:
        message = messages.get(timeout=120)
        if isinstance(message, wanted) or isinstance(getattr(message, "improved", None), wanted):
            return message


def test_the_process_is_used_again_and_loads_neither_qt_nor_vtk(worker):
    assert wait_for(start(worker, BRIEF), Finished).result.report.ok
    pid = worker.pid
    assert wait_for(start(worker, BRIEF), Finished).result.report.ok
    assert worker.pid == pid
    if sys.platform == "linux":
        assert not [
            m.path
            for m in psutil.Process(pid).memory_maps()
            if "PySide6" in m.path or "vtkmodules" in m.path
        ]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_no_thread_waits_on_the_standard_input_which_libraries_touch_as_they_load(worker):
    assert wait_for(start(worker, BRIEF), Finished).result.report.ok
    assert Path(f"/proc/{worker.pid}/fd/0").readlink() == Path("/dev/null")


def test_stop_keeps_the_best_plan(worker):
    messages = start(worker, ENDLESS)
    seen = wait_for(messages, Improved).improved
    worker.stop()
    result = wait_for(messages, Finished).result
    assert result.stopped
    assert result.report.fill >= seen.report.fill


def test_stop_does_not_wait_for_a_solver_that_no_longer_answers(worker):
    messages = start(worker, ENDLESS)
    seen = wait_for(messages, Improved).improved
    psutil.Process(worker.pid).suspend()
    worker.stop()
    result = wait_for(messages, Finished).result
    assert (result.stopped, result.report.fill >= seen.report.fill) == (True, True)
    assert STOP_GRACE_SECONDS < 1, "Stop is promised to take less than a second"


def test_a_killed_process_loses_nothing_and_is_replaced(worker):
    messages = start(worker, ENDLESS)
    seen = wait_for(messages, Improved).improved
    psutil.Process(worker.pid).kill()
    finished = wait_for(messages, Finished)
    assert finished.error == DIED
    assert finished.result.report.fill >= seen.report.fill
    assert wait_for(start(worker, BRIEF), Finished).result.report.ok


def test_a_refusal_comes_back_as_its_message(worker):
    assert "Try placement" in wait_for(start(worker, Request(br_job(1, 1), "milp")), Finished).error


def test_the_process_ends_with_the_program_that_started_it():
    script = """
import os, threading
from tests.engine.running.test_worker import *
worker, heard = Worker(), threading.Event()
worker.submit(ENDLESS, lambda message: heard.set())
heard.wait()
print(worker.pid, flush=True)
os._exit(0)
"""
    # The solver process shares this one's error stream, so the call returns only once it has ended.
    pid = int(python("-c", script).stdout)
    running = (p.pid for p in psutil.process_iter(["cmdline"]) if p.info["cmdline"])
    assert pid not in running
