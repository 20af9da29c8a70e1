"""The sheet's verdict, and the reasons for it: a few on the first page, the rest at the end."""

from collections import defaultdict
from dataclasses import replace

from engine.checks import Finding, Report
from engine.checks.summary import STALE, verdict
from engine.model import Job, Rule
from gui.export.pages import MILLIMETRE, Pages
from gui.export.table import Table
from gui.state.stage import Stage

MOST_ON_TOP = 5
MOST_A_RULE = 8
LONGEST = 200
JUDGED_ANEW = f"{STALE} It is judged here by the job as it is now."


def _by_rule(report: Report) -> dict[Rule, list[str]]:
    messages = defaultdict[Rule, list[str]](list)
    for finding in (*report.findings, *report.advice):
        messages[finding.rule].append(finding.message)
    return messages


def left_behind(job: Job, report: Report, only_stop: int | None = None) -> list[str]:
    lines = []
    for cargo, count, why in report.left_behind:
        line = job.cargo_by_id[cargo]
        stop = f" for {job.stop_label(line.stop)}" * (len(job.stops) > 1)
        if only_stop in (None, line.stop):
            lines.append(f"Left behind: {count:,} × {line.label}{stop}, {why}.")
    return lines


def reasons_of(job: Job, report: Report) -> list[str]:
    """One of each sort comes before the second of any."""
    sorts = [*_by_rule(report).values(), left_behind(job, report)]
    return [line for sort in sorts for line in sort[:1]] + [x for sort in sorts for x in sort[1:]]


def of_vehicle(report: Report, index: int) -> Report:
    """The report without what it says of other vehicles only."""

    def own(findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
        return tuple(
            finding
            for finding in findings
            if not finding.boxes or any(box.load == index for box in finding.boxes)
        )

    return replace(report, findings=own(report.findings), advice=own(report.advice))


def headline(report: Report) -> str:
    return "DO NOT LOAD AS SHOWN. " * (not report.ok) + f"{verdict(report)}."


def write_verdict(pages: Pages, stage: Stage, report: Report) -> None:
    """A red one is white on black, and an amber one is framed, so that they show in any print."""
    reasons, top = reasons_of(stage.job, report), pages.y
    framed = report.light != "green"
    pages.y += MILLIMETRE * (report.light == "amber")
    pages.text(headline(report), 11, bold=True, inverted=not report.ok, inset=framed)
    for line in reasons[:MOST_ON_TOP]:
        pages.text(f"• {line[:LONGEST]}{'…' * (len(line) > LONGEST)}", 8.5, inset=True)
    if more := reasons[MOST_ON_TOP:]:
        pages.text(f"And {len(more):,} more: see the end of this sheet.", 8.5, inset=True)
    if framed:
        pages.frame(top)
    if stage.plan.is_stale(stage.job):
        pages.text(JUDGED_ANEW, bold=True)


def all_reasons(job: Job, report: Report, in_full: bool) -> list[str]:
    """A rule can have a finding for every box, so unless `in_full` only its first few are given."""
    lines = left_behind(job, report)
    for rule, messages in _by_rule(report).items():
        shown = messages if in_full else messages[:MOST_A_RULE]
        lines += shown
        if more := len(messages) - len(shown):
            lines.append(f"And {more:,} more of the kind ({rule.label}).")
    return lines


def write_reasons(pages: Pages, stage: Stage, in_full: bool) -> None:
    if len(reasons_of(stage.job, stage.report)) > MOST_ON_TOP:
        pages.heading("What needs attention")
        lines = all_reasons(stage.job, stage.report, in_full)
        Table(pages, ("",), (1,), 8).write((line,) for line in lines)
