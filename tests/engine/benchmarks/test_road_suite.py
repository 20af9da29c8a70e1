from engine import Document, save
from engine.benchmarks.bench import Bench
from engine.benchmarks.everyday import KINDS
from engine.benchmarks.road_suite import road
from tests.engine.checks.on_the_road.test_steadiness import FLAT, SLIM, loaded


def test_saved_plans_are_judged_and_the_others_solved(tmp_path):
    for kind in KINDS.keys() - {"heavy"}:
        job, plan = loaded(((0, 0, 0), SLIM if kind == "van" else FLAT))
        save(Document(job, (plan,)), tmp_path / f"{kind}1.json")
    (table,) = road(Bench(problems=1, time=0.3, data=tmp_path, out=tmp_path / "solved"))
    rows = {kind: figures for kind, *figures in table.rows}
    assert rows["van"] == [100, "1/1", "0/0", "1/1", 1, 1, 1]
    assert rows["part"] == [0, "0/0", "1/1", "1/1", 0, 0, 0]
    assert list(rows) == [*KINDS, "All"]
    assert len(list((tmp_path / "solved").iterdir())) == 1
