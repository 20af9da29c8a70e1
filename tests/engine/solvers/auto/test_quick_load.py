import random
from dataclasses import replace
from decimal import Decimal

from engine import Job, Load, Plan, Rule, Rules, check, delivery_job
from engine.benchmarks.everyday import everyday_job
from engine.formats.presets import get_preset
from engine.solvers.auto.quick_load import QuickLoad
from engine.solvers.loading_order import in_loading_order
from tests.support import cargo, job_of

LEFT_TO_THE_CHECKER = {Rule.LOADABLE, Rule.CREW, Rule.BALANCE}


def test_the_order_of_the_stops_decides():
    """The glass carries nothing, and the two go in only one on top of the other."""
    glass = cargo("glass", (9, 9, 4), 1, 1, 0, stop=1, upright=(False, False, True))
    crate = replace(glass, id="crate", stop=2, max_load=None)
    quick = QuickLoad(job_of((10, 10, 10), glass, crate, cargo("huge", (11, 1, 1), stop=3)))
    answers = [quick.loads(stops) for stops in ([1, 2], [2, 1], [2], [3], [])]
    assert answers == [True, False, True, False, True]


def test_a_yes_comes_with_a_load_that_the_checker_passes_in_that_order():
    rng, answers = random.Random(1), []
    for job in (everyday_job("van", 31), everyday_job("groupage", 32), delivery_job(7, 21)):
        job = replace(job, vehicle=replace(job.vehicle, height=job.vehicle.height * 3 // 4))
        quick = QuickLoad(job)
        for _ in range(40):
            stops = rng.sample(job.stops, rng.randint(1, len(job.stops)))
            answers.append(quick.loads(stops))
            if answers[-1]:
                lines = (x for x in job.cargo if x.stop in stops)
                own = replace(
                    job, cargo=tuple(replace(x, stop=stops.index(x.stop) + 1) for x in lines)
                )
                report = check(own, Plan((Load(tuple(in_loading_order(own, quick.boxes()))),)))
                assert set(report.broken) <= LEFT_TO_THE_CHECKER
                assert report.boxes == own.box_count
    assert 20 < sum(answers) < len(answers)


def test_a_heavy_first_stop_takes_the_weight_off_the_drive_axle():
    foam = cargo("foam", (12000, 2480, 2500), 1, 90, 0, stop=1, turn=False)
    press = cargo("press", (1500, 2480, 2500), 1, 3000, 0, stop=2, turn=False)
    trailer, rules = get_preset("curtain-trailer").in_unit("mm"), Rules(drive_axle=Decimal("0.25"))
    quick = QuickLoad(Job(trailer, (foam, press), rules, "mm"))
    assert [quick.loads(stops) for stops in ([1, 2], [2, 1])] == [True, False]
