"""Securing in words: each device by its boxes, at a height on the body, and with a rough measure."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from engine.checks.on_the_road import physics
from engine.checks.rules.devices import most_in_place
from engine.model import TICKS, Device, Triple, convert_ticks
from engine.model.display import Display
from engine.model.names import isolated
from engine.model.securing import WALLS
from engine.steps import Group, Grouping
from engine.steps.articles import Article
from engine.steps.devices import (
    ACROSS,
    ALONG,
    UP,
    Fitting,
    Form,
    ends_of,
    form_of,
    wall_at,
    walls_of_both,
)
from engine.steps.securing import Hook, SecuringStep
from engine.wording.figures import devices
from engine.wording.language import N_, _, plural
from engine.wording.lists import groups_named, listed, ranges

LETTER = "S"
MOST_ARTICLES, MOST_GROUPS, MOST_TAKEN_OUT = 3, 4, 3
ROUGHLY, THINNEST_AIR_BAG, LONG_FILLER, ABOVE_THE_HEAD = 5, 10, 100, 185  # cm
HEIGHTS = {
    10: N_("at ankle height"),
    30: N_("at shin height"),
    50: N_("at knee height"),
    72: N_("at thigh height"),
    92: N_("at hip height"),
    108: N_("at waist height"),
    128: N_("at chest height"),
    148: N_("at shoulder height"),
    170: N_("at head height"),
}
WALL_NAMES = {
    "front": N_("the front wall"),
    "rear": N_("the rear doors"),
    "left": N_("the left wall"),
    "right": N_("the right wall"),
}
BESIDE = {
    "rear": N_("behind {boxes}"),
    "front": N_("in front of {boxes}"),
    "left": N_("on the left of {boxes}"),
    "right": N_("on the right of {boxes}"),
}


class Sentences(NamedTuple):
    fit: str
    move: str
    take_out: str


SENTENCES = {
    Form.NET: Sentences(
        N_("Hang a net across {beside}, {place}."),
        N_("Move the net {way}, {beside}, {place}."),
        N_("Take down the net {beside}."),
    ),
    Form.BAR: Sentences(
        N_("Put a bar across {beside}, {height}."),
        N_("Move the bar {way}: across {beside}, {height}."),
        N_("Take out the bar {beside}."),
    ),
    Form.UPRIGHT_BAR: Sentences(
        N_("Stand a bar from floor to roof, tight {beside}."),
        N_("Move the bar {way}: from floor to roof, tight {beside}."),
        N_("Take out the upright bar {beside}."),
    ),
    Form.FILLER: Sentences(
        N_("Put {filler} between {one} and {other}, {spot}: a gap of {gap}."),
        N_("Move {filler} to between {one} and {other}, {spot}: a gap of {gap}."),
        N_("Take out {filler} between {one} and {other}."),
    ),
    Form.OVER: Sentences(
        N_("Strap over the top of {boxes}, {down}, {place}."),
        N_("Move the strap {way}: over the top of {boxes}, {down}, {place}."),
        N_("Undo the strap over {boxes}."),
    ),
    Form.LENGTHWISE: Sentences(
        N_("Strap lengthwise over {boxes}, from {start} to {end}."),
        N_("Move the strap {way}: lengthwise over {boxes}, from {start} to {end}."),
        N_("Undo the strap over {boxes}."),
    ),
    Form.ACROSS: Sentences(
        N_("Strap from wall to wall {beside}, {height}."),
        N_("Move the strap {way}: from wall to wall {beside}, {height}."),
        N_("Undo the strap {beside}."),
    ),
    Form.TO_WALL: Sentences(
        N_("Strap {boxes} to {walls}, {height}."),
        N_("Move the strap {way}: round {boxes} to {walls}, {height}."),
        N_("Undo the strap round {boxes}."),
    ),
    Form.INTO_CORNER: Sentences(
        N_("Strap {boxes} into the corner of {walls}, {height}."),
        N_("Move the strap {way}: round {boxes} into the corner of {walls}, {height}."),
        N_("Undo the strap round {boxes}."),
    ),
}
BEFORE_THE_REST = N_(
    "Stand {filler} {beside}, {spot}, for a gap of {gap}. Make it tight when {other} is in."
)
# For a device that touches no box.
ALONE = {
    "bar": Sentences(N_("Fit a bar from {start} to {end}."), "", N_("Take out the bar {place}.")),
    "strap": Sentences(N_("Strap from {start} to {end}."), "", N_("Undo the strap {place}.")),
    "net": Sentences(N_("Hang a net across, {place}."), "", N_("Take down the net {place}.")),
    "filler": Sentences(N_("Put a filler {spot}."), "", N_("Take out the filler {place}.")),
}


def mark(device: int) -> str:
    """What a device is called in lists and pictures, by its place in the load's securing."""
    return f"{LETTER}{device + 1}"


