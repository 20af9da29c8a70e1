"""The phone's pages that sum up: the first, what to set aside, and the one that leads each vehicle."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.checks import Report
from engine.steps.articles import Article
from engine.wording.summary import concerns
from gui.export.phone.content import Figure, Item, Notice, Page, Part, Verdict
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.svg import BROKEN, tone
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
    worded,
)
from gui.export.sheet.totals import article_marks, article_totals
from gui.state.view.stage import Stage

MOST_LABELS = 14


def start_page(stage: Stage, title: str, has_vehicles: bool) -> Page:
    part = Part(
        _verdict(stage, stage.report, left_behind(stage.job, stage.report)),
        [Notice("amber", JUDGED_ANEW)] * stage.plan.is_stale(stage.job),
        facts=plan_figures(stage, has_vehicles),
    )
    return Page("start", title, [part], is_step=False)


def vehicle_page(stage: Stage, pictures: LoadPictures, title: str) -> Page:
    """One of several vehicles has what is found of it, unless that is nothing."""
    own = of_vehicle(stage.report, stage.index)
    has_verdict = len(stage.plan.loads) > 1 and bool(own.findings or own.advice)
    articles = article_totals(stage)
    marks = article_marks(stage, articles)
    totals = [(marks.get(each, ""), f"{count:,} × {each.name}") for each, count in articles]
    parts = [
        Part(
            _verdict(stage, own) if has_verdict else None,
            figures=[_finished_load(stage, pictures, marks)],
            facts=vehicle_figures(stage),
        ),
        Part(heading="Totals by article", facts=totals),
        Part(heading="How to read the steps", text=HOW_TO_READ),
    ]
    return Page(f"v{stage.index + 1}", title, parts, is_step=False)


def set_aside_page(stage: Stage) -> Page:
    job, items = stage.job, []
    for cargo, count, why in stage.report.left_behind:
        line = job.cargo_by_id[cargo]
        stop = f"For {job.stop_label(line.stop)}. " * (len(job.stops) > 1)
        items.append(Item(f"{count:,} × {line.mention}", f"{stop}{why[0].upper()}{why[1:]}."))
    heading = f"{concerns(stage.report)[0]}: do not load"
    return Page("aside", "Set aside", [Part(heading=heading, items=items)])


def _verdict(stage: Stage, report: Report, left: Sequence[str] = ()) -> Verdict:
    """What is `left` behind is never folded away."""
    found = replace(report, left_behind=())
    reasons = reasons_of(stage.job, found)
    in_full = all_reasons(stage.job, found, in_full=False) if len(reasons) > MOST_ON_TOP else []
    on_top = worded(stage, reasons[:MOST_ON_TOP])
    on_top = [*left, *on_top] if report.ok else [*on_top, *left]
    return Verdict(report.light, headline(report), on_top, worded(stage, in_full))


def _finished_load(stage: Stage, pictures: LoadPictures, marks: dict[Article, str]) -> Figure:
    """Marked by stop, or by article if the job has one stop."""
    if len(stage.job.stops) > 1:
        by, labels = "stop", list(map(str, pictures.stops.tolist()))
    else:
        articles = (stage.foreman.articles[step] for step in pictures.blocks.first.tolist())
        by, labels = "article", [marks.get(article, "") for article in articles]
    numbers = {label: number for number, label in enumerate(dict.fromkeys(labels))}
    broken = pictures.blocks.holding(np.flatnonzero(stage.at_fault).tolist())
    strong = {block: tone(numbers[label]) for block, label in enumerate(labels)}
    tags = {k: label for k, label in enumerate(labels) if label and len(numbers) <= MOST_LABELS}
    figure = pictures.scene("rear", strong | dict.fromkeys(broken, BROKEN), np.arange(0), tags)
    caption = "The finished load" + f", by {by}" * bool(tags) + ". Red breaks a rule" * bool(broken)
    return figure._replace(caption=caption)
