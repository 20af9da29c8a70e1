"""Lines as a list gives them, and how they become a job's cargo."""

import math
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal

from engine.formats.cargo_list.columns.handling import Care
from engine.formats.cargo_list.columns.shapes import lies_on_its_side
from engine.formats.cargo_list.language.vocabulary import MILLIMETRES
from engine.model import TICKS, Cargo, Unit, limits

MOST_NAMED = 20


@dataclass(eq=False)
class Row:
    """`number` counts from 0. `stop` is a number, a customer's name, or None. Weights are kg.

    `pallet_column` is where the words of `care.pallet` stand, and `pallet` the type that they come to.
    """

    sheet: str
    number: int
    several_sheets: bool = False
    id: str = ""
    name: str = ""
    millimetres: list[Decimal] = field(default_factory=list)
    quantity: int = 1
    each: Decimal | None = None
    total: Decimal | None = None
    stop: int | str | None = None
    customer: str = ""
    care: Care = field(default_factory=Care)
    max_load: Decimal | None = None
    pallet_column: int | None = None
    pallet: str | None = None
    hidden: bool = False
    in_box_above: bool = False
    faults: list[str] = field(default_factory=list)
    bad_cells: set[tuple[int, int | None]] = field(default_factory=set)

    @property
    def weight(self) -> Decimal:
        """Of one box."""
        share = (self.total or Decimal(0)) / max(1, self.quantity)
        return self.each or (round(share, 9) if share < 10**15 else share)

    def fault(self, text: str, column: int | None = None) -> None:
        """`text` follows the row's place. Without a column, the whole row is at fault."""
        place = f"sheet {self.sheet}, row" if self.several_sheets else "row"
        self.faults.append(f"{place} {self.number + 1}{text}")
        self.bad_cells.add((self.number, column))


def rows_named(numbers: list[int]) -> str:
    return ("Rows " if len(numbers) > 1 else "Row ") + listed([str(row + 1) for row in numbers])


def listed(texts: list[str]) -> str:
    return ", ".join([*texts[:MOST_NAMED], "…"] if len(texts) > MOST_NAMED else texts)


def exact_ticks(row: Row, unit: Unit) -> list[Decimal]:
    return [length / MILLIMETRES[unit] * TICKS for length in row.millimetres]


def check_limits(row: Row, unit: Unit) -> None:
    if max(exact_ticks(row, unit), default=0) > limits.MAX_LENGTH * TICKS:
        row.fault(f": a size is over the limit of {limits.MAX_LENGTH:,} {unit}")
    if row.quantity > limits.MAX_BOXES:
        row.fault(
            f": the quantity {row.quantity:,} is over the limit of {limits.MAX_BOXES:,} boxes"
        )
    if max(row.weight, row.max_load or 0) > limits.MAX_WEIGHT:
        row.fault(f": a weight is over the limit of {limits.MAX_WEIGHT:,} kg")
    if max(len(row.name), len(row.id)) > limits.MAX_TEXT - 10:
        row.fault(f": a name has more than {limits.MAX_TEXT - 10:,} letters")


def check_stops(rows: list[Row]) -> None:
    if any(isinstance(row.stop, int) for row in rows):
        for row in rows:
            if isinstance(row.stop, str):
                row.fault(f", stop: {row.stop[:40]!r} is a name, but other rows have numbers")


def number_stops(rows: list[Row]) -> tuple[list[int], dict[int, str]]:
    """Each row's stop, and the stops' names. Customers come in the order of their first rows."""
    numbers: dict[str, int] = {}
    names: dict[int, str] = {}
    stops = []
    for row in rows:
        stop, customer = row.stop or 1, row.customer
        if isinstance(stop, str):
            customer = stop
            key = " ".join(unicodedata.normalize("NFKC", stop).casefold().split()).rstrip(".,;")
            stop = numbers.setdefault(key, len(numbers) + 1)
        if customer:
            names.setdefault(stop, customer[: limits.MAX_TEXT])
        stops.append(stop)
    return stops, names


def distinct_ids(rows: list[Row]) -> list[str]:
    uses: dict[str, int] = {}
    for number, row in enumerate(rows, 1):
        key = stem = row.id or str(number)
        while key in uses:
            uses[stem] += 1
            key = f"{stem}-{uses[stem]}"
        uses[key] = 1
    return list(uses)


def _max_load(row: Row, weight: Decimal) -> Decimal | None:
    """A carton that is good for n layers bears n - 1 of its like, whatever stands on it."""
    care = row.care
    if care.nothing_on_top:
        return Decimal(0)
    if row.max_load is not None or care.max_layers is None:
        return row.max_load
    if care.max_layers == 1:  # Beside "stackable", one layer leaves the load open.
        return Decimal(0) if care.nothing_on_top is None else None
    load = min(weight * (care.max_layers - 1), Decimal(limits.MAX_WEIGHT))
    return Decimal(repr(float(load))) or None


def as_cargo(row: Row, key: str, stop: int, unit: Unit, lay_down: bool) -> Cargo:
    x, y, z = (max(1, math.ceil(round(length, 6))) for length in exact_ticks(row, unit))
    care = row.care
    may_lie = lay_down if care.upright is None else not care.upright
    size, upright, is_round = (x, y, z), (may_lie, may_lie, True), bool(care.is_round)
    if is_round and lies_on_its_side(row.millimetres):
        # A cylinder's axis is its third size, and `turn` can keep only the first along the vehicle.
        is_round = not care.lengthwise
        if is_round:
            size, upright = (z, z, x + y - z), (True, True, may_lie)
    weight = Decimal(repr(float(row.weight)))
    return Cargo(
        key,
        size,
        row.name or row.id,
        upright,
        row.quantity,
        stop,
        weight,
        _max_load(row, weight),
        turn=not care.lengthwise,
        floor_only=bool(care.floor_only),
        max_layers=care.max_layers,
        like_on_top=bool(care.like_on_top),
        priority=care.priority or 0,
        shape="cylinder" if is_round else "box",
        pallet=row.pallet,
    )
