"""A report's figures in words, as the command line, the window and the exports all give them."""

from collections import Counter
from decimal import Decimal

from engine.checks.report import Report, counted
from engine.model import Job, Plan, Rule
from engine.model.display import Display
from engine.model.names import isolated

STALE = "The job has changed since this plan was made."
_ADVICE = {
    Rule.CREW: "boxes out of the crew's reach",
    Rule.HEAVY_BELOW: "heavy boxes on light ones",
    Rule.BALANCE: "out of balance",
    Rule.AXLES: "an axle overloaded after a stop",
    Rule.TOPPLING: "boxes may topple",
    Rule.VOIDS: "voids in the load",
}


def concerns(report: Report) -> list[str]:
    """What needs attention although it breaks no rule."""
    left = sum(line.quantity for line in report.left_behind)
    advised = dict.fromkeys(_ADVICE[finding.rule] for finding in report.advice)
    return [*[f"{counted(left)} left behind"] * bool(left), *advised]


def verdict(report: Report) -> str:
    """Only a green plan is told that every rule holds. An amber one gets its reasons."""
    if report.light == "green":
        return "Every rule holds"
    if report.ok:
        return "Needs attention: " + ", ".join(concerns(report))
    return f"Breaks {counted(len(report.broken), 'rule', 'rules')}: " + ", ".join(
        r.label for r in report.broken
    )


def headline(job: Job, report: Report, display: Display) -> str:
    """The figure that the job's goal is about."""
    x, y, z = report.extent
    return {
        "volume": f"{report.fill:.1f} % full",
        "length": f"{display.length(x)} long",
        "enclosure": display.volume(x * y * z),
        "vehicles": counted(report.vehicles, "vehicle", "vehicles"),
        "cost": f"Cost {price_text(report.cost)}"
        if job.has_prices
        else counted(report.vehicles, "vehicle", "vehicles"),
    }[job.goal]


def price_text(price: Decimal) -> str:
    """Prices have no currency."""
    return f"{price:,.2f}".removesuffix(".00")


def mix_text(job: Job, plan: Plan) -> str:
    """The vehicles used, such as "2 × 40ft container, 1 × 20ft container"."""
    used = Counter(load.vehicle for load in plan.loads if load.boxes)
    return ", ".join(
        f"{count:,} × {isolated(job.type_label(number))}" for number, count in used.items()
    )


def proved_best(job: Job, plan: Plan, report: Report) -> bool:
    """Getting everything in proves nothing of a plan where that is all that the goal asks."""
    is_proved = plan.optimal and proof_counts(job, report) and not plan.is_stale(job)
    return is_proved and not is_merely_all_in(job, report)


def proof_counts(job: Job, report: Report) -> bool:
    """Cylinders are planned as cuboids, and what is best for those need not be for them."""
    return report.ok and (not has_cylinders(job) or is_merely_all_in(job, report))


def has_cylinders(job: Job) -> bool:
    return any(line.shape == "cylinder" and line.quantity for line in job.cargo)


def is_merely_all_in(job: Job, report: Report) -> bool:
    asks_no_more = job.goal == "volume" or (job.goal == "vehicles" and report.vehicles == 1)
    return asks_no_more and not report.left_behind


def remark_on(job: Job, plan: Plan) -> str:
    """What the solver had to say, while it is true. Older files repeat what `figures` says."""
    return "" if plan.is_stale(job) or plan.message == "Proved best." else plan.message


def _weights(job: Job, plan: Plan, report: Report, display: Display) -> list[tuple[str, str]]:
    """Where built pallets weigh something, both the gross weight and the net."""
    if not (gross := sum((load.weight for load in report.loads), Decimal(0))):
        return []
    payloads = [load.vehicle.payload for load in report.loads if load.volume]
    limit = f" of {display.weight(sum(filter(None, payloads)))}" if all(payloads) else ""
    aboard = {box.cargo for load in plan.loads for box in load.boxes}
    pallets = (job.pallets_by_id.get(unit.pallet) for unit in plan.units if unit.id in aboard)
    if not (decks := sum(pallet.weight for pallet in pallets if pallet)):
        return [("Weight", display.weight(gross) + limit)]
    net = f"{display.weight(gross - decks)} net, plus {display.weight(decks)} of pallets"
    return [("Weight", f"{display.weight(gross)} gross{limit}"), ("Net weight", net)]


def figures(job: Job, plan: Plan, report: Report, display: Display) -> list[tuple[str, str]]:
    """Pairs of a label and its value."""
    rows = [
        ("Fill", f"{report.fill:.1f} %"),
        ("Boxes loaded", f"{report.boxes:,} of {job.box_count:,}"),
    ]
    if report.pallets:
        rows.append(("Pallets", f"{report.pallets:,}"))
    if job.goal == "cost" and report.vehicles:
        rows.append(("Vehicles", mix_text(job, plan)))
    elif report.vehicles > 1 or job.goal == "vehicles":
        rows.append(("Vehicles", str(report.vehicles)))
    if report.cost:
        rows.append(("Cost", price_text(report.cost)))
    if job.goal == "length":
        rows.append(("Used length", display.length(report.extent[0])))
    if job.goal == "enclosure":
        rows.append(
            ("Enclosure", f"{display.size(report.extent)} = {headline(job, report, display)}")
        )
    rows.append(("Boxes to move", f"{report.unloading_cost:,}"))
    rows += _weights(job, plan, report, display)
    if plan.solver:
        proved = ", proved best" * proved_best(job, plan, report)
        rows.append(
            (
                "Solver",
                plan.solver
                + (f", {plan.seconds:.1f} s" if plan.seconds is not None else "")
                + proved,
            )
        )
    return rows
