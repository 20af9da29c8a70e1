"""The sheet's verdict, and the reasons for it: a few on the first page, the rest at the end."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from engine.checks import Finding, Report
from engine.model import Job, Rule
from engine.wording.summary import STALE, verdict
from gui.export.sheet.pages import MILLIMETRE, Pages
from gui.export.sheet.table import Table
from gui.export.shown import ShownPlan

MOST_ON_TOP = 5
MOST_A_RULE = 8
LONGEST = 230
JUDGED_ANEW = f"{STALE} It is judged here by the job as it is now."

Reason = Finding | str


def _by_rule(report: Report) -> dict[Rule, list[Finding]]:
    findings = defaultdict[Rule, list[Finding]](list)
    for finding in (*report.findings, *report.advice):
        findings[finding.rule].append(finding)
    return findings


def worded(shown: ShownPlan, reasons: Iterable[Reason]) -> list[str]:
    """The checker names a box by its step, but the crew finds it by its group."""

    def line(finding: Finding) -> str:
        named = finding.message.figures.get("box")
        if named and "on_pallet" not in finding.message.figures:
            index, step = finding.boxes[0]
            if step == named.step and shown.vehicle(index).stowage.has_walls:
                group = shown.vehicle(index).grouping.numbers[step]
                return f"{finding.message} Box {step + 1} is in group {group}."
        return finding.message

    return [reason if isinstance(reason, str) else line(reason) for reason in reasons]


def left_behind(job: Job, report: Report) -> list[str]:
    lines = []
    for cargo, count, why in report.left_behind:
        line = job.cargo_by_id[cargo]
        stop = f" for {job.stop_label(line.stop)}" if len(job.stops) > 1 else ""
        lines.append(f"Left behind: {count:,} × {line.mention}{stop}, {why}.")
    return lines


def reasons_of(job: Job, report: Report) -> list[Reason]:
    """One of each sort comes before the second of any: broken rules, what is left, and advice."""
    sorts: list[Sequence[Reason]] = [*_by_rule(report).values()]
    sorts.insert(len(report.broken), left_behind(job, report))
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
    return f"{verdict(report)}." if report.ok else f"DO NOT LOAD AS SHOWN. {verdict(report)}."


def to_do(shown: ShownPlan) -> str:
    return f"{remedy.words}." if (remedy := shown.remedy()) else ""


def abridged(line: str) -> str:
    """It ends between two words, so that no figure is cut."""
    return line if len(line) <= LONGEST else line[:LONGEST].rsplit(" ", 1)[0] + " …"


def write_verdict(pages: Pages, shown: ShownPlan, report: Report) -> None:
    """A red one is white on black, and an amber one is framed, so that they show in any print.

    The one thing to do is on the first page only.
    """
    reasons, top = reasons_of(shown.job, report), pages.y
    framed = report.light != "green"
    pages.y += MILLIMETRE * (report.light == "amber")
    pages.text(headline(report), 11, bold=True, inverted=not report.ok, inset=framed)
    if pages.number == 1 and (words := to_do(shown)):
        pages.text(words, 10, bold=True, inset=True)
    for line in worded(shown, reasons[:MOST_ON_TOP]):
        pages.text(f"• {abridged(line)}", 8.5, inset=True)
    if more := reasons[MOST_ON_TOP:]:
        pages.text(f"And {len(more):,} more: see the end of this sheet.", 8.5, inset=True)
    if framed:
        pages.frame(top)
    if shown.plan.is_stale(shown.job):
        pages.text(JUDGED_ANEW, bold=True)


def all_reasons(job: Job, report: Report, in_full: bool) -> list[Reason]:
    """A rule can have a finding for every box, so unless `in_full` only its first few are given."""
    lines: list[Reason] = [*left_behind(job, report)]
    for rule, findings in _by_rule(report).items():
        given = findings if in_full else findings[:MOST_A_RULE]
        lines += given
        if more := len(findings) - len(given):
            lines.append(f"And {more:,} more of the kind ({rule.label}).")
    return lines


def write_reasons(pages: Pages, shown: ShownPlan, in_full: bool) -> None:
    reasons = reasons_of(shown.job, shown.report)
    if len(reasons) > MOST_ON_TOP or any(len(line) > LONGEST for line in worded(shown, reasons)):
        pages.heading("What needs attention")
        lines = worded(shown, all_reasons(shown.job, shown.report, in_full))
        Table(pages, ("",), (1,), 8).write((line,) for line in lines)
