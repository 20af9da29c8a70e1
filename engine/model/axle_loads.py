"""Between the cargo's share of each axle, which the rules limit, and what a weighbridge shows."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from engine.model.display import Display
from engine.model.errors import InputError
from engine.model.vehicle import Axle, Papers, Vehicle

ROUND_DOWN_TO = 10  # kg, so that a limit which comes from a division errs on the safe side
SLACK = Decimal("0.5")  # kg, for what a change of unit does to the distances


class AxleLoad(NamedTuple):
    name: str
    kilograms: float
    limit: float


def axle_names(vehicle: Vehicle) -> tuple[str, str]:
    """Of the two that carry the load space, front first."""
    if vehicle.papers and vehicle.papers.tractor:
        return "kingpin", "trailer axles"
    return "front axle", "rear axle"


def weighbridge(vehicle: Vehicle, shares: Sequence[float]) -> list[AxleLoad]:
    """What each axle bears, front to rear, given the cargo's share of each of `vehicle.axles`.

    With no papers, these are the cargo's shares alone, against the limits for them.
    """
    pairs = sorted(zip(vehicle.axles, shares, strict=True), key=lambda pair: pair[0].x)
    papers = vehicle.papers or Papers((Decimal(0), Decimal(0)), (None, Decimal(0)))
    loads = [
        AxleLoad(name, share + float(empty), float(limit or axle.max_load + empty))
        for name, (axle, share), empty, limit in zip(
            axle_names(vehicle), pairs, papers.empty, papers.limits, strict=False
        )
    ]
    if not (loads and papers.tractor):
        return loads
    tractor, on_kingpin = papers.tractor, loads[0].kilograms
    to_drive = tractor.kingpin / tractor.wheelbase
    on_tractor = [
        AxleLoad(name, float(empty) + share * on_kingpin, float(limit))
        for name, share, empty, limit in zip(
            ("steering axle", "drive axle"),
            (1 - to_drive, to_drive),
            tractor.empty,
            tractor.limits,
            strict=True,
        )
    ]
    return [*on_tractor, *loads[papers.limits[0] is None :]]


def empty_weight(papers: Papers) -> Decimal:
    """With the tractor, if there is one."""
    return sum((*papers.empty, *(papers.tractor.empty if papers.tractor else ())), Decimal(0))


def drive_axle_terms(papers: Papers) -> tuple[Fraction, Fraction, Fraction]:
    """The kg on the drive axle when empty, and its share of the cargo's on the front and the rear."""
    if not (tractor := papers.tractor):
        return Fraction(papers.empty[1]), Fraction(0), Fraction(1)
    to_drive = Fraction(tractor.kingpin, tractor.wheelbase)
    return Fraction(tractor.empty[1]) + to_drive * Fraction(papers.empty[0]), to_drive, Fraction(0)


def drive_axle_share(vehicle: Vehicle, shares: Sequence[float]) -> float | None:
    """Of the whole weight, given the cargo's kg on each of `vehicle.axles`. It takes papers."""
    if not (vehicle.papers and vehicle.axles):
        return None
    front, rear = shares if vehicle.axles[0].x < vehicle.axles[1].x else shares[::-1]
    empty, of_front, of_rear = map(float, drive_axle_terms(vehicle.papers))
    whole = float(empty_weight(vehicle.papers)) + front + rear
    return (empty + of_front * front + of_rear * rear) / whole if whole > 0 else None


def tare_of(papers: Papers) -> Decimal:
    """The empty weight of what carries the load, and so without a tractor."""
    return sum(papers.empty, Decimal(0))


def spare_gross(papers: Papers) -> Decimal | None:
    """What the gross weight leaves for cargo."""
    return None if papers.gross is None else papers.gross - empty_weight(papers)


