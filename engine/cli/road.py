"""loadbay-cli check --road: every manoeuvre on every leg of a plan."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from engine.checks.report import counted
from engine.cli.output import MOST_LISTED, progress_bar, say
from engine.model import InputError, Job, Plan
from engine.model.parts import jobs_of_loads
from engine.road import Manoeuvre, Outcome, legs
from engine.road.trial import DIVERGED, Trial, devices_text, is_secured, leg_name

BY_BLOCKS = (
    "Blocks are rigid rows and stacks of like boxes, one box deep in the direction of the throw."
)


class Run(NamedTuple):
    """`outcome` is a text if the run was refused."""

    load: int
    trial: Trial
    outcome: Outcome | str

    @property
    def fallen(self) -> tuple[int, ...] | None:
        """None if it is not known."""
        outcome = self.outcome
        return None if isinstance(outcome, str) or outcome.diverged else outcome.fallen

    @property
    def harmed(self) -> tuple[int, ...] | None:
        outcome = self.outcome
        return None if isinstance(outcome, str) or outcome.diverged else outcome.harmed


def drive(
    job: Job, plan: Plan, manoeuvres: Sequence[Manoeuvre], leg: int | None, secured: bool | None
) -> list[Run]:
    """If `secured` is None, a load is secured where the plan has securing for it."""
    trials = [
        (index, Trial(part, load, own, manoeuvre.on(part), is_secured(load, secured)))
        for index, (part, load) in enumerate(zip(jobs_of_loads(job, plan), plan.loads, strict=True))
        if part.vehicle.body != "pallet"
        for own in legs(part, load)
        if leg in (None, own)
        for manoeuvre in manoeuvres
    ]
    with progress_bar() as bar:
        tracked = bar.track(trials, description="road test")
        return [Run(index, trial, _outcome(trial)) for index, trial in tracked]


def _outcome(trial: Trial) -> Outcome | str:
    try:
        return trial.run()
    except InputError as error:
        return str(error)


def _fallen(runs: Sequence[Run]) -> int:
    return len({(run.load, step) for run in runs for step in run.fallen or ()})


def _harmed(runs: Sequence[Run]) -> int:
    return len({(run.load, step) for run in runs for step in run.harmed or ()})


def road_json(runs: Sequence[Run]) -> dict[str, Any]:
    complete = all(run.fallen is not None for run in runs)
    counts = {"fallen": _fallen(runs), "harmed": _harmed(runs)}
    return counts | {"complete": complete, "runs": list(map(_run_json, runs))}


def _run_json(run: Run) -> dict[str, Any]:
    manoeuvre, outcome = run.trial.manoeuvre, run.outcome
    asked = {
        "load": run.load,
        "leg": run.trial.leg,
        "direction": manoeuvre.direction,
        "g": manoeuvre.peak,
        "friction": manoeuvre.friction,
        "secured": run.trial.secured,
        "fallen": run.fallen,
        "harmed": run.harmed,
    }
    if isinstance(outcome, str):
        return asked | {"refused": outcome}
    facts = {"aboard": len(outcome.aboard), "diverged": outcome.diverged, "blocks": outcome.blocks}
    return asked | facts | {"devices": len(outcome.devices)}


def show_road(plan: Plan, runs: Sequence[Run]) -> None:
    if not runs:
        say("Road test: no box travels in a vehicle, so there is nothing to test.")
        return
    say(f"Road test with rigid boxes, friction {runs[0].trial.manoeuvre.friction:g}:", "bold")
    for _, group in groupby(runs, lambda run: (run.load, run.trial.leg)):
        own = list(group)
        say(f"  {_heading(plan, own[0])}")
        for run in own:
            style = None if run.harmed == () else "yellow"
            say(f"    {run.trial.manoeuvre.label + ':':26} {_result(run.outcome)}", style)
    say(_total(plan, runs), "green" if all(run.harmed == () for run in runs) else "yellow")
    if any(isinstance(run.outcome, Outcome) and run.outcome.blocks for run in runs):
        say(BY_BLOCKS)


def _heading(plan: Plan, run: Run) -> str:
    text = leg_name(run.trial.job, run.trial.leg)
    if len(plan.loads) > 1:
        text += f", vehicle {run.load + 1}"
    if run.trial.secured and isinstance(run.outcome, Outcome):
        text += f", {devices_text(run.outcome)}"
    return text


def _total(plan: Plan, runs: Sequence[Run]) -> str:
    unknown = sum(run.fallen is None for run in runs)
    if unknown == len(runs):
        return "No run has a result."
    aboard = counted(sum(len(load.boxes) for load in plan.loads))
    total = f"{_fallen(runs):,} of {aboard} fell in at least one run"
    harmed = _harmed(runs)
    total += (
        f", and {harmed or 'none'} {'was' if harmed < 2 else 'were'} harmed."
        if _fallen(runs)
        else "."
    )
    if plan.units:
        total += " A built pallet is one rigid box."
    return f"{total} {unknown:,} of {len(runs):,} runs gave no result." if unknown else total


def _result(outcome: Outcome | str) -> str:
    if isinstance(outcome, str):
        return f"not simulated: {outcome}"
    if outcome.diverged:
        return DIVERGED
    text = f"{len(outcome.fallen):,} of {len(outcome.aboard):,} fell"
    if outcome.fallen:
        text += f" ({_named(outcome.fallen)}), {len(outcome.harmed) or 'none'} harmed"
    if 0 < len(outcome.harmed) < len(outcome.fallen):
        text += f" ({_named(outcome.harmed)})"
    return f"{text}, as {outcome.blocks:,} blocks" if outcome.blocks else text


def _named(steps: Sequence[int]) -> str:
    text = ", ".join(str(step + 1) for step in steps[:MOST_LISTED])
    if len(steps) > MOST_LISTED:
        text += f" and {len(steps) - MOST_LISTED:,} more"
    return f"{'box' if len(steps) == 1 else 'boxes'} {text}"
