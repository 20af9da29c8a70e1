"""What to do about the boxes that a plan leaves behind."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.checks.checker import check_rules
from engine.checks.geometry.stowage import Stowage
from engine.checks.left_behind.misfits import BEARERS_HIGH, never_travels
from engine.checks.left_behind.overlooked import fuller_plans
from engine.checks.report import LeftBehind, Remedy, Report
from engine.model import Cargo, Job, Plan, convert_ticks
from engine.model.limits import MAX_VEHICLES
from engine.wording.marks import Mark, mark_of
from engine.wording.phrases import Phrase
from engine.wording.reasons import Reason
from engine.wording.remedies import ToDo

FEW = 3  # boxes, which are worth finding places for one by one
UPRIGHT = (False, False, True)
ADD = {
    "van": ToDo.ADD_VAN,
    "truck": ToDo.ADD_TRUCK,
    "trailer": ToDo.ADD_TRAILER,
    "container": ToDo.ADD_CONTAINER,
    "pallet": ToDo.ADD_PALLET,
    None: ToDo.ADD_VEHICLE,
}


def _count(lines: Sequence[LeftBehind]) -> int:
    return sum(own.quantity for own in lines)


def for_those_left(job: Job, plan: Plan, report: Report) -> Remedy:
    """Boxes that can never travel come first, because they may keep their stop or their kit out."""
    left = report.left_behind
    if unfit := [own for own in left if _is_unfit(job, job.cargo_by_id[own.cargo])]:
        return _for_the_unfit(job, plan, report, unfit)
    if not plan.solver or plan.is_stale(job) or mark_of(plan) is Mark.EDITED:
        return Remedy(ToDo.SOLVE_AGAIN(left=_count(left)), needs_search=True)
    if any(own.reason.kind in (Reason.STOP_TOO_BIG, Reason.STOP_TOO_HEAVY) for own in left):
        split = replace(job, rules=replace(job.rules, whole_stops=False))
        return Remedy(ToDo.SPLIT_STOPS(), split, needs_search=True)
    if all(own.reason.kind is Reason.BREAKS_KIT for own in left):
        return _taken_off(ToDo.TAKE_OFF_ODD_ONES(left=_count(left)), job, plan, report, left)
    if _count(left) <= FEW and (placed := _one_more(job, plan, left)):
        return placed
    vehicle, waiting = job.vehicle, [own for own in left if own.reason.kind != Reason.BREAKS_KIT]
    if report.vehicles < vehicle.count or vehicle.count >= MAX_VEHICLES:
        return Remedy(ToDo.LONGER_OR_TAKE_OFF(left=_count(left)))
    more = min(_vehicles_for(job, report, waiting), MAX_VEHICLES - vehicle.count)
    larger = replace(job, vehicle=replace(vehicle, count=vehicle.count + more))
    return Remedy(ADD[vehicle.body](count=more, left=_count(waiting)), larger, needs_search=True)


def _is_unfit(job: Job, line: Cargo) -> bool:
    return bool(never_travels(job, line, strictly=False)) or line.weight > job.vehicle.most_cargo


def _one_more(job: Job, plan: Plan, left: Sequence[LeftBehind]) -> Remedy | None:
    """The search has missed this place, and would miss it again."""
    if not (cargo := [own.cargo for own in left if own.reason.kind is Reason.HAS_A_PLACE]):
        return None
    stowages = [Stowage(job, load, index) for index, load in enumerate(plan.loads)]
    for key, fuller in fuller_plans(plan, stowages, cargo, partial(check_rules, job)).items():
        words = ToDo.LOAD_ONE_MORE(cargo=job.cargo_by_id[key].mention)
        return Remedy(words, plan=replace(fuller, optimal=False, notes=()))
    return None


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
        for words, changed in _changes(job, line):
            if not _is_unfit(job, changed):
                cargo = tuple(changed if own is line else own for own in job.cargo)
                return Remedy(words, replace(job, cargo=cargo), needs_search=True)
    if len(lines) == 1:
        return _taken_off(ToDo.TAKE_OFF(cargo=lines[0].mention), job, plan, report, unfit)
    return _taken_off(ToDo.TAKE_OFF_SEVERAL(left=_count(unfit)), job, plan, report, unfit)


def _changes(job: Job, line: Cargo) -> Iterator[tuple[Phrase, Cargo]]:
    """The line as it would be after something that may let it in."""
    if not line.turn:
        yield ToDo.LET_IT_TURN(cargo=line.mention), replace(line, turn=True)
    reason = never_travels(job, line, strictly=False)
    if not (reason and (length := reason.figures.get("length"))):
        return
    ticks = convert_ticks(length.ticks, length.unit, job.unit)
    if reason.kind is Reason.NEEDS_BEARERS:
        words = ToDo.ON_BEARERS(cargo=line.mention, length=length)
        higher = convert_ticks(BEARERS_HIGH, "cm", job.unit)
        for _, y, z in line.orientations:
            yield words, replace(line, size=(ticks, y, z + higher), upright=UPRIGHT)
    elif line.upright == UPRIGHT and (height := line.size[2] - ticks) > 0:
        lower = replace(line, size=(*line.size[:2], height))
        yield ToDo.PACK_LOWER(cargo=line.mention, length=length), lower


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