def _front_limits(papers: Papers, name: str) -> list[tuple[str, Decimal]]:
    """Each limit that bears on the front of the load space, as the most that may rest there."""
    limits = [] if papers.limits[0] is None else [(name, papers.limits[0])]
    if tractor := papers.tractor:
        to_drive = Decimal(tractor.kingpin) / tractor.wheelbase
        for axle, share, empty, limit in zip(
            ("steering axle", "drive axle"),
            (1 - to_drive, to_drive),
            tractor.empty,
            tractor.limits,
            strict=True,
        ):
            if share > 0:
                limits.append((axle, (limit - empty) / share))
            elif limit < empty:
                limits.append((axle, Decimal(0)))
    if not limits:
        raise InputError("The front axle needs a limit.")
    return limits


def _spare(name: str, kilograms: Decimal) -> Decimal:
    if kilograms <= 0:
        raise InputError(f"The limit on the {name} leaves nothing for cargo.")
    return kilograms


def _spare_on_axles(papers: Papers, names: tuple[str, str]) -> tuple[Decimal, Decimal]:
    at_front = _front_limits(papers, names[0])
    return (
        min(_spare(name, limit - papers.empty[0]) for name, limit in at_front),
        _spare(names[1], papers.limits[1] - papers.empty[1]),
    )


def _rounded_down(kilograms: Decimal) -> Decimal:
    return kilograms // ROUND_DOWN_TO * ROUND_DOWN_TO


def with_papers(vehicle: Vehicle, papers: Papers, front: int, rear: int) -> Vehicle:
    """The vehicle with the tare and the limits that follow from them. `front` and `rear` are x."""
    vehicle = replace(vehicle, papers=papers, tare=tare_of(papers))
    names = axle_names(vehicle)
    if front >= rear:
        raise InputError(f"The {names[1]} must lie behind the {names[0]}.")
    on_front, on_rear = map(_rounded_down, _spare_on_axles(papers, names))
    vehicle = replace(vehicle, axles=(Axle(front, on_front), Axle(rear, on_rear)))
    if (spare := spare_gross(papers)) is None:
        return vehicle
    return replace(vehicle, payload=_rounded_down(_spare("gross weight", spare)))


def papers_conflict(vehicle: Vehicle, display: Display) -> str:
    """Where the limits that the checker goes by are not those of the papers. Empty if they are."""
    if not (papers := vehicle.papers):
        return ""
    if not vehicle.axles:
        return "The papers limit the axle loads, but the job does not."
    names, weight = axle_names(vehicle), display.weight
    try:
        spares = _spare_on_axles(papers, names)
    except InputError as error:
        return f"The papers cannot be right. {error}"
    axles = sorted(vehicle.axles, key=lambda axle: axle.x)
    conflicts = [
        f"{weight(_rounded_down(spare))} of cargo on the {name}, not {weight(axle.max_load)}"
        for name, axle, spare in zip(names, axles, spares, strict=True)
        if not -SLACK <= spare - axle.max_load <= ROUND_DOWN_TO + SLACK
    ]
    spare, payload = spare_gross(papers), vehicle.payload
    most = sum(axle.max_load for axle in axles) if payload is None else payload
    if spare is not None and most > spare + SLACK:
        allowed = weight(_rounded_down(max(spare, Decimal(0))))
        conflicts.append(f"{allowed} of cargo in all, not {weight(Decimal(most))}")
    if not conflicts:
        return ""
    return f"The papers allow {'; '.join(conflicts)}. Plans go by the latter."


def axles_conflict(vehicle: Vehicle, display: Display) -> str:
    """Where the axle limits seem to be another vehicle's. Empty if they suit this one."""
    if not vehicle.axles:
        return ""
    most, payload = sum((axle.max_load for axle in vehicle.axles), Decimal(0)), vehicle.payload
    spare = spare_gross(vehicle.papers) if vehicle.papers else None
    if payload is not None and payload > max(most, spare or 0) + SLACK:
        return (
            f"The axle limits allow {display.weight(most)} of cargo in all, "
            f"less than the payload of {display.weight(payload)}."
        )
    if 2 * max(axle.x for axle in vehicle.axles) < vehicle.length:
        return "Both axles lie ahead of the middle of the load space, so its rear can bear little."
    return ""
