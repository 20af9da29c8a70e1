"""The messages of a plan that mean something. Files hold them in English, in any language."""

from engine.model import Plan
from engine.wording.language import N_
from engine.wording.phrases import Kind, Phrase


class Mark(Kind):
    EDITED = N_("Edited by hand.")
    PROVED_BEST = N_("Proved best.")  # only in older files


def mark_of(plan: Plan) -> Kind | None:
    return plan.message.kind if isinstance(plan.message, Phrase) else None


def to_file(plan: Plan) -> str:
    return mark.value if isinstance(mark := mark_of(plan), Mark) else plan.message


def from_file(message: str) -> str:
    return next((mark() for mark in Mark if mark.value == message), message)
