"""Messages that name a flag of the command line. The window has a control for it instead."""

from engine.wording.language import N_
from engine.wording.phrases import Kind, Phrase


class FlagHint(Kind):
    """The figure `plain` is the message without its hint."""

    COLUMN = N_("{plain}, as in --column B={side}")
    LAY_DOWN = N_("{clause}; see --lay-down.")
    VEHICLE = N_("The vehicle is the preset {preset}; see --vehicle.")


def without_hint(message: str) -> str:
    return message.figures.get("plain", message) if isinstance(message, Phrase) else message
