"""The page for phones in a real Chromium, which is offline and opens only the file."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect, sync_playwright

import run
from tests.gui.export.phone.pages import IMAGE, SCRIPT, small_round, write

WIDTH, HEIGHT = 390, 844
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
    """Opens the small round. The page may ask for nothing else, and may report no error."""
    path, requests, errors = tmp_path / "crew.html", [], []
    write(path, *small_round())

    def opened(before="", **options):
        page = browser.new_page(
            viewport={"width": WIDTH, "height": HEIGHT},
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
        page.goto(path.as_uri())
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
    press(page, "Go to first unticked")
    expect(title(page)).to_have_text("Group 2")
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


def test_a_reminder_leads_to_its_device_and_back_returns_to_the_step(phone):
    page = phone()
    page.get_by_role("link", name="All steps").tap()
    page.get_by_role("link", name="Stop 2").tap()
    expect(page.get_by_text("More below")).to_be_visible()
    page.get_by_role("link", name="Securing to take out").tap()
    expect(title(page)).to_have_text("Securing")
    expect(page.locator("#v1-d1")).to_be_in_viewport()
    press(page, "Back")
    expect(title(page)).to_have_text("Stop 2")
    page.get_by_role("checkbox").last.evaluate("box => box.scrollIntoView()")
    expect(page.get_by_text("More below")).to_be_hidden()
    press(page, "Back")
    expect(title(page)).to_have_text(f"Stop 1 ({IMAGE})")


def test_without_scripts_it_is_one_long_page_with_anchors(phone):
    page = phone(java_script_enabled=False)
    expect(page.locator("section:visible")).to_have_count(9)
    expect(page.locator("button:visible")).to_have_count(0)
    page.get_by_role("link", name="All steps").tap()
    page.get_by_role("link", name="Stop 1").tap()
    heading = page.locator("#v1-s1 h2")
    expect(heading).to_be_in_viewport()
    header = page.locator("header").bounding_box()
    assert heading.bounding_box()["y"] >= header["y"] + header["height"]
