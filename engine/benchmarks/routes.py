"""Reads the multi-stop cargo sets of Ceschia, Schaerf and Stützle, as Krebs formatted them."""

import re
from decimal import Decimal
from pathlib import Path

from engine.formats.files import decode, naming, read_bytes
from engine.formats.loadbay_reader import validate_job
from engine.model import Cargo, InputError, Job, Vehicle, to_ticks


def route_job(path: Path) -> Job:
    """Each customer is a stop. Boxes keep their side up, and the goal is the fewest vehicles."""
    with naming(path):
        text = decode(read_bytes(path))
        head, _, demands = text.partition("DEMANDS PER CUSTOMER")
        rows = {words[0]: words[1:] for line in head.splitlines() if (words := line.split())}
        try:
            length, width, height = (
                to_ticks(rows[f"CargoSpace_{side}"][0]) for side in ("Length", "Width", "Height")
            )
            vehicle = Vehicle(length, width, height, "Trailer", Decimal(rows["Mass_Capacity"][0]))
            cargo = [
                Cargo(
                    id=f"{kind}-{customer}",
                    name=kind,
                    size=(
                        to_ticks(rows[kind][0]),
                        to_ticks(rows[kind][1]),
                        to_ticks(rows[kind][2]),
                    ),
                    upright=(False, False, True),
                    quantity=int(quantity),
                    stop=int(customer),
                    weight=Decimal(rows[kind][3]),
                )
                for customer, wanted in re.findall(r"(?m)^(\d+)\s(.*)", demands)
                for kind, quantity in re.findall(r"(\S+)\s+(\d+)", wanted)
            ]
        except (LookupError, ArithmeticError) as error:
            raise InputError(f"an entry is missing or is not a number: {error}") from None
        return validate_job(Job(vehicle, tuple(cargo), goal="vehicles", name=path.stem))
