"""The phone's pages that are no steps: the first, and the one that leads each vehicle."""

import numpy as np

from engine.checks import Report
from engine.model import Job
from gui.export.drivers_page import vehicle_figures
from gui.export.front_page import plan_figures
from gui.export.group_pages import HOW_TO_READ
from gui.export.phone.content import Figure, Notice, Page, Part, Verdict
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.svg import BROKEN, tone
from gui.export.reasons import (
    JUDGED_ANEW,
    MOST_ON_TOP,
    all_reasons,
    headline,
    of_vehicle,
    reasons_of,
)
from gui.export.totals import article_totals
from gui.state.stage import Stage


def start_page(stage: Stage, title: str, has_vehicles: bool) -> Page:
    part = Part(
        _verdict(stage.job, stage.report),
        [Notice("amber", JUDGED_ANEW)] * stage.plan.is_stale(stage.job),
        facts=plan_figures(stage, has_vehicles),
    )
    return Page("start", title, [part], is_step=False)


def vehicle_page(stage: Stage, pictures: LoadPictures, title: str) -> Page:
    """One of several vehicles has what is found of it, unless that is nothing."""
    own = of_vehicle(stage.report, stage.index)
    has_verdict = len(stage.plan.loads) > 1 and bool(own.findings or own.advice)
    totals = [(f"{count:,} ×", article.name) for article, count in article_totals(stage)]
    parts = [
        Part(
            _verdict(stage.job, own) if has_verdict else None,
            figures=[_finished_load(stage, pictures)],
            facts=vehicle_figures(stage),
        ),
        Part(heading="How to read the steps", text=HOW_TO_READ),
        Part(heading="Totals by article", facts=totals),
    ]
    return Page(f"v{stage.index + 1}", title, parts, is_step=False)


def _verdict(job: Job, report: Report) -> Verdict:
    reasons = reasons_of(job, report)
    in_full = all_reasons(job, report, in_full=False) if len(reasons) > MOST_ON_TOP else []
    return Verdict(report.light, headline(report), reasons[:MOST_ON_TOP], in_full)


def _finished_load(stage: Stage, pictures: LoadPictures) -> Figure:
    """Coloured by stop, or by article if there is one stop."""
    firsts, is_round = pictures.blocks.first.tolist(), bool(np.ptp(pictures.stops))
    keys = [stage.stowage.cargo[k].stop if is_round else stage.foreman.articles[k] for k in firsts]
    numbers = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    strong = {block: tone(numbers[key]) for block, key in enumerate(keys)}
    strong |= dict.fromkeys(
        pictures.blocks.holding(np.flatnonzero(stage.at_fault).tolist()), BROKEN
    )
    marks = dict(enumerate(map(str, keys))) if is_round else {}
    caption = f"The finished load, {'numbered by stop' if is_round else 'coloured by article'}"
    return pictures.scene("rear", strong, np.arange(0), marks)._replace(caption=caption)
