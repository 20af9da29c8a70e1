"""Puts groups into a foreman's words. A sentence is made only when it is asked for."""

from engine.checks.report import NO_DOOR
from engine.model.display import Display
from engine.steps.articles import articles
from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping, Wall
from engine.steps.places import Places, groups_named


class Foreman:
    """Left and right are as seen from the rear. `articles` has the article of each step."""

    def __init__(self, grouping: Grouping, display: Display) -> None:
        self.grouping, self.stowage, self.display = grouping, grouping.stowage, display
        self.articles = articles(self.stowage, display)
        self._places = Places(grouping, display)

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
        grid, alone = group.grids[0], len(group.wall.numbers) == 1
        if earlier := self._places.continued(grid):
            place = [f"squarely against group {earlier}"]
        else:
            place = self._places.say(group.grids if alone else [grid])
        phrases = [*_stacking(grid), *self._stance(grid), *place]
        if alone and group.wall.times > 1:
            phrases = self._repeated(group, phrases)
        return " ".join([", ".join(phrases) + ".", *self._cautions(group)])

    def say_unloading(self, group: Group) -> str:
        """What comes out, where, and by which door."""
        stop = self.stowage.job.stop_label(self.stowage.cargo[group.first].stop)
        article = self.articles[group.first]
        door = self.doors_out(group.steps)
        by = f", by the {door} door" if door else ", through no door"
        return f"{article.name}, {article.counted(group.boxes)}: out at {stop}{by}."

    def doors_out(self, steps: list[int]) -> str:
        """Such as "rear or right". Empty if no door serves the boxes."""
        used = sorted({self.grouping.exits[step] for step in steps} - {NO_DOOR})
        return " or ".join(dict.fromkeys(self.stowage.job.vehicle.doors[k].side for k in used))

    def say_wall(self, wall: Wall) -> str:
        """What to say before the groups of a repeated wall. Empty if it has only one group."""
        if len(wall.numbers) == 1:
            return ""
        grids = (self.grouping.groups[number - 1].grids[0] for number in wall.numbers)
        tight = all(grid.high[0] - grid.low[0] == wall.pitch for grid in grids)
        shift = f"{self.display.length(wall.pitch)} nearer the rear"
        return (
            f"Build {groups_named(list(wall.numbers))} in turn, {wall.times:,} times over, "
            f"each time {'tight against the last' if tight else shift}."
        )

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
        door, cautions = self.grouping.entries[group.first], []
        if door == NO_DOOR:
            cautions.append("It goes through no door.")
        elif (side := self.stowage.job.vehicle.doors[door].side) != "rear":
            cautions.append(f"In by the {side} door.")
        if self.stowage.cargo[group.first].max_load == 0:
            cautions.append("Nothing on top.")
        return cautions


def _stacking(grid: Grid) -> list[str]:
    along, across, up = grid.counts
    counts = ((across, "across"), (up, "high"), (along, "deep"))
    phrases = [f"{count:,} {way}" for count, way in counts if count > 1]
    if grid.extra:
        side = "left" if grid.extra > 0 else "right"
        phrases[-1] += f" and {abs(grid.extra):,} more on top at the {side}"
    return phrases
