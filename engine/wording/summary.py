"""A report's figures in words, as the command line, the window and the exports all give them."""

from collections import Counter
from decimal import Decimal

from engine.checks.proofs import proved_best
from engine.checks.report import Report
from engine.checks.rules.devices import most_in_place
from engine.model import Job, Plan, Rule
from engine.model.display import Display
from engine.model.limits import MAX_STOP
from engine.model.names import isolated
from engine.model.securing import DeviceKind
from engine.wording.figures import Listing
from engine.wording.language import _, plural
from engine.wording.marks import Mark, mark_of
from engine.wording.remedies import devices_text

STALE = _("The job has changed since this plan was made.")
PLANNING_AID = _("This is a planning aid, and no certificate.")
MOST_MATS_NAMED = 12
_ADVICE = {
    Rule.CREW: _("boxes out of the crew's reach"),
    Rule.HEAVY_BELOW: _("heavy boxes on light ones"),
    Rule.BALANCE: _("out of balance"),
    Rule.AXLES: _("an axle overloaded after a stop"),
    Rule.TOPPLING: _("boxes may topple"),
    Rule.VOIDS: _("voids in the load"),
    Rule.STRENGTH: _("heavy cargo not held"),
}


def concerns(report: Report) -> list[str]:
    """What needs attention although it breaks no rule."""
    advised = list(dict.fromkeys(_ADVICE[finding.rule] for finding in report.advice))
    if left := sum(line.quantity for line in report.left_behind):
        return [plural("{count:,} box left behind", "{count:,} boxes left behind", left), *advised]
    return advised


def verdict(report: Report, brief: bool = False) -> str:
    """Only a green plan is told that every rule holds. An amber one gets its reasons.

    A `brief` one, for a table or a label, leaves out what green says of the road.
    """
    if report.light == "green":
        if brief or report.devices is None:
            return _("Every rule holds")
        if report.devices:
            return _(
                "Every rule holds, and with the listed securing nothing is likely to be harmed"
            )
        return _("Every rule holds, and nothing is likely to be harmed")
    if report.ok:
        return _("Needs attention: {concerns}", concerns=", ".join(concerns(report)))
    count, rules = len(report.broken), ", ".join(rule.label for rule in report.broken)
    return plural(
        "Breaks {count} rule: {rules}", "Breaks {count} rules: {rules}", count, rules=rules
    )


def headline(job: Job, report: Report, display: Display) -> str:
    """The figure that the job's goal is about."""
    x, y, z = report.extent
    vehicles = plural("{count:,} vehicle", "{count:,} vehicles", report.vehicles)
    return {
        "volume": _("{fill:.1f} % full", fill=report.fill),
        "length": _("{length} long", length=display.length(x)),
        "enclosure": display.volume(x * y * z),
        "vehicles": vehicles,
        "cost": _("Cost {price}", price=price_text(report.cost)) if job.has_prices else vehicles,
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


def remark_on(job: Job, plan: Plan) -> str:
    """What the solver had to say, while it is true. Older files repeat what `figures` says."""
    return "" if plan.is_stale(job) or mark_of(plan) is Mark.PROVED_BEST else plan.message


def securing_figures(plan: Plan, report: Report) -> list[tuple[str, str]]:
    """The devices that the vehicles must carry, and the boxes that must stand on mats."""
    in_use, later = Counter[DeviceKind](), 0
    for load in plan.loads:
        in_use += most_in_place(load.securing, MAX_STOP)
        later += sum(not device.is_on(1) for device in load.securing)
    rows = []
    if in_use:
        text = devices_text(in_use)
        if later:
            text = plural(
                "{devices}; {count:,} fitting at a stop",
                "{devices}; {count:,} fittings at the stops",
                later,
                devices=text,
            )
        rows.append((_("Securing"), text))
    if report.mats:
        rows.append((_("Anti-slip mats"), _mats_text(plan, report)))
    return rows


def _mats_text(plan: Plan, report: Report) -> str:
    count = len(report.mats)
    if len(plan.loads) > 1 or count > MOST_MATS_NAMED:
        return plural("under {count:,} box", "under {count:,} boxes", count)
    steps = Listing([box.step + 1 for box in report.mats])
    return plural("under box {steps}", "under boxes {steps}", count, steps=steps)


def weights(job: Job, plan: Plan, report: Report, display: Display) -> list[tuple[str, str]]:
    """Where built pallets weigh something, both the gross weight and the net."""
    if not (gross := sum((load.weight for load in report.loads), Decimal(0))):
        return []
    payloads = [load.vehicle.payload for load in report.loads if load.volume]
    aboard = {box.cargo for load in plan.loads for box in load.boxes}
    pallets = (job.pallets_by_id.get(unit.pallet) for unit in plan.units if unit.id in aboard)
    decks = sum(pallet.weight for pallet in pallets if pallet)
    weight = _("{weight} gross", weight=display.weight(gross)) if decks else display.weight(gross)
    if all(payloads):
        limit = display.weight(sum(filter(None, payloads)))
        weight = _("{weight} of {limit}", weight=weight, limit=limit)
    if not decks:
        return [(_("Weight"), weight)]
    net, tare = display.weight(gross - decks), display.weight(decks)
    return [
        (_("Weight"), weight),
        (_("Net weight"), _("{net} net, plus {tare} of pallets", net=net, tare=tare)),
    ]


def figures(job: Job, plan: Plan, report: Report, display: Display) -> list[tuple[str, str]]:
    """Pairs of a label and its value."""
    loaded = _("{loaded:,} of {listed:,}", loaded=report.boxes, listed=job.box_count)
    rows = [(_("Fill"), f"{report.fill:.1f} %"), (_("Boxes loaded"), loaded)]
    if report.pallets:
        rows.append((_("Pallets"), f"{report.pallets:,}"))
    if job.goal == "cost" and report.vehicles:
        rows.append((_("Vehicles"), mix_text(job, plan)))
    elif report.vehicles > 1 or job.goal == "vehicles":
        rows.append((_("Vehicles"), str(report.vehicles)))
    if report.cost:
        rows.append((_("Cost"), price_text(report.cost)))
    if job.goal == "length":
        rows.append((_("Used length"), display.length(report.extent[0])))
    if job.goal == "enclosure":
        size = display.size(report.extent)
        rows.append((_("Enclosure"), f"{size} = {headline(job, report, display)}"))
    rows.append((_("Boxes to move"), f"{report.unloading_cost:,}"))
    rows += weights(job, plan, report, display)
    if plan.solver:
        rows.append((_("Solver"), run_text(job, plan, report)))
    return rows


def run_text(job: Job, plan: Plan, report: Report) -> str:
    run = plan.solver if plan.seconds is None else f"{plan.solver}, {plan.seconds:.1f} s"
    return _("{run}, proved best", run=run) if proved_best(job, plan, report) else run
