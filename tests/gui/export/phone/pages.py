"""Writes the page for phones, and reads it as a viewer with no scripts would."""

import html
import re
from dataclasses import replace

from engine import Door
from engine.model.display import Display
from gui.export.phone.document import write_phone_page
from gui.export.shown import ShownPlan
from tests.engine.steps.loads import block, device, with_securing
from tests.support import cargo, job_of, plan_of

SCRIPT = "<script>document.title='ran'</script>"
IMAGE = '"><img src=x.png>'


def write(path, job, plan, unit=None):
    shown = ShownPlan(job, plan, Display(job.unit, unit or job.shown_unit))
    write_phone_page(shown, path, lambda share: None)
    return path.read_text("utf-8")


def sections(text):
    return dict(re.findall(r'(?s)<section id="([^"]+)">(.*?)</section>', text))


def words(markup):
    bare = re.sub(r"(?s)<svg.*?</svg>|<[^>]+>", " ", markup)
    return " ".join(html.unescape(bare).split())


def kettles(quantity=48):
    job = job_of((600, 200, 240), cargo("Kettle", (50, 30, 35), quantity, weight=10))
    return job, plan_of(*block("Kettle", (270, 0, 0), (30, 50, 35), 2, 4, 6))


def two_doors():
    """Tea for stop 1 stands at the rear door and at the right one, with stop 2 between."""
    size, doors = (50, 50, 50), (Door("rear"), Door("right"))
    job = job_of((150, 100, 50), cargo("Tea", size, 2), cargo("Cups", size, 2, stop=2), doors=doors)
    places = (
        ("Cups", (50, 50, 0)),
        ("Cups", (100, 50, 0)),
        ("Tea", (0, 50, 0)),
        ("Tea", (100, 0, 0)),
    )
    return job, plan_of(*((*place, size) for place in places))


def small_round():
    """Three groups, some securing and two stops, with names that would be markup."""
    size = (50, 50, 50)
    job = job_of(
        (150, 100, 100),
        cargo("Tea", size, 4, stop=2),
        cargo(SCRIPT, size, 4, stop=2),
        cargo("<script>", (50, 50, 100), 2, max_load=0),
    )
    plan = plan_of(
        *block("Tea", (0, 0, 0), size, 1, 2, 2),
        *block(SCRIPT, (50, 0, 0), size, 1, 2, 2),
        *block("<script>", (100, 0, 0), (50, 50, 100), 1, 2),
    )
    plan = with_securing(plan, device("bar", (150, 0, 50), (150, 100, 50), legs=(1, 1)))
    vehicle = replace(job.vehicle, name=IMAGE)
    return replace(job, name=f"</title>{IMAGE}", stop_names=((1, IMAGE),), vehicle=vehicle), plan
