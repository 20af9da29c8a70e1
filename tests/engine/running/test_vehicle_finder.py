from dataclasses import replace
from decimal import Decimal

from engine import Job, Plan, check, get_solver, load, solve
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from engine.running import vehicle_finder
from engine.running.vehicle_finder import find_vehicles
from tests.support import FIXTURES, cargo

VAN = get_preset("van").in_unit("cm")
PALLETS = cargo("Tiles", (120, 80, 130), 20, 600, 0, upright=(False, False, True))
AMPLE = 60  # seconds; the search ends sooner once it has nothing left to try


def job_with(*lines):
    return Job(VAN, lines, usual_rules(VAN, "cm", False))


def test_lists_sound_plans_for_everything_with_the_fewest_vehicles_first():
    options = find_vehicles(job_with(PALLETS), time=AMPLE)
    assert "1 × 40ft container" in [option.text.split(" at ")[0] for option in options]
    ranks = [(option.report.vehicles, option.report.room) for option in options]
    assert ranks == sorted(ranks)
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


def test_no_price_is_not_free_and_every_option_keeps_the_jobs_prices():
    truck, big = (get_preset(key).in_unit("cm") for key in ("box-truck", "40ft"))
    fleet = replace(truck, cost=Decimal(300)), replace(big, cost=Decimal(900))
    job = replace(
        job_with(cargo("a", (50, 40, 30))), vehicle=fleet[1], fleet=fleet[:1], goal="cost"
    )
    options = find_vehicles(job, time=AMPLE)
    assert [option.price for option in options[:3]] == [300, 900, None]
    for option in options:
        assert set(fleet) <= set(option.job.vehicle_types)
        assert [own.name for own in option.job.usable_types] == list(option.types)


def test_the_list_comes_early_and_ends_with_what_a_default_solve_needs(monkeypatch):
    """Here the quick try wastes a vehicle, as it does on a large order."""
    times = []

    def wasteful(job, time, parameters, **more):
        result = solve(job, time=AMPLE, parameters={"tidy": False, "max_effort": 1})
        if not parameters["max_effort"]:
            times.append(time)
            return result
        load = result.plan.loads[0]
        plan = Plan(tuple(replace(load, boxes=(box,)) for box in load.boxes))
        return replace(result, plan=plan, report=check(job, plan))

    monkeypatch.setattr(vehicle_finder, "solve", wasteful)
    lists = []
    final = find_vehicles(job_with(cargo("a", (50, 40, 30), 2)), on_options=lists.append)
    assert {option.report.vehicles for option in lists[0]} == {2}
    assert {option.report.vehicles for option in final} == {1}
    assert lists[-1] == final and min(times) >= get_solver("auto").default_time


def test_one_curtain_trailer_is_tried_which_is_the_jobs_own_if_it_has_one():
    def trailers(vehicle):
        types = vehicle_finder._types(replace(job_with(), vehicle=vehicle))
        return [own for own in types if "curtain" in own.name]

    plain, strong = (get_preset(f"curtain-trailer{end}").in_unit("cm") for end in ("", "-xl"))
    released = load(FIXTURES / "format-2.json").job.vehicle
    assert [trailers(own) for own in (VAN, strong, released)] == [[plain], [strong], [released]]


def test_a_container_for_american_roads_is_compared_with_its_like():
    own = replace(get_preset("20ft").in_unit("cm"), payload=Decimal(17200))
    types = vehicle_finder._types(replace(job_with(), vehicle=own))
    assert [own.payload for own in types if own.body == "container"] == [17200, *[19900] * 3]
