import errno
import json
import os
import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import (
    Document,
    InputError,
    ListOptions,
    Rules,
    check,
    dumps,
    load,
    loads,
    save,
    validate_job,
)
from engine.benchmarks.generators import large_job
from engine.formats.presets import delete_preset, get_preset, presets, save_preset
from engine.model.job import Job
from tests.random_jobs import (
    random_job,
    random_plan,
    with_dock_rules,
    with_random_devices,
    with_road_rules,
)
from tests.support import FIXTURES, ticks

VERSION_1 = FIXTURES / "format-1.json"
TEXT = VERSION_1.read_text("utf-8")


@pytest.mark.parametrize("version", [1, 2, 3])
def test_each_format_version_opens_whole_and_is_saved_as_it_was(version):
    document = load(path := FIXTURES / f"format-{version}.json")
    assert json.loads(dumps(document)) == json.loads(path.read_text("utf-8"))
    assert check(document.job, document.plans[0]).ok
    assert not document.plans[0].is_stale(document.job)


@given(st.integers(0, 2**32))
def test_what_is_saved_comes_back(seed):
    job = random_job(rng := random.Random(seed))
    job = with_dock_rules(job, rng) if seed % 2 else job
    plan = random_plan(job, rng)
    if seed % 3:
        job = with_road_rules(job, rng)
        plan = with_random_devices(job, plan, rng)
    document = Document(job, (plan,))
    assert loads(dumps(document)) == document
    assert validate_job(job).fingerprint == job.fingerprint


def test_a_plan_is_stale_only_when_something_that_matters_has_changed():
    job, (plan,) = load(VERSION_1).job, load(VERSION_1).plans
    assert not plan.is_stale(replace(job, name="Other", cargo=job.cargo[::-1]))
    without = replace(job, cargo=job.cargo[:1], rules=replace(job.rules, kits=()))
    assert plan.is_stale(without)
    assert loads(dumps(Document(without, (plan,)))).plans == (plan,)


def test_each_rule_of_version_2_bears_on_a_plan_and_the_papers_do_not():
    job, (plan,) = (document := load(FIXTURES / "format-2.json")).job, document.plans
    for name in ("crew", "heavy_below", "balance", "every_leg"):
        rules = replace(job.rules, **{name: getattr(Rules(), name)})
        assert plan.is_stale(replace(job, rules=rules))
    assert plan.is_stale(replace(job, vehicle=replace(job.vehicle, tare=None)))
    assert not plan.is_stale(replace(job, vehicle=replace(job.vehicle, papers=None)))


def test_figures_in_a_plan_are_never_read():
    assert loads(TEXT.replace('"seed": 1,', '"seed": 1, "fill": 99,')) == loads(TEXT)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_unicode_form_and_line_end_opens(tmp_path, encoding, line_end):
    (tmp_path / "job").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert load(tmp_path / "job") == loads(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            '"quantity": 2',
            '"quantity": 1000000000',
            r"cargo\[0\].quantity \(Washer\): must be at most 50,000",
        ),
        ('"quantity": 2', '"quantity": 2.5', "quantity.*whole number"),
        ('"quantity": 2', '"quantity": 50000', "adds up to 50,001 boxes"),
        ('"quantity": 2', '"quantitiy": 2', "did you mean 'quantity'"),
        ('"quantity": 2', '"quantity": 2, "quantity": 3', "'quantity' is given twice"),
        ('"length": 365', '"length": 1e18', "vehicle.length: must be at most"),
        ('"length": 365', '"length": NaN', "vehicle.length: must be a number"),
        ('"length": 365', '"length": 0', "vehicle.length: must be above 0"),
        ('"length": 365', '"length": -3', "vehicle.length: must be above 0"),
        ('"length": 365', '"length": "365"', "vehicle.length: must be a number"),
        ('"length": 365', '"length": 365.00001', "more than four decimal places"),
        ('"length": 365', '"length": ' + "9" * 5000, "too many digits"),
        ('"length": 365, ', "", "vehicle.length: is missing"),
        ('"length": 365,', '"length": 365', "line 3, column"),
        ('"length": 365', '"length": ' + "[" * 100_000, "nested too deeply"),
        ('"version": 1', '"version": 4', "newer than this Loadbay"),
        ('"id": "B"', '"id": "A"', r"cargo\[1\].id: 'A' is also"),
        ('"B": 1}', '"C": 1}', "no cargo line has the id 'C'"),
        ('"from": 10', '"from": 150', r"doors\[1\].from"),
        ('"x": 255', '"x": -110', "two axles"),
        ("[false, false, true]", "[false, false, false]", "upright"),
    ],
    ids=range(21),
)
def test_a_broken_file_is_refused_by_cause_and_place(old, new, said):
    with pytest.raises(InputError, match=said):
        loads(TEXT.replace(old, new))


def test_a_file_over_the_size_limit_is_refused(tmp_path):
    with (tmp_path / "big.json").open("wb") as file:
        file.truncate(65 * 2**20)
    with pytest.raises(InputError, match=r"big\.json: the file is larger than the limit"):
        load(tmp_path / "big.json")


def test_the_limits_lie_above_what_planners_bring(tmp_path):
    job = large_job(20_000, 5000)
    (tmp_path / "job.json").write_text(dumps(Document(job)) + " " * 20 * 2**20)
    assert load(tmp_path / "job.json").job == job


def test_a_full_disk_leaves_the_old_file_intact(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (path := tmp_path / "job.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save(loads(TEXT), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_another_unit_keeps_the_plans():
    document = load(VERSION_1, options=ListOptions(unit="mm"))
    assert document.job.vehicle.size == ticks(3650, 1780, 1820)
    assert check(document.job, document.plans[0]).fill == pytest.approx(
        check(loads(TEXT).job, loads(TEXT).plans[0]).fill
    )
    assert not document.plans[0].is_stale(document.job)


def test_presets_are_sound_in_every_unit_and_never_grow():
    assert get_preset("20ft").vehicle.size == ticks(5896, 2350, 2393)
    assert len(presets()) == 12
    for preset in presets():
        for unit in ("mm", "cm", "m", "in"):
            validate_job(Job(preset.in_unit(unit), unit=unit))
    assert get_preset("20ft").in_unit("in").length * 25.4 <= 5896 * 10_000


def test_users_save_and_forget_their_own_presets():
    mine = replace(get_preset("van").vehicle, name="../My van", payload=None)
    save_preset(mine, "mm")
    assert (get_preset("../my van").vehicle, get_preset("../my van").typical) == (mine, False)
    delete_preset(get_preset("../my van"))
    with pytest.raises(InputError, match="no vehicle preset"):
        get_preset("../my van")
