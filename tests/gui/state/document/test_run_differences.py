from dataclasses import replace

from engine import Plan, Rules, load
from gui.state.document.run_differences import differences
from gui.state.document.runs import Run
from tests.support import FIXTURES

JOB = load(FIXTURES / "format-3.json").job


def against(**changes):
    return differences([Run(Plan(), job) for job in (JOB, replace(JOB, **changes))])


def test_the_rules_of_the_road_are_worded():
    off = {name: getattr(Rules(), name) for name in ("firm_base", "lift", "drive_axle", "journey")}
    assert against(rules=replace(JOB.rules, **off)) == [
        "firm base 3, lift (over 30 kg to 150 cm; over 50 kg to 80 cm; by machine over 100 kg with "
        "8 cm of headroom), drive axle 25 %, journey by sea",
        "firm base off, lift off, drive axle off, journey by road",
    ]


def test_equipment_is_worded_unless_the_vehicle_is_another():
    ratings = replace(JOB.vehicle.ratings, side=None)
    bare = replace(JOB.vehicle, kit=None, holds=None, line_load=None, ratings=ratings)
    assert against(vehicle=bare) == [
        "securing kit 4 bars + 24 straps + 1 net + 8 fillers, sides that hold front+rear+left, "
        "floor load 3,000 kg/m, side rating 10,800 daN",
        "securing kit unlimited, sides that hold all, floor load unlimited, side rating unlimited",
    ]
    assert against(vehicle=replace(bare, length=bare.width))[1] == "vehicle 248×248×268"
