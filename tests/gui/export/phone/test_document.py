"""What the page for phones says, and how large it is."""

import random
import re
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest

from engine import Load, Plan, check, load, remedy
from gui.export.phone import load_pictures
from gui.state.view.stage import Stage
from tests.engine.steps.loads import MISFITS, block, strapped_round, with_securing
from tests.fleets import interlocked, mixed_fleet
from tests.gui.export.phone.pages import kettles, sections, small_round, two_doors, words, write
from tests.random_jobs import random_fleet_plan, random_job, random_plan
from tests.support import VAN_ROUND, cargo, job_of, plan_of, ticks

SIZE = (30, 50, 35)


@pytest.fixture
def crew(qapp, tmp_path):
    return lambda job, plan: write(tmp_path / "crew.html", job, plan)


def said(text):
    return {name: words(markup) for name, markup in sections(text).items()}


def header(text):
    return words(re.search("(?s)<header>.*</header>", text)[0])


def test_a_round_has_the_loading_groups_and_every_box_at_its_stop(crew):
    document = load(VAN_ROUND)
    job, plan = document.job, document.plans[-1]
    text, stage = crew(job, plan), Stage(job, plan, check(job, plan))
    pages = said(text)
    for group in stage.grouping.groups:
        page = pages[f"v1-g{group.wall.numbers[0]}"].lower()
        assert all(
            phrase.lower() in page
            for phrase in (
                stage.instructions.what(group),
                *stage.instructions.how(group)[:-1].split(". "),
            )
        )
        assert ("in by the right door" in page) == ("from the right side" in page)
    assert "Weight 8 kg Axles after it, kg 144 / 482" in pages["v1-s1"]
    for stop, count in Counter(stage.stowage.stop.tolist()).items():
        rows = re.findall(r"</i> (\d+) ×", sections(text)[f"v1-s{stop}"])
        door = stage.instructions.doors_out((stage.stowage.stop == stop).nonzero()[0].tolist())
        assert (
            sum(map(int, rows)),
            f"by the {door.replace(' or ', ' and ')} door" in pages[f"v1-s{stop}"],
        ) == (count, True)


def test_it_refers_only_to_itself(crew):
    text = crew(*mixed_fleet())
    ids = re.findall(r' id="([^"]+)"', text)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="([^"]*)"', text)) <= {f"#{name}" for name in ids}
    assert not re.search(r"src=|url\(|@import|https?:", text)
    assert "default-src &#39;none&#39;" in text


def test_a_stop_says_where_its_boxes_are_and_how_to_handle_them(crew):
    pages = said(crew(*small_round()))
    assert "2 boxes, by the rear door" in pages["v1-s1"]
    where = "Across the width, on the floor, 0 to 50 cm from the rear (group 3). Nothing on top."
    assert where in pages["v1-s1"]
    assert "4 × Tea Across the width, from the floor, 100 to 150 cm" in pages["v1-s2"]
    assert "Nothing on top" in pages["v1-g3"]


def test_a_picture_numbers_the_groups_that_its_sentence_names(crew):
    job = job_of((200, 200, 200), *(cargo(name, SIZE) for name in "ABCD"))
    places = (0, 150, 0), (0, 0, 0), (0, 50, 0), (0, 50, 35)
    pages = sections(crew(job, plan_of(*zip("ABCD", places, [SIZE] * 4, strict=True))))
    for name, phrase, numbers in (
        ("v1-g3", "right of group 2", "32"),
        ("v1-g4", "top of group 3", "43"),
    ):
        assert phrase in pages[name]
        assert re.findall(r">(\d+)</text>", pages[name]) == list(numbers)


def test_the_verdict_is_on_every_screen(crew):
    job, plan = small_round()
    green = crew(job, plan)
    assert ("Every rule holds" in said(green)["start"], "See why" in green) == (True, False)
    amber, red = crew(*kettles(50)), crew(*kettles(40))
    assert "2 boxes left behind. See why" in header(amber)
    assert "Needs attention. See why" in header(crew(*kettles()))
    assert all("Left behind: 2 × Kettle" in said(amber)[name] for name in ("start", "v1-s1"))
    assert "THIS PLAN BREAKS RULES" in header(red)
    assert "DO NOT LOAD AS SHOWN" in said(red)["start"]
    assert "Every rule holds" not in amber + red
    stale = crew(job, replace(plan, made_for="another"))
    assert all("The job has changed" in each for each in (header(stale), said(stale)["start"]))


def test_a_group_that_breaks_a_rule_is_red_and_a_blocked_stop_says_what_to_move(crew):
    job = job_of((60, 50, 35), cargo("Early", SIZE), cargo("Late", SIZE, stop=2))
    text = crew(job, plan_of(("Early", (0, 0, 0), SIZE), ("Late", (30, 0, 0), SIZE)))
    pages = sections(text)
    assert ("BREAKS A RULE" in pages["v1-g1"], 'class="broken"' in pages["v1-g1"]) == (True, True)
    assert "BREAKS A RULE" not in pages["v1-g2"]
    assert "M1 Move first: 1 × Late Across the width" in words(pages["v1-s1"])
    assert sorted(re.findall(r">(\w+)</text>", pages["v1-s1"])) == ["A", "M1"]


