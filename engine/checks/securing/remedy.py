"""The one thing to do about an amber plan."""

from dataclasses import replace

from engine.checks.left_behind.way_in import for_those_left
from engine.checks.report import BoxRef, Finding, Remedy, Report
from engine.checks.securing import improvement
from engine.checks.securing.improvement import Choice, Counts, Troubled
from engine.model import Job, Plan, Rule
from engine.model.usual_rules import USUAL_BALANCE, USUAL_HEAVY_BELOW, usual_crew
from engine.wording.phrases import Phrase
from engine.wording.remedies import Bracing, ToDo, devices_text, more_devices_text

__all__ = ["Remedy", "remedy", "with_rule_on"]

TURN_ON = {
    Rule.AXLES: ToDo.EVERY_LEG,
    Rule.BALANCE: ToDo.BALANCED,
    Rule.HEAVY_BELOW: ToDo.HEAVY_BELOW,
    Rule.CREW: ToDo.WITHIN_REACH,
}


def remedy(job: Job, plan: Plan, report: Report) -> Remedy | None:
    """The most pressing thing to do about an amber `plan` for the `job`. Green and red get None.

    `report` is the checker's on it. Looking for better securing may take about two seconds.

    >>> job = br_job(1, 1)
    >>> remedy(job, Plan(), check(job, Plan())).words
    'Solve again: there may be room for the 112 left behind'
    """
    if report.light != "amber":
        return None
    if report.left_behind:
        return for_those_left(job, plan, report)
    advice = {finding.rule: finding for finding in reversed(report.advice)}
    for rule, words in TURN_ON.items():
        if rule in advice:
            return Remedy(words(), with_rule_on(job, rule), None, True, advice[rule].boxes)
    return _better_securing(job, plan, report) or _by_hand(plan, advice)


def with_rule_on(job: Job, advised: Rule) -> Job:
    """The rule behind a piece of advice, with the values that the advice went by."""
    rules = {
        Rule.CREW: replace(job.rules, crew=usual_crew(job.unit)),
        Rule.HEAVY_BELOW: replace(job.rules, heavy_below=USUAL_HEAVY_BELOW),
        Rule.BALANCE: replace(job.rules, balance=USUAL_BALANCE),
        Rule.AXLES: replace(job.rules, every_leg=True),
    }
    return replace(job, rules=rules[advised])


def _better_securing(job: Job, plan: Plan, report: Report) -> Remedy | None:
    loads = improvement.troubled_loads(job, plan, report)
    if choice := improvement.renewed(loads, improvement.RENEWING):
        return _renewal(plan, choice)
    number = loads[0].load.vehicle
    extra, choice = improvement.from_a_larger_kit([k for k in loads if k.load.vehicle == number])
    if not extra:
        return _renewal(plan, choice) if choice else None
    mended = sum(len(own.places) for own, new in choice.items() if not new.points)
    is_cured = mended == len(improvement.troubled_places(report))
    if not (words := _kit_words(extra, choice, is_cured, report)):
        return None
    types = list(job.vehicle_types)
    types[number] = replace(types[number], kit=improvement.enlarged(types[number], extra))
    equipped = replace(job, vehicle=types[0], fleet=tuple(types[1:]))
    return Remedy(words, equipped, improvement.with_securing(plan, choice), boxes=_held(choice))


def _renewal(plan: Plan, choice: Choice) -> Remedy:
    used = sum((own.uses(new) for own, new in choice.items() for _ in own.places), Counts())
    kind = ToDo.RENEW if all(own.load.securing for own in choice) else ToDo.SECURE
    words = kind(count=sum(len(own.places) for own in choice), devices=devices_text(used))
    return Remedy(words, plan=improvement.with_securing(plan, choice), boxes=_held(choice))


def _kit_words(extra: Counts, choice: Choice, is_cured: bool, report: Report) -> Phrase | None:
    """None where it would hold no more boxes, or where heavy cargo needs bracing even so."""
    rules, devices = {own.rule for own in report.advice}, more_devices_text(extra)
    if rules == {Rule.VOIDS}:
        return (ToDo.FILL_THE_GAPS if is_cured else ToDo.FILL_MORE)(devices=devices)
    if is_cured:
        return ToDo.HOLD_THE_REST(devices=devices)
    more = sum(
        len(own.places) * (len(own.present.at_risk) - len(new.at_risk))
        for own, new in choice.items()
    )
    is_of_use = more > 0 and Rule.STRENGTH not in rules
    return ToDo.HOLD_MORE(devices=devices, count=more) if is_of_use else None


def _held(choice: Choice) -> tuple[BoxRef, ...]:
    def steps(own: Troubled) -> list[int]:
        return sorted(own.present.at_risk - choice[own].at_risk)

    return tuple(BoxRef(k, step) for own in choice for step in steps(own) for k in own.places)


def _by_hand(plan: Plan, advice: dict[Rule, Finding]) -> Remedy:
    finding = next(advice[k] for k in (Rule.STRENGTH, Rule.TOPPLING, Rule.VOIDS) if k in advice)
    said, (load, step) = finding.message.figures, finding.boxes[0]
    figures = {key: said[key] for key in ("box", "in_vehicle", "force") if key in said}
    if finding.rule == Rule.STRENGTH:
        words = ToDo.BRACE(toward=Bracing[said["direction"].named[0].kind.name](), **figures)
    elif finding.rule == Rule.VOIDS:
        words = ToDo.PACK_THE_GAPS(**figures)
    else:
        is_raised = plan.loads[load].boxes[step].position[2] > 0
        words = (ToDo.MOVE_DOWN if is_raised else ToDo.MOVE_IN)(**figures)
    return Remedy(words, boxes=finding.boxes)
