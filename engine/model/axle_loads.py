"""Between the cargo's share of each axle, which the rules limit, and what a weighbridge shows."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from engine.model.errors import InputError
from engine.model.vehicle import Axle, Papers, Vehicle

ROUND_DOWN_TO = 10  # kg, so that a limit which comes from a division errs on the safe side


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


def with_papers(vehicle: Vehicle, papers: Papers, front: int, rear: int) -> Vehicle:
    """The vehicle with the limits for cargo that its papers leave. `front` and `rear` are x."""
    if front >= rear:
        raise InputError("The rear axle must lie behind the front axle or the kingpin.")
    vehicle = replace(vehicle, papers=papers)
    names, tractor = axle_names(vehicle), papers.tractor
    at_front = [] if papers.limits[0] is None else [(names[0], papers.limits[0])]
    if tractor:
        to_drive = Decimal(tractor.kingpin) / tractor.wheelbase
        at_front += [
            (name, (limit - empty) / share)
            for name, share, empty, limit in zip(
                ("steering axle", "drive axle"),
                (1 - to_drive, to_drive),
                tractor.empty,
                tractor.limits,
                strict=True,
            )
            if share > 0
        ]
    if not at_front:
        raise InputError("The front axle needs a limit.")

    def spare(name: str, limit: Decimal, empty: Decimal) -> Decimal:
        if limit <= empty:
            raise InputError(f"The limit on the {name} leaves nothing for cargo.")
        return (limit - empty) // ROUND_DOWN_TO * ROUND_DOWN_TO

    axles = (
        Axle(front, min(spare(name, limit, papers.empty[0]) for name, limit in at_front)),
        Axle(rear, spare(names[1], papers.limits[1], papers.empty[1])),
    )
    if papers.gross is None:
        return replace(vehicle, axles=axles)
    empty = sum((*papers.empty, *(tractor.empty if tractor else ())), Decimal(0))
    return replace(vehicle, axles=axles, payload=spare("gross weight", papers.gross, empty))