def test_only_the_boxes_of_a_group_that_are_in_the_way_are_marked(crew):
    job = job_of((60, 150, 35), cargo("Early", SIZE), cargo("Late", SIZE, 3, stop=2))
    plan = plan_of(("Early", (0, 0, 0), SIZE), *block("Late", (30, 0, 0), SIZE, 1, 3))
    page = sections(crew(job, plan))["v1-s1"]
    assert "Move first: 1 × Late On the left" in words(page)
    assert re.findall('class="move" d="([^"]+)', page) == ["M300 400h120v200h-120z"]


def test_each_box_of_an_article_has_its_own_door_and_place(crew):
    text = crew(*two_doors())
    page = said(text)["v1-s1"]
    assert "A 1 × Tea Out by the rear door. On the left, on the floor, 0 to 50 cm from" in page
    assert "B 1 × Tea Out by the right door. On the right, on the floor, 100 to 150 cm from" in page


def test_all_that_is_left_behind_is_set_aside_and_leads_its_stop(crew):
    job, plan = small_round()
    sofas = [cargo(f"Sofa {k}", (90, 90, 90), stop=2) for k in range(12)]
    text = crew(replace(job, cargo=(*job.cargo, *sofas)), plan)
    pages = said(text)
    assert "12 boxes left behind" in header(text)
    assert list(pages)[2] == "aside"
    assert pages["aside"].startswith(
        "Set aside 12 boxes left behind: do not load 1 × Sofa 0 For stop 2"
    )
    assert pages["v1-s2"].startswith("Stop 2 Not aboard. Left behind: 1 × Sofa 0; 1 × Sofa 1;")
    unfolded = sections(text)["start"].partition("<details")[0]
    assert [page.count("× Sofa") for page in (unfolded, pages["aside"], pages["v1-s2"])] == [12] * 3


def test_a_stop_with_nothing_aboard_is_there_once(crew):
    stops = {"A": 1, "B": 3, "Sofa": 2, "C": 4, "Bed": 9}
    job = job_of((60, 50, 35), *(cargo(k, SIZE, stop=stop) for k, stop in stops.items()), count=2)
    first = plan_of(("B", (0, 0, 0), SIZE), ("A", (30, 0, 0), SIZE))
    pages = said(crew(job, Plan((*first.loads, *plan_of(("C", (0, 0, 0), SIZE)).loads))))
    assert [k for k in pages if re.search(r"-s\d", k)] == [
        "v1-s1",
        "v1-s2",
        "v1-s3",
        "v2-s4",
        "v2-s9",
    ]
    assert pages["v1-s2"] == "Stop 2 Nothing is aboard for this stop. Left behind: 1 × Sofa."


def test_a_box_that_came_after_the_plan_is_not_said_to_lack_room(crew):
    job, plan = kettles()
    pages = said(crew(kettles(49)[0], replace(plan, made_for=job.fingerprint)))
    assert "1 × Kettle Added since this plan was made." in pages["aside"]
    assert "no room" not in " ".join(pages.values()).lower()


def test_securing_has_its_place_among_the_groups_and_the_stops(crew):
    text = crew(*strapped_round())
    pages = said(text)
    order = [name.removeprefix("v1-") for name in pages if name.startswith("v1-")]
    assert order == ["g1", "g2", "d1", "g3", "d2", "s1", "d3", "s2"]
    for name, phrase in {
        "v1": "Have at hand: 1 strap and 1 net.",
        "v1-g1": "First Hook one end of strap S1",
        "v1-d1": "Strap Fridge and Washer (groups 1 and 2) to the left wall",
        "v1-s1": "Take down the net behind Lamp (group 3). A 2 × Lamp",
        "v1-d3": "Before leaving stop 1: S3 Move the net forward",
    }.items():
        assert phrase in pages[name]
    drawn = [name for name, markup in sections(text).items() if 'class="net"' in markup]
    assert drawn == ["v1-d2", "v1-s1", "v1-d3", "v1-s2"]
    assert words(text).count("planning aid") == 1


def test_devices_that_fit_nowhere_are_drawn_under_a_red_verdict(crew):
    job, plan = strapped_round()
    later = (own._replace(legs=(2, 2)) for own in MISFITS)
    pages = said(crew(job, with_securing(plan, *MISFITS, *later)))
    assert "DO NOT LOAD AS SHOWN" in pages["start"]
    assert sum("-d" in name for name in pages) >= 3


def test_an_amber_plan_says_its_one_thing_to_do_under_the_verdict(crew):
    job, plan = kettles()
    to_do = remedy(job, plan, check(job, plan)).words
    assert [name for name, page in said(crew(job, plan)).items() if to_do in page] == ["start"]


