"""Every reason for leaving a box behind, with its words."""

from engine.wording.language import N_
from engine.wording.phrases import Kind, Phrase


class Reason(Kind):
    # It can never travel
    CANNOT_STAND = N_("may not be turned, so it cannot stand on its only upright side")
    MUST_TURN = N_("may not be turned, and fits only if it is")
    TOO_BIG_FOR_DOOR = N_("too big for the door")
    TOO_BIG = N_("too big for the vehicle")
    TOO_BIG_FOR_ALL = N_("too big for every vehicle")
    UNFIT_FOR_ALL = N_("too big or too heavy for every vehicle")
    OVER_PAYLOAD = N_("over payload")
    LOW_DOOR = N_("a machine needs {headroom} above it at the door: {length} lower it fits")
    LOW_ROOF = N_("a machine needs {headroom} above it under the roof: {length} lower it fits")
    NEEDS_BEARERS = N_("too heavy for so little of the floor: on bearers {length} long it fits")
    NO_BEARERS_FIT = N_("too heavy for the floor, and no bearers that would spread its weight fit")
    IN_VEHICLE = N_("{reason} ({vehicle})")
    NO_VEHICLE = N_("no vehicle is available")
    UNKNOWN_PALLET = N_("the job has no type of pallet {pallet!r}")
    TOO_BIG_FOR_PALLET = N_("too big for its pallet ({pallet})")
    TOO_HEAVY_FOR_PALLET = N_("too heavy for its pallet ({pallet})")
    ON_ITS_PALLET = N_("{reason}, on its pallet")

    # A rule keeps it out of this plan
    ALL_IN_USE = N_("every vehicle that could take it is in use")
    BREAKS_KIT = N_("would break up a kit")
    STRICT_ORDER = N_("strict order: stop {stop} is not fully loaded")
    STOP_UNFIT = N_("its stop cannot go whole")
    STOP_TOO_BIG = N_("its stop must go whole, and is too big for one vehicle")
    STOP_TOO_HEAVY = N_("its stop must go whole, and is too heavy for one vehicle")
    OVER_AXLES = N_("over the axle limits")
    LIGHT_DRIVE_AXLE = N_(
        "wherever it stands, the drive axle bears too little: it needs other weight over that axle"
    )

    # No room was found
    NO_ROOM = N_("no room")
    KEPT_OUT = N_("no room: {bars}")
    NO_ROOM_ON_AXLES = N_("no room within the axle limits")
    NO_ROOM_IN_BALANCE = N_("no room within the balance limit")
    NO_ROOM_FOR_STOP = N_("no room for its whole stop")

    # There may be room
    HAS_A_PLACE = N_("not loaded, though there is a place for one")
    UNTRIED = N_("not tried since the job changed")
    ADDED = N_("added since this plan was made")
    PARTLY_ADDED = N_("{reason}, but {count:,} added since this plan was made")


class Bar(Kind):
    """The handling that keeps a box out of the room that is left."""

    FLOOR_IS_FULL = N_("must stand on the floor, and the floor is full")
    NO_FLOOR_FOR_PALLET = N_("no floor left for another pallet")
    OUTRANKED = N_("lower priority than {cargo}, which took the room")
    ONLY_TURNED = N_("fits only if turned")
    ONLY_ON_ITS_SIDE = N_("this side up: fits only on its side")
    ONLY_WRONG_WAY_UP = N_("fits only with a side up that may not be")
    NOTHING_ON_TOP = N_("nothing may go on {cargo}")
    ONLY_ITS_LIKE = N_("the room left is on top of {cargo}, which takes only its like")
    STACK_IS_FULL = N_("may be stacked only {layers} high")
    TOO_HEAVY = N_("too heavy to go on {cargo}")
    TOO_SLENDER = N_(
        "the room left is on top of {cargo}, which is too slender to stand on, "
        "unless you enter what it bears"
    )
    TOO_HEAVY_TO_LIFT = N_(
        "too heavy to lift to the room that is left, where boxes of up to {weight} may go"
    )
    NO_HEADROOM = N_(
        "a machine needs {headroom} above the room that is left: {length} lower it fits"
    )
    FLOOR_UNDER = N_("the floor under {cargo} cannot bear it too, unless that stands on bearers")
    FLOOR_TOO_SHORT = N_("the floor that is left is too short to spread its weight")
    TOO_FAR_BACK = N_(
        "the room left is too far back for the drive axle, unless more weight goes in front"
    )
    TOO_FAR_FORWARD = N_(
        "the room left is too far forward for the drive axle, unless more weight goes behind"
    )


def lacks_room(reason: Phrase) -> bool:
    """Whether the reason is that a search found no room, of whatever sort."""
    if reason.kind is Reason.PARTLY_ADDED:
        return lacks_room(reason.figures["reason"])
    within_limits = (Reason.NO_ROOM_ON_AXLES, Reason.NO_ROOM_IN_BALANCE, Reason.NO_ROOM_FOR_STOP)
    return reason.kind in (Reason.NO_ROOM, Reason.KEPT_OUT, *within_limits)
