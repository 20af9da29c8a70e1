"""The phone's pages that sum up: the first, what to set aside, and the one that leads each vehicle."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.checks import Report
from engine.steps.articles import Article
from engine.wording.language import capitalised
from engine.wording.summary import concerns
from gui.export.drawing.shapes import BROKEN, tone
from gui.export.phone.content import Figure, Item, Notice, Page, Part, Verdict
from gui.export.phone.load_pictures import LoadPictures
from gui.export.sheet.drivers_page import vehicle_figures
from gui.export.sheet.front_page import plan_figures
from gui.export.sheet.group_pages import HOW_TO_READ
from gui.export.sheet.reasons import (
    JUDGED_ANEW,
    MOST_ON_TOP,
    all_reasons,
    headline,
    left_behind,
    of_vehicle,
    reasons_of,
    to_do,
    worded,
)
from gui.export.sheet.totals import article_marks, article_totals, box_marks
from gui.export.shown import ShownLoad, ShownPlan

MOST_LABELS = 14


def start_page(shown: ShownPlan, title: str, has_vehicles: bool) -> Page:
    part = Part(
        _verdict(shown, shown.report, left_behind(shown.job, shown.report)),
        [Notice("amber", JUDGED_ANEW)] if shown.plan.is_stale(shown.job) else [],
        facts=plan_figures(shown, has_vehicles),
    )
    return Page("start", title, [part], is_step=False)


def vehicle_page(shown: ShownLoad, pictures: LoadPictures, title: str) -> Page:
    """One of several vehicles has what is found of it, unless that is nothing."""
    own = of_vehicle(shown.report, shown.index)
    has_verdict = len(shown.plan.loads) > 1 and bool(own.findings or own.advice)
    articles = article_totals(shown)
    marks = article_marks(shown, articles)
    totals = [(marks.get(each, ""), f"{count:,} × {each.name}") for each, count in articles]
    parts = [
        Part(
            _verdict(shown, own) if has_verdict else None,
            figures=[_finished_load(shown, pictures, marks)],
            facts=vehicle_figures(shown),
        ),
        Part(heading="Totals by article", facts=totals),
        Part(heading="How to read the steps", text=HOW_TO_READ),
    ]
    return Page(f"v{shown.index + 1}", title, parts, is_step=False)


def set_aside_page(shown: ShownPlan) -> Page:
    job, items = shown.job, []
    for cargo, count, why in shown.report.left_behind:
        line = job.cargo_by_id[cargo]
        stop = f"For {job.stop_label(line.stop)}. " if len(job.stops) > 1 else ""
        items.append(Item(f"{count:,} × {line.mention}", f"{stop}{capitalised(why)}."))
    heading = f"{concerns(shown.report)[0]}: do not load"
    return Page("aside", "Set aside", [Part(heading=heading, items=items)])


def _verdict(shown: ShownPlan, report: Report, left: Sequence[str] = ()) -> Verdict:
    """What is `left` behind is never folded away. Only the whole plan has a thing to do."""
    found = replace(report, left_behind=())
    reasons = reasons_of(shown.job, found)
    in_full = all_reasons(shown.job, found, in_full=False) if len(reasons) > MOST_ON_TOP else []
    on_top = worded(shown, reasons[:MOST_ON_TOP])
    on_top = [*left, *on_top] if report.ok else [*on_top, *left]
    words = to_do(shown) if report is shown.report else ""
    return Verdict(report.light, headline(report), on_top, worded(shown, in_full), words)


def _finished_load(shown: ShownLoad, pictures: LoadPictures, marks: dict[Article, str]) -> Figure:
    of_steps, by = box_marks(shown, marks)
    labels = [of_steps[step] for step in pictures.blocks.first.tolist()]
    numbers = {label: number for number, label in enumerate(dict.fromkeys(labels))}
    broken = pictures.blocks.holding(np.flatnonzero(shown.at_fault).tolist())
    strong = {block: tone(numbers[label]) for block, label in enumerate(labels)}
    tags = {k: label for k, label in enumerate(labels) if label and len(numbers) <= MOST_LABELS}
    figure = pictures.scene("rear", strong | dict.fromkeys(broken, BROKEN), np.arange(0), tags)
    caption = f"The finished load, by {by}" if tags else "The finished load"
    return figure._replace(caption=f"{caption}. Red breaks a rule" if broken else caption)
