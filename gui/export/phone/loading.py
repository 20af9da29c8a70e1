"""The phone's pages for loading one vehicle: as a rule, a group to a page."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

import numpy as np

from engine.steps.groups import Group, Wall
from engine.steps.instructions import Instruction
from engine.wording.language import capitalised
from engine.wording.lists import groups_named
from gui.export.drawing.flat_view import FROM_THE_REAR
from gui.export.drawing.shapes import BROKEN, tone
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.securing import securing_page
from gui.export.sheet.group_pages import BREAKS_A_RULE, pallets_named
from gui.export.sheet.group_pictures import split_into_pictures
from gui.export.shown import ShownLoad


def loading_pages(
    shown: ShownLoad, pictures: LoadPictures, progress: Callable[[float], None]
) -> Iterator[Page]:
    for own in _by_page(shown, pictures):
        numbers = [group.number for group in own]
        if steps := shown.grouping.fitted_before(own[0]):
            yield securing_page(shown, pictures, steps)
        hooks = [words for group in own for words in shown.instructions.securing.before(group)]
        items = [Item("First", words, kind="needed") for words in hooks]
        parts = [Part(notices=_warning(shown, own), items=items)]
        if len(own) == 1:
            parts.append(_group(shown, pictures, own[0]))
        elif own[0].wall == own[-1].wall:
            parts.append(_whole_wall(shown, pictures, own))
            parts += [_group(shown, pictures, group) for group in own]
        else:
            parts.append(_listed(shown, pictures, own))
        progress(numbers[-1] / len(shown.grouping.groups))
        short = f"{numbers[0]}–{numbers[-1]}" if len(own) > 1 else str(numbers[0])
        title = groups_named(numbers).capitalize()
        yield Page(f"v{shown.index + 1}-g{numbers[0]}", title, parts, short)
        if steps := shown.grouping.fitted_after(own[-1]):
            yield securing_page(shown, pictures, steps)


def _by_page(shown: ShownLoad, pictures: LoadPictures) -> Iterator[list[Group]]:
    """A wall's groups are built in turn, and none is done before the last. So they share a page."""

    def company(group: Group) -> Wall | None:
        is_alone = len(group.wall.numbers) == 1
        side = shown.side(shown.grouping.entries[group.first])
        return None if is_alone and side == "rear" else group.wall

    secured = {own.number for own in shown.grouping.groups if shown.grouping.fitted_after(own)}
    for wall, groups in groupby(shown.grouping.groups, company):
        if wall is None:
            yield from split_into_pictures(
                list(groups), FROM_THE_REAR, pictures.groups_a_page, secured
            )
        else:
            yield list(groups)


def _group(shown: ShownLoad, pictures: LoadPictures, group: Group) -> Part:
    """One of a wall's several groups is pictured as it goes in the first time."""
    is_alone = len(group.wall.numbers) == 1
    instruction = shown.instructions.of(group)
    steps = group.steps if is_alone else group.grids[0].steps
    style, what = _tone(shown, group, group.wall.numbers[0]), shown.instructions.what(group)
    strong = dict.fromkeys(pictures.blocks.holding(steps), style)
    marks = dict.fromkeys(strong, str(group.number)) | _landmarks(shown, pictures, instruction)
    figures = _figures(shown, pictures, group, strong, marks)
    return Part(
        notices=[] if is_alone else _warning(shown, [group]),
        heading=what if is_alone else f"Group {group.number}: {what}",
        text=_sentence(shown, group, f"{shown.instructions.placing(instruction)}."),
        cautions=shown.instructions.cautions(instruction),
        figures=figures if is_alone else figures[:1],
    )


def _landmarks(
    shown: ShownLoad, pictures: LoadPictures, instruction: Instruction
) -> dict[int, str]:
    """The numbers of the blocks that the group stands on, or whose group the instruction names."""
    blocks, group = pictures.blocks, instruction.group
    numbers, grid = shown.grouping.numbers[blocks.first], group.grids[0]
    is_named = np.isin(numbers, instruction.landmarks)
    meets = ((blocks.low < grid.high) & (blocks.high > grid.low))[:, :2].all(1)
    is_under = meets & (blocks.high[:, 2] == grid.low[2])
    chosen = np.flatnonzero((is_named | is_under) & (blocks.first < group.first))
    return {block: str(numbers[block]) for block in chosen.tolist()}


def _whole_wall(shown: ShownLoad, pictures: LoadPictures, groups: Sequence[Group]) -> Part:
    return Part(
        heading=shown.instructions.say_wall(groups[0].wall),
        text="Each group follows below, in its place of the first time.",
        figures=_together(shown, pictures, groups),
    )


def _listed(shown: ShownLoad, pictures: LoadPictures, groups: Sequence[Group]) -> Part:
    items = []
    for group in groups:
        style, how = _tone(shown, group, groups[0].number), shown.instructions.how(group)
        text = _sentence(shown, group, how)
        text = f"{BREAKS_A_RULE} {text}" if style == BROKEN else text
        items.append(Item(shown.instructions.what(group), text, str(group.number), style))
    return Part(figures=_together(shown, pictures, groups), items=items)


def _sentence(shown: ShownLoad, group: Group, words: str) -> str:
    return capitalised(words) + pallets_named(shown, group)


def _together(shown: ShownLoad, pictures: LoadPictures, groups: Sequence[Group]) -> list[Figure]:
    owners = {block: group for group in groups for block in pictures.blocks.holding(group.steps)}
    strong = {block: _tone(shown, group, groups[0].number) for block, group in owners.items()}
    marks = {block: str(group.number) for block, group in owners.items()}
    return _figures(shown, pictures, groups[0], strong, marks)


def _figures(
    shown: ShownLoad,
    pictures: LoadPictures,
    group: Group,
    strong: dict[int, str],
    marks: dict[int, str],
) -> list[Figure]:
    side = shown.side(shown.grouping.entries[group.first])
    aboard = np.flatnonzero(pictures.blocks.first < group.first)
    return [pictures.scene(side, strong, aboard, marks), pictures.plan(strong, aboard, [side])]


def _tone(shown: ShownLoad, group: Group, first: int) -> str:
    """`first` is the number of the first group on its page."""
    is_broken = shown.at_fault[group.steps].any()
    return BROKEN if is_broken else tone(group.number - first)


def _warning(shown: ShownLoad, groups: Sequence[Group]) -> list[Notice]:
    is_broken = any(shown.at_fault[group.steps].any() for group in groups)
    return [Notice("red", BREAKS_A_RULE, "start")] if is_broken else []
