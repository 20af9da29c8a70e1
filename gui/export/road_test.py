"""Runs the road test that `loadbay --export OUT --playback road` asks for."""

import sys
from argparse import Namespace

from engine.model import InputError
from engine.road.manoeuvre import FRICTION
from engine.road.trial import DIVERGED
from gui.state.view.stage import Stage


def stage_road_test(stage: Stage, arguments: Namespace) -> None:
    """Leaves the stage at the end of the run. An export has a process to itself, so it runs here."""
    road = stage.road
    if not stage.stowage.has_walls:
        raise InputError("the road test is for a vehicle, and this is a pallet")
    if not road.legs:
        raise InputError("this vehicle is empty, so there is no road test to show")
    if arguments.leg not in (None, *road.legs):
        raise InputError(f"--leg: this vehicle has no cargo for stop {arguments.leg}")
    road.secured = bool(arguments.secured)
    road.choose(
        arguments.leg,
        direction=(arguments.manoeuvre or "braking").replace("-", " "),
        g=arguments.g,
        friction=FRICTION if arguments.friction is None else arguments.friction,
    )
    road.show(outcome := road.trial.run(frames=True))
    road.seek(road.last_frame)
    if outcome.diverged:
        print(f"Note: {DIVERGED}. The export says so.", file=sys.stderr)
