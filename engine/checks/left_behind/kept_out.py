"""Says which handling or rule kept out the boxes that were left for lack of room."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from engine.checks.geometry.places_left import PlacesLeft
from engine.checks.geometry.stowage import Stowage
from engine.checks.left_behind.misfits import smallest_pallet
from engine.checks.report import LeftBehind, Report
from engine.model import Cargo, Job, Triple
from engine.wording.figures import Listing
from engine.wording.phrases import Phrase
from engine.wording.reasons import Bar, Reason

# The search is bounded. A line that it does not settle keeps its plain reason.
# The unit of effort is the search of one level of a small load.
MOST_LOADS, MOST_EFFORT, BOXES_PER_EFFORT, A_GLANCE = 200, 700, 2000, 0.2
# The window waits for the check of a plan of up to so many boxes, which gets less.
FEW_BOXES, BRIEF_EFFORT = 1200, 100
BARRED_PLACES = 6  # are enough to show that there is room


def explained(job: Job, stowages: Sequence[Stowage], report: Report) -> tuple[LeftBehind, ...]:
    """The report's `left_behind`, with more said where handling is the cause."""
    plain = (left for left in report.left_behind if left.reason.kind is Reason.NO_ROOM)
    lines = [job.cargo_by_id[left.cargo] for left in plain]
    used = [own for own in stowages if own.count]
    has_spare_vehicle = job.goal in ("vehicles", "cost") or len(used) < job.vehicle.count
    is_searchable = lines and len(used) <= MOST_LOADS and not has_spare_vehicle
    if not (is_searchable and (any(map(_has_handling, job.cargo)) or _has_rules_to_blame(job))):
        return report.left_behind
    bars = _bars(job, used, lines)
    rivals = _rivals(job, report, lines) if job.goal == "volume" else {}
    reasons = {
        key: Reason.KEPT_OUT(bars=Listing(own or [rivals[key]], separator="; "))
        for key, own in bars.items()
        if own or key in rivals
    }
    return tuple(
        own._replace(reason=reasons.get(own.cargo, own.reason)) for own in report.left_behind
    )


def _has_handling(line: Cargo) -> bool:
    is_free = line.turn and all(line.upright) and line.max_load is None and not line.max_layers
    return not is_free or line.floor_only or line.like_on_top or bool(line.priority or line.pallet)


def _has_rules_to_blame(job: Job) -> bool:
    rules = job.rules
    return bool(rules.firm_base or rules.lift or rules.drive_axle or job.vehicle.line_load)


def _rivals(job: Job, report: Report, lines: list[Cargo]) -> dict[str, Phrase]:
    """By id, for the lines of which a box would fit in the volume that higher priorities take."""
    if not any(line.priority for line in job.cargo):
        return {}
    left = {own.cargo: own.quantity for own in report.left_behind}
    above: dict[int, tuple[int, str]] = {}
    total, largest, name = 0, 0, ""
    for line in sorted(job.cargo, key=lambda line: -line.priority):
        above.setdefault(line.priority, (total, name))
        total += (volume := line.volume * (line.quantity - left.get(line.id, 0)))
        if volume > largest:
            largest, name = volume, line.mention
    return {
        line.id: Bar.OUTRANKED(cargo=above[line.priority][1])
        for line in lines
        if above[line.priority][0] >= line.volume
    }


def _bars(job: Job, used: list[Stowage], lines: list[Cargo]) -> dict[str, list[Phrase]]:
    """By id, for the lines that surely have no free place: the handling to blame, if any."""
    distinct = {own.boxes: own for own in used}  # a large fleet has many equal loads
    holds, effort = [PlacesLeft(own) for own in distinct.values()], 0.0
    a_level = 1 + max(own.count for own in used) / BOXES_PER_EFFORT
    most = BRIEF_EFFORT if sum(own.count for own in used) <= FEW_BOXES else MOST_EFFORT

    def may_go_on() -> bool:
        nonlocal effort
        effort += a_level
        return effort <= most

    def places(line: Cargo, *ways: Triple, barred_too: bool = False) -> Iterator[Phrase | None]:
        return (bar for hold in holds for bar in hold.bars(line, ways, may_go_on, barred_too))

    def blame(line: Cargo) -> list[Phrase] | None:
        if None in places(line, *line.orientations):
            return None
        if line.pallet:
            return [Bar.NO_FLOOR_FOR_PALLET()]
        barred = filter(None, places(line, *line.orientations, barred_too=True))
        bars = Counter(islice(barred, BARRED_PLACES))
        forbidden = _forbidden(line)
        if bars or not forbidden or None not in places(line, *forbidden):
            return [bar for bar, _ in bars.most_common(2)]
        faults = (fault() for way, fault in forbidden.items() if None in places(line, way))
        return list(islice(faults, 1))

    found = {}
    for line in sorted((smallest_pallet(job, own) for own in lines), key=lambda own: own.volume):
        bars = blame(line)
        if (effort := effort + len(holds) * A_GLANCE) > most:
            break
        if bars is not None:
            found[line.id] = bars
    return found


def _forbidden(line: Cargo) -> dict[Triple, Bar]:
    """The ways in which it may not stand, and why."""
    tipped = Bar.ONLY_ON_ITS_SIDE if line.upright == (False, False, True) else Bar.ONLY_WRONG_WAY_UP
    ways = dict.fromkeys(replace(line, turn=True).orientations, Bar.ONLY_TURNED)
    for way in Cargo("", line.size).orientations:
        ways.setdefault(way, tipped)
    return {way: fault for way, fault in ways.items() if way not in line.orientations}