def test_the_groups_of_a_repeated_wall_share_a_page(crew):
    job = job_of((90, 100, 35), cargo("Tea", SIZE, 3), cargo("Cups", SIZE, 3))
    boxes = [(n, (x, y, 0), SIZE) for x in (0, 30, 60) for n, y in (("Tea", 0), ("Cups", 50))]
    pages = said(crew(job, plan_of(*boxes)))
    assert [name for name in pages if "-g" in name] == ["v1-g1"]
    for phrase in ("Build groups 1 and 2 in turn, 3 times over", "Group 2: Cups, 1 box each time"):
        assert phrase in pages["v1-g1"]


def test_very_many_groups_share_pages_and_each_keeps_its_sentence_and_tick(crew, monkeypatch):
    monkeypatch.setattr(load_pictures, "MOST_PAGES", 40)
    monkeypatch.setattr(load_pictures, "PAGES_SOUGHT", 15)
    document = load(VAN_ROUND)
    job, plan = document.job, document.plans[-1]
    pages = [page for name, page in sections(crew(job, plan)).items() if "-g" in name]
    stage, text = Stage(job, plan, check(job, plan)), words("".join(pages)).lower()
    assert len(pages) < 0.6 * len(stage.grouping.groups)
    for page in pages:
        first, *last = map(int, re.findall(r"\d+", re.search("<h2>.*</h2>", page)[0][4:-5]))
        assert page.count('class="item"') == (last[0] - first + 1 if last else 0)
    for group in stage.grouping.groups:
        place = stage.instructions.how(group).split(". ")[0]
        assert f"{stage.instructions.what(group)} {place}".lower() in text


def test_ticks_belong_to_the_places_of_the_boxes(crew):
    job, plan = kettles()
    moved = plan_of(*block("Kettle", (271, 0, 0), SIZE, 2, 4, 6))
    first, again, other = (
        re.search('data-plan="(.+)"', crew(job, each))[1] for each in (plan, plan, moved)
    )
    assert first == again != other


def test_a_fleet_has_its_pallets_and_then_each_vehicle_with_its_stops(crew):
    text = crew(*mixed_fleet())
    assert re.findall('<article aria-label="(.*)"', text) == [
        "Building the pallets",
        *(f"{verb} vehicle {k}" for k in (1, 2) for verb in ("Loading", "Unloading")),
    ]
    pages = said(text)
    for name, phrase in (
        ("p1", "Build 3 like this: P1 to P3"),
        ("p1", "Layers 1, 3 and 5 (3 times)"),
        ("p2", "=Cups (nothing on top)"),
        ("v1", "Big truck, 400 × 240 × 220 cm"),
        ("v1-g1", "These are P1 and P2."),
        ("v1-s2", "2 pallets, by the rear door"),
        ("v2", "Small van"),
    ):
        assert phrase in pages[name]


def test_only_the_pattern_that_breaks_a_rule_says_so(crew):
    job, plan = mixed_fleet()
    low = replace(job.pallets[0], max_height=ticks(100)[0])
    pages = said(crew(replace(job, pallets=(low,)), plan))
    assert ["DO NOT BUILD" in pages[name] for name in ("p1", "p2")] == [True, False]


def test_a_pallet_as_the_load_space_and_an_empty_plan_have_no_vehicle(crew):
    job = job_of((120, 80, 150), cargo("Tea", (40, 30, 25), 36), body="pallet")
    assert list(said(crew(job, Plan((Load(interlocked("Tea", 5)),))))) == [
        "start",
        "contents",
        "p1",
    ]
    for plan in (Plan(), Plan((Load(),))):
        assert "Nothing is loaded" in said(crew(kettles()[0], plan))["start"]


@pytest.mark.slow
def test_a_container_of_hundreds_of_groups_is_far_below_3_mb(crew):
    rng, boxes = random.Random(1), []
    for x, y in product(range(0, 1200, 30), range(0, 200, 100)):
        z = 0
        for name in rng.sample("ABCDEFG", 3):
            up = rng.randint(1, 2)
            boxes += block(f"Article {name}", (x, y, z), SIZE, 1, 2, up)
            z += up * SIZE[2]
    counts = Counter(name for name, _, _ in boxes)
    job = job_of((1200, 235, 269), *(cargo(name, SIZE, count) for name, count in counts.items()))
    text = crew(job, plan_of(*boxes))
    assert sum("-g" in name for name in sections(text)) == 240
    assert len(text.encode()) < 1_000_000


@pytest.mark.parametrize("seed", range(8))
def test_any_plan_is_written_with_the_checkers_verdict(crew, seed):
    rng = random.Random(seed)
    job = random_job(rng)
    plan = (random_fleet_plan if seed % 2 else random_plan)(job, rng)
    assert ("THIS PLAN BREAKS RULES" in header(crew(job, plan))) != check(job, plan).ok
