"""The vehicles of a plan in a table, as the command line and the exports give it."""

from decimal import Decimal

from engine.checks.report import Report
from engine.model import Job, Plan
from engine.model.display import Display
from engine.model.names import isolated
from engine.wording.summary import price_text


def fleet_table(
    job: Job, plan: Plan, report: Report, display: Display, with_prices: bool = True
) -> list[list[str]]:
    """Headings, a row for each vehicle that is used, and the totals. No column is blank."""
    carried = {unit.id: len(unit.boxes) for unit in plan.units}

    def weight(kilograms: Decimal, payload: Decimal | None = None) -> str:
        limit = f" of {display.weight(payload)}" if payload else ""
        return display.weight(kilograms) + limit if any(own.weight for own in report.loads) else ""

    rows = [
        [
            str(number),
            isolated(job.type_label(load.vehicle)),
            f"{sum(box.cargo in carried for box in load.boxes):,}" if report.pallets else "",
            f"{sum(carried.get(box.cargo, 1) for box in load.boxes):,}",
            f"{facts.fill:.1f} %",
            weight(facts.weight, facts.vehicle.payload),
            price_text(facts.vehicle.cost) if with_prices and report.cost else "",
        ]
        for number, (load, facts) in enumerate(zip(plan.loads, report.loads, strict=True), 1)
        if load.boxes
    ]
    totals = [
        "",
        "In all",
        f"{report.pallets:,}",
        f"{plan.box_count:,}",
        f"{report.fill:.1f} %",
        weight(sum((load.weight for load in report.loads), Decimal(0))),
        price_text(report.cost),
    ]
    headings = ["Vehicle", "Type", "Pallets", "Boxes", "Fill", "Weight", "Price"]
    kept = [k for k in range(len(headings)) if any(row[k] for row in rows)]
    return [[row[k] for k in kept] for row in (headings, *rows, totals)]
