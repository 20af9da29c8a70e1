"""The rows of the list of steps: which groups match a search, and which are open."""

from collections import defaultdict
from typing import NamedTuple

from engine.checks.report import counted
from engine.model.names import isolated
from engine.steps import Group
from engine.steps.securing import SecuringStep
from engine.wording.securing import mark
from gui.state.phrasing import bracketed
from gui.state.view.stage import Stage


class Entry(NamedTuple):
    """A group, or with `step` one of its boxes, or the words that `lead` it, or a step of `securing`."""

    group: Group
    step: int | None = None
    lead: str = ""
    securing: SecuringStep | None = None

    @property
    def steps(self) -> list[int]:
        return self.group.steps if self.step is None else [self.step]


class StepRows:
    """A group is open if the user opened it, or for as long as one of its boxes is in focus."""

    def __init__(self, stage: Stage) -> None:
        self.stage, self.entries = stage, list[Entry]()
        self._groups, self._rows = list[Group](), dict[int, int]()
        self._opened, self._revealed = set[int](), 0
        self._picked: Entry | None = None
        self._load, self._loading = stage.load, True

    def find(self, wanted: str) -> None:
        """Keeps the groups with that text in a name, an id or a stop."""
        stage, job = self.stage, self.stage.load_job
        if stage.load is not self._load:
            self._load, self._opened, self._revealed = stage.load, set(), 0
        self._loading, groups = stage.playback.mode == "load", stage.grouping.groups
        if not self._loading:
            groups = sorted(groups, key=lambda g: (stage.stowage.rank[g.first], -g.number))
        self._ids: set[str] | None = None
        if wanted:
            texts = ((c.id, f"{c.name}\n{c.id}\n{job.stop_label(c.stop)}") for c in job.cargo)
            self._ids = {key for key, text in texts if wanted.casefold() in text.casefold()}
            self._ids |= {
                key
                for key, unit in stage.pallets.items()
                if any(box.cargo in self._ids for box in unit.boxes)
            }
            groups = [group for group in groups if any(map(self._matches, group.steps))]
        self._groups = groups
        self._lay_out()

    def _matches(self, step: int) -> bool:
        return self._ids is None or self.stage.load.boxes[step].cargo in self._ids

    def steps(self) -> list[int]:
        """The boxes that match, in the order of playback."""
        return list(filter(self._matches, self.stage.order.tolist()))

    def _is_open(self, group: Group) -> bool:
        return group.number in self._opened or group.number == self._revealed

    def _boxes(self, group: Group) -> list[int]:
        return group.steps[:: 1 if self._loading else -1]

    def _lay_out(self) -> None:
        self.entries, self._rows, wall = [], {}, None
        before, after = self._securing()
        for group in self._groups:
            self.entries += (Entry(group, securing=step) for step in before[group.number])
            if self._loading and group.wall is not wall:
                self.entries += (Entry(group, lead=words) for words in self._leads(group))
            wall, self._rows[group.number] = group.wall, len(self.entries)
            self.entries.append(Entry(group))
            if self._is_open(group):
                self.entries += (Entry(group, step) for step in self._boxes(group))
            self.entries += (Entry(group, securing=step) for step in after[group.number])

    def _leads(self, group: Group) -> list[str]:
        """The straps to hook, and how a wall is repeated."""
        stage = self.stage
        hooks = stage.instructions.securing.before(group) if stage.load.securing else []
        is_repeated = len(group.wall.numbers) > 1
        return [*hooks, stage.instructions.say_wall(group.wall)] if is_repeated else hooks

    def _securing(self) -> tuple[dict[int, list[SecuringStep]], ...]:
        """By number of group, the steps that are listed before it and after it. A search has none."""
        before, after = (defaultdict[int, list[SecuringStep]](list) for _ in range(2))
        grouping, order = self.stage.grouping, self.stage.delivery_order
        if self._ids is not None:
            return before, after
        for step in grouping.securing.loading if self._loading else ():
            (after if step.position else before)[
                grouping.numbers[max(0, step.position - 1)]
            ].append(step)
        for step in () if self._loading else grouping.securing.delivery:
            wall = grouping.group_at(order[step.position - step.ends_stop]).wall.numbers
            (after[wall[0]] if step.ends_stop else before[wall[-1]]).append(step)
        return before, after

    def toggle(self, row: int) -> Group | None:
        """Opens or closes the group of that row, and returns it, if it is one that has boxes."""
        group, step, lead, securing = self.entries[row]
        if step is not None or lead or securing or group.boxes == 1:
            return None
        if self._is_open(group):
            self._opened, self._revealed = self._opened - {group.number}, 0
        else:
            self._opened.add(group.number)
        self._lay_out()
        return group

    def reveal(self, step: int | None) -> bool:
        """Opens the group of that box in place of the last one so opened. Whether rows changed."""
        group = None if step is None else self.stage.grouping.group_at(step)
        if not group or group.boxes == 1 or self._is_open(group):
            return False
        self._revealed = group.number
        self._lay_out()
        return True

    def pick(self, row: int) -> Entry:
        self._picked = self.entries[row]
        return self._picked

    def row_in_focus(self) -> int | None:
        """A row that leads a group stands for it, if the user picked that row."""
        if securing := self.stage.securing_step:
            return next((k for k, own in enumerate(self.entries) if own.securing == securing), None)
        step, group = self.stage.focus, self.stage.group
        if step is not None:
            group = self.stage.grouping.group_at(step)
        if not group or (row := self._rows.get(group.number)) is None:
            return None
        if step is not None and group.boxes > 1:
            return row + 1 + self._boxes(group).index(step)
        picked = self._picked
        is_led = picked and picked.lead and picked.group is group and picked in self.entries
        return self.entries.index(picked) if picked and is_led else row

    def cells(self, row: int) -> tuple[str, str]:
        group, step, lead, securing = entry = self.entries[row]
        instructions = self.stage.instructions
        if securing:
            return mark(securing.device), instructions.securing.say(securing)
        if lead:
            return "", lead
        if step is not None:
            return "", self._noted(
                f"No. {step + 1}: {isolated(instructions.articles[step].label)}", entry
            )
        arrow = "" if group.boxes == 1 else "\n▾" if self._is_open(group) else "\n▸"
        text = instructions.say(group) if self._loading else instructions.say_unloading(group)
        return f"{group.number}{arrow}", self._noted(text, entry)

    def _noted(self, text: str, entry: Entry) -> str:
        facts, steps = self.stage.facts, entry.steps
        pins = sum(self.stage.load.boxes[step].pinned for step in steps)
        cost = int(facts.costs[steps].sum()) if facts else 0
        number = f"no. {steps[0] + 1}" if entry.group.boxes == 1 else ""
        pinned = "pinned" if pins == len(steps) else f"{pins:,} pinned"
        to_move = f"{counted(cost)} to move" if cost else ""
        return bracketed(text, number, pinned if pins else "", to_move)
