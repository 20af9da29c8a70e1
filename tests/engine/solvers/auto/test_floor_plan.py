import random
from dataclasses import replace

from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from tests.support import cargo, job_of, solve_briefly


def test_unlike_pallets_of_many_stops_go_21_to_a_container():
    rng, vehicle, up = random.Random(1), get_preset("40ft").in_unit("cm"), (False, False, True)
    pallets = (
        cargo(
            str(k), (120, 100, rng.randint(140, 200)), 1, rng.randint(300, 900), upright=up, stop=k
        )
        for k in range(1, 85)
    )
    job = job_of((1, 1, 1), *pallets, goal="vehicles")
    job = replace(job, vehicle=vehicle, rules=usual_rules(vehicle, "cm", False))
    report = solve_briefly(job, 4).report
    assert (report.ok, report.vehicles) == (True, 4)
