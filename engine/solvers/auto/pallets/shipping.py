"""A job with pallets as a job of plain boxes, and its plans put back in the first job's terms."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from engine.model import BuiltPallet, Cargo, Job, Kit, Plan
from engine.model.parts import pallet_lines
from engine.solvers.auto import AutoParameters
from engine.solvers.auto.encoding.cargo_lines import CargoLines
from engine.solvers.auto.pallets.building import Builder
from engine.solvers.auto.planning.conclusion import concluded
from engine.solvers.context import Context
from engine.solvers.contract import Search

FOR_BUILDING = 0.55  # of the time
# Pallets are of no use without a plan, so loading them gets this long even if the time is up.
LEAST_SECONDS = 0.3
SECONDS_A_PATTERN = 0.002  # to check it


def needs_pallets(job: Job, context: Context) -> bool:
    return any(line.pallet for line in job.cargo) or bool(context.start and context.start.units)


def on_pallets(
    job: Job, parameters: AutoParameters, context: Context, search: Search
) -> Iterator[Plan]:
    """Pallets that are pinned stay as they were built."""
    start = context.start or Plan()
    context.progress(None, "building pallets")
    built = Builder(job, parameters, context, search, FOR_BUILDING).build(_to_build(job, start))
    taken = job.cargo_by_id.keys() | {unit.id for unit in start.units}
    ids = (key for number in itertools.count(1) if (key := f"P{number}") not in taken)
    units = [BuiltPallet(next(ids), pallet.id, boxes) for pallet, boxes in built]
    shipment = Shipment(job, start, units)
    checking = min(SECONDS_A_PATTERN * len(shipment.job.cargo), context.remaining / 3)
    limit = max(context.time_limit - checking, context.elapsed + LEAST_SECONDS)
    loading = replace(context, time_limit=limit, start=replace(start, units=()))
    for plan in search(shipment.job, parameters, loading):
        # Other pallets might have done better, so what is proved of these is no proof.
        restored = replace(shipment.restored(plan), optimal=False)
        yield restored
    yield concluded(job, restored, context.judge(job, restored), proved=False)


def _to_build(job: Job, start: Plan) -> list[Cargo]:
    """What the rules could ever let aboard, less what is pinned."""
    cargo = CargoLines(job)
    pinned = cargo.count(box for load in start.loads for box in load.boxes)
    pinned += cargo.count(box for unit in start.units for box in unit.boxes)
    remaining = (cargo.quantities - pinned).clip(0)
    counts = cargo.allowed(remaining, remaining, pinned).tolist()
    return [replace(line, quantity=n) for line, n in zip(job.cargo, counts, strict=True)]


class Shipment:
    """`job` has a line for each set of equal pallets, under the id of the first of them."""

    def __init__(self, job: Job, start: Plan, units: Sequence[BuiltPallet]) -> None:
        self._whole, alike = job, defaultdict(list)
        for unit in units:
            alike[unit.pallet, unit.boxes].append(unit)
        sets = [*([unit] for unit in start.units), *alike.values()]
        self._sets = {own[0].id: own for own in sets}
        self._contents = {key: own[0].contents for key, own in self._sets.items()}
        lines = [self._line(line) for line in pallet_lines(job, [own[0] for own in sets])]
        lines += self._loose(start)
        rules = replace(job.rules, kits=self._kits())
        self.job = replace(job, cargo=tuple(lines), pallets=(), rules=rules)

    def _line(self, line: Cargo) -> Cargo:
        """A pallet is as urgent as its most urgent box, and is turned only if all of them may be."""
        inside = [self._whole.cargo_by_id[key] for key in self._contents[line.id]]
        return replace(
            line,
            quantity=len(self._sets[line.id]),
            turn=all(own.turn for own in inside),
            priority=max(own.priority for own in inside),
        )

    def _loose(self, start: Plan) -> Iterator[Cargo]:
        """Boxes that are on no pallet, though they need one, get a line that fits nowhere.

        So the rules on whole stops and their order still see that those are missing.
        """
        pinned = {box.cargo for load in start.loads for box in load.boxes}
        on_pallets = Counter[str]()
        for key, contents in self._contents.items():
            on_pallets.update({cargo: n * len(self._sets[key]) for cargo, n in contents.items()})
        for line in self._whole.cargo:
            rest = replace(line, quantity=line.quantity - on_pallets[line.id], pallet=None)
            if line.pallet is None or line.id in pinned:
                yield rest
            elif rest.quantity > 0:
                yield replace(rest, upright=(True, False, False), turn=False)

    def _kits(self) -> tuple[Kit, ...]:
        """The kits that have boxes on pallets become one kit, of as few pallets as make whole kits."""
        job, cargo = self._whole, CargoLines(self._whole)
        kits = [{job.cargo[k].id: int(n) for k, n in zip(*kit, strict=True)} for kit in cargo.kits]
        kept, merged, multiples = list[dict[str, int]](), dict[str, int](), list[int]()
        for kit in kits:
            built = {key for key in kit if job.cargo_by_id[key].pallet}
            sets = {
                key: len(self._sets[key])
                for key, own in self._contents.items()
                if built & own.keys()
            }
            carried = {
                Fraction(sum(self._contents[key][name] * n for key, n in sets.items()), kit[name])
                for name in built
            }
            if not built:
                kept.append(kit)
            elif len(carried) == 1 and (whole := min(carried)) and whole.denominator == 1:
                multiples.append(int(whole))
                merged |= sets | {key: kit[key] * int(whole) for key in kit.keys() - built}
            else:  # it can never be whole
                kept += [{key: job.box_count + 1} for key in sorted({*sets, *kit.keys() - built})]
        common = math.gcd(*multiples, *merged.values())
        kept += [{key: count // common for key, count in merged.items()}] if merged else []
        return tuple(tuple(sorted(kit.items())) for kit in kept)

    def restored(self, plan: Plan) -> Plan:
        """Each pallet gets its own id. Those that stay behind are not built."""
        waiting, aboard = {key: iter(own) for key, own in self._sets.items()}, set[str]()
        loads = []
        for load in plan.loads:
            boxes = tuple(
                box._replace(cargo=next(waiting[box.cargo]).id) if box.cargo in waiting else box
                for box in load.boxes
            )
            aboard.update(box.cargo for box in boxes)
            loads.append(replace(load, boxes=boxes))
        units = (unit for own in self._sets.values() for unit in own if unit.id in aboard)
        return replace(plan, loads=tuple(loads), units=tuple(units))
