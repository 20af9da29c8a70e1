"""A line's handling in plain words, and the same words read back from a pasted cell."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from engine.checks.left_behind.misfits import pallet_misfit
from engine.formats.cargo_list.columns.pallet_names import own_named, standard_named
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS
from engine.model import Cargo, InputError, Job, limits
from engine.model.display import Display
from engine.model.names import isolated
from engine.model.pallet import Pallet, standard_pallets
from engine.wording.language import capitalised
from gui.state.phrasing import listed, weight_or_blank
from gui.widgets.typed_numbers import Wanted, in_locale

# New values for some fields of a cargo line.
Change = Mapping[str, Any]

HEIGHT_UP = (False, False, True)
LOOSE = "Loose"
SHAPES: dict[str, Change] = {"Box": {"shape": "box"}, "Cylinder": {"shape": "cylinder"}}
_UPRIGHT = {
    HEIGHT_UP: "This side up",
    (True, True, True): "Any way",
    (True, True, False): "Length or width up",
    (True, False, True): "Length or height up",
    (False, True, True): "Width or height up",
    (True, False, False): "Length up",
    (False, True, False): "Width up",
}


def way_up_words(upright: tuple[bool, bool, bool], turn: bool) -> str:
    return _UPRIGHT[upright] + ("" if turn else ", lengthwise")


# A box that stands on its length cannot keep it along the vehicle.
WAYS_UP: dict[str, Change] = {
    way_up_words(upright, turn): {"upright": upright, "turn": turn}
    for upright in _UPRIGHT
    for turn in (True, False)
    if turn or any(upright[1:])
}
USUAL_WAYS_UP = 3


def stacking_words(line: Cargo, display: Display) -> str:
    most, layers = in_locale(display.weight_number(line.max_load or 0)), line.max_layers
    words = listed(
        "floor only" if line.floor_only else "",
        "nothing on top" if line.max_load == 0 else "",
        "only its like" if line.like_on_top else "",
        f"up to {most} {display.weight_unit}" if line.max_load else "",
        f"at most {layers} layer{'s' if layers > 1 else ''}" if layers else "",
    )
    return capitalised(words or "anything on top")


def read_stacking(text: str, display: Display) -> Change:
    change: dict[str, Any] = dict.fromkeys(("max_load", "max_layers"))
    change |= dict.fromkeys(("floor_only", "like_on_top"), False)
    for part in text.strip().casefold().split(", "):
        if part in ("floor only", "only its like"):
            change["floor_only" if part == "floor only" else "like_on_top"] = True
        elif part == "nothing on top":
            change["max_load"] = Decimal(0)
        elif found := re.fullmatch(r"at most (.+) layers?", part):
            change["max_layers"] = int(Wanted(1, limits.MAX_BOXES, 0).read(found[1]))
        elif found := re.fullmatch(r"up to (.+)", part):
            weight = Wanted(0, limits.MAX_WEIGHT, unit=display.weight_unit).read(found[1])
            change["max_load"] = weight * KILOGRAMS[display.weight_unit]
        elif part != "anything on top":
            raise InputError(
                f"“{part[:40]}” is not one of: anything on top, nothing on top, only its like, "
                f"up to 50 {display.weight_unit}, at most 3 layers, floor only"
            )
    return change


def read_choice(text: str, choices: Mapping[str, Change]) -> Change:
    for words, change in choices.items():
        if words.casefold() == text.strip().casefold():
            return change
    raise InputError(f"“{text[:40]}” is not one of: {'; '.join(choices)}")


def pallets_at_hand(job: Job) -> list[Pallet]:
    """The job's own types, and then the standard ones that it lacks."""
    lacking = (own for own in standard_pallets(job.unit) if own.id not in job.pallets_by_id)
    return [*job.pallets, *lacking]


def pallet_words(job: Job) -> dict[str | None, str]:
    """By id. A name that is not unique has its id after it."""
    pallets = pallets_at_hand(job)
    names = [LOOSE, *(pallet.label for pallet in pallets)]
    words: dict[str | None, str] = {None: LOOSE}
    for pallet in pallets:
        is_shared = names.count(pallet.label) > 1
        words[pallet.id] = f"{pallet.label} ({pallet.id})" if is_shared else pallet.label
    return words


def pallet_choices(job: Job) -> dict[str, Change]:
    return {words: {"pallet": key} for key, words in pallet_words(job).items()}


def misfit(job: Job, row: int) -> str | None:
    """Why the row's boxes cannot go on their pallet."""
    reason = pallet_misfit(job, job.cargo[row]) if row < len(job.cargo) else None
    return reason and f"Row {row + 1}, {isolated(job.cargo[row].label[:60])}: {reason}."


def read_pallet(text: str, job: Job) -> Change:
    choices = pallet_choices(job)
    if text in choices or not text.strip():
        return choices.get(text, choices[LOOSE])
    own = own_named(text.strip(), job.pallets)
    key = own.id if own else standard_named(text)
    return {"pallet": key} if key else read_choice(text, choices)


def article_facts(article: Cargo, display: Display) -> str:
    """A known article's size, which is kept in millimetres, and its weight."""
    size = Display("mm", display.unit, display.weight_unit).size(article.size)
    return listed(size, weight_or_blank(display, article.weight))


def handling_words(line: Cargo, display: Display, pallets: Mapping[str, Pallet]) -> str:
    """All of it in one phrase, for where there is room for only one column."""
    is_limited = line.floor_only or line.like_on_top or line.max_layers or line.max_load is not None
    return listed(
        way_up_words(line.upright, line.turn),
        stacking_words(line, display).lower() if is_limited else "",
        f"priority {line.priority}" if line.priority else "",
        "cylinder" if line.shape == "cylinder" else "",
        f"on {pallets[line.pallet].mention}" if line.pallet else "",
    )
