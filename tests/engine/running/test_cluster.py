import socket

import psutil
import pytest
from distributed import LocalCluster

from engine import Document, InputError, Sample, load, save, solve
from engine.benchmarks.bench import Bench
from engine.benchmarks.papers import hu_job, huang_job
from engine.checks import objective
from engine.cli import main
from engine.running import executor

ON_THIS_MACHINE = {
    "protocol": "tcp://",
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
}


def test_a_lost_worker_loses_no_subproblem():
    job, killed = hu_job(1), []
    with LocalCluster(n_workers=2, threads_per_worker=1, **ON_THIS_MACHINE) as cluster:
        doomed = cluster.workers[0]
        doomed.auto_restart = False

        def kill_one(event):
            if isinstance(event, Sample) and event.series == "cell solved" and not killed:
                killed.append(doomed.pid)
                psutil.Process(doomed.pid).kill()

        result = solve(
            job,
            "decomposition",
            scheduler=cluster.scheduler_address,
            on_event=kill_one,
            parameters={"generations": 300},
        )
        (benched,) = Bench(scheduler=cluster.scheduler_address).run([huang_job(1)], "milp")
    assert killed
    assert (objective(job, result.report), result.plan.optimal) == (4368, True)
    assert benched.plan.optimal


def test_a_lost_scheduler_gives_one_line_and_the_best_plan(monkeypatch, capfd, tmp_path):
    def lose_the_scheduler(relay, task):
        cluster.close()
        return answer(relay, task)

    answer, path = executor._Relay._answer, str(tmp_path / "job.json")
    monkeypatch.setattr(executor._Relay, "_answer", lose_the_scheduler)
    save(Document(hu_job(2)), path)
    flags = ["--solver=decomposition", "--set=generations=5", "--time=inf", "--out", path]
    with (
        LocalCluster(
            n_workers=1, threads_per_worker=1, processes=False, **ON_THIS_MACHINE
        ) as cluster,
        pytest.raises(SystemExit, match="0"),
    ):
        main(["solve", path, "--scheduler", cluster.scheduler_address, *flags])
    said = "".join(capfd.readouterr())
    assert (said.count("scheduler stopped answering"), "Traceback" in said) == (1, False)
    assert load(path).plans[0].box_count == hu_job(2).box_count


def test_an_unreachable_scheduler_gives_a_clear_error(monkeypatch):
    monkeypatch.setattr(executor, "CONNECT_SECONDS", 1)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held, but not listening
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(InputError, match=f"The scheduler at {address} cannot be reached"):
            solve(hu_job(1), "decomposition", scheduler=address)