def marks(numbers: Sequence[int]) -> str:
    return ranges(sorted(number + 1 for number in numbers), LETTER)


class SecuringWords:
    """The words for the devices of one load. `mats` are the steps of the boxes that need them."""

    def __init__(
        self, grouping: Grouping, articles: list[Article], display: Display, mats: Sequence[int]
    ) -> None:
        self.grouping, self.securing, self.stowage = grouping, grouping.securing, grouping.stowage
        self._articles, self._display, self._vehicle = articles, display, self.stowage.job.vehicle
        self.on_mats: list[int] = sorted(set(grouping.numbers[list(mats)].tolist()))
        self._hooks = defaultdict[int, list[Hook]](list)
        for hook in self.securing.hooks:
            self._hooks[grouping.group_at(hook.step).wall.numbers[0]].append(hook)

    def say(self, step: SecuringStep) -> str:
        if boxes := self._boxes(self.securing.hiding_its_ends(step)):
            return _(
                "{sentence} To hook it, ease out {boxes}.", sentence=self._say(step), boxes=boxes
            )
        return self._say(step)

    def _say(self, step: SecuringStep) -> str:
        device = self.securing.devices[step.device]
        own = self.securing.fitting(step.device, step.leg + (step.fit is not None))
        sentences = SENTENCES[own.form] if own.boxes else ALONE[device.kind]
        figures = self._figures(device, own, step)
        if step.fit is None:
            return _(sentences.take_out, **figures)
        if not step.leg and own.beyond and min(own.beyond) >= step.position:
            return _(BEFORE_THE_REST, **figures)
        if step.was is None or not sentences.move:
            return _(sentences.fit, **figures)
        old = self.securing.devices[step.was]
        if device.kind == "strap" and ends_of(old) == ends_of(device):
            return _("Tighten the strap again on the same hooks, against {boxes}.", **figures)
        return _(sentences.move, way=_way(old, device), **figures)

    def fitting(self, device: int) -> str:
        """The sentence of the step that fits it. Empty if it is for no leg of the round."""
        steps = (*self.securing.loading, *self.securing.delivery)
        return next((self.say(step) for step in steps if step.fit == device), "")

    def together(self, steps: Sequence[SecuringStep]) -> Iterator[tuple[str, str]]:
        """Marks and sentences for what is fitted at one moment. Like straps in a row share one."""

        def likeness(place: int) -> Hashable:
            step, device = steps[place], self.securing.devices[steps[place].device]
            own = self.securing.fitting(step.device, step.leg + 1)
            if own.form is not Form.OVER or step.leg or not own.boxes:
                return place
            figures = self._figures(device, own, step)
            return step.device - place, figures["boxes"], figures["down"]

        for key, places in groupby(range(len(steps)), likeness):
            first, *more = (steps[place] for place in places)
            if not (more and isinstance(key, tuple)):
                yield mark(first.device), self.say(first)
                continue
            xs = [self.securing.devices[step.device].points[0][ALONG] for step in (first, *more)]
            sentence = _(
                "Put {count} straps over the top of {boxes}, {down}, {places} from the front wall.",
                count=len(xs),
                boxes=key[1],
                down=key[2],
                places=listed([self._rough(x) for x in xs]),
            )
            yield f"{mark(first.device)}–{more[-1].device + 1}", sentence

    def taking_out(self, steps: Sequence[SecuringStep]) -> Iterator[tuple[str, str]]:
        """Marks and sentences for what comes out at one stop. Many devices share a sentence."""
        if len(steps) > MOST_TAKEN_OUT:
            named = marks([step.device for step in steps])
            yield "", _("Take out {marks}, each as you come to it.", marks=named)
            return
        for step in steps:
            words = self.say(step)
            if step.position > (self.stowage.last_leg < step.leg).sum():
                words = _("When you come to it: {sentence}", sentence=words)
            yield mark(step.device), words

    def before(self, group: Group) -> list[str]:
        """The straps to hook before the group hides their lashing points."""
        sentences, over = [], list[Hook]()
        for hook in self._hooks.get(group.number, ()):
            is_over = form_of(self.securing.devices[hook.device], self._vehicle) is Form.OVER
            if is_over and len(hook.ends) > 1 and not any(end[UP] for end in hook.ends):
                over.append(hook)
            else:
                sentences.append(self._hooking(hook))
        if over:
            places = (
                self._rough(hook.ends[0][ALONG]) for hook in sorted(over, key=lambda h: h.device)
            )
            sentence = plural(
                "Hook strap {marks} to the floor on both sides, {places} from the front wall. "
                "Keep it within reach.",
                "Hook straps {marks} to the floor on both sides, {places} from the front wall. "
                "Keep them within reach.",
                len(over),
                marks=marks([hook.device for hook in over]),
                places=listed(list(places)),
            )
            sentences.insert(0, sentence)
        return sentences

    def kit(self) -> str:
        """What to have at hand. Empty if there is no securing."""
        used = most_in_place(self.securing.devices, len(self.stowage.route))
        things = [devices(kind, count) for kind, count in used.items()]
        if self.on_mats:
            things.append(_("anti-slip mats for {groups}", groups=groups_named(self.on_mats)))
        return listed(things)

    def basis(self) -> str:
        """What the number of straps over the top rests on. Empty if there are none."""
        if not any(form_of(own, self._vehicle) is Form.OVER for own in self.securing.devices):
            return ""
        ratings = self._vehicle.ratings
        friction = f"{ratings.friction:f}"
        if self.on_mats:
            on_mats = max(float(ratings.friction), physics.FRICTION)
            friction = _("{bare} ({mats:g} on mats)", bare=friction, mats=on_mats)
        return _(
            "Straps are counted by EN 12195-1: friction {friction}, tension {tension:,f} daN, "
            "lashing capacity {capacity:,f} daN.",
            friction=friction,
            tension=ratings.tension,
            capacity=ratings.strap,
        )

    def _hooking(self, hook: Hook) -> str:
        left, right = sorted((hook.ends[0], hook.ends[-1]), key=lambda end: end[ACROSS])
        if left != right and not (left[ALONG] or right[ALONG]) and left[UP] == right[UP] > 0:
            return _(
                "Hook strap {mark} to the front wall {height}, {left} from the left and {right} "
                "from the right. Keep it within reach.",
                mark=mark(hook.device),
                height=self._height(left[UP]),
                left=self._rough(left[ACROSS]),
                right=self._rough(self._vehicle.width - right[ACROSS]),
            )
        return plural(
            "Hook one end of strap {mark} to {start}. Keep it within reach.",
            "Hook strap {mark} to {start} and to {end}. Keep it within reach.",
            len(hook.ends),
            mark=mark(hook.device),
            start=self._anchor(left),
            end=self._anchor(right),
        )

    def _figures(self, device: Device, own: Fitting, step: SecuringStep) -> dict[str, str]:
        start, end, boxes = device.points[0], device.points[-1], self._boxes(own.boxes)
        if own.form in (Form.TO_WALL, Form.INTO_CORNER) and own.boxes:
            boxes = self._part_of_group(own.boxes, boxes)
        walls = walls_of_both(self._vehicle, device)[:1] or [
            wall for point in (start, end) if (wall := wall_at(self._vehicle, point))
        ]
        is_on_floor = not (start[UP] or end[UP])
        figures = {
            "boxes": boxes,
            "beside": _(BESIDE[own.side], boxes=boxes),
            "place": self._place(start[ALONG], step),
            "height": self._height(start[UP]),
            "walls": listed([_(WALL_NAMES[wall]) for wall in walls]),
            "down": _("to the floor on both sides") if is_on_floor else _("down to both sides"),
            "start": self._anchor(start),
            "end": self._anchor(end),
        }
        return figures | (self._of_filler(device, own, step) if device.kind == "filler" else {})

    def _of_filler(self, filler: Device, own: Fitting, step: SecuringStep) -> dict[str, str]:
        (start, end), axis = filler.points, WALLS[own.side][0]
        gap, is_new = end[axis] - start[axis], step.fit is not None and step.was is None
        if self._centimetres(gap) < THINNEST_AIR_BAG:
            name = _("a spacer") if is_new else _("the spacer")
        else:
            name = _("an air bag") if is_new else _("the air bag")
        height = self._height((start[UP] + end[UP]) // 2) if start[UP] else _("on the floor")
        place = self._place((start[ALONG] + end[ALONG]) // 2, step)
        if not step.leg and self._centimetres(end[ALONG] - start[ALONG]) > LONG_FILLER:
            first, last = self._rough(start[ALONG]), self._rough(end[ALONG])
            place = _("{first} to {last} from the front wall", first=first, last=last)
        sides = self._boxes(own.boxes), self._boxes(own.beyond)
        one, other = sides if own.beyond else (_(WALL_NAMES[own.side]), sides[0])
        return {
            "filler": name,
            "one": one,
            "other": other,
            "gap": self._rough(gap, 1),
            "spot": _("{height}, {place}", height=height, place=place),
        }

    def _boxes(self, steps: Sequence[int]) -> str:
        """By article and group. Of many, only the largest and the last loaded are named."""
        if not steps:
            return ""
        by_size = sorted(steps, key=lambda step: -float(self.stowage.size[step].prod(dtype=float)))
        numbers = {step: int(self.grouping.numbers[step]) for step in by_size}
        labels = {step: self._articles[step].label for step in by_size}
        groups = sorted(set(numbers.values()))
        is_short = len(groups) <= MOST_GROUPS or groups[-1] - groups[0] < len(groups)
        if not (is_short and len(set(labels.values())) <= MOST_ARTICLES):
            groups = sorted({numbers[by_size[0]], numbers[max(steps)]})
        named = [step for step in sorted(steps) if numbers[step] in groups]
        names = listed(list(dict.fromkeys(isolated(labels[step]) for step in named)))
        words = _("{names} ({groups})", names=names, groups=groups_named(groups))
        if more := len(steps) - len(named):
            return _("{boxes} and {more:,} more", boxes=words, more=more)
        return words

    def _part_of_group(self, steps: list[int], named: str) -> str:
        """A strap may go round only one side of a group."""
        whole, across = self.grouping.group_at(steps[0]).steps, self.stowage.low[:, ACROSS]
        has_left, has_right = (end(across[steps]) == end(across[whole]) for end in (min, max))
        if has_left == has_right or not set(steps) < set(whole):
            return named
        part = N_("the left {count} of {boxes}") if has_left else N_("the right {count} of {boxes}")
        return _(part, count=len(steps), boxes=named)

    def _anchor(self, point: Triple) -> str:
        (x, y, z), wall = point, wall_at(self._vehicle, point)
        is_left = 2 * y <= self._vehicle.width
        aside = self._rough(y if is_left else self._vehicle.width - y)
        across = N_("{distance} from the left") if is_left else N_("{distance} from the right")
        places = [_(across, distance=aside)] if 0 < y < self._vehicle.width else []
        if wall not in ("front", "rear"):
            places.append(_("{distance} from the front wall", distance=self._rough(x)))
        elif not places:
            places.append(_("in the left corner") if is_left else _("in the right corner"))
        if z == self._vehicle.height:
            name = _("the roof")
        elif z:
            name = _(WALL_NAMES[wall]) if wall else _("a point")
            places.append(self._height(z))
        else:
            floors = {"left": N_("the floor at the left"), "right": N_("the floor at the right")}
            name = _(floors.get(wall or "", N_("the floor")))
        return _("{name} ({places})", name=name, places=", ".join(places))

    def _place(self, x: int, step: SecuringStep) -> str:
        """At a stop, the front wall is behind the load."""
        if step.leg:
            return _("{distance} from the rear", distance=self._rough(self._vehicle.length - x))
        return _("{distance} from the front wall", distance=self._rough(x))

    def _height(self, z: int) -> str:
        if (up := self._centimetres(z)) > ABOVE_THE_HEAD:
            return _("{distance} up", distance=self._rough(z))
        return _(HEIGHTS[min(HEIGHTS, key=lambda own: abs(own - up))])

    def _centimetres(self, ticks: int) -> float:
        return convert_ticks(ticks, self._display.job_unit, "cm") / TICKS

    def _rough(self, ticks: int, grain: int = ROUGHLY) -> str:
        """In whole inches, or to a `grain` of centimetres."""
        if self._display.unit == "in":
            return f"{round(convert_ticks(ticks, self._display.job_unit, 'in') / TICKS)} in"
        return f"{round(self._centimetres(ticks) / grain) * grain} cm"


def _way(old: Device, new: Device) -> str:
    before, after = (max(point[ALONG] for point in own.points) for own in (old, new))
    if after == before:
        return _("to a new place")
    return _("forward") if after < before else _("toward the rear")
