"""The one thing to do about an amber plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.checks.left_behind.misfits import never_travels
from engine.checks.report import BoxRef, Finding, LeftBehind, Report
from engine.checks.securing import improvement
from engine.checks.securing.improvement import Choice, Counts, Troubled
from engine.model import Job, Plan, Rule
from engine.model.limits import MAX_VEHICLES
from engine.model.usual_rules import USUAL_BALANCE, USUAL_HEAVY_BELOW, usual_crew
from engine.wording.marks import Mark, mark_of
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason
from engine.wording.remedies import Bracing, ToDo, devices_text, more_devices_text

ADD = {
    "van": ToDo.ADD_VAN,
    "truck": ToDo.ADD_TRUCK,
    "trailer": ToDo.ADD_TRAILER,
    "container": ToDo.ADD_CONTAINER,
    "pallet": ToDo.ADD_PALLET,
    None: ToDo.ADD_VEHICLE,
}
TURN_ON = {
    Rule.AXLES: ToDo.EVERY_LEG,
    Rule.BALANCE: ToDo.BALANCED,
    Rule.HEAVY_BELOW: ToDo.HEAVY_BELOW,
    Rule.CREW: ToDo.WITHIN_REACH,
}


@dataclass(frozen=True)
class Remedy:
    """One thing to do, in `words`, and the `boxes` that it is about.

    `job` and `plan` are what doing it makes of them, or None where it leaves them as they are.
    If it `needs_search`, solve after that. With none of the three, it is left to people.

    >>> remedy(br_job(1, 1), Plan(), check(br_job(1, 1), Plan())).needs_search
    True
    """

    words: Phrase
    job: Job | None = None
    plan: Plan | None = None
    needs_search: bool = False
    boxes: tuple[BoxRef, ...] = ()

    @property
    def can_be_done(self) -> bool:
        """Whether the program can do it."""
        return self.job is not None or self.plan is not None or self.needs_search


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
        return _for_those_left(job, plan, report)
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


def _count(lines: Sequence[LeftBehind]) -> int:
    return sum(own.quantity for own in lines)


def _for_those_left(job: Job, plan: Plan, report: Report) -> Remedy:
    """Boxes that can never travel come first, because they may keep their stop or their kit out."""
    left = report.left_behind
    if unfit := [own for own in left if never_travels(job, job.cargo_by_id[own.cargo])]:
        return _for_the_unfit(job, plan, report, unfit)
    if not plan.solver or plan.is_stale(job) or mark_of(plan) is Mark.EDITED:
        return Remedy(ToDo.SOLVE_AGAIN(left=_count(left)), needs_search=True)
    if any(own.reason.kind in (Reason.STOP_TOO_BIG, Reason.STOP_TOO_HEAVY) for own in left):
        split = replace(job, rules=replace(job.rules, whole_stops=False))
        return Remedy(ToDo.SPLIT_STOPS(), split, needs_search=True)
    if all(own.reason.kind is Reason.BREAKS_KIT for own in left):
        return _taken_off(ToDo.TAKE_OFF_ODD_ONES(left=_count(left)), job, plan, report, left)
    vehicle, waiting = job.vehicle, [own for own in left if own.reason.kind != Reason.BREAKS_KIT]
    if report.vehicles < vehicle.count or vehicle.count >= MAX_VEHICLES:
        return Remedy(ToDo.LONGER_OR_TAKE_OFF(left=_count(left)))
    more = min(_vehicles_for(job, report, waiting), MAX_VEHICLES - vehicle.count)
    larger = replace(job, vehicle=replace(vehicle, count=vehicle.count + more))
    return Remedy(ADD[vehicle.body](count=more, left=_count(waiting)), larger, needs_search=True)


def _vehicles_for(job: Job, report: Report, left: Sequence[LeftBehind]) -> int:
    """If each takes as much volume as the fullest does, and as much weight as it may."""
    lines = [(job.cargo_by_id[own.cargo], own.quantity) for own in left]
    most = max(*(load.volume for load in report.loads), *(line.volume for line, _ in lines))
    by_volume = sum(line.volume * count for line, count in lines) / most
    by_weight = sum(line.weight * count for line, count in lines) / (job.vehicle.most_cargo or 1)
    return math.ceil(max(by_volume, float(by_weight)))


def _for_the_unfit(job: Job, plan: Plan, report: Report, unfit: list[LeftBehind]) -> Remedy:
    lines = [job.cargo_by_id[own.cargo] for own in unfit]
    for line in lines:
        if not (line.turn or never_travels(job, turned := replace(line, turn=True))):
            cargo = tuple(turned if own is line else own for own in job.cargo)
            words = ToDo.LET_IT_TURN(cargo=line.mention)
            return Remedy(words, replace(job, cargo=cargo), needs_search=True)
    if len(lines) == 1:
        return _taken_off(ToDo.TAKE_OFF(cargo=lines[0].mention), job, plan, report, unfit)
    return _taken_off(ToDo.TAKE_OFF_SEVERAL(left=_count(unfit)), job, plan, report, unfit)


def _taken_off(
    words: Phrase, job: Job, plan: Plan, report: Report, gone: Sequence[LeftBehind]
) -> Remedy:
    """Their lines stay, with lower quantities. The plan stands, unless they kept others out."""
    fewer = {own.cargo: own.quantity for own in gone}
    cargo = (replace(line, quantity=line.quantity - fewer.get(line.id, 0)) for line in job.cargo)
    shorter = replace(job, cargo=tuple(cargo))
    if any(
        own.reason.kind in (Reason.STOP_UNFIT, Reason.STRICT_ORDER) for own in report.left_behind
    ):
        return Remedy(words, shorter, needs_search=True)
    is_current = plan.made_for == job.fingerprint
    return Remedy(
        words, shorter, replace(plan, made_for=shorter.fingerprint) if is_current else None
    )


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
    kind = ToDo.RENEW if any(own.load.securing for own in choice) else ToDo.SECURE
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
