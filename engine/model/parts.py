"""Each load and each built pallet of a plan, as a job with a single vehicle.

So whatever judges, draws or describes one load needs to know nothing of fleets and pallets.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from engine.model.cargo import Cargo
from engine.model.job import Job
from engine.model.limits import MAX_LENGTH
from engine.model.pallet import Pallet
from engine.model.plan import BuiltPallet, Load, Plan
from engine.model.rules import Rules
from engine.model.units import TICKS
from engine.model.vehicle import Vehicle


def vehicle_of(job: Job, load: Load) -> Vehicle:
    """A load whose type the fleet no longer has is judged in the job's own vehicle."""
    return job.vehicle_types[load.vehicle if 0 <= load.vehicle <= len(job.fleet) else 0]


def jobs_of_loads(job: Job, plan: Plan) -> list[Job]:
    """For each load, the job with that load's vehicle, and a cargo line for each built pallet."""
    if not (plan.units or job.fleet):
        return [job] * len(plan.loads)
    cargo = (*job.cargo, *pallet_lines(job, plan.units))
    by_type: dict[int, Job] = {}
    for load in plan.loads:
        if load.vehicle not in by_type:
            by_type[load.vehicle] = replace(
                job, vehicle=vehicle_of(job, load), cargo=cargo, fleet=()
            )
    return [by_type[load.vehicle] for load in plan.loads]


def job_of_load(job: Job, plan: Plan, index: int) -> Job:
    """One of `jobs_of_loads`. A plan with no loads has the job itself."""
    own = jobs_of_loads(job, replace(plan, loads=plan.loads[index : index + 1]))
    return own[0] if own else job


def usable_pallets(job: Job, units: Sequence[BuiltPallet]) -> dict[str, BuiltPallet]:
    """By id, those whose type the job has, and whose id no cargo line or earlier pallet has."""
    usable: dict[str, BuiltPallet] = {}
    for unit in units:
        if unit.pallet in job.pallets_by_id and unit.id not in job.cargo_by_id:
            usable.setdefault(unit.id, unit)
    return usable


def pallet_lines(job: Job, units: Sequence[BuiltPallet]) -> tuple[Cargo, ...]:
    """Each built pallet as it travels: one upright box on the floor, with nothing on top."""
    return tuple(_as_cargo(job, unit) for unit in usable_pallets(job, units).values())


def _as_cargo(job: Job, unit: BuiltPallet) -> Cargo:
    """Pallets of one article that a crew need not tell apart have the same name."""
    pallet, counts = job.pallets_by_id[unit.pallet], unit.contents
    lines = [(job.cargo_by_id[key], n) for key, n in counts.items() if key in job.cargo_by_id]
    length, width, deck = pallet.size
    name = f"{'Mixed' if counts else 'Empty'} pallet {unit.id}"
    if len(lines) == len(counts) == 1:
        name = f"Pallet of {len(unit.boxes):,} × {lines[0][0].label}"
    return Cargo(
        id=unit.id,
        size=(length, width, deck + unit.top),
        name=name,
        upright=(False, False, True),
        stop=min((line.stop for line, _ in lines), key=job.delivery_order(), default=1),
        weight=pallet.weight + sum((line.weight * n for line, n in lines), Decimal(0)),
        max_load=Decimal(0),
        floor_only=True,
    )


def deck_of(pallet: Pallet) -> Vehicle:
    """The room above the deck, as a small open vehicle."""
    length, width, deck = pallet.size
    room = (pallet.max_height or MAX_LENGTH * TICKS) - deck
    return Vehicle(length, width, room, pallet.label, pallet.max_weight, body="pallet")


def job_on_deck(job: Job, pallet: Pallet, lines: Sequence[Cargo]) -> Job:
    """The job of putting these lines on one pallet, under the rules that hold there."""
    rules = Rules(
        job.rules.support,
        loadable=False,
        max_unloading_cost=None,
        heavy_below=job.rules.heavy_below,
        firm_base=job.rules.firm_base,
    )
    cargo = tuple(replace(line, pallet=None) for line in lines)
    return Job(deck_of(pallet), cargo, rules, job.unit, name=job.name, stop_names=job.stop_names)


def opened_pallet(job: Job, unit: BuiltPallet) -> tuple[Job, Plan]:
    """A built pallet as a job and a plan of its own. The job must have its type."""
    lines = [
        replace(job.cargo_by_id[key], quantity=count)
        for key, count in unit.contents.items()
        if key in job.cargo_by_id
    ]
    return job_on_deck(job, job.pallets_by_id[unit.pallet], lines), Plan((Load(unit.boxes),))
