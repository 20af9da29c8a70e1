"""What the loading sheet says, and how long it is."""

import random
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise, product

import numpy as np
import pypdfium2
import pytest

from engine import Axle, Load, Plan, load
from gui.export.drawing.sight import far_to_near
from gui.export.sheet.document import write_sheet
from gui.export.shown import ShownPlan
from tests.engine.steps.loads import MISFITS, block, strapped_round, with_securing
from tests.fleets import interlocked, mixed_fleet
from tests.gui.export.phone.pages import kettles, two_doors
from tests.gui.user import pdf_pages
from tests.support import VAN_ROUND, cargo, job_of, plan_of, ticks

SIZE = (30, 50, 35)


@pytest.fixture
def sheet(qapp, tmp_path):
    def pages(job, plan, paper="a4", **options):
        shown = ShownPlan(job, plan)
        write_sheet(shown, tmp_path / "sheet.pdf", lambda share: None, paper, **options)
        return [" ".join(page.split()) for page in pdf_pages(tmp_path / "sheet.pdf")]

    return pages


def test_the_first_page_is_the_drivers_and_the_groups_follow(sheet, tmp_path):
    first, second = sheet(*kettles())
    for words in (
        "Needs attention: boxes may topple. Secure the load: it takes",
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


def test_devices_stand_among_the_groups_and_the_stops(sheet):
    text = " ".join(sheet(*strapped_round()))
    in_order = (
        *("Have at hand: 1 strap and 1 net.", "Hook one end of strap S1", "1 Fridge for stop 2"),
        *("2 Washer for stop 2", "S1 Strap Fridge and Washer", "3 Lamp for", "S2 Hang a net"),
        *("Leaving stop 1", "S2: Take down the net", "2 × Lamp", "S3: Move the net forward"),
    )
    places = [text.index(words) for words in in_order]
    assert places == sorted(places)
    assert text.count("planning aid") == 1


def test_devices_that_fit_nowhere_are_listed_under_a_red_verdict(sheet):
    job, plan = strapped_round()
    later = (own._replace(legs=(2, 2)) for own in MISFITS)
    text = " ".join(sheet(job, with_securing(plan, *MISFITS, *later)))
    assert "DO NOT LOAD AS SHOWN" in text
    assert text.count("Before leaving, S") == len(MISFITS)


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


def test_a_finding_gives_the_group_of_its_box_in_the_vehicle_that_has_it(sheet):
    job, plan = kettles(97)
    floating = plan_of(
        *block("Kettle", (0, 0, 0), SIZE, 2, 4, 6), ("Kettle", (300, 0, 100), SIZE)
    ).loads
    job = replace(job, goal="vehicles", rules=replace(job.rules, support=1))
    first = sheet(job, Plan((*plan.loads, *floating)))[0]
    assert re.search(r"Vehicle 2: box 49 \(Kettle\) rests on [^•]* Box 49 is in group 2\.", first)


def test_a_round_has_totals_and_an_unloading_row_for_each_stop(sheet):
    document = load(VAN_ROUND)
    pages = sheet(document.job, document.plans[-1])
    unloading = " ".join(pages).partition("Unloading, stop by stop")[2]
    assert "Axle loads" in pages[0]
    assert sum(int(word) for word, sign in pairwise(unloading.split()) if sign == "×") == 51


def test_the_unloading_list_has_doors_what_to_move_and_the_stops_with_nothing_aboard(sheet):
    job, plan = two_doors()
    text = " ".join(sheet(replace(job, cargo=(*job.cargo, cargo("Sofa", SIZE, stop=3))), plan))
    assert "1 × Tea (group 3, rear door); 1 × Tea (group 2, right door)" in text
    assert "3 Nothing is aboard for this stop. Left behind: 1 × Sofa." in text
    job = job_of((60, 50, 35), cargo("Early", SIZE), cargo("Late", SIZE, stop=2))
    text = " ".join(sheet(job, plan_of(("Early", (0, 0, 0), SIZE), ("Late", (30, 0, 0), SIZE))))
    assert "1 × Early (group 1) 1 × Late for stop 2 (group 2)" in text


def test_each_vehicle_has_a_page_for_its_driver_and_an_empty_plan_says_why(sheet):
    job, plan = kettles(96)
    pages = sheet(replace(job, goal="vehicles"), Plan(plan.loads * 2))
    assert [k for k, page in enumerate(pages) if "Loading metres" in page] == [1, 3]
    assert ("The fleet" in pages[0], "Vehicle 2 of 2" in pages[3]) == (True, True)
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
    rng, boxes = random.Random(1), []
    for x, y in product(range(0, 1200, 30), range(0, 200, 100)):
        z = 0
        for name in rng.sample("ABCDEFG", 3):
            up = rng.randint(1, 2)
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


def test_a_fleet_has_an_overview_then_each_pattern_once_then_its_vehicles(sheet):
    front, *pages = sheet(*mixed_fleet(), with_prices=True)
    assert "1 Big truck 4 118 16.7 % 684 kg of 5,000 kg 300" in front
    pallets, truck, van = re.split("Vehicle . of 2", " ".join([front, *pages]))
    assert pallets.count("Build 3 like this: P1 to P3") == pallets.count("Build pallet ") == 1
    for words in (
        "Stop 2, vehicle 1: P1 and P2",
        "139.4 cm with the pallet",
        "205 kg with the pallet",
        "Layers 1, 3 and 5 (3 times)",
        "=Cups (nothing on top)",
    ):
        assert words in pallets
    for words in (
        "Big truck, 400 × 240 × 220 cm",
        "118 of 120 boxes (4 pallets)",
        "Tea 40 × 30 × 25 116",
        "Euro pallet, empty 120 × 80 × 14.4 4",
        "Pallet of 36 × Tea for stop 2, 2 pallets",
        "These are P1 and P2.",
        "Mixed pallet P4",
    ):
        assert words in truck
    assert "Small van, 300 × 120 × 150 cm" in van


def test_prices_are_given_only_on_request(sheet):
    assert "Price" not in " ".join(sheet(*mixed_fleet()))
    job, plan = kettles()
    job = replace(job, vehicle=replace(job.vehicle, cost=Decimal(1250)))
    assert "Price 1,250" in sheet(job, plan, with_prices=True)[0]


def test_no_figure_is_cut_and_long_names_wrap(sheet):
    name, size = "Fire doors for the timber merchant's second warehouse", (1200, 1000, 2150)
    lines = [cargo(f"{name} {k}", size, 2, stop=3 - k, weight=5230) for k in (1, 2)]
    axles = tuple(Axle(ticks(x)[0], Decimal(24000)) for x in (0, 4000))
    job = job_of((13600, 2480, 2680), *lines, axles=axles)
    job = replace(job, unit="mm", stop_names=((1, "Building supplies of Kassel and Fulda"),))
    boxes = (b for k in (0, 1) for b in block(lines[k].id, (1200 * k, 0, 0), size, 1, 2))
    first = sheet(job, plan_of(*boxes))[0]
    assert "…" not in first
    assert f"{name} 1 1200 × 1000 × 2150 2 5,230 kg 10,460 kg" in first
    assert "of Kassel and Fulda) 2 10,460 kg 8,891 / 1,569" in first


def test_only_the_pattern_that_breaks_a_rule_says_so(sheet):
    job, plan = mixed_fleet()
    low = replace(job.pallets[0], max_height=ticks(100)[0])
    text = " ".join(sheet(replace(job, pallets=(low,)), plan, with_boxes=True))
    full, mixed = text.split("Build pallet P4")
    assert ("DO NOT BUILD" in full, "DO NOT BUILD" in mixed) == (True, False)
    assert "36 5 Tea 30 × 40 × 25 90 40 100" in full


def test_a_pallet_as_the_load_space_gets_a_pattern_and_no_talk_of_vehicles(sheet):
    job = job_of((120, 80, 150), cargo("Tea", (40, 30, 25), 72), body="pallet", count=2)
    job = replace(job, rules=replace(job.rules, support=0, loadable=False))
    (page,) = sheet(job, Plan((Load(interlocked("Tea", 5)),) * 2))
    assert "Build 2 like this: pallets 1 and 2" in page
    assert not re.search("(?i)wall|door|driver|metres|securing|vehicle", page)


def test_a_pallets_picture_draws_a_tall_box_over_a_higher_one_behind_it():
    low = np.array([(10, 0, 0), (0, 0, 10), (0, 0, 0)])
    assert far_to_near(low, low + np.array([(10, 10, 40), (10, 10, 10), (10, 10, 10)])) == [2, 1, 0]


def test_each_drivers_page_has_only_its_own_vehicles_advice(sheet):
    job, plan = kettles(96)
    job = replace(job, vehicle=replace(job.vehicle, count=2))
    flat = plan_of(*block("Kettle", (0, 0, 0), SIZE, 12, 4, 1))
    pages = sheet(job, Plan((*plan.loads, *flat.loads)))
    first, second = (next(page for page in pages if f"Vehicle {k} of 2" in page) for k in (1, 2))
    assert "• Vehicle 1:" in pages[0]
    assert "• Vehicle 1:" in first and "boxes may topple" in first
    assert "• Vehicle 1:" not in second and "topple" not in second
