import gc
import sys
import threading

from engine.checks.report import counted
from engine.model.cached import cached_property
from gui.state import right_of_way
from gui.state.backstage import Backstage
from gui.window import launch


def test_a_thread_waits_for_the_window_and_goes_on_once_that_has_answered(qtbot, monkeypatch):
    monkeypatch.setattr(right_of_way, "LONGEST_WAIT", 60)
    done = threading.Event()

    def work():
        right_of_way.give_way()
        done.set()

    threading.Thread(target=work, daemon=True).start()
    assert not done.wait(0.05)
    qtbot.waitUntil(done.is_set)


def test_a_thread_that_gives_way_for_a_while_waits_only_then_and_not_in_its_first_turn(
    qtbot, monkeypatch
):
    monkeypatch.setattr(right_of_way, "LONGEST_WAIT", 60)
    monkeypatch.setattr(right_of_way, "TURN", -1)
    steps, tracers = [], []

    def work():
        with right_of_way.giving_way():
            (lambda: steps.append(1))()
            (lambda: steps.append(2))()
        tracers.append(sys.gettrace())

    (thread := threading.Thread(target=work, daemon=True)).start()
    while not steps:
        thread.join(0.01)
    thread.join(0.05)
    assert steps == [1]
    qtbot.waitUntil(lambda: tracers == [None])


def test_a_window_that_waits_for_the_thread_does_not_stop_it(qtbot, monkeypatch):
    monkeypatch.setattr(right_of_way, "LONGEST_WAIT", 0.01)
    monkeypatch.setattr(right_of_way, "TURN", 0)
    calls = []

    def work():
        right_of_way.give_way()
        calls.extend(map(lambda k: k, range(20_000)))  # noqa: C417

    (thread := threading.Thread(target=work, daemon=True)).start()
    thread.join(60)
    assert len(calls) == 20_000


def test_a_cached_property_of_one_object_waits_for_no_other():
    class Slow:
        def __init__(self, gate):
            self.gate = gate

        @cached_property
        def value(self):
            entered.set()
            return self.gate.wait(20)

    entered, shut, opened = (threading.Event() for _ in range(3))
    first = Slow(shut)
    (thread := threading.Thread(target=lambda: first.value)).start()
    entered.wait()
    opened.set()
    assert Slow(opened).value
    shut.set()
    thread.join()
    assert first.value


def test_what_survives_a_full_collection_is_not_gone_through_again():
    kept = [[]]
    gc.callbacks.append(launch._set_survivors_aside)
    try:
        gc.collect()
        assert not any(own is kept for own in gc.get_objects())
    finally:
        gc.callbacks.remove(launch._set_survivors_aside)
        gc.unfreeze()


def test_work_that_only_computes_is_cut_short_once_it_is_cancelled(qapp, qtbot):
    errands, heard, ended = Backstage(qapp, only_computes=True), [], threading.Event()

    def endless():
        try:
            while True:
                counted(2)
        finally:
            ended.set()

    errands.run(endless, heard.append)
    errands.cancel()
    errands.run(lambda: "next", heard.append)
    qtbot.waitUntil(lambda: not errands.busy, timeout=60_000)
    assert ended.is_set() and heard == ["next"]
