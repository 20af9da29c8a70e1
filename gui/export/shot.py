"""What a picture or a film is to show, and a stage of its own that is set for that."""

import sys
from typing import Literal, NamedTuple

from engine.model import InputError
from engine.road.manoeuvre import FRICTION
from engine.road.trial import DIVERGED
from engine.wording.loading import ids_named
from gui.export.shown import ShownPlan
from gui.state.view.camera import VIEWS
from gui.state.view.playback import Mode, Pace
from gui.state.view.stage import Stage
from gui.state.view.view_options import Colouring


class Shot(NamedTuple):
    """The fields are flags of `loadbay --export`. Those from `manoeuvre` on are for a road test."""

    view: str = "iso"
    colour: Colouring = "stop"
    vehicle_number: int = 1
    pallet_id: str | None = None
    playback: Mode | Literal["road"] = "load"
    by: Pace = "box"
    manoeuvre: str | None = None
    leg: int | None = None
    g: float | None = None
    friction: float | None = None
    secured: bool | None = None


def set_stage(shown: ShownPlan, shot: Shot) -> Stage:
    stage, tape = Stage(shown.job, shown.plan, shown.report), shown.tape
    stage.set_options(unit=tape.unit, weight_unit=tape.weight_unit, colouring=shot.colour)
    stage.look(VIEWS[shot.view])
    stage.show_vehicle(shot.vehicle_number - 1)
    if shot.pallet_id is not None:
        stage.open_pallet(shot.pallet_id)
        if not stage.opened:
            loaded = {box.cargo for load in shown.plan.loads for box in load.boxes}
            ids = [unit.id for unit in shown.plan.units if unit.id in loaded]
            choice = f"The plan loads {ids_named(ids)}." if ids else "The plan loads none."
            raise InputError(f"--pallet-id {shot.pallet_id}: no such pallet. {choice}")
    if shot.playback == "road":
        _road_test(stage, shot)
    return stage


def _road_test(stage: Stage, shot: Shot) -> None:
    """Leaves the stage at the end of the run. An export has a process to itself, so it runs here."""
    road = stage.road
    if not stage.stowage.has_walls:
        raise InputError("the road test is for a vehicle, and this is a pallet")
    if not road.legs:
        raise InputError("this vehicle is empty, so there is no road test to show")
    if shot.leg not in (None, *road.legs):
        raise InputError(f"--leg: this vehicle has no cargo for stop {shot.leg}")
    road.secured = shot.secured
    direction = (shot.manoeuvre or "braking").replace("-", " ")
    friction = FRICTION if shot.friction is None else shot.friction
    road.choose(shot.leg, direction=direction, g=shot.g, friction=friction)
    road.show(outcome := road.trial.run(frames=True))
    road.seek(road.last_frame)
    if outcome.diverged:
        print(f"Note: {DIVERGED}. The export says so.", file=sys.stderr)
