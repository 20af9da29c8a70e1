"""The page for phones in a real Chromium, which is offline and opens only the file."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect, sync_playwright

import run
from tests.engine.steps.loads import strapped_round
from tests.fleets import mixed_fleet
from tests.gui.export.phone.pages import IMAGE, SCRIPT, small_round, write
from tests.support import cargo, job_of, plan_of

WIDTH, HEIGHT = 390, 844
CUBE = (50, 50, 50)
REFUSE_STORAGE = """
Object.defineProperty(window, "localStorage", {get() { throw new DOMException("", "SecurityError") }})
"""


@pytest.fixture(scope="module")
def browser():
    if not (program := run.find_browser()):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def phone(browser, qapp, tmp_path):
    """Opens the small round, or another `plan`. It may ask for nothing else, and report no error."""
    path, requests, errors = tmp_path / "crew.html", [], []

    def opened(before="", plan=None, at="", size=(WIDTH, HEIGHT), **options):
        write(path, *(plan or small_round()))
        page = browser.new_page(
            viewport={"width": size[0], "height": size[1]},
            is_mobile=True,
            has_touch=True,
            offline=True,
            **options,
        )
        page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
        page.on("pageerror", errors.append)
        page.on("console", lambda message: errors.append(message.text))
        if before:
            page.add_init_script(before)
        page.goto(path.as_uri() + at)
        return page

    yield opened
    for context in browser.contexts:
        context.close()
    assert (set(requests), errors) == ({path.as_uri()}, [])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).tap()


def title(page):
    return page.locator("h2:visible")


def go_to_group_2(page):
    for name in ("Start", "Next", "Done, next"):
        press(page, name)


def test_it_steps_and_keeps_the_ticks_of_each_plan(phone, tmp_path):
    page = phone()
    go_to_group_2(page)
    expect(title(page)).to_have_text("Group 2")
    expect(page.locator("h3:visible")).to_contain_text(SCRIPT)
    press(page, "Done, next")
    expect(page.locator("h3:visible")).to_have_text("<script> for stop 1 " + f"({IMAGE}), 2 boxes")
    scene, plan, footer = (
        page.locator(f"{part}:visible").bounding_box() for part in (".scene svg", ".plan", "footer")
    )
    assert scene["width"] > 0.75 * WIDTH
    assert plan["y"] + plan["height"] < footer["y"]
    for target in page.locator("button:visible, input:visible, .button:visible").all():
        assert min(target.bounding_box()[side] for side in ("width", "height")) >= 48
    assert page.evaluate("document.documentElement.scrollWidth") == WIDTH

    page.reload()
    expect(title(page)).to_have_text("Group 3")
    expect(page.locator("#count")).to_have_text("2 of 4 done")
    press(page, "Back")
    expect(page.get_by_role("checkbox", name="Group 2")).to_be_checked()
    page.get_by_role("checkbox", name="Group 2").tap()
    page.get_by_role("link", name="All steps").tap()
    page.get_by_role("link", name="Stop 2").tap()
    page.get_by_role("checkbox", name="4 × Tea").tap()
    page.reload()
    expect(page.get_by_role("checkbox", name="4 × Tea")).to_be_checked()
    assert (page.title(), page.locator("script, img").count()) == (f"</title>{IMAGE}", 1)

    job, plan = small_round()
    write(tmp_path / "crew.html", replace(job, name="Another day"), plan)
    page.reload()
    expect(page.locator("input:checked")).to_have_count(0)

    write(tmp_path / "crew.html", job, plan, unit="in")
    page.goto((tmp_path / "crew.html").as_uri())
    press(page, "Carry on")
    expect(title(page)).to_have_text("Stop 2")
    page.get_by_role("link", name="All steps").tap()
    page.get_by_text("Start over").tap()
    press(page, "Clear every tick")
    page.reload()
    expect(page.locator("#count")).to_have_text("0 of 6 done")


def test_it_works_where_storage_is_refused_and_says_so(phone):
    page = phone(REFUSE_STORAGE)
    expect(page.get_by_text("cannot store ticks")).to_be_visible()
    go_to_group_2(page)
    expect(page.locator("#count")).to_have_text("1 of 4 done")


def test_a_double_tap_ticks_one_step(phone):
    page = phone()
    go_to_group_2(page)
    expect(page.locator("#next")).to_be_enabled()
    page.locator("#next").evaluate("button => { button.click(); button.click() }")
    expect(title(page)).to_have_text("Group 3")
    expect(page.locator("#count")).to_have_text("2 of 4 done")


def test_a_driver_carries_on_from_the_last_tick(phone):
    page = phone(at="#v1-s1")
    page.get_by_role("checkbox", name="Stop 1").tap()
    page.goto(page.url.partition("#")[0])
    press(page, "Carry on")
    expect(title(page)).to_have_text("Stop 2")


def test_a_stop_names_the_open_stops_and_their_boxes_in_its_way(phone):
    lines = [cargo(name, CUBE, stop=stop) for stop, name in enumerate("ABCD", 1)]
    places = ("D", (0, 0, 0)), ("C", (50, 0, 0)), ("B", (50, 50, 0)), ("A", (100, 0, 0))
    plan = job_of((150, 100, 50), *lines), plan_of(*((*place, CUBE) for place in places))
    page = phone(plan=plan, at="#v1-s4")
    notice, address = page.locator("#v1-s4 .earlier"), page.url.partition("#")[0]
    expect(notice).to_contain_text("Stops 1–3 are still open")
    expect(notice).to_contain_text("In the way: 1 × A (stop 1); 1 × C (stop 3).")
    for stops, box in (("13", ".lot input"), ("2", "h2 input")):
        for stop in stops:
            page.goto(f"{address}#v1-s{stop}")
            page.locator(f"#v1-s{stop} {box}").tap()
        page.goto(f"{address}#v1-s4")
        rest = (
            "Stop 2 is still open, and the pictures leave out its cargo. None of it is in the way."
        )
        expect(notice).to_have_text(rest * (stops == "13"))


def test_a_strap_to_hook_is_asked_about_and_a_device_is_ticked_as_a_step(phone):
    page = phone(plan=strapped_round(), at="#v1-g1")
    press(page, "Done, next")
    expect(page.get_by_role("alertdialog")).to_contain_text("1 not ticked yet")
    press(page, "All are done")
    press(page, "Done, next")
    expect(title(page)).to_have_text("Securing S1")
    expect(page.locator("#v1-d1 .scene .strap")).to_be_in_viewport()
    press(page, "Done, next")
    expect(page.locator("#count")).to_have_text("3 of 5 done")


def test_a_step_with_open_rows_asks_about_them(phone):
    page = phone(plan=mixed_fleet(), at="#p1")
    page.get_by_role("checkbox", name="Pallet P1").tap()
    page.get_by_role("checkbox", name="Pallet P3").tap()
    press(page, "Done, next")
    expect(page.get_by_role("alertdialog")).to_contain_text("1 not ticked yet Pallet P2")
    press(page, "Leave open, next")
    expect(page.locator("#count")).to_have_text("0 of 2 done")
    press(page, "Back")
    page.locator("#p1 h2 input").tap()
    press(page, "All are done")
    expect(page.locator("#p1 input:checked")).to_have_count(4)
    press(page, "Back")
    page.get_by_role("checkbox", name="Pallet P2").tap()
    expect(page.locator("#count")).to_have_text("0 of 2 done")


def test_a_stops_work_comes_first_and_cannot_be_passed_unseen(phone):
    page = phone(at="#v1-s1")
    for work in page.locator("#v1-s1 .item").all():
        expect(work).to_be_in_viewport(ratio=1)
    expect(page.locator("#next")).to_have_text("Done, next")

    page = phone(at="#v1-s2", size=(HEIGHT, WIDTH))
    last = page.locator("#v1-s2 .item").last
    expect(last).not_to_be_in_viewport(ratio=1)
    press(page, "▼ More below")
    expect(last).to_be_in_viewport(ratio=1)
    expect(page.locator("#v1-s2 .scene")).to_be_in_viewport(ratio=1)
    expect(page.locator("input:checked")).to_have_count(0)
    expect(page.locator("#next")).to_have_text("Done")


def test_without_scripts_it_is_one_long_page_with_anchors(phone):
    page = phone(java_script_enabled=False)
    expect(page.locator("section:visible")).to_have_count(9)
    expect(page.locator("button:visible")).to_have_count(0)
    expect(page.get_by_text("On an iPhone, ask the office")).to_be_in_viewport(ratio=1)
    expect(page.locator("figure, .item").filter(visible=False)).to_have_count(0)
    page.get_by_role("link", name="All steps").tap()
    page.get_by_role("link", name="Stop 1").tap()
    heading = page.locator("#v1-s1 h2")
    expect(heading).to_be_in_viewport()
    header = page.locator("header").bounding_box()
    assert heading.bounding_box()["y"] >= header["y"] + header["height"]
