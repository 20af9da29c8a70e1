"""Holds what was read against the list's own totals, volumes and weights."""

from engine.formats.cargo_list.language.vocabulary import MILLIMETRES
from engine.formats.cargo_list.options import Question
from engine.formats.cargo_list.rows.amounts import Amounts
from engine.formats.cargo_list.rows.densities import Densities
from engine.formats.cargo_list.rows.lines import Row
from engine.formats.cargo_list.rows.volumes import Volumes


def cross_check(
    amounts: Amounts, lines: list[Row], far_off: list[str]
) -> tuple[Question | None, list[str]]:
    """The one question to ask. Without one, the differences that the user has answered for.

    `far_off` are the totals that are nowhere near their sums.
    """
    lines = [line for line in lines if line.quantity and len(line.millimetres) == 3]
    volumes, densities = Volumes(amounts, lines), Densities(amounts, lines)
    contradiction, impossible = volumes.contradiction(), densities.impossible()
    answer, has = amounts.options.read_as, amounts.layout.by_meaning
    if contradiction and not answer:
        return _with_a_way_on(contradiction), []
    if answer != "written" and (question := densities.each_or_total(volumes.are_totals)):
        return question, []
    weight_is_chosen = any(has[m].chosen for m in ("weight", "total_weight") if m in has)
    is_answered = answer or amounts.unit_was_asked or amounts.options.decimal or weight_is_chosen
    if impossible and not (is_answered or _is_an_exercise(amounts, lines)):
        return _with_a_way_on(impossible), []
    if far_off and not (answer or weight_is_chosen):
        text = f"{far_off[0]} Check how the columns are read, or take the list as it is written."
        return Question("read_as", text, ("written",)), []
    return None, [doubt.text for doubt in (contradiction, impossible) if doubt]


def _is_an_exercise(amounts: Amounts, lines: list[Row]) -> bool:
    """Sizes of one digit each, as in 5 × 4 × 3, are made up, and need no real weights."""
    unit = MILLIMETRES[amounts.size_unit or "mm"]
    return all(side / unit in range(10) for line in lines for side in line.millimetres)


def _with_a_way_on(doubt: Question) -> Question:
    way_on = (
        "Is a unit wrong?" if doubt.choices[1:] else "Mend the row, or take it as it is written."
    )
    return doubt._replace(text=f"{doubt.text} {way_on}")
