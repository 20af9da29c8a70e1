import ast
import os

import numpy as np
import pytest
from numpy._core._multiarray_umath import __cpu_dispatch__

from engine.solvers.portable import dot, power
from tests.support import ROOT, python

PLANS = """
from dataclasses import replace
from engine import br_job
from engine.benchmarks.generators import delivery_job
from tests.support import solve_briefly
jobs = br_job(7, 21), delivery_job(7, 21, side_door=True), replace(br_job(3, 22), goal="vehicles")
plans = [solve_briefly(job, 8).plan.loads for job in jobs]
"""


def test_it_is_the_usual_arithmetic():
    table, row, column = np.arange(6.0).reshape(2, 3), np.array([0.5, 2, 3]), np.array([7, 9])
    for left, right in ((row, row), (table, row), (column, table)):
        assert np.array_equal(dot(left, right), left @ right)
    assert power(row, 1.3) == pytest.approx(row**1.3, rel=1e-7)
    assert power([0, 3, 4_000_001], 1).tolist() == [0, 3, 4_000_001]


def test_no_solver_or_check_leaves_a_sum_or_a_tie_to_the_processor():
    def is_suspect(node):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            name, is_stable = node.func.attr, "kind='stable'" in ast.unparse(node)
            return name in ("argpartition", "cbrt", "dot") or (name == "argsort" and not is_stable)
        return isinstance(node, ast.BinOp) and isinstance(node.op, ast.MatMult)

    paths = [*(ROOT / "engine/solvers").rglob("*.py"), *(ROOT / "engine/checks").rglob("*.py")]
    assert not [
        (path.name, node.lineno)
        for path in paths
        for node in ast.walk(ast.parse(path.read_bytes()))
        if is_suspect(node)
    ]


def test_a_seed_and_an_effort_give_one_plan_on_a_plainer_processor():
    exec(PLANS, here := {})
    plainer = {
        "NPY_DISABLE_CPU_FEATURES": " ".join(__cpu_dispatch__),
        "OPENBLAS_CORETYPE": "Nehalem",
    }
    there = python("-c", f"{PLANS}print(plans)", env=os.environ | plainer)
    assert there.stdout.strip() == str(here["plans"]), there.stderr
