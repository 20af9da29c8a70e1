"""Rules about what is aboard, wherever it stands: quantities, stops, kits and vehicles."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from engine.checks.report import BoxRef, Finding
from engine.model import Job, Plan, Rule
from engine.model.names import isolated
from engine.model.parts import usable_pallets
from engine.wording.figures import Listing
from engine.wording.findings import Fault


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
                message = Fault.TOO_MANY(count=loaded, cargo=line.mention, listed=line.quantity)
                yield Finding(Rule.QUANTITY, message, self._boxes_of({line.id}))
        if job.goal != "volume" and self.short:
            missing = sum(line.quantity - self.loaded[line.id] for line in self.short)
            names = Listing([line.mention for line in self.short[:5]], len(self.short))
            yield Finding(Rule.COMPLETE, Fault.INCOMPLETE(count=missing, cargo=names))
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
                fault = (
                    Fault.FLEET_UNUSED if 0 < number <= len(job.fleet) else Fault.UNKNOWN_VEHICLE
                )
                most, message = 0, fault(vehicle=used[0] + 1)
            elif job.goal == "cost":
                available = job.vehicle_types[number].available
                most = len(used) if available is None else available
                label = isolated(job.type_label(number))
                message = Fault.UNAVAILABLE(used=len(used), type=label, count=most)
            else:
                most = len(used) if job.goal == "vehicles" else job.vehicle.count
                message = Fault.TOO_MANY_VEHICLES(used=len(used), most=most)
            if extra := used[most:]:
                boxes = (BoxRef(k, i) for k in extra for i in range(len(self.plan.loads[k].boxes)))
                yield Finding(Rule.VEHICLES, message, tuple(boxes))

    def _order_findings(self) -> Iterator[Finding]:
        rank = self.job.delivery_order()
        unfinished = max(self.short_stops, key=rank)
        earlier = {line.id for line in self.job.cargo if rank(line.stop) < rank(unfinished)}
        if early := earlier & self.loaded.keys():
            boxes = self._boxes_of(early)
            yield Finding(Rule.ORDER, Fault.OUT_OF_ORDER(stop=unfinished, count=len(boxes)), boxes)

    def _whole_stop_findings(self) -> Iterator[Finding]:
        by_stop: dict[int, list[BoxRef]] = defaultdict(list)
        for k, load in enumerate(self.plan.loads):
            for i, box in enumerate(load.boxes):
                lines = map(self.job.cargo_by_id.get, self._contents.get(box.cargo, (box.cargo,)))
                for stop in {line.stop for line in lines if line}:
                    by_stop[stop].append(BoxRef(k, i))
        for stop, boxes in sorted(by_stop.items()):
            if stop in self.short_stops:
                yield Finding(Rule.WHOLE_STOPS, Fault.PART_OF_STOP(stop=stop), tuple(boxes))
            elif boxes[0].load != boxes[-1].load:
                yield Finding(Rule.WHOLE_STOPS, Fault.SPLIT_STOP(stop=stop), tuple(boxes))

    def _kit_findings(self) -> Iterator[Finding]:
        for kit in self.job.rules.kits:
            for k, aboard in enumerate(self.by_load):
                whole = min(aboard[cargo] // each for cargo, each in kit)
                if any(aboard[cargo] != whole * each for cargo, each in kit):
                    label = self.job.cargo_by_id
                    parts = Listing([f"{aboard[cargo]} {label[cargo].mention}" for cargo, _ in kit])
                    ratio = Listing([each for _, each in kit], separator=" : ")
                    message = Fault.BROKEN_KIT(vehicle=k + 1, parts=parts, ratio=ratio)
                    boxes = self._boxes_of({cargo for cargo, _ in kit})
                    yield Finding(Rule.KITS, message, tuple(b for b in boxes if b.load == k))

    def _boxes_of(self, cargo: set[str]) -> tuple[BoxRef, ...]:
        return tuple(
            BoxRef(k, i)
            for k, load in enumerate(self.plan.loads)
            for i, box in enumerate(load.boxes)
            if not cargo.isdisjoint(self._contents.get(box.cargo, (box.cargo,)))
        )
