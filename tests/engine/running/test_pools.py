import os
import signal
import sys
from contextlib import closing
from functools import partial
from types import SimpleNamespace

import dask
import pytest
from distributed import LocalCluster

from engine.benchmarks.papers import huang_job
from engine.running import cluster_pool, process_pool
from engine.running.cluster_pool import NO_CLUSTER, ClusterPool
from engine.running.many_jobs import solve_many
from engine.running.messages import Request
from engine.running.process_pool import KILLS_ITS_WORKER, ProcessPool
from tests.engine.running.tasks import die, die_once


@pytest.fixture
def cluster():
    """One worker with two threads, and no patience, so Dask blames a death on two tasks."""
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(
            n_workers=1,
            threads_per_worker=2,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as cluster,
    ):
        yield cluster


def assert_only_the_deadly_task_is_lost(pool, folder):
    tasks = [partial(die_once, folder / "died"), die, partial(str, 2), partial(str, 3)]
    with closing(pool):
        answers = sorted(pool.run(tasks))
    assert answers == list(enumerate(["survived", KILLS_ITS_WORKER, "2", "3"]))


def test_a_killed_process_loses_no_task(tmp_path):
    assert_only_the_deadly_task_is_lost(ProcessPool(2), tmp_path)


@pytest.mark.skipif(sys.platform == "win32", reason="It needs signals")
def test_a_worker_that_is_starting_leaves_ctrl_c_to_its_parent():
    worker = process_pool._Worker()
    try:
        os.kill(worker.process.pid, signal.SIGINT)
        worker.give(str)
        assert worker.pipe.recv() == ""
    finally:
        worker.end()


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    for platform, size in (("linux", 128), ("win32", 61)):
        monkeypatch.setattr(process_pool, "sys", SimpleNamespace(platform=platform))
        assert (ProcessPool(128).size, ProcessPool(8).size) == (size, 8)


def test_a_killed_dask_worker_loses_no_task_and_jobs_are_solved_there(cluster, tmp_path):
    assert_only_the_deadly_task_is_lost(ClusterPool(cluster.scheduler_address), tmp_path)
    requests = [Request(huang_job(1), "placement"), Request(huang_job(1), "placement", time=-1)]
    outcomes = dict(solve_many(requests, scheduler=cluster.scheduler_address))
    assert outcomes[0].report.boxes == huang_job(1).box_count
    assert "time limit" in outcomes[1].message


def test_a_cluster_with_no_workers_left_is_not_waited_for(cluster, monkeypatch):
    monkeypatch.setattr(cluster_pool, "SECONDS_WITHOUT_WORKERS", 0.2)
    with closing(ClusterPool(cluster.scheduler_address)) as pool:
        cluster.scale(0)
        cluster.sync(cluster._correct_state)
        assert dict(pool.run([str, str, str])) == dict.fromkeys(range(3), NO_CLUSTER)
