from dataclasses import replace
from decimal import Decimal

from engine import Job, check
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from engine.running.vehicle_finder import find_vehicles
from tests.support import cargo

VAN = get_preset("van").in_unit("cm")
PALLETS = cargo("Tiles", (120, 80, 130), 20, 600, 0, upright=(False, False, True))
AMPLE = 60  # seconds; the search ends sooner once it has nothing left to try


def job_with(*lines):
    return Job(VAN, lines, usual_rules(VAN, "cm", False))


def test_lists_sound_plans_for_everything_with_the_least_room_first():
    options = find_vehicles(job_with(PALLETS), time=5)
    assert "1 × 40ft container" in [option.text.split(" at ")[0] for option in options]
    rooms = [option.report.room for option in options]
    assert rooms == sorted(rooms)
    for option in options:
        report = check(option.job, option.plan)
        assert (report.ok, report.boxes, option.plan.is_stale(option.job)) == (True, 20, False)


def test_a_small_job_keeps_its_van_and_its_goal():
    best = find_vehicles(job_with(cargo("a", (50, 40, 30), 5, 10)), time=AMPLE)[0]
    assert (best.job.vehicle.name, best.job.goal) == ("Van", "volume")


def test_a_line_that_nothing_takes_does_not_hide_the_options_for_the_rest():
    best = find_vehicles(
        job_with(cargo("a", (50, 40, 30)), cargo("Mast", (3000, 9, 9))), time=AMPLE
    )[0]
    assert [line.cargo for line in best.report.left_behind] == ["Mast"]


def test_a_price_of_the_jobs_own_stays_with_its_vehicle():
    job = replace(job_with(cargo("a", (50, 40, 30))), vehicle=replace(VAN, cost=Decimal(90)))
    assert find_vehicles(job, time=AMPLE)[0].report.cost == 90


def test_stops_when_told_to():
    assert find_vehicles(job_with(PALLETS), stop=lambda: True) == []
