"""Every kind of finding and of advice, with its sentence."""

from typing import Any

from engine.wording.language import N_, Nn_, _, capitalised
from engine.wording.phrases import Kind


class Fault(Kind):
    """`box` is the box at fault, and `other` the one that it meets.

    Any kind may also have the figures `in_vehicle` (from 1) or `on_pallet`, which say where it is,
    and `likewise`, the number of further boxes with the same fault.
    """

    def words(self, **figures: Any) -> str:
        sentence = super().words(**figures)
        if "on_pallet" in figures:
            sentence = _("Pallet {on_pallet}: {sentence}", sentence=sentence, **figures)
        elif "in_vehicle" in figures:
            sentence = _("Vehicle {in_vehicle}: {sentence}", sentence=sentence, **figures)
        if figures.get("likewise"):
            sentence = _(
                "{sentence} The same goes for {likewise:,} more.", sentence=sentence, **figures
            )
        return capitalised(sentence)

    # Where and how a box stands
    STICKS_OUT = N_("{box} sticks out of the vehicle.")
    ABOVE_PALLET = N_("{box} stands too high for the pallet.")
    OVERHANGS = N_("{box} overhangs the pallet.")
    NOT_LISTED = N_("{box} is not in the cargo list.")
    WRONG_WAY_UP = N_("{box} may not stand this way up.")
    TURNED = N_("{box} may not be turned.")
    WRONG_SIZE = N_("{box} measures {planned} in the plan, but {listed} in the cargo list.")
    OVERLAPS = N_("{box} overlaps {other}.")
    ON_OBSTACLE = N_("{box} overlaps obstacle {obstacle}.")
    UNSUPPORTED = N_("{box} rests on {resting:g} % of its base, and needs {needed:g} %.")
    OFF_THE_FLOOR = N_("{box} must stand on the floor.")
    ON_UNLIKE = N_("{box} stands on {other}, which takes only its like on top.")
    ON_SLENDER = N_(
        "{box} stands on {other}, which is over {factor:g} times as tall as it is wide."
    )
    STACKED_TOO_HIGH = N_("{box} is in layer {layer} of a stack that may be {most} high.")
    OUT_OF_SECTION = N_(
        "{box} for stop {stop} reaches into the section of stop {later}, where {other} stands."
    )
    NO_CUT = N_("no full cut divides the {count:,} boxes round {box}, and they are not one tower.")

    # Getting it in and out
    NO_DOOR = N_("{box} goes through no door, as and where it stands.")
    TOO_EARLY = N_("{box} is loaded before {other}, which it rests on.")
    PATH_BLOCKED = N_("{box} cannot slide in: {other} is in the way.")
    NO_AISLE = N_("{box} is out of arm's reach at its step: no aisle comes near enough.")
    LIFTED_TOO_HIGH = N_(
        "{box} weighs {weight} and is lifted to {base}; by hand it goes to {most}."
    )
    SCRAPES_ROOF = N_("{box} is lifted by machine, and lacks {headroom} of room under the roof.")
    SCRAPES_DOOR = N_("{box} is lifted by machine, and lacks {headroom} of room in the doorway.")
    ABOVE_REACH = N_(
        "{box} stands {height} {unit} high, above the driver's reach of {reach} {unit}."
    )
    BLOCKED = Nn_(
        "{box} comes out only after moving {count:,} box: {blockers}.",
        "{box} comes out only after moving {count:,} boxes: {blockers}.",
    )
    MORE_BLOCKED = Nn_(
        "from {box} on, {count:,} more is blocked by later stops.",
        "from {box} on, {count:,} more are blocked by later stops.",
    )

    # Weight
    OVERLOADED = N_("{box} carries {weight}, and may carry {limit}.")
    NOTHING_ON_TOP = N_("nothing may go on {box}, but {other} does.")
    HEAVY_ON_LIGHT = N_("{box} weighs {weight}, and stands on {other} of {below}.")
    OVER_PAYLOAD = N_("the cargo weighs {weight}, over the payload of {limit}.")
    OVER_AXLE = N_("the cargo puts {weight} on the {axle}, and may put {limit}.")
    OVER_AXLE_LATER = N_(
        "after stop {stop}, the cargo puts {weight} on the {axle}, and may put {limit}."
    )
    LIGHT_DRIVE_AXLE = N_("the drive axle bears {share:g} % of the weight, and needs {least:g} %.")
    LIGHT_DRIVE_AXLE_LATER = N_(
        "after stop {stop}, the drive axle bears {share:g} % of the weight, and needs {least:g} %."
    )
    OVER_LINE_LOAD = N_("{box} puts {weight} a metre on the floor, which bears {limit}.")
    OFF_CENTRE = N_("the centre of gravity lies {offset} of the middle, and may lie {limit:g} %.")

    # Securing
    DEVICE_OUTSIDE = N_("{device} lies outside the vehicle.")
    ON_NO_LEG = N_("{device} is for a leg that the round does not have.")
    THROUGH_A_BOX = N_("{device} passes through {box}.")
    BAR_TOO_SHORT = N_("{device} must run straight from wall to wall, or from floor to roof.")
    LOOSE_END = N_("{device} must end on the floor, or on a side that bears cargo.")
    STRAP_TWISTS = N_("{device} must lie in one plane, and bend one way only.")
    BENDS_IN_THE_AIR = N_("{device} bends where there is no box, on one of its legs.")
    FILLER_LOOSE = N_(
        "{device} must be at most 45 cm thick, and lie between a box and a box or a wall on all its legs."
    )
    NOT_IN_KIT = N_("the securing takes {used} at once, and the kit has {has:,}.")

    # On the road
    TOPPLES = N_("{box} may topple or slide off {direction}.")
    TOPPLES_ON_LEGS = N_("{box} may topple or slide off {direction}, on the way to {stops}.")
    VOID = N_("the gaps in line with {box} add up to more than {limit}.")
    NOT_HELD = N_("{box} must be kept from sliding {direction}: {weight} push with {force:,} daN.")

    # What is aboard
    TOO_MANY = Nn_(
        "{count} of {cargo} is loaded, but the list has {listed}.",
        "{count} of {cargo} are loaded, but the list has {listed}.",
    )
    INCOMPLETE = Nn_(
        "the goal needs everything loaded; {count:,} box left behind: {cargo}.",
        "the goal needs everything loaded; {count:,} boxes left behind: {cargo}.",
    )
    UNKNOWN_VEHICLE = N_("vehicle {vehicle} is of a type that the fleet does not have.")
    FLEET_UNUSED = N_("vehicle {vehicle} is of the fleet, which only the goal cost uses.")
    UNAVAILABLE = Nn_(
        "the plan uses {used} × {type}, but {count:,} is available.",
        "the plan uses {used} × {type}, but {count:,} are available.",
    )
    TOO_MANY_VEHICLES = N_("the plan uses {used} vehicles, but the job has {most}.")
    OUT_OF_ORDER = Nn_(
        "stop {stop} is not fully loaded, yet earlier stops have {count:,} box aboard.",
        "stop {stop} is not fully loaded, yet earlier stops have {count:,} boxes aboard.",
    )
    PART_OF_STOP = N_("stop {stop} is only partly loaded.")
    SPLIT_STOP = N_("stop {stop} is spread over several vehicles.")
    BROKEN_KIT = N_("vehicle {vehicle} carries {parts}, which is not whole kits of {ratio}.")

    # Pallets
    LOOSE = N_("{box} is loose, but travels only on a pallet of the type {type}.")
    ID_IN_USE = N_("its id is in use already.")
    UNKNOWN_PALLET = N_("the job has no type of pallet {type!r}.")
    LOADED_AGAIN = N_("it is loaded {times} times.")
    MIXED_STOPS = N_("it holds stops {first} and {second}, and may hold one.")
    NOT_FOR_PALLET = N_("{cargo} is not marked for a pallet.")
    WRONG_PALLET = N_("{cargo} travels only on a pallet of the type {type}.")


class Offset(Kind):
    FRONT = N_("{percent:g} % of the length to the front")
    REAR = N_("{percent:g} % of the length to the rear")
    LEFT = N_("{percent:g} % of the width to the left")
    RIGHT = N_("{percent:g} % of the width to the right")


class Toward(Kind):
    FRONT = N_("toward the front when braking")
    REAR = N_("toward the rear when pulling away")
    LEFT = N_("toward the left when cornering right")
    RIGHT = N_("toward the right when cornering left")
