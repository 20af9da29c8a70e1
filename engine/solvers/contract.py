"""What a solver is. The window's form, `--set` and the solver list are generated from this."""

import importlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from engine.model import Cargo, Goal, InputError, Job, Plan, Rule
from engine.solvers.context import Context
from engine.wording.phrases import Phrase


class Parameters(BaseModel):
    """The base of each solver's parameters.

    A field is a bool, int, float or Literal of strings, declared with
    `Field(default, title=..., description=..., ge=..., le=...)`. A number that may be None is
    chosen by the solver when left so.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Setting(NamedTuple):
    """One parameter, as a form or a list needs it. `automatic`: it may be None."""

    key: str
    label: str
    help: str
    kind: type
    default: Any
    least: float = 0
    most: float = 0
    choices: tuple[str, ...] = ()
    automatic: bool = False


class Variant(NamedTuple):
    """Several parameters that are chosen together: by a button, or by `--set variant=KEY`."""

    key: str
    label: str
    help: str
    parameters: Parameters

    @property
    def values(self) -> dict[str, Any]:
        """The parameters that the declaration names. The others are left as they are."""
        return self.parameters.model_dump(exclude_unset=True)


# Yields ever better plans until `context.should_stop()`. The last one is the result.
Search = Callable[[Job, Any, Context], Iterator[Plan]]


@dataclass(frozen=True)
class Solver:
    """A method. Declaring one imports nothing heavy: `entry`, "module:function", is loaded to run.

    `default_time` is its time limit in seconds. `refusal` says at once
    why a job is beyond the method, or returns None. `uses_cluster`: it can run on Dask.
    Its plans are put in loading order for it, unless it `orders_its_plans`.
    """

    name: str
    summary: str
    goals: tuple[Goal, ...]
    honours: frozenset[Rule]
    parameters: type[Parameters]
    entry: str
    default_time: float = 60
    honours_obstacles: bool = False
    several_vehicles: bool = False
    keeps_pinned: bool = False
    uses_cluster: bool = False
    refusal: Callable[[Job], Phrase | None] | None = None
    orders_its_plans: bool = False
    honours_priority: bool = False
    honours_turn: bool = True
    variants: tuple[Variant, ...] = ()

    @property
    def settings(self) -> tuple[Setting, ...]:
        settings = []
        for key, field in self.parameters.model_fields.items():
            options = get_args(field.annotation) or (field.annotation,)
            choices = tuple(option for option in options if isinstance(option, str))
            least, most = (
                next((getattr(m, end) for m in field.metadata if hasattr(m, end)), 0)
                for end in ("ge", "le")
            )
            kind: Any = str if choices else options[0]
            settings.append(
                Setting(
                    key,
                    field.title or key,
                    field.description or "",
                    kind,
                    field.default,
                    least,
                    most,
                    choices,
                    type(None) in options,
                )
            )
        return tuple(settings)

    def load(self) -> Search:
        module, function = self.entry.split(":")
        return getattr(importlib.import_module(module), function)

    def parse(self, values: Mapping[str, Any]) -> Parameters:
        """The parameters with these values, which may be text, and the defaults for the rest.

        The key "variant" stands for the values of that variant, and the other keys go before it.
        """
        if self.variants and "variant" in values:
            own = dict(values)
            values = self._variant(own.pop("variant")).values | own
        known = self.parameters.model_fields
        for key in values:
            if key not in known:
                has = f"Its parameters are {', '.join(known)}." if known else "It has none."
                raise InputError(f"{self.name} has no parameter {key!r}. {has}")
        try:
            return self.parameters(**values)
        except ValidationError as error:
            problems = (
                f"{'.'.join(map(str, e['loc']))} = {e['input']!r}: {e['msg']}"
                for e in error.errors()
            )
            raise InputError(f"{self.name}: {'; '.join(problems)}") from None

    def _variant(self, key: object) -> Variant:
        for variant in self.variants:
            if variant.key == key:
                return variant
        known = ", ".join(variant.key for variant in self.variants)
        raise InputError(f"{self.name} has no variant {key!r}. It has: {known}.")

    def caveats(self, job: Job, pinned: bool = False) -> tuple[str, ...]:
        """What the user should be told before this solver runs on the job, a sentence each."""
        ignored = [rule.label for rule in rules_in_force(job) if rule not in self.honours]
        if job.vehicle.obstacles and not self.honours_obstacles:
            ignored.append("obstacles")
        if len({line.priority for line in job.cargo}) > 1 and not self.honours_priority:
            ignored.append("priorities")
        if not (self.honours_turn or all(line.turn for line in job.cargo)):
            ignored.append("boxes that may not be turned")
        if pinned and not self.keeps_pinned:
            ignored.append("pinned boxes")
        caveats = [f"{self.name} does not honour: {', '.join(ignored)}."] if ignored else []
        if job.goal not in self.goals:
            caveats.append(f"{self.name} aims at the goal {self.goals[0]}, not at {job.goal}.")
        if job.vehicle.count > 1 and job.goal == "volume" and not self.several_vehicles:
            caveats.append(f"{self.name} loads one vehicle only.")
        return tuple(caveats)


def rules_in_force(job: Job) -> tuple[Rule, ...]:
    """The optional rules that a plan for this job could break."""
    vehicle, rules = job.vehicle, job.rules
    several_stops = len(job.stops) > 1
    heavy = any(line.weight for line in job.cargo)
    whole_wall = (0, vehicle.width, vehicle.height)
    open_rear = any(d.side == "rear" and vehicle.opening(d) == whole_wall for d in vehicle.doors)
    by_hand = min([rules.lift.machine, *(kg for kg, _ in rules.lift.limits)]) if rules.lift else 0

    def is_slender(line: Cargo) -> bool:
        return any(z > (rules.firm_base or 0) * min(x, y) for x, y, z in line.orientations)

    in_force = {
        Rule.SUPPORT: rules.support > 0,
        Rule.LOADABLE: rules.loadable,
        Rule.DOOR: not open_rear,
        Rule.REACH: rules.reach is not None and rules.reach.height < vehicle.height,
        Rule.UNLOADING_COST: several_stops and rules.max_unloading_cost is not None,
        Rule.ORDER: several_stops and rules.order == "strict",
        Rule.WHOLE_STOPS: rules.whole_stops,
        Rule.SECTIONS: several_stops and rules.sections,
        Rule.GUILLOTINE: rules.guillotine,
        Rule.KITS: bool(rules.kits),
        Rule.MAX_LOAD: any(line.max_load is not None for line in job.cargo),
        Rule.PAYLOAD: heavy and vehicle.payload is not None,
        Rule.AXLES: heavy and bool(vehicle.axles),
        Rule.CREW: rules.crew is not None,
        Rule.HEAVY_BELOW: heavy and rules.heavy_below is not None,
        Rule.BALANCE: heavy and rules.balance is not None,
        Rule.FLOOR_ONLY: any(line.floor_only for line in job.cargo),
        Rule.MAX_LAYERS: any(line.max_layers for line in job.cargo),
        Rule.LIKE_ON_TOP: any(line.like_on_top for line in job.cargo),
        Rule.FIRM_BASE: bool(rules.firm_base) and any(map(is_slender, job.cargo)),
        Rule.LIFT: rules.lift is not None and any(line.weight > by_hand for line in job.cargo),
        Rule.DRIVE_AXLE: heavy and bool(rules.drive_axle and vehicle.papers),
        Rule.LINE_LOAD: heavy and bool(vehicle.line_load),
        Rule.PALLET: any(line.pallet is not None for line in job.cargo),
    }
    return tuple(rule for rule, applies in in_force.items() if applies)
