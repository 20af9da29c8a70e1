"""Writes the page for phones, and reads it as a viewer with no scripts would."""

import html
import re
from dataclasses import replace

from engine import check
from gui.export.phone.document import write_phone_page
from gui.state.stage import Stage
from tests.engine.steps.loads import block
from tests.support import cargo, job_of, plan_of

SCRIPT = "<script>document.title='ran'</script>"
IMAGE = '"><img src=x.png>'


def write(path, job, plan, **options):
    stage = Stage(job, plan, check(job, plan))
    stage.set_options(**options)
    write_phone_page(stage, path, lambda share: None)
    return path.read_text("utf-8")


def sections(text):
    return dict(re.findall(r'(?s)<section id="([^"]+)">(.*?)</section>', text))


def words(markup):
    bare = re.sub(r"(?s)<svg.*?</svg>|<[^>]+>", " ", markup)
    return " ".join(html.unescape(bare).split())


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
    vehicle = replace(job.vehicle, name=IMAGE)
    return replace(job, name=f"</title>{IMAGE}", stop_names=((1, IMAGE),), vehicle=vehicle), plan
