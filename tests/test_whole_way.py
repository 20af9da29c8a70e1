"""Jobs go a user's whole way: solved, printed, saved, checked and exported."""

import json
import os
import random
from dataclasses import replace

import pytest

from engine import Document, Rule, check, cli, load, save
from gui import app
from gui.state.document.samples import SAMPLE_FOLDER, sample, sample_keys
from tests.random_jobs import (
    awkward_job,
    random_job,
    with_dock_rules,
    with_handling,
    with_road_rules,
)

JOBS = int(os.environ.get("LOADBAY_RANDOM_JOBS", "8"))
EXPORTS = (".csv", ".xlsx", ".html", ".pdf")
NAMES = ("", "Crate", "=1+1", "<b>[red]&", "صندوق 2", "箱", "A long name " * 12)


def overfull_job(rng):
    """All the fields together, and more cargo than the vehicle takes."""
    job = rng.choice([random_job, random_job, awkward_job])(rng)
    job = with_road_rules(with_handling(with_dock_rules(job, rng), rng), rng)
    cargo = tuple(
        replace(line, name=rng.choice(NAMES), priority=rng.randint(0, 2)) for line in job.cargo
    )
    volume = sum(line.volume * line.quantity for line in cargo) or job.vehicle.volume
    times = min(1 + job.vehicle.volume // volume, 1 + 100 // (job.box_count or 1))
    return replace(
        job,
        cargo=tuple(replace(line, quantity=line.quantity * times) for line in cargo),
        vehicle=replace(job.vehicle, count=1, available=1),
        goal=rng.choice([job.goal, "volume"]),
        unit=rng.choice(["mm", "cm", "m", "in"]),
        stop_names=((1, rng.choice(NAMES)),),
    )


@pytest.mark.parametrize("seed", range(JOBS))
def test_a_random_overfull_job(seed, qapp, tmp_path, capsys):
    def run(*words):
        with pytest.raises(SystemExit) as ended:
            cli.main([str(word) for word in words])
        said = capsys.readouterr()
        assert ended.value.code in (0, 1), said.err
        return ended.value.code, said.out

    rng = random.Random(seed)
    save(Document(overfull_job(rng)), path := tmp_path / "job.json")
    effort = ("--time=inf", f"--set=max_effort={rng.choice([1, 4])}", "--set=exact=false")
    status, printed = run("solve", path, "--out", path, "--workers=1", *effort)
    document = load(path)
    report = check(document.job, *document.plans)
    assert set(report.broken) <= {Rule.COMPLETE}
    assert status == (not report.ok)

    checked, again = run("check", path)
    assert (checked, again.partition("\n")[2] in printed) == (status, True)
    (verdict,) = json.loads(run("check", path, "--json")[1])["plans"]
    assert (verdict["boxes"], verdict["stale"]) == (report.boxes, False)

    for kind in (*EXPORTS[:2], EXPORTS[2 + seed % 2]):
        out = path.with_suffix(kind)
        assert app.main([str(path), "--export", str(out)]) == status, capsys.readouterr().err
        assert out.stat().st_size


@pytest.mark.parametrize("key", sample_keys())
def test_a_sample_opens_solved_and_is_exported(key, tmp_path):
    document, out = sample(key), tmp_path / "plan.csv"
    (plan,) = document.plans
    assert (plan.made_for, plan.box_count > 50) == (document.job.fingerprint, True)
    assert app.main([str(SAMPLE_FOLDER / f"{key}.json"), "--export", str(out)]) == 0
    assert len(out.read_text("utf-8").splitlines()) > plan.box_count
