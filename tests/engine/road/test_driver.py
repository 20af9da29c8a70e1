from contextlib import closing
from dataclasses import replace
from queue import Queue

import psutil
import pytest

from engine.road.driver import DIED, Driver
from engine.road.trial import Trial
from tests.support import cargo, job_of, plan_of

JOB = job_of((300, 200, 200), cargo("tower", (30, 30, 120)))
TRIAL = Trial(JOB, plan_of(("tower", (100, 80, 0), (30, 30, 120))).loads[0], 1)


@pytest.fixture
def driver():
    with closing(Driver()) as driver:
        yield driver


def submitted(driver, trial):
    heard = Queue()
    driver.submit(trial, heard.put)
    return heard


def answer(heard):
    while isinstance(message := heard.get(timeout=120), float):
        assert 0 < message <= 1
    return message


def test_one_process_gives_outcomes_and_refusals(driver):
    assert answer(submitted(driver, TRIAL)) == TRIAL.run()
    pid = driver.pid
    assert "no box is aboard" in answer(submitted(driver, replace(TRIAL, leg=5)))
    assert driver.pid == pid
    driver.close()
    assert not psutil.pid_exists(pid)


def test_a_stopped_run_says_no_more_and_a_dead_process_is_reported_and_replaced(driver):
    stopped, pid = submitted(driver, TRIAL), driver.pid
    driver.stop()
    assert not psutil.pid_exists(pid)
    heard = submitted(driver, TRIAL)
    psutil.Process(driver.pid).kill()
    assert answer(heard) == DIED
    assert answer(submitted(driver, TRIAL)).fallen == (0,)
    assert stopped.empty()
