"""Puts groups into a foreman's words. A sentence is made only when it is asked for."""

from dataclasses import replace

from engine.checks.report import NO_DOOR
from engine.model.display import Display
from engine.steps.articles import articles
from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping, Wall
from engine.steps.handling import care
from engine.steps.layers import layer_numbers
from engine.steps.places import Places, groups_named, listed, named


class Foreman:
    """Left and right are as seen from the rear. `articles` has the article of each step."""

    def __init__(self, grouping: Grouping, display: Display) -> None:
        self.grouping, self.stowage, self.display = grouping, grouping.stowage, display
        self.articles = articles(self.stowage, display)
        self._places = Places(grouping, display)
        self._layers = None if self.stowage.has_walls else layer_numbers(self.stowage)

    def say(self, group: Group) -> str:
        """What the group is, how it is stacked, where it goes, and what to mind."""
        return f"{self.what(group)}: {self.how(group)}"

    def what(self, group: Group) -> str:
        job, article = self.stowage.job, self.articles[group.first]
        stop = f" for {job.stop_label(self.stowage.cargo[group.first].stop)}"
        if len(group.wall.numbers) > 1:
            amount = f"{article.counted(group.grids[0].boxes)} each time"
        else:
            amount = article.counted(group.boxes)
        return f"{article.name}{stop * (len(job.stops) > 1)}, {amount}"

    def how(self, group: Group) -> str:
        phrases = self._in_a_vehicle(group) if self._layers is None else self._on_a_pallet(group)
        return " ".join([", ".join(phrases) + ".", *self._cautions(group)])

    def _on_a_pallet(self, group: Group) -> list[str]:
        assert self._layers is not None
        grid, layers = group.grids[0], sorted(set(self._layers[group.steps].tolist()))
        once = len(group.grids) == 1
        place = self._places.say([grid]) if once else self._places.say_flat(grid)
        phrases = [*_stacking(grid), *self._stance(grid), *place]
        return [named("layer", layers), "each " * (not once) + phrases[0], *phrases[1:]]

    def _in_a_vehicle(self, group: Group) -> list[str]:
        grid, alone = group.grids[0], len(group.wall.numbers) == 1
        if earlier := self._places.continued(grid):
            place = [f"squarely against group {earlier}"]
        else:
            place = self._places.say(group.grids if alone else [grid])
        phrases = [*_stacking(grid), *self._stance(grid), *place]
        return self._repeated(group, phrases) if alone and group.wall.times > 1 else phrases

    def say_unloading(self, group: Group) -> str:
        """What comes out, where, and by which door."""
        stop = self.stowage.job.stop_label(self.stowage.cargo[group.first].stop)
        article = self.articles[group.first]
        if not self.stowage.has_walls:
            return f"{article.name}, {article.counted(group.boxes)}: off at {stop}."
        way = self.way_out(group.steps)
        return f"{article.name}, {article.counted(group.boxes)}: out at {stop}, {way}."

    def _exits(self, steps: list[int]) -> list[str]:
        used = sorted({self.grouping.exits[step] for step in steps} - {NO_DOOR})
        return list(dict.fromkeys(self.stowage.job.vehicle.doors[k].side for k in used))

    def doors_out(self, steps: list[int]) -> str:
        """Such as "rear and right", where each is needed. Empty if no door serves the boxes."""
        return listed(sides) if (sides := self._exits(steps)) else ""

    def way_out(self, steps: list[int]) -> str:
        if not (sides := self._exits(steps)):
            return "through no door"
        return f"by the {listed(sides)} door{'s' * (len(sides) > 1)}"

    def say_wall(self, wall: Wall) -> str:
        """What to say before the groups of a repeated wall. Empty if it has only one group."""
        if len(wall.numbers) == 1:
            return ""
        grids = (self.grouping.groups[number - 1].grids[0] for number in wall.numbers)
        if not self.stowage.has_walls:
            shift = "on top of the last"
        elif all(grid.high[0] - grid.low[0] == wall.pitch for grid in grids):
            shift = "tight against the last"
        else:
            shift = f"{self.display.length(wall.pitch)} nearer the rear"
        groups = groups_named(list(wall.numbers))
        return f"Build {groups} in turn, {wall.times:,} times over, each time {shift}."

    def _repeated(self, group: Group, phrases: list[str]) -> list[str]:
        grid, wall = group.grids[0], group.wall
        gap = wall.pitch - (grid.high[0] - grid.low[0])
        gaps = [f"with gaps of {self.display.length(gap)} between them"] * bool(gap)
        if grid.boxes == 1:
            return [f"{wall.times:,} in a line toward the rear", *gaps, *phrases]
        unit = "blocks" if grid.counts[0] > 1 else "walls" if grid.counts[2] > 1 else "rows"
        return [f"{wall.times:,} {unit}", *gaps, f"each {phrases[0]}", *phrases[1:]]

    def _stance(self, grid: Grid) -> list[str]:
        along, across, height = grid.size
        phrases = []
        if height != self.stowage.cargo[grid.first].size[2]:
            flat, tall = height <= min(along, across), height >= max(along, across)
            way = "laid flat" if flat else "stood on end" if tall else "laid on the side"
            phrases.append(f"{way} ({self.display.length(height)} tall)")
        if along != across:
            phrases.append("long side across" if across > along else "long side along")
        return phrases

    def _cautions(self, group: Group) -> list[str]:
        line, door = self.stowage.cargo[group.first], self.grouping.entries[group.first]
        if self.articles[group.first].package == "pallet" and line.max_load == 0:
            line = replace(line, floor_only=False)  # said of every built pallet, it would be noise
        cautions = [f"{words.capitalize()}." for words in care(line)]
        if not self.stowage.has_walls:
            return cautions
        if door == NO_DOOR:
            return ["It goes through no door.", *cautions]
        side = self.stowage.job.vehicle.doors[door].side
        return [f"In by the {side} door."] * (side != "rear") + cautions


def _stacking(grid: Grid) -> list[str]:
    along, across, up = grid.counts
    counts = ((across, "across"), (up, "high"), (along, "deep"))
    phrases = [f"{count:,} {way}" for count, way in counts if count > 1]
    if grid.extra:
        side = "left" if grid.extra > 0 else "right"
        phrases[-1] += f" and {abs(grid.extra):,} more on top at the {side}"
    return phrases
