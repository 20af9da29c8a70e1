"""PackingSolver as a peer. It is never a dependency: it gets an environment of its own."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import platformdirs

from engine.benchmarks.bench import Bench
from engine.model import InputError, Job
from engine.solvers.grid import Grid

RELEASE = "0.1.1233"
NEEDS = "PackingSolver needs Python 3.12 or later. Name one with --peer, or go without it with --peer none."


class PeerResult(NamedTuple):
    fill: float
    vehicles: int
    complete: bool
    cost: float


def _works(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def peer_python(given: str | None) -> str | None:
    """A Python that has PackingSolver. Unless the given one does, an environment is made from it."""
    if given == "none":
        return None
    folder = Path(platformdirs.user_cache_dir("loadbay")) / f"packingsolver-{RELEASE}"
    own = str(folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python"))
    for python in filter(None, (given, own)):
        if _works(python, "-c", "import packingsolver"):
            return python
    others = (sys.executable, *(shutil.which(f"python3.{minor}") for minor in (12, 13, 14)))
    for base in filter(None, (given,) if given else others):
        if _works(base, "-c", "import sys; sys.exit(sys.version_info < (3, 12))") and _works(
            base, "-m", "venv", "--clear", folder
        ):
            if not _works(own, "-m", "pip", "install", f"packingsolver=={RELEASE}"):
                raise InputError(f"PackingSolver {RELEASE} could not be installed into {folder}.")
            return own
    raise InputError(NEEDS)


def run_peer(python: str, job: Job, seconds: float, cores: int) -> PeerResult | None:
    """None if it fails, or runs far over its time."""
    grid = Grid(job)
    cargo = [(grid.steps(line.size), line.upright, line.quantity) for line in job.cargo]
    problem = {
        "vehicles": [(grid.steps(own.size), float(own.cost)) for own in job.usable_types],
        "cargo": cargo,
        "goal": job.goal,
        "seconds": seconds,
        "cores": cores,
    }
    try:
        done = subprocess.run(
            [python, "-P", Path(__file__).with_name("peer_process.py")],
            input=json.dumps(problem),
            capture_output=True,
            text=True,
            timeout=3 * seconds + 10,
            check=True,
        )
    except subprocess.SubprocessError:
        return None
    volume, vehicles, boxes, cost = json.loads(done.stdout.splitlines()[-1])
    return PeerResult(
        100 * volume * grid.step**3 / job.vehicle.volume / max(vehicles, 1),
        vehicles,
        boxes == job.box_count,
        cost,
    )


def run_peers(
    bench: Bench, python: str | None, jobs: list[Job], time: float, cores: int
) -> list[PeerResult | None]:
    results: list[PeerResult | None] = []
    for job in jobs:
        bench.on_progress(len(results) / len(jobs), f"PackingSolver: {job.name}")
        results.append(
            run_peer(python, job, bench.time or time, bench.workers or cores) if python else None
        )
    return results
