"""Puts the phone's pages together, as one file that needs nothing else."""

import base64
import hashlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import jinja2
from markupsafe import Markup

from engine.formats.files import INSTALLED, write_bytes
from engine.model.names import isolated
from engine.steps.patterns import find_patterns
from engine.wording.summary import concerns
from gui.export.phone.content import Chapter
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.loading import loading_pages
from gui.export.phone.pallets import pallet_page
from gui.export.phone.stops import stop_pages
from gui.export.phone.summaries import set_aside_page, start_page, vehicle_page
from gui.export.phone.svg import Svg
from gui.export.sheet.document import report_share, vehicles_used
from gui.export.shown import ShownPlan

ASSETS = INSTALLED / "assets" / "phone"


def write_phone_page(shown: ShownPlan, path: Path, progress: Callable[[float], None]) -> None:
    svg, title = Svg(), shown.job.name or "Loading plan"
    used = vehicles_used(shown) if any(load.boxes for load in shown.plan.loads) else []
    chapters = list(_chapters(shown, used, progress))
    style, script = ((ASSETS / name).read_text("utf-8") for name in ("style.css", "script.js"))
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["svg"] = svg.picture
    text = templates.get_template("page.html").render(
        start=start_page(shown, title, bool(used)),
        chapters=chapters,
        symbols=svg.definitions,
        warnings=_warnings(shown),
        light="amber" if shown.report.ok else "red",
        key=_key(shown, chapters),
        policy=f"default-src 'none'; style-src {_source(style)}; script-src {_source(script)}; "
        "base-uri 'none'; form-action 'none'",
        style=Markup(style),
        script=Markup(script),
    )
    write_bytes(path, text.encode(errors="replace"))


def _warnings(shown: ShownPlan) -> list[str]:
    """For the bar on every screen. Boxes left behind matter more than advice."""
    report, warnings = shown.report, [] if shown.report.ok else ["THIS PLAN BREAKS RULES"]
    if report.left_behind:
        warnings += concerns(report)[:1]
    elif report.light == "amber":
        warnings.append("Needs attention")
    if shown.plan.is_stale(shown.job):
        warnings.append("The job has changed")
    return warnings


def _chapters(
    shown: ShownPlan, used: list[int], progress: Callable[[float], None]
) -> Iterator[Chapter]:
    if shown.report.left_behind and shown.plan.box_count:
        yield Chapter("Before loading", [set_aside_page(shown)])
    if patterns := find_patterns(shown.job, shown.plan):
        pages = [pallet_page(shown, each, k) for k, each in enumerate(patterns, 1)]
        yield Chapter("Building the pallets", pages)
    for done, index in enumerate(used):
        load = shown.vehicle(index)
        pictures = LoadPictures(load, len(used))
        which = f" vehicle {index + 1}" if len(used) > 1 else ""
        name = isolated(load.load_job.vehicle.name[:80]) or "Load space"
        pages = [vehicle_page(load, pictures, f"Vehicle {index + 1}: {name}" if which else name)]
        pages += loading_pages(load, pictures, partial(report_share, progress, done, len(used)))
        yield Chapter(f"Loading{which}", pages)
        yield Chapter(f"Unloading{which}", list(stop_pages(load, pictures)))
    progress(1)


def _key(shown: ShownPlan, chapters: list[Chapter]) -> str:
    """Under which a browser keeps the ticks. The units that are shown have no part in it."""
    job, plan = shown.job, shown.plan
    names = job.name, job.stop_names, [line.label for line in job.cargo]
    boxes = [[box[:3] for box in load.boxes] for load in plan.loads], plan.units
    types = [load.vehicle for load in plan.loads]
    pages = [page.id for chapter in chapters for page in chapter.pages]
    facts = job.fingerprint, names, boxes, types, pages
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:24]


def _source(text: str) -> str:
    """How a Content-Security-Policy allows this inline text, and no other."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
