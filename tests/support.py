"""Short ways to write jobs and plans in tests. Lengths here are in the job's unit."""

import json
import math
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import numpy as np

from engine import Box, Cargo, Job, Load, Plan, Rules, Vehicle, loads, solve, to_ticks

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"
# The first sample as version 2 had it. The sample itself gets another plan when it is solved anew.
VAN_ROUND = FIXTURES / "van-round.json"


def ticks(*lengths):
    return tuple(map(to_ticks, lengths))


def cargo(name, size, quantity=1, weight=0, max_load=None, **fields):
    limit = None if max_load is None else Decimal(str(max_load))
    return Cargo(
        name, ticks(*size), quantity=quantity, weight=Decimal(str(weight)), max_load=limit, **fields
    )


def job_of(space, *lines, rules=None, goal="volume", **vehicle):
    return Job(Vehicle(*ticks(*space), **vehicle), lines, rules or Rules(), goal=goal)


def plan_of(*boxes):
    return Plan((Load(tuple(Box(name, ticks(*at), ticks(*size)) for name, at, size in boxes)),))


def cases(name, starting=""):
    """Each case of a fixture file as (document, what is expected)."""
    found = json.loads((FIXTURES / f"{name}.json").read_text("utf-8"))
    return {
        case["file"]["name"]: (loads(json.dumps(case["file"])), case["expect"])
        for case in found
        if case["file"]["name"].startswith(starting)
    }


def solve_briefly(job, effort=8, **arguments):
    """`auto` under a budget of effort and not of time, so the result does not depend on the machine."""
    parameters = {"max_effort": effort, "exact": False}
    result = solve(job, time=math.inf, parameters=parameters, **arguments)
    assert not result.failure
    return result


def bounds(thing):
    return np.array(thing.position), np.add(thing.position, thing.size)


def overlap(one, other):
    (a, b), (c, d) = bounds(one), bounds(other)
    return bool((a < d).all() and (c < b).all())


def holds(outer, inner):
    (a, b), (c, d) = bounds(outer), bounds(inner)
    return bool((a <= c).all() and (d <= b).all())


def python(*words, **arguments):
    command = [sys.executable, *map(str, words)]
    return subprocess.run(
        command, capture_output=True, text=True, cwd=ROOT, timeout=300, check=False, **arguments
    )
