"""The one thing to do about an amber plan, in words."""

from collections.abc import Mapping, Sequence
from typing import Any

from engine.model.securing import DEVICE_KINDS, DeviceKind
from engine.wording.figures import devices
from engine.wording.language import N_, Nn_, _, capitalised, plural
from engine.wording.phrases import Kind

_A_DEVICE = {
    "bar": N_("a bar"),
    "strap": N_("a strap"),
    "net": N_("a net"),
    "filler": N_("a filler"),
}
_MORE = {
    "bar": Nn_("{number} more bar", "{number} more bars"),
    "strap": Nn_("{number} more strap", "{number} more straps"),
    "net": Nn_("{number} more net", "{number} more nets"),
    "filler": Nn_("{number} more filler", "{number} more fillers"),
}
_NUMBERS = dict(enumerate((N_("one"), N_("two"), N_("three"), N_("four"), N_("five")), 1))


class ToDo(Kind):
    """Each is a sentence without its full stop, so that it can stand on a button."""

    def words(self, **figures: Any) -> str:
        sentence = capitalised(super().words(**figures))
        if "in_vehicle" in figures:
            return _("Vehicle {in_vehicle}: {sentence}", sentence=sentence, **figures)
        return sentence

    # Boxes are left behind
    ADD_VAN = Nn_(
        "Add a van for the {left:,} left behind", "Add {count:,} vans for the {left:,} left behind"
    )
    ADD_TRUCK = Nn_(
        "Add a truck for the {left:,} left behind",
        "Add {count:,} trucks for the {left:,} left behind",
    )
    ADD_TRAILER = Nn_(
        "Add a trailer for the {left:,} left behind",
        "Add {count:,} trailers for the {left:,} left behind",
    )
    ADD_CONTAINER = Nn_(
        "Add a container for the {left:,} left behind",
        "Add {count:,} containers for the {left:,} left behind",
    )
    ADD_PALLET = Nn_(
        "Add a pallet for the {left:,} left behind",
        "Add {count:,} pallets for the {left:,} left behind",
    )
    ADD_VEHICLE = Nn_(
        "Add a vehicle for the {left:,} left behind",
        "Add {count:,} vehicles for the {left:,} left behind",
    )
    SOLVE_AGAIN = N_("Solve again: there may be room for the {left:,} left behind")
    LOAD_ONE_MORE = N_("Load one more of {cargo}: there is a place for it")
    ON_BEARERS = N_("Put {cargo} on bearers {length} long, and solve again")
    PACK_LOWER = N_("Pack {cargo} {length} lower, and solve again")
    LET_IT_TURN = N_("Let {cargo} be turned, and solve again")
    SPLIT_STOPS = N_("Let a stop be split between vehicles, and solve again")
    TAKE_OFF = N_("Take {cargo} off the list, and send it another way")
    TAKE_OFF_SEVERAL = N_("Take the {left:,} that cannot travel off the list")
    TAKE_OFF_ODD_ONES = N_("Take the {left:,} left over from whole kits off the list")
    LONGER_OR_TAKE_OFF = N_("Solve for longer, or take the {left:,} left behind off the list")

    # A rule that is off has advice
    WITHIN_REACH = N_("Solve again with every box within the crew's reach")
    HEAVY_BELOW = N_("Solve again with no heavy box on a light one")
    BALANCED = N_("Solve again with the load kept balanced")
    EVERY_LEG = N_("Solve again with the axle limits after each stop")

    # The securing can do more
    SECURE = Nn_(
        "Secure the load: it takes {devices}", "Secure {count:,} loads: they take {devices}"
    )
    RENEW = Nn_(
        "Renew the securing: it takes {devices}",
        "Renew the securing of {count:,} loads: they take {devices}",
    )
    HOLD_THE_REST = N_("{devices} would hold the rest")
    HOLD_MORE = Nn_(
        "{devices} would hold {count:,} more box", "{devices} would hold {count:,} more boxes"
    )
    FILL_THE_GAPS = N_("{devices} would close the gaps")
    FILL_MORE = N_("{devices} would close some of the gaps")

    # It is left to the crew
    BRACE = N_("Brace {box} {toward}: the bracing must take {force:,} daN")
    MOVE_DOWN = N_("Move {box} lower or between other boxes, or solve for longer")
    MOVE_IN = N_("Move {box} against a wall or between other boxes, or solve for longer")
    PACK_THE_GAPS = N_("Pack the gaps in line with {box} with timber or empty pallets")


class Bracing(Kind):
    FRONT = N_("toward the front")
    REAR = N_("toward the doors")
    LEFT = N_("toward the left")
    RIGHT = N_("toward the right")


def devices_text(counts: Mapping[DeviceKind, int]) -> str:
    """As in "3 straps and a net"."""
    kinds = [kind for kind in DEVICE_KINDS if counts.get(kind)]
    return _joined([devices(k, counts[k]) if counts[k] > 1 else _(_A_DEVICE[k]) for k in kinds])


def more_devices_text(counts: Mapping[DeviceKind, int]) -> str:
    """As in "two more straps and one more net"."""
    return _joined(
        [
            plural(*_MORE[kind], count, number=_(_NUMBERS[count]) if count in _NUMBERS else count)
            for kind in DEVICE_KINDS
            if (count := counts.get(kind))
        ]
    )


def _joined(parts: Sequence[str]) -> str:
    if len(parts) > 1:
        return _("{others} and {last}", others=", ".join(parts[:-1]), last=parts[-1])
    return parts[0] if parts else _("no device")
