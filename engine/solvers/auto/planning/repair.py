"""Takes boxes out of a plan until the checker finds nothing. The searches seldom need it."""

from collections.abc import Callable, Iterator

import numpy as np

from engine.checks import BoxRef, Finding, Report
from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage
from engine.model import Job, Load, Plan, Rule
from engine.model.parts import job_of_load, jobs_of_loads
from engine.solvers.auto.encoding.cargo_lines import CargoLines
from engine.solvers.auto.encoding.weight_limits import chassis_of
from engine.solvers.auto.kernels.finish import shifts_across, shifts_along
from engine.solvers.portable import dot

ROUNDS = 60
ALL_AT_FAULT = (Rule.ORDER, Rule.WHOLE_STOPS, Rule.VEHICLES)
LAST_AT_FAULT = (Rule.PAYLOAD, Rule.GUILLOTINE, Rule.QUANTITY)
BY_WEIGHT = (Rule.AXLES, Rule.BALANCE, Rule.DRIVE_AXLE)  # where the whole load's lies


def repaired(
    cargo: CargoLines, plan: Plan, judge: Callable[[Plan], Report], hurry: Callable[[], bool]
) -> Plan | None:
    """A plan that breaks no rule that removing unpinned boxes could mend, or None if time runs out."""
    for attempt in range(ROUNDS):
        report = judge(plan)
        doomed = {ref for finding in report.findings for ref in _culprits(cargo, plan, finding)}
        doomed.update(_costliest(cargo.job, plan, report))
        if not doomed:
            return plan
        if attempt > 2 and hurry():
            break
        parts = enumerate(zip(jobs_of_loads(cargo.job, plan), plan.loads, strict=True))
        loads = (_without(job, load, {i for k, i in doomed if k == n}) for n, (job, load) in parts)
        plan = Plan(tuple(loads))
    return None


def _loose(plan: Plan, boxes: tuple[BoxRef, ...]) -> list[BoxRef]:
    return [ref for ref in boxes if not plan.loads[ref.load].boxes[ref.step].pinned]


def _culprits(cargo: CargoLines, plan: Plan, finding: Finding) -> Iterator[BoxRef]:
    boxes_named = (
        _stack(cargo.job, plan, finding.boxes[0])
        if finding.rule == Rule.LINE_LOAD
        else finding.boxes
    )
    loose = _loose(plan, boxes_named)
    if not loose or finding.rule == Rule.UNLOADING_COST:
        return
    if finding.rule in ALL_AT_FAULT:
        yield from loose
    elif finding.rule in LAST_AT_FAULT:
        yield from loose[-1 - len(loose) // 10 :]
    elif finding.rule in BY_WEIGHT:
        yield from _overweight(job_of_load(cargo.job, plan, loose[0].load), plan, loose)
    elif finding.rule == Rule.KITS:
        boxes = plan.loads[loose[0].load].boxes
        counts = cargo.count(boxes)
        surplus = counts - cargo.whole_kits(counts)
        for ref in sorted(
            loose, key=lambda ref: -boxes[ref.step].position[2] - boxes[ref.step].size[2]
        ):
            line = cargo.line_of[boxes[ref.step].cargo]
            if surplus[line] > 0:
                surplus[line] -= 1
                yield ref
    else:
        yield loose[-1] if finding.rule == Rule.MAX_LOAD else loose[0]


def _stack(job: Job, plan: Plan, foot: BoxRef) -> tuple[BoxRef, ...]:
    """A box and all that it carries, from the top down."""
    stowage = Stowage(job_of_load(job, plan, foot.load), plan.loads[foot.load])
    steps = np.flatnonzero(
        find_contacts(stowage).with_all_above(np.arange(stowage.count) == foot.step)
    )
    downward = steps[np.argsort(-stowage.low[steps, 2], kind="stable")]
    return tuple(BoxRef(foot.load, step) for step in downward.tolist())


def _overweight(job: Job, plan: Plan, loose: list[BoxRef]) -> list[BoxRef]:
    """Those of the boxes, from the top down, that do most to take the weight off its limits."""
    stowage, steps = Stowage(job, plan.loads[loose[0].load]), np.array([ref.step for ref in loose])
    chassis, centres = chassis_of(job, 1, (), True), (stowage.low + stowage.high)[:, :2] / 2
    weights = stowage.weight * (stowage.rank >= stowage.rank[steps].min())
    departure, (lever, side_lever) = weights.sum() == stowage.weight.sum(), dot(weights, centres)
    wanted = [shifts_along(chassis, weights.sum(), lever, departure)]
    if departure:
        wanted.append(shifts_across(chassis, weights.sum(), side_lever))
    harm = np.full(len(steps), 1e-6)
    for axis, (least, most) in enumerate(wanted):
        away = centres[steps, axis] - np.average(centres[:, axis], weights=weights)
        harm += away / job.vehicle.size[axis] * (int(most < 0) - int(least > 0))
    covered = np.isin(steps, find_contacts(stowage).lower)
    worst = np.lexsort((-harm * weights[steps], covered, harm <= 0))
    return [loose[k] for k in worst[: 1 + len(loose) // 20].tolist()]


def _costliest(job: Job, plan: Plan, report: Report) -> Iterator[BoxRef]:
    """The fewest blocked boxes without which the unloading cost is within its limit."""
    blocked = [f for f in report.findings if f.rule == Rule.UNLOADING_COST]
    excess = report.unloading_cost - (job.rules.max_unloading_cost or 0)
    for finding in sorted(blocked, key=lambda finding: -len(finding.boxes)):
        if excess > 0 and (loose := _loose(plan, finding.boxes)):
            yield from loose[:1] if loose[0] == finding.boxes[0] else loose
            excess -= report.loads[loose[0].load].costs[finding.boxes[0].step]


def _without(job: Job, load: Load, steps: set[int]) -> Load:
    """What rests on a removed box goes with it, unless boxes may float."""
    if not steps:
        return load
    gone = np.zeros(len(load.boxes), bool)
    gone[list(steps)] = True
    if job.rules.support:
        gone = find_contacts(Stowage(job, load)).with_all_above(gone)
    kept = (box for box, out in zip(load.boxes, gone, strict=True) if box.pinned or not out)
    return Load(tuple(kept), load.vehicle)
