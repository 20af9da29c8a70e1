"""The phone's pages for loading one vehicle: a group to a page, or the groups of a repeated wall."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from engine.steps import Group
from engine.steps.places import groups_named
from gui.export.group_pages import BREAKS_A_RULE, pallets_named
from gui.export.phone.content import Figure, Notice, Page, Part
from gui.export.phone.load_pictures import LoadPictures
from gui.export.phone.securing import notices_by_group
from gui.export.phone.svg import BROKEN, tone
from gui.state.stage import Stage


def loading_pages(stage: Stage, pictures: LoadPictures) -> Iterator[Page]:
    """A wall's groups are built in turn, and none is done before the last. So they share a tick."""
    groups, securing = stage.grouping.groups, notices_by_group(stage)
    for wall in dict.fromkeys(group.wall for group in groups):
        own = [groups[number - 1] for number in wall.numbers]
        parts = [_group(stage, pictures, group) for group in own]
        if len(own) > 1:
            parts.insert(0, _whole_wall(stage, pictures, own))
        if notices := [securing[number] for number in wall.numbers if number in securing]:
            parts.append(Part(notices=notices))
        first, last = wall.numbers[0], wall.numbers[-1]
        yield Page(
            f"v{stage.index + 1}-g{first}",
            groups_named(list(wall.numbers)).capitalize(),
            parts,
            f"{first}–{last}" if last > first else str(first),
        )


def _group(stage: Stage, pictures: LoadPictures, group: Group) -> Part:
    """One of a wall's several groups is pictured as it goes in the first time."""
    is_alone = len(group.wall.numbers) == 1
    place, *cautions = stage.foreman.how(group).removesuffix(".").split(". ")
    steps = group.steps if is_alone else group.grids[0].steps
    strong = dict.fromkeys(pictures.blocks.holding(steps), _tone(stage, group))
    marks = dict.fromkeys(strong, str(group.number)) | _landmarks(stage, pictures, group, place)
    figures = _figures(stage, pictures, group, strong, marks)
    return Part(
        notices=_warning(stage, [group]),
        heading=f"Group {group.number}: " * (not is_alone) + stage.foreman.what(group),
        text=f"{place[0].upper()}{place[1:]}.{pallets_named(stage, group)}",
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
    owners = {block: group for group in groups for block in pictures.blocks.holding(group.steps)}
    strong = {block: _tone(stage, group) for block, group in owners.items()}
    marks = {block: str(group.number) for block, group in owners.items()}
    return Part(
        notices=_warning(stage, groups),
        heading=stage.foreman.say_wall(groups[0].wall),
        text="Each group follows below, in its place of the first time.",
        figures=_figures(stage, pictures, groups[0], strong, marks),
    )


def _figures(
    stage: Stage,
    pictures: LoadPictures,
    group: Group,
    strong: dict[int, str],
    marks: dict[int, str],
) -> list[Figure]:
    side = pictures.side(stage.grouping.entries[group.first])
    aboard = np.flatnonzero(pictures.blocks.first < group.first)
    return [pictures.scene(side, strong, aboard, marks), pictures.plan(strong, aboard, [side])]


def _tone(stage: Stage, group: Group) -> str:
    is_broken = stage.at_fault[group.steps].any()
    return BROKEN if is_broken else tone(group.number - group.wall.numbers[0])


def _warning(stage: Stage, groups: Sequence[Group]) -> list[Notice]:
    is_broken = any(stage.at_fault[group.steps].any() for group in groups)
    return [Notice("red", BREAKS_A_RULE, "start")] * is_broken
