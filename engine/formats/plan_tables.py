"""A plan as rows of text and numbers: its placements, its vehicles and its pallets."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.checks import Finding, Report
from engine.checks.rules.weighing import weight_figures
from engine.model import Box, Job, Plan
from engine.model.display import Display
from engine.model.parts import jobs_of_loads, usable_pallets
from engine.wording.summary import STALE, figures, mix_text, verdict

Value = str | int | float
Row = list[Value]


class SecuringLine(NamedTuple):
    """What to do when so many `boxes` of a load are in, or at a `stop` when so many are out."""

    load: int
    boxes: int
    stop: int | None
    mark: str
    words: str

    def __str__(self) -> str:
        return f"{self.mark}: {self.words}" if self.mark else self.words


class PlanTables:
    """Each table starts with its headings. Only a plan with a fleet or pallets has their columns."""

    def __init__(
        self,
        job: Job,
        plan: Plan,
        report: Report,
        display: Display,
        securing: Sequence[SecuringLine] = (),
    ) -> None:
        self.job, self.plan, self.report, self.display = job, plan, report, display
        self.securing_lines = securing
        self.pallets = usable_pallets(job, plan.units)
        self.has_types = job.goal == "cost" or bool(self.pallets)
        self._loads = list(zip(jobs_of_loads(job, plan), plan.loads, report.loads, strict=True))
        self._customers = dict(job.stop_names)
        self._weight = f"Weight ({display.weight_unit})"

    def _lengths(self, *names: str) -> list[str]:
        return [f"{name} ({self.display.unit})" for name in names]

    def _box_headings(self) -> Row:
        lengths = self._lengths("x", "y", "z", "Length", "Width", "Height")
        return ["Id", "Name", "Stop", "Customer", *lengths, self._weight]

    def _box(self, job: Job, box: Box) -> Row:
        lengths = [_number(self.display.number(length)) for length in (*box.position, *box.size)]
        if not (line := job.cargo_by_id.get(box.cargo)):
            return [box.cargo, "", "", "", *lengths, ""]
        weight = _number(self.display.weight_number(line.weight))
        customer = self._customers.get(line.stop, "")
        return [box.cargo, line.label, line.stop, customer, *lengths, weight]

    def placements(self, with_cartons: bool = False) -> Iterator[Row]:
        """Each box and pallet in loading order. `with_cartons`, a pallet's boxes follow it."""
        of_types = ["Vehicle type"] if self.has_types else []
        of_cartons = ["On pallet", "Step on pallet"] if with_cartons and self.pallets else []
        of_securing = ["Securing before", "Securing after"] if self.securing_lines else []
        yield [
            *("Vehicle", "Step", *self._box_headings(), "Door in", "Door out", "Boxes to move"),
            *("Box breaks", "Plan", "Advice", *of_types, *of_cartons, *of_securing),
        ]
        broken, advised = _rules_by_box(self.report.findings), _rules_by_box(self.report.advice)
        status, securing = verdict(self.report), self._securing_by_box()
        if self.plan.is_stale(self.job):
            status += f". {STALE}"
        for k, (job, load, facts) in enumerate(self._loads):
            sides = [door.side for door in job.vehicle.doors] + ["none"]
            sides = [""] * len(sides) if job.vehicle.body == "pallet" else sides
            kind: Row = [self.job.type_label(load.vehicle)] if self.has_types else []
            for step, box in enumerate(load.boxes):
                yield [
                    *(k + 1, step + 1, *self._box(job, box)),
                    *(sides[facts.entry_doors[step]], sides[facts.exit_doors[step]]),
                    *(int(facts.costs[step]), ", ".join(broken.get((k, step), ())), status),
                    *(", ".join(advised.get((k, step), ())), *kind, *[""] * len(of_cartons)),
                    *(
                        " ".join(securing.get((k, step, when), ()))
                        for when in range(len(of_securing))
                    ),
                ]
                unit = self.pallets.get(box.cargo) if with_cartons else None
                for number, carton in enumerate(unit.boxes if unit else (), 1):
                    yield [
                        *(k + 1, step + 1, *self._box(job, carton), "", "", "", "", status, ""),
                        *(*kind, box.cargo, number, *[""] * len(of_securing)),
                    ]

    def _securing_by_box(self) -> dict[tuple[int, int, int], list[str]]:
        """By load, step, and 0 for before that box or 1 for after it. A device follows a box."""
        found = defaultdict[tuple[int, int, int], list[str]](list)
        for line in self.securing_lines:
            if line.stop is None:
                follows = int(bool(line.mark and line.boxes))
                found[line.load, line.boxes - follows, follows].append(str(line))
        return found

    def securing(self) -> Iterator[Row]:
        yield ["Vehicle", "When", "Boxes in, or out", "Device", "What to do"]
        for load, boxes, stop, mark, words in self.securing_lines:
            when = "Loading" if stop is None else f"At {self.job.stop_label(stop)}"
            yield [load + 1, when, boxes, mark, words]

    def vehicles(self) -> Iterator[Row]:
        yield ["Vehicle", "Vehicle type", "Pallets", "Boxes", "Fill (%)", self._weight, "Price"]
        for k, (job, load, facts) in enumerate(self._loads):
            units = [self.pallets[box.cargo] for box in load.boxes if box.cargo in self.pallets]
            boxes = len(load.boxes) + sum(len(unit.boxes) - 1 for unit in units)
            if load.boxes:
                yield [
                    *(k + 1, self.job.type_label(load.vehicle), len(units), boxes),
                    *(round(facts.fill, 1), _number(self.display.weight_number(facts.weight))),
                    float(job.vehicle.cost),
                ]

    def built_pallets(self) -> Iterator[Row]:
        """Those that are loaded. Height and weight include the pallet itself."""
        yield [
            *("Pallet", "Pallet type", "Name", "Stop", "Customer", "Boxes"),
            *(*self._lengths("Height"), self._weight, "Vehicle", "Step"),
        ]
        for k, (job, load, _) in enumerate(self._loads):
            for step, box in enumerate(load.boxes):
                if unit := self.pallets.get(box.cargo):
                    _, name, stop, customer, *_, height, weight = self._box(job, box)
                    yield [
                        *(unit.id, job.pallets_by_id[unit.pallet].label, name, stop, customer),
                        *(len(unit.boxes), height, weight, k + 1, step + 1),
                    ]

    def cartons(self) -> Iterator[Row]:
        """The boxes of each pallet that is loaded, placed from a corner of its deck's top."""
        yield ["On pallet", "Step on pallet", *self._box_headings()]
        loaded = {box.cargo for load in self.plan.loads for box in load.boxes}
        for unit in self.pallets.values():
            for number, box in enumerate(unit.boxes if unit.id in loaded else (), 1):
                yield [unit.id, number, *self._box(self.job, box)]

    def summary(self) -> Iterator[Row]:
        """It has no headings: a row starts with its label."""
        job, plan, report, display = self.job, self.plan, self.report, self.display
        yield ["Job", job.name]
        yield ["Vehicle", mix_text(job, plan) if job.goal == "cost" else job.vehicle.name]
        yield ["Rules", verdict(report)]
        if plan.is_stale(job):
            yield ["Note", STALE]
        yield from map(list, figures(job, plan, report, display))
        yield from map(list, weight_figures(job, report, display))
        for finding in report.findings:
            yield [finding.rule.label, finding.message]
        for finding in report.advice:
            yield [f"Advice: {finding.rule.label}", finding.message]

    def left_behind(self) -> Iterator[Row]:
        yield ["Id", "Name", "Stop", "Boxes", "Reason"]
        for cargo, quantity, reason in self.report.left_behind:
            line = self.job.cargo_by_id[cargo]
            yield [cargo, line.label, line.stop, quantity, reason]


def _rules_by_box(findings: tuple[Finding, ...]) -> dict[tuple[int, int], dict[str, None]]:
    labels = defaultdict[tuple[int, int], dict[str, None]](dict)
    for finding in findings:
        for ref in finding.boxes:
            labels[ref][finding.rule.label] = None
    return labels


def _number(text: str) -> int | float:
    return float(text) if "." in text else int(text)
