"""What the loading sheet says, and how long it is."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pypdfium2
import pytest

from engine import Plan, check, load
from gui.export.sheet import write_sheet
from gui.state.stage import Stage
from tests.engine.steps.loads import block
from tests.gui.user import pdf_pages
from tests.support import VAN_ROUND, cargo, job_of, plan_of

SIZE = (30, 50, 35)


@pytest.fixture
def sheet(qapp, tmp_path):
    def pages(job, plan, paper="a4", **options):
        stage = Stage(job, plan, check(job, plan))
        write_sheet(stage, tmp_path / "sheet.pdf", lambda share: None, paper, **options)
        return [" ".join(page.split()) for page in pdf_pages(tmp_path / "sheet.pdf")]

    return pages


def kettles(quantity=48):
    job = job_of((600, 200, 240), cargo("Kettle", (50, 30, 35), quantity, weight=10))
    return job, plan_of(*block("Kettle", (270, 0, 0), SIZE, 2, 4, 6))


def test_the_first_page_is_the_drivers_and_the_groups_follow(sheet, tmp_path):
    first, second, third = sheet(*kettles())
    assert ("Securing" in second, "Upright bar" in third) == (True, True)
    for words in (
        "Needs attention: boxes may topple, voids in the load.",
        "48 of 48",
        "480 kg",
        "0.5 (floor",
        "ends 330 cm",
        "300 cm from",
    ):
        assert words in first
    assert "Kettle, 48 boxes: 2 walls, each 4 across, 6 high" in second
    with pypdfium2.PdfDocument(tmp_path / "sheet.pdf") as pdf:
        pixels = pdf[1].render(rev_byteorder=True).to_numpy()[:, :, :3].astype(int)
    assert np.ptp(pixels, axis=2).max() <= 1, "only greys"
    assert (pixels[:, :, 0] == 160).mean() > 0.05, "the group fills its picture"


def test_single_boxes_are_listed_only_on_request(sheet):
    assert "Every box" not in " ".join(sheet(*kettles()))
    assert " ".join(sheet(*kettles(), with_boxes=True)).count("30 × 50 × 35") == 48


def test_an_amber_plan_gives_its_reasons_and_a_red_one_warns_on_every_page(sheet):
    amber = sheet(*kettles(50))
    assert "Needs attention" in amber[0]
    assert "Left behind: 2 × Kettle" in amber[0]
    red = sheet(*kettles(40))
    assert "DO NOT LOAD AS SHOWN" in red[0]
    assert all("BREAKS RULES" in page for page in red)
    assert "Every rule holds" not in " ".join(amber + red)


def test_a_round_has_totals_and_an_unloading_row_for_each_stop(sheet):
    document = load(VAN_ROUND)
    pages = sheet(document.job, document.plans[-1])
    unloading = " ".join(pages).partition("Unloading, stop by stop")[2]
    assert "Axle loads" in pages[0]
    assert sum(int(word) for word, sign in pairwise(unloading.split()) if sign == "×") == 51


def test_each_vehicle_has_a_page_for_its_driver_and_an_empty_plan_says_why(sheet):
    job, plan = kettles(96)
    pages = sheet(replace(job, goal="vehicles"), Plan(plan.loads * 2))
    assert [k for k, page in enumerate(pages) if "Loading metres" in page] == [0, 3]
    assert "Vehicle 2 of 2" in pages[3]
    (page,) = sheet(job, Plan())
    assert "Nothing is loaded" in page


def test_totals_that_overflow_the_first_page_are_given_in_full_later(sheet):
    lines = [cargo(f"Part {k}.", (20, 20, 20), stop=80 - k) for k in range(80)]
    plan = plan_of(
        *((c.id, (k // 10 * 20, k % 10 * 20, 0), (20, 20, 20)) for k, c in enumerate(lines))
    )
    pages = sheet(job_of((365, 200, 180), *lines), plan, "letter")
    assert "From above" in pages[0]
    assert "Loading, group by group" in pages[1]
    totals = " ".join(pages).partition("Totals by article")[2].partition("Totals by stop")[0]
    assert all(line.id in totals for line in lines)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_container_of_two_hundred_groups_takes_eight_pages(sheet, paper):
    dice, boxes = random.Random(1), []
    for x, y in product(range(0, 1200, 30), range(0, 200, 100)):
        z = 0
        for name in dice.sample("ABCDEFG", 3):
            up = dice.randint(1, 2)
            boxes += block(f"Article {name}", (x, y, z), SIZE, 1, 2, up)
            z += up * SIZE[2]
    counts = Counter(name for name, _, _ in boxes)
    job = job_of((1200, 235, 269), *(cargo(name, SIZE, count) for name, count in counts.items()))
    pages = sheet(job, plan_of(*boxes), paper)
    assert len(pages) <= 8
    assert " ".join(pages[1:]).count("Article") == 240


def test_a_snug_load_is_green_and_needs_no_securing(sheet):
    job = job_of((60, 200, 240), cargo("Kettle", (50, 30, 35), 48, weight=10))
    first, second = sheet(job, plan_of(*block("Kettle", (0, 0, 0), SIZE, 2, 4, 6)))
    assert "Every rule holds" in first
    assert "Securing" not in second
