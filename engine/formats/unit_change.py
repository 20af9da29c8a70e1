"""What `--unit` does to a Loadbay file. It never changes what the checker says of a plan."""

from dataclasses import replace

from engine.checks import check
from engine.formats.loadbay_reader import loads
from engine.formats.loadbay_writer import dumps
from engine.model import Document, InputError, Unit
from engine.model.conversion import document_in_unit

_NAMES = {"mm": "millimetres", "cm": "centimetres", "m": "metres", "in": "inches"}


def with_unit(document: Document, unit: Unit) -> Document:
    """Where converting would move the boxes of a plan, the unit is only for display."""
    job = replace(document.job, display_unit=None)
    old = replace(document, job=job)
    if unit == job.unit:
        return old
    new = document_in_unit(old, unit)
    is_exact = document_in_unit(new, job.unit) == old
    if not old.plans:
        remark = f"In {_NAMES[unit]}, boxes are rounded up to four places, and the room down."
        return new if is_exact else replace(new, warnings=(*old.warnings, remark))
    if is_exact and _can_be_saved(new) and _verdicts(new) == _verdicts(old):
        return new
    remark = (
        f"Lengths are shown in {_NAMES[unit]}. The file keeps them in {_NAMES[job.unit]}, "
        "because its plans cannot be converted exactly."
    )
    return Document(replace(job, display_unit=unit), old.plans, (*old.warnings, remark))


def _can_be_saved(document: Document) -> bool:
    """A length may pass the limit in a smaller unit."""
    try:
        return loads(dumps(document)) == document
    except InputError:
        return False


def _verdicts(document: Document) -> list[object]:
    """An axle's place and the crew's reach are rounded even where every box is exact."""
    reports = (check(document.job, plan) for plan in document.plans)
    return [[(own.rule, own.boxes) for own in (*r.findings, *r.advice)] for r in reports]
