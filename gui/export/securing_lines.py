"""The securing of a plan, for its spreadsheets."""

from collections.abc import Iterator

from engine.formats.plan_tables import SecuringLine
from engine.wording.lists import groups_named
from engine.wording.securing import mark
from gui.export.shown import ShownLoad, ShownPlan


def securing_lines(shown: ShownPlan) -> list[SecuringLine]:
    secured = (index for index, load in enumerate(shown.plan.loads) if load.securing)
    return [line for index in secured for line in _lines(shown.vehicle(index))]


def _lines(shown: ShownLoad) -> Iterator[SecuringLine]:
    grouping, words, index = shown.grouping, shown.instructions.securing, shown.index
    for group in grouping.groups:
        for step in grouping.fitted_before(group):
            yield SecuringLine(index, 0, None, mark(step.device), words.say(step))
        before = words.before(group)
        if group.number in words.on_mats:
            before.append(f"Lay anti-slip mats for {groups_named([group.number])}.")
        yield from (SecuringLine(index, group.first, None, "", sentence) for sentence in before)
        for step in grouping.fitted_after(group):
            yield SecuringLine(index, step.position, None, mark(step.device), words.say(step))
    for step in grouping.securing.delivery:
        stop = shown.stowage.route[step.leg - 1]
        yield SecuringLine(index, step.position, stop, mark(step.device), words.say(step))
