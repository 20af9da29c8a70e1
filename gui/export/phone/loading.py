"""The phone's pages for loading one vehicle: as a rule, a group to a page."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

import numpy as np

from engine.model import Side
from engine.steps.groups import Group, Wall
from engine.steps.places import groups_named
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.securing import reminders_by_group
from gui.export.phone.svg import BROKEN, tone
from gui.export.sheet.drawing import FROM_THE_REAR
from gui.export.sheet.group_pages import BREAKS_A_RULE, pallets_named
from gui.export.sheet.group_pictures import split_into_pictures
from gui.state.view.stage import Stage


def loading_pages(
    stage: Stage, pictures: LoadPictures, progress: Callable[[float], None]
) -> Iterator[Page]:
    securing = reminders_by_group(stage)
    for own in _by_page(stage, pictures):
        numbers = [group.number for group in own]
        reminders = [securing[number] for number in numbers if number in securing]
        parts = [Part(notices=_warning(stage, own), reminders=reminders)]
        if len(own) == 1:
            parts.append(_group(stage, pictures, own[0]))
        elif own[0].wall == own[-1].wall:
            parts.append(_whole_wall(stage, pictures, own))
            parts += [_group(stage, pictures, group) for group in own]
        else:
            parts.append(_listed(stage, pictures, own))
        progress(numbers[-1] / len(stage.grouping.groups))
        yield Page(
            f"v{stage.index + 1}-g{numbers[0]}",
            groups_named(numbers).capitalize(),
            parts,
            str(numbers[0]) + f"–{numbers[-1]}" * (len(own) > 1),
        )


def _by_page(stage: Stage, pictures: LoadPictures) -> Iterator[list[Group]]:
    """A wall's groups are built in turn, and none is done before the last. So they share a page."""

    def company(group: Group) -> Wall | None:
        is_alone = len(group.wall.numbers) == 1
        return None if is_alone and _side(stage, pictures, group) == "rear" else group.wall

    for wall, groups in groupby(stage.grouping.groups, company):
        if wall is None:
            yield from split_into_pictures(list(groups), FROM_THE_REAR, pictures.groups_a_page)
        else:
            yield list(groups)


def _group(stage: Stage, pictures: LoadPictures, group: Group) -> Part:
    """One of a wall's several groups is pictured as it goes in the first time."""
    is_alone = len(group.wall.numbers) == 1
    place, *cautions = stage.foreman.how(group).removesuffix(".").split(". ")
    steps = group.steps if is_alone else group.grids[0].steps
    strong = dict.fromkeys(
        pictures.blocks.holding(steps), _tone(stage, group, group.wall.numbers[0])
    )
    marks = dict.fromkeys(strong, str(group.number)) | _landmarks(stage, pictures, group, place)
    figures = _figures(stage, pictures, group, strong, marks)
    return Part(
        notices=_warning(stage, [group]) * (not is_alone),
        heading=f"Group {group.number}: " * (not is_alone) + stage.foreman.what(group),
        text=_sentence(stage, group, f"{place}."),
        cautions=cautions,
        figures=figures if is_alone else figures[:1],
    )


def _landmarks(stage: Stage, pictures: LoadPictures, group: Group, place: str) -> dict[int, str]:
    """The numbers of the blocks that the group stands on, or whose group its `place` names."""
    blocks, grid = pictures.blocks, group.grids[0]
    numbers = stage.grouping.numbers[blocks.first]
    is_named = np.isin(numbers, [int(number) for number in re.findall(r"group (\d+)", place)])
    meets = ((blocks.low < grid.high) & (blocks.high > grid.low))[:, :2].all(1)
    is_under = meets & (blocks.high[:, 2] == grid.low[2])
    chosen = np.flatnonzero((is_named | is_under) & (blocks.first < group.first))
    return {block: str(numbers[block]) for block in chosen.tolist()}


def _whole_wall(stage: Stage, pictures: LoadPictures, groups: Sequence[Group]) -> Part:
    return Part(
        heading=stage.foreman.say_wall(groups[0].wall),
        text="Each group follows below, in its place of the first time.",
        figures=_together(stage, pictures, groups),
    )


def _listed(stage: Stage, pictures: LoadPictures, groups: Sequence[Group]) -> Part:
    items = []
    for group in groups:
        style, how = _tone(stage, group, groups[0].number), stage.foreman.how(group)
        text = f"{BREAKS_A_RULE} " * (style == BROKEN) + _sentence(stage, group, how)
        items.append(Item(stage.foreman.what(group), text, str(group.number), style))
    return Part(figures=_together(stage, pictures, groups), items=items)


def _sentence(stage: Stage, group: Group, words: str) -> str:
    return f"{words[0].upper()}{words[1:]}{pallets_named(stage, group)}"


def _together(stage: Stage, pictures: LoadPictures, groups: Sequence[Group]) -> list[Figure]:
    owners = {block: group for group in groups for block in pictures.blocks.holding(group.steps)}
    strong = {block: _tone(stage, group, groups[0].number) for block, group in owners.items()}
    marks = {block: str(group.number) for block, group in owners.items()}
    return _figures(stage, pictures, groups[0], strong, marks)


def _side(stage: Stage, pictures: LoadPictures, group: Group) -> Side:
    return pictures.side(stage.grouping.entries[group.first])


def _figures(
    stage: Stage,
    pictures: LoadPictures,
    group: Group,
    strong: dict[int, str],
    marks: dict[int, str],
) -> list[Figure]:
    side = _side(stage, pictures, group)
    aboard = np.flatnonzero(pictures.blocks.first < group.first)
    return [pictures.scene(side, strong, aboard, marks), pictures.plan(strong, aboard, [side])]


def _tone(stage: Stage, group: Group, first: int) -> str:
    """`first` is the number of the first group on its page."""
    is_broken = stage.at_fault[group.steps].any()
    return BROKEN if is_broken else tone(group.number - first)


def _warning(stage: Stage, groups: Sequence[Group]) -> list[Notice]:
    is_broken = any(stage.at_fault[group.steps].any() for group in groups)
    return [Notice("red", BREAKS_A_RULE, "start")] * is_broken
