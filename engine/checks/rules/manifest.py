"""Rules about what is aboard, wherever it stands: quantities, stops, kits and vehicles."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from engine.checks.report import BoxRef, Finding, counted
from engine.model import Job, Plan, Rule
from engine.model.names import isolated
from engine.model.parts import usable_pallets


class Manifest:
    """How many of each cargo line a plan holds, loose or on the pallets that are aboard."""

    def __init__(self, job: Job, plan: Plan) -> None:
        self.job, self.plan = job, plan
        self._contents = {
            key: unit.contents for key, unit in usable_pallets(job, plan.units).items()
        }
        self.by_load = [Counter(box.cargo for box in load.boxes) for load in plan.loads]
        self.loaded, self.pallets = Counter[str](), 0
        for aboard in self.by_load:
            for key in self._contents.keys() & aboard.keys():
                self.pallets += (times := aboard.pop(key))
                aboard.update({cargo: n * times for cargo, n in self._contents[key].items()})
            self.loaded.update(aboard)
        self.short = [line for line in job.cargo if self.loaded.get(line.id, 0) < line.quantity]
        self.short_stops = {line.stop for line in self.short}

    def findings(self) -> Iterator[Finding]:
        job = self.job
        for line in job.cargo:
            if (loaded := self.loaded.get(line.id, 0)) > line.quantity:
                message = (
                    f"{loaded} of {line.mention} are loaded, but the list has {line.quantity}."
                )
                yield Finding(Rule.QUANTITY, message, self._boxes_of({line.id}))
        if job.goal != "volume" and self.short:
            missing = sum(line.quantity - self.loaded[line.id] for line in self.short)
            names = ", ".join(line.mention for line in self.short[:5]) + ", …" * (
                len(self.short) > 5
            )
            message = f"The goal needs everything loaded; {counted(missing)} left behind: {names}."
            yield Finding(Rule.COMPLETE, message)
        yield from self._vehicle_findings()
        if job.rules.order == "strict" and self.short:
            yield from self._order_findings()
        if job.rules.whole_stops:
            yield from self._whole_stop_findings()
        yield from self._kit_findings()

    def _vehicle_findings(self) -> Iterator[Finding]:
        job, by_type = self.job, defaultdict[int, list[int]](list)
        for index, load in enumerate(self.plan.loads):
            if load.boxes:
                by_type[load.vehicle].append(index)
        for number, used in sorted(by_type.items()):
            if not 0 <= number < len(job.usable_types):
                most, message = (
                    0,
                    f"Vehicle {used[0] + 1} is of a type that the fleet does not have.",
                )
                if 0 < number <= len(job.fleet):
                    message = (
                        f"Vehicle {used[0] + 1} is of the fleet, which only the goal cost uses."
                    )
            elif job.goal == "cost":
                available = job.vehicle_types[number].available
                most = len(used) if available is None else available
                message = (
                    f"The plan uses {len(used)} × {isolated(job.type_label(number))}, "
                    f"but {counted(most, 'is', 'are')} available."
                )
            else:
                most = len(used) if job.goal == "vehicles" else job.vehicle.count
                message = f"The plan uses {len(used)} vehicles, but the job has {most}."
            if extra := used[most:]:
                boxes = (BoxRef(k, i) for k in extra for i in range(len(self.plan.loads[k].boxes)))
                yield Finding(Rule.VEHICLES, message, tuple(boxes))

    def _order_findings(self) -> Iterator[Finding]:
        rank = self.job.delivery_order()
        unfinished = max(self.short_stops, key=rank)
        earlier = {line.id for line in self.job.cargo if rank(line.stop) < rank(unfinished)}
        if early := earlier & self.loaded.keys():
            boxes = self._boxes_of(early)
            message = (
                f"Stop {unfinished} is not fully loaded, yet earlier stops have "
                f"{counted(len(boxes))} aboard."
            )
            yield Finding(Rule.ORDER, message, boxes)

    def _whole_stop_findings(self) -> Iterator[Finding]:
        by_stop: dict[int, list[BoxRef]] = defaultdict(list)
        for k, load in enumerate(self.plan.loads):
            for i, box in enumerate(load.boxes):
                lines = map(self.job.cargo_by_id.get, self._contents.get(box.cargo, (box.cargo,)))
                for stop in {line.stop for line in lines if line}:
                    by_stop[stop].append(BoxRef(k, i))
        for stop, boxes in sorted(by_stop.items()):
            if stop in self.short_stops:
                yield Finding(Rule.WHOLE_STOPS, f"Stop {stop} is only partly loaded.", tuple(boxes))
            elif boxes[0].load != boxes[-1].load:
                message = f"Stop {stop} is spread over several vehicles."
                yield Finding(Rule.WHOLE_STOPS, message, tuple(boxes))

    def _kit_findings(self) -> Iterator[Finding]:
        for kit in self.job.rules.kits:
            for k, aboard in enumerate(self.by_load):
                whole = min(aboard[cargo] // each for cargo, each in kit)
                if any(aboard[cargo] != whole * each for cargo, each in kit):
                    label = self.job.cargo_by_id
                    has = ", ".join(f"{aboard[cargo]} {label[cargo].mention}" for cargo, _ in kit)
                    ratio = " : ".join(str(each) for _, each in kit)
                    message = f"Vehicle {k + 1} carries {has}, which is not whole kits of {ratio}."
                    boxes = self._boxes_of({cargo for cargo, _ in kit})
                    yield Finding(Rule.KITS, message, tuple(b for b in boxes if b.load == k))

    def _boxes_of(self, cargo: set[str]) -> tuple[BoxRef, ...]:
        return tuple(
            BoxRef(k, i)
            for k, load in enumerate(self.plan.loads)
            for i, box in enumerate(load.boxes)
            if not cargo.isdisjoint(self._contents.get(box.cargo, (box.cargo,)))
        )
