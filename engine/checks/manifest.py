"""Rules about what is aboard, wherever it stands: quantities, stops, kits and vehicles."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from engine.checks.report import BoxRef, Finding, counted
from engine.model import Job, Plan, Rule


class Manifest:
    """How many of each cargo line a plan holds."""

    def __init__(self, job: Job, plan: Plan) -> None:
        self.job, self.plan = job, plan
        self.by_load = [Counter(box.cargo for box in load.boxes) for load in plan.loads]
        self.loaded = Counter(box.cargo for load in plan.loads for box in load.boxes)
        self.short = [line for line in job.cargo if self.loaded.get(line.id, 0) < line.quantity]
        self.short_stops = {line.stop for line in self.short}

    def findings(self) -> Iterator[Finding]:
        job = self.job
        for line in job.cargo:
            if (loaded := self.loaded.get(line.id, 0)) > line.quantity:
                message = f"{loaded} of {line.label} are loaded, but the list has {line.quantity}."
                yield Finding(Rule.QUANTITY, message, self._boxes_of({line.id}))
        if job.goal != "volume" and self.short:
            missing = sum(line.quantity - self.loaded[line.id] for line in self.short)
            names = ", ".join(line.label for line in self.short[:5]) + ", …" * (len(self.short) > 5)
            message = f"The goal needs everything loaded; {counted(missing)} left behind: {names}."
            yield Finding(Rule.COMPLETE, message)
        used = [index for index, load in enumerate(self.plan.loads) if load.boxes]
        if job.goal != "vehicles" and len(used) > job.vehicle.count:
            message = f"The plan uses {len(used)} vehicles, but the job has {job.vehicle.count}."
            extra = used[job.vehicle.count :]
            boxes = (BoxRef(k, i) for k in extra for i in range(len(self.plan.loads[k].boxes)))
            yield Finding(Rule.VEHICLES, message, tuple(boxes))
        if job.rules.order == "strict" and self.short:
            yield from self._order_findings()
        if job.rules.whole_stops:
            yield from self._whole_stop_findings()
        yield from self._kit_findings()

    def _order_findings(self) -> Iterator[Finding]:
        unfinished = max(self.short_stops)
        early = {c.id for c in self.job.cargo if c.stop < unfinished and c.id in self.loaded}
        if early:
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
                if line := self.job.cargo_by_id.get(box.cargo):
                    by_stop[line.stop].append(BoxRef(k, i))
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
                    has = ", ".join(f"{aboard[cargo]} {label[cargo].label}" for cargo, _ in kit)
                    ratio = " : ".join(str(each) for _, each in kit)
                    message = f"Vehicle {k + 1} carries {has}, which is not whole kits of {ratio}."
                    boxes = self._boxes_of({cargo for cargo, _ in kit})
                    yield Finding(Rule.KITS, message, tuple(b for b in boxes if b.load == k))

    def _boxes_of(self, cargo: set[str]) -> tuple[BoxRef, ...]:
        return tuple(
            BoxRef(k, i)
            for k, load in enumerate(self.plan.loads)
            for i, box in enumerate(load.boxes)
            if box.cargo in cargo
        )
