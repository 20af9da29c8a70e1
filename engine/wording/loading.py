"""Loading instructions in words. Each is a list of clauses, made only when it is asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.checks.report import NO_DOOR, BoxRef
from engine.model import Cargo
from engine.model.display import Display
from engine.model.names import isolated
from engine.steps import Grid, Group, Grouping, Wall
from engine.steps.articles import Article, articles
from engine.steps.instructions import Instruction, instruction
from engine.steps.patterns import runs_of
from engine.steps.places import At, Place, Places
from engine.wording.language import N_, Nn_, _, capitalised, plural
from engine.wording.lists import groups_named, listed, ranges
from engine.wording.securing import SecuringWords

MOST_NAMED = 6
PLACES = {
    At.FLOOR: N_("on the floor"),
    At.TOP: N_("on top of {groups}"),
    At.OBSTACLE: N_("on the {distance} high obstacle"),
    At.HEIGHT: N_("{distance} up"),
    At.LEFT_WALL: N_("against the left wall"),
    At.RIGHT_WALL: N_("against the right wall"),
    At.BOTH_WALLS: N_("wall to wall"),
    At.LEFT_OF: N_("tight to the left of {groups}"),
    At.RIGHT_OF: N_("tight to the right of {groups}"),
    At.FLUSH_LEFT: N_("flush with its left side"),
    At.FLUSH_RIGHT: N_("flush with its right side"),
    At.FROM_LEFT: N_("{distance} from the left wall"),
    At.FROM_RIGHT: N_("{distance} from the right wall"),
    At.FROM_BOTH: N_("{distance} from each side wall"),
    At.FRONT_WALL: N_("against the front wall"),
    At.BEHIND: N_("pushed up to {groups}"),
    At.SQUARELY_BEHIND: N_("squarely against {groups}"),
    At.FLUSH_FRONT: N_("flush with the front end of {groups}"),
    At.FROM_FRONT: N_("{distance} from the front wall"),
    At.SHORT_OF: N_("{gap} short of {groups} ({distance} from the front wall)"),
}
PLACES_ON_A_PALLET = PLACES | {
    At.FLOOR: N_("on the deck"),
    At.LEFT_WALL: N_("at the left edge"),
    At.RIGHT_WALL: N_("at the right edge"),
    At.BOTH_WALLS: N_("edge to edge"),
    At.FROM_LEFT: N_("{distance} from the left edge"),
    At.FROM_RIGHT: N_("{distance} from the right edge"),
    At.FROM_BOTH: N_("{distance} from each side edge"),
    At.FRONT_WALL: N_("at the front edge"),
    At.FROM_FRONT: N_("{distance} from the front edge"),
    At.SHORT_OF: N_("{gap} short of {groups} ({distance} from the front edge)"),
}
STANCES = {
    "flat": N_("laid flat ({height} tall)"),
    "on end": N_("stood on end ({height} tall)"),
    "on the side": N_("laid on the side ({height} tall)"),
}
PACKAGES = {
    "box": Nn_("{count:,} box", "{count:,} boxes"),
    "pallet": Nn_("{count:,} pallet", "{count:,} pallets"),
    "carton": Nn_("{count:,} carton", "{count:,} cartons"),
    "crate": Nn_("{count:,} crate", "{count:,} crates"),
    "drum": Nn_("{count:,} drum", "{count:,} drums"),
    "IBC": Nn_("{count:,} IBC", "{count:,} IBCs"),
}
SIDES = {"rear": N_("rear"), "left": N_("left"), "right": N_("right")}


class Instructions:
    """The words for the groups of one load. `articles` has the article of each step.

    `mats` are the boxes of the plan that must stand on anti-slip mats.
    """

    def __init__(self, grouping: Grouping, display: Display, mats: Sequence[BoxRef] = ()) -> None:
        self.grouping, self.stowage, self.display = grouping, grouping.stowage, display
        self.articles, self._places = articles(self.stowage, display), Places(grouping)
        on_mats = [step for load, step in mats if load == self.stowage.index]
        self.securing = SecuringWords(grouping, self.articles, display, on_mats)

    def of(self, group: Group) -> Instruction:
        return instruction(group, self._places)

    def say(self, group: Group) -> str:
        """What the group is, how it is stacked, where it goes, and what to mind."""
        return _("{what}: {how}", what=self.what(group), how=self.how(group))

    def what(self, group: Group) -> str:
        facts = self._facts(group)
        if len(group.wall.numbers) > 1:
            amount = packages(self.articles[group.first], group.grids[0].boxes)
            facts["amount"] = _("{amount} each time", amount=amount)
        if len(self.stowage.job.stops) > 1:
            return _("{name} for {stop}, {amount}", **facts)
        return _("{name}, {amount}", **facts)

    def how(self, group: Group) -> str:
        own = self.of(group)
        return " ".join(f"{words}." for words in (self.placing(own), *self.cautions(own)))

    def placing(self, own: Instruction) -> str:
        """How the boxes stand and where, with no full stop."""
        if own.group.number in self.securing.on_mats:
            return _("on anti-slip mats, {placing}", placing=self._placing(own))
        return self._placing(own)

    def _placing(self, own: Instruction) -> str:
        grid, wall = own.group.grids[0], own.group.wall
        clauses = [*_stacking(grid), *self._stance(own), *map(self._place, own.places)]
        once, lead = ", ".join(clauses), [layers_named(own.layers)] if own.layers else []
        if wall.times == 1 or (len(wall.numbers) > 1 and not own.layers):
            return ", ".join([*lead, once])
        if not own.layers:
            lead = [_repeats(grid, wall.times)]
            if gap := wall.pitch - (grid.high[0] - grid.low[0]):
                lead.append(_("with gaps of {gap} between them", gap=self.display.length(gap)))
            if grid.boxes == 1:
                return ", ".join([*lead, once])
        return ", ".join([*lead, _("each {placing}", placing=once)])

    def cautions(self, own: Instruction) -> list[str]:
        """Sentences with no full stops."""
        line = own.line
        if self.articles[own.group.first].package == "pallet" and line.max_load == 0:
            line = replace(line, floor_only=False)  # said of every built pallet, it would be noise
        cautions = list(map(capitalised, care(line)))
        if not self.stowage.has_walls or own.door == "rear":
            return cautions
        if own.door is None:
            return [_("It goes through no door"), *cautions]
        return [_("In by the {side} door", side=_(SIDES[own.door])), *cautions]

    def say_unloading(self, group: Group) -> str:
        """What comes out, where, and by which door."""
        if not self.stowage.has_walls:
            return _("{name}, {amount}: off at {stop}.", **self._facts(group))
        way = self.way_out(group.steps)
        return _("{name}, {amount}: out at {stop}, {way}.", way=way, **self._facts(group))

    def doors_out(self, steps: list[int]) -> str:
        """Such as "rear and right", where each is needed. Empty if no door serves the boxes."""
        return listed(self._exits(steps))

    def way_out(self, steps: list[int]) -> str:
        if not (sides := self._exits(steps)):
            return _("through no door")
        return plural(
            "by the {sides} door", "by the {sides} doors", len(sides), sides=listed(sides)
        )

    def say_wall(self, wall: Wall) -> str:
        """What to say before the groups of a repeated wall. Empty if it has only one group."""
        if len(wall.numbers) == 1:
            return ""
        grids = (self.grouping.groups[number - 1].grids[0] for number in wall.numbers)
        if not self.stowage.has_walls:
            shift = _("on top of the last")
        elif all(grid.high[0] - grid.low[0] == wall.pitch for grid in grids):
            shift = _("tight against the last")
        else:
            shift = _("{distance} nearer the rear", distance=self.display.length(wall.pitch))
        return plural(
            "Build {groups} in turn, {count:,} time over, each time {shift}.",
            "Build {groups} in turn, {count:,} times over, each time {shift}.",
            wall.times,
            groups=groups_named(wall.numbers),
            shift=shift,
        )

    def _facts(self, group: Group) -> dict[str, str]:
        article, line = self.articles[group.first], self.stowage.cargo[group.first]
        stop = self.stowage.job.stop_label(line.stop)
        return {"name": article.name, "amount": packages(article, group.boxes), "stop": stop}

    def _exits(self, steps: list[int]) -> list[str]:
        used = sorted({self.grouping.exits[step] for step in steps} - {NO_DOOR})
        return list(dict.fromkeys(_(SIDES[self.stowage.job.vehicle.doors[k].side]) for k in used))

    def _stance(self, own: Instruction) -> Iterator[str]:
        along, across, height = own.group.grids[0].size
        if own.stance in STANCES:
            yield _(STANCES[own.stance], height=self.display.length(height))
        if along != across:
            yield _("long side across") if across > along else _("long side along")

    def _place(self, place: Place) -> str:
        text = (PLACES if self.stowage.has_walls else PLACES_ON_A_PALLET)[place.at]
        if len(place.groups) > MOST_NAMED:
            text = N_("on top of {groups}, among others")
        groups, length = groups_named(place.groups[:MOST_NAMED]), self.display.length
        return _(text, groups=groups, distance=length(place.distance), gap=length(place.gap))


def _stacking(grid: Grid) -> list[str]:
    along, across, up = grid.counts
    ways = {N_("{count:,} across"): across, N_("{count:,} high"): up, N_("{count:,} deep"): along}
    clauses = [_(way, count=count) for way, count in ways.items() if count > 1]
    if grid.extra:
        side = _(SIDES["left" if grid.extra > 0 else "right"])
        text = N_("{rows} and {count:,} more on top at the {side}")
        clauses[-1] = _(text, rows=clauses[-1], count=abs(grid.extra), side=side)
    return clauses


def _repeats(grid: Grid, times: int) -> str:
    if grid.boxes == 1:
        return _("{count:,} in a line toward the rear", count=times)
    if grid.counts[0] > 1:
        return plural("{count:,} block", "{count:,} blocks", times)
    if grid.counts[2] > 1:
        return plural("{count:,} wall", "{count:,} walls", times)
    return plural("{count:,} row", "{count:,} rows", times)


def care(line: Cargo) -> Iterator[str]:
    """What to mind about its boxes: in lower case, and with no full stops."""
    if line.max_load == 0:
        yield _("nothing on top")
    else:
        if line.like_on_top:
            yield _("only its like on top")
        if line.max_layers is not None:
            yield _("stack at most {count} high", count=line.max_layers)
    if line.floor_only:
        yield _("not on other cargo")
    if not line.turn:
        yield _("do not turn")


def packages(article: Article, count: int) -> str:
    return plural(*PACKAGES[article.package], count)


def layers_named(numbers: Sequence[int]) -> str:
    return plural("layer {numbers}", "layers {numbers}", len(numbers), numbers=ranges(numbers))


def ids_named(ids: Sequence[str]) -> str:
    """Such as "P1 to P9 and P12"."""
    words = list[str]()
    for run in (list(map(isolated, run)) for run in runs_of(ids)):
        words += [_("{first} to {last}", first=run[0], last=run[-1])] if len(run) > 2 else run
    return listed(words)
