"""What a column can mean, and what its heading alone suggests."""

from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from engine.formats.cargo_list.language.words import Scan, scan
from engine.model.units import KILOGRAMS_PER_POUND

MILLIMETRES = {
    "mm": Decimal(1),
    "cm": Decimal(10),
    "dm": Decimal(100),
    "m": Decimal(1000),
    "in": Decimal("25.4"),
    "ft": Decimal("304.8"),
}
KILOGRAMS = {
    "kg": Decimal(1),
    "lb": KILOGRAMS_PER_POUND,
    "oz": KILOGRAMS_PER_POUND / 16,
    "g": Decimal("0.001"),
    "t": Decimal(1000),
}

MEANINGS = {
    "name": "Name",
    "id": "Id or SKU",
    "length": "Length",
    "width": "Width",
    "height": "Height",
    "size": "L × W × H",
    "diameter": "Diameter",
    "quantity": "Number of boxes",
    "box_numbers": "Box numbers, as in 1-10",
    "pieces": "Pieces in all",
    "pieces_per_box": "Pieces per box",
    "weight": "Weight each",
    "total_weight": "Total weight",
    "stop": "Stop",
    "customer": "Customer",
    "stackable": "Stackable",
    "fragile": "Nothing on top",
    "this_side_up": "This side up",
    "may_turn": "May be turned over",
    "turnable": "May be turned on the floor",
    "lengthwise": "Lengthwise only",
    "floor_only": "Floor only",
    "like_on_top": "Only its like on top",
    "handling": "Handling words",
    "max_load": "Most weight on top",
    "max_layers": "Most layers in all",
    "layers_on_top": "Most layers on top",
    "rank": "Priority, lowest number first",
    "priority": "Priority, highest first",
    "shape": "Shape",
    "pallet": "Pallet to build on",
    "unit": "Unit of the sizes",
    "weight_unit": "Unit of the weight",
    "volume": "Volume, as a check",
    "ignore": "Not read",
}
SIDES = ("length", "width", "height")
LENGTHS = (*SIDES, "size", "diameter")
COUNTS = ("quantity", "pieces", "pieces_per_box")
BOX_COUNTS = frozenset({"quantity", "pieces", "box_numbers"})  # any one tells how many boxes
WEIGHTS = ("weight", "total_weight", "max_load")
NUMERIC = (*LENGTHS, *COUNTS, *WEIGHTS)
# Which side one of these is depends on the other columns.
AXES = ("x", "y", "z")
VAGUE_SIDES = ("depth", *AXES)
# In a heading these leave open what is counted or weighed, as in "Drums" and "Packaging (kg)".
_INCIDENTAL = frozenset({"round", "angular", "packaging", "factor", "inner", "outer"})

Guess = tuple[str, int]


class Heading(NamedTuple):
    """Of two columns with one meaning, the one of higher `rank` is the likelier."""

    meaning: str
    unit: str | None = None
    rank: int = 0
    concepts: frozenset[str] = frozenset()


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    found = scan(text)
    if _INCIDENTAL.intersection(found.concepts):
        found = found._replace(concepts=(*found.concepts, "unknown"))
    rules = (_axis, _handling, _planning, _unrelated, _weight, _size, _place, _count, _label)
    meaning, rank = next(filter(None, (rule(found) for rule in rules)), ("ignore", 0))
    fitting = {u for u in found.units if u in (KILOGRAMS if meaning in WEIGHTS else MILLIMETRES)}
    unit = fitting.pop() if len(fitting) == 1 else None
    rank = 4 * rank - min(3, found.concepts.count("unknown"))
    return Heading(meaning, unit, rank, frozenset(found.concepts))


def is_negated(found: Scan) -> bool:
    return "not" in found.concepts or "no" in found.words


def _has_weight_unit(found: Scan) -> bool:
    return any(unit in KILOGRAMS for unit in found.units)


def _packed(has: set[str]) -> int:
    return ("box" in has) - bool(has & {"product", "piece"})


def _axis(found: Scan) -> Guess | None:
    axes = [word for word in found.words if word in AXES]
    alone = [concept for concept in found.concepts if concept not in ("size", "box")] == ["unknown"]
    return (axes[0], 0) if len(axes) == 1 and alone else None


def _handling(found: Scan) -> Guess | None:
    has = set(found.concepts)
    weighs = bool(has & {"weight", "load"}) or _has_weight_unit(found)
    if "max_load" in has or ("stackable" in has and weighs):
        return "max_load", 0
    for flag in ("like_on_top", "floor_only", "lengthwise"):
        if flag in has:
            return ("ignore" if is_negated(found) or weighs else flag), 0
    if _limits_layers(found):
        return "max_layers", 0
    if "fragile" in has:
        return ("stackable" if "not" in has else "fragile"), 0
    if "this_side_up" in has:
        return "this_side_up", 0
    if "may_turn" in has:
        return ("this_side_up" if is_negated(found) else "may_turn"), 0
    if "turnable" in has:
        return ("lengthwise" if is_negated(found) else "turnable"), 0
    if "stackable" in has:
        if has & {*SIDES, "stowage", "other", "count"}:
            return "ignore", 0
        return ("fragile" if is_negated(found) else "stackable"), 0
    is_about = has & {"orientation", "handling"} and not has & {"unit", "other", "id"}
    return ("handling", 0) if is_about else None


def _limits_layers(found: Scan) -> bool:
    """As "Max layers" and "Stacking factor" do, but not "Layers per pallet" or "Max stack (cm)"."""
    has = set(found.concepts)
    if found.units or has & {*SIDES, "pallet", "each", "slash", "on_top", "weight"}:
        return False
    pairs = ({"layers", "limit"}, {"layers", "stackable"}, {"stackable", "limit"})
    return any(pair <= has for pair in (*pairs, {"stackable", "factor"}))


def _planning(found: Scan) -> Guess | None:
    has = set(found.concepts)
    if "build" in has:
        return ("ignore" if is_negated(found) else "pallet"), 0
    if has & {"priority", "urgent"} and not has & {"stop", "note", "name", "other", "not"}:
        return "priority", 0
    is_shape = "shape" in has and has <= {"kind", "shape", "box", "product"}
    return ("shape", 0) if is_shape else None


def _unrelated(found: Scan) -> Guess | None:
    has = set(found.concepts)
    if {"stop", "order"} <= has:
        return "stop", 0
    if {"count", "order"} <= has:
        return None
    return ("ignore", 0) if has & {"other", "tare", "stowage"} else None


def _weight(found: Scan) -> Guess | None:
    has, has_unit = set(found.concepts), _has_weight_unit(found)
    weighs = bool(has & {"weight", "net", "gross"}) or (has_unit and not has & {"unknown", "load"})
    ends_in_unit = found.concepts[-1:] == ("unit",) or found.words[1:2] in (("of",), ("de",))
    if "unit" in has and not has_unit and ends_in_unit and not has & {"each", "slash"}:
        return "weight_unit" if weighs else "unit", bool(has & {*LENGTHS, "depth"})
    if not weighs:
        return None
    rank = 2 * _packed(has) + ("gross" in has) - 4 * ("net" in has)
    return "total_weight" if has & {"total", "line"} else "weight", rank


def _size(found: Scan) -> Guess | None:
    has = set(found.concepts)
    if "diameter" in has or ("dia" in found.words and found.units):  # "Día" is a day.
        return "diameter", _packed(has)
    sides = [side for side in ("length", "depth", "width", "height") if side in has]
    naming = (word for word in found.words if set(scan(word).concepts) & set(sides))
    initials_only = all(len(word) == 1 and word.isascii() for word in naming)
    is_other = has & {"unknown", "id", "name"} and not has & {"inner", "outer"}
    if sides and not (initials_only and is_other and len(sides) == 1):
        return "ignore" if "total" in has else "size" if sides[2:] else sides[0], _packed(has)
    return ("size", _packed(has)) if "size" in has and "pack" not in has else None


def _place(found: Scan) -> Guess | None:
    has = set(found.concepts)
    if "note" in has:
        return "ignore", 0
    if "customer" in has:
        return "customer", ("name" in has) - ("id" in has)
    if "stop" in has and "count" not in has:
        return ("customer", -1) if "name" in has else ("stop", 0)
    return None


def _count(found: Scan) -> Guess | None:
    has, order = set(found.concepts), found.concepts
    counts = has & {"piece", "count"}
    if "pack" in has:
        return "pieces_per_box", 0
    if "box" in has and has & {"each", "slash"}:
        if order.count("box") > 1 and "each" in has:  # Cartons per pallet.
            return "ignore", 0
        if (counts or has & {"product", "kind"}) and order.index("box") > 0:
            return "pieces_per_box", 0
    if {"id", "plural"} <= has and order.index("id") < order.index("plural"):  # No. cartons.
        return "quantity", 2
    if not counts and has & {"id", "name", "kind"}:
        return None
    if "box" in has:
        return "quantity", 2 + bool(counts)
    return ("pieces" if "piece" in has else "quantity", 0) if counts else None


def _label(found: Scan) -> Guess | None:
    has, words = set(found.concepts), found.words
    if "kind" in has and "name" not in has:
        return ("name", -1) if "product" in has else None
    if "id" in has:
        is_row_number = len(words) == 1 and len(words[0]) < 3 and words != ("id",)
        return "id", ("product" in has) + ("sku" in words) - is_row_number
    if "name" in has:
        return "name", 1 + ("name" in words)
    return ("name", 0) if "product" in has else None
