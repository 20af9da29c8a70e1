"""The one thing to do about an amber plan must be true when it is followed."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

from engine import Job, Plan, Rule, Rules, SecuringKit, check, remedy
from engine.checks.geometry.stowage import Stowage
from engine.checks.on_the_road.trouble import trouble_of
from engine.checks.securing import improvement
from engine.checks.securing.remedy import TURN_ON
from engine.formats.presets import get_preset
from engine.model.usual_rules import usual_rules
from engine.wording.marks import Mark
from engine.wording.remedies import ToDo
from tests.road import crushed_and_lopsided
from tests.support import cargo, job_of, plan_of, solve_briefly

CUBE, TOWER, VAN = (50, 50, 50), (40, 40, 150), (400, 180, 190)


def offer(job, plan):
    return remedy(job, plan, check(job, plan))


def solved(job, plan):
    return replace(plan, solver="auto", made_for=job.fingerprint)


def followed(job, plan, to_do):
    job, plan = to_do.job or job, to_do.plan or plan
    return job, solve_briefly(job, 2).plan if to_do.needs_search else plan


def light_after(job, plan):
    return check(*followed(job, plan, offer(job, plan))).light


def towers(*xs, **vehicle):
    """Heavy ones, apart along the left wall."""
    job = job_of(VAN, cargo("tower", TOWER, len(xs), weight=40), tare=Decimal(2000), **vehicle)
    return job, plan_of(*(("tower", (x, 0, 0), TOWER) for x in xs))


def one_aboard(*lines, **settings):
    job = job_of(CUBE, *lines, **settings)
    return job, solved(job, plan_of(("A", (0, 0, 0), CUBE)))


def test_green_and_red_have_none():
    job, plan = one_aboard(cargo("A", CUBE))
    assert check(job, plan).light == "green"
    assert offer(job, plan) is offer(job, plan_of(("A", (9, 0, 0), CUBE))) is None


@pytest.mark.parametrize(
    ("quantity", "body", "words"),
    [
        (2, "van", "Add a van for the 1 left behind"),
        (4, None, "Add 3 vehicles for the 3 left behind"),
    ],
)
def test_enough_vehicles_are_added(quantity, body, words):
    job, plan = one_aboard(cargo("A", CUBE, quantity), body=body)
    to_do = offer(job, plan)
    assert (to_do.words, to_do.job.vehicle.count, to_do.plan) == (words, quantity, None)
    assert light_after(job, plan) == "green"


def test_solving_again_is_offered_only_where_no_solve_has_tried():
    job, plan = one_aboard(cargo("A", CUBE, 2), count=2)
    for untried in (replace(plan, made_for="another job"), replace(plan, message=Mark.EDITED())):
        assert offer(job, untried).words.kind is ToDo.SOLVE_AGAIN
    assert light_after(job, Plan()) == "green"
    assert not offer(job, plan).can_be_done


def test_a_box_that_cannot_travel_is_taken_off_and_the_plan_stands():
    job, plan = one_aboard(cargo("A", CUBE), cargo("mast", (900, 5, 5)))
    to_do = offer(job, plan)
    assert to_do.words == "Take mast off the list, and send it another way"
    assert (to_do.needs_search, to_do.plan.is_stale(to_do.job)) == (False, False)
    assert light_after(job, plan) == "green"


def test_a_box_that_fits_turned_may_be_turned():
    job = job_of((100, 50, 20), cargo("tray", (50, 100, 20), turn=False))
    assert offer(job, Plan()).words == "Let tray be turned, and solve again"
    assert light_after(job, Plan()) == "green"


@pytest.mark.parametrize(
    ("size", "weight", "words"),
    [
        ((210, 150, 150), 16_000, "Put it on bearers 3.5 m long, and solve again"),
        ((120, 80, 225), 500, "Pack it 5.6 cm lower, and solve again"),
    ],
)
def test_a_box_that_handling_keeps_out_is_told_what_lets_it_in(size, weight, words):
    container = get_preset("20ft").in_unit("cm")
    line = cargo("it", size, weight=weight, upright=(False, False, True))
    job = Job(container, (line,), usual_rules(container, "cm", False))
    to_do = offer(job, Plan())
    assert (to_do.words, left(*followed(job, Plan(), to_do))) == (words, 0)


def test_a_place_that_the_search_missed_is_filled():
    job = job_of((100, 50, 50), cargo("A", CUBE, 2))
    to_do = offer(job, solved(job, plan_of(("A", (0, 0, 0), CUBE))))
    assert (to_do.words.kind, check(job, to_do.plan).light) == (ToDo.LOAD_ONE_MORE, "green")


def test_a_stop_too_big_for_one_vehicle_may_be_split():
    job = job_of(CUBE, cargo("A", CUBE, 2), rules=Rules(whole_stops=True), count=2)
    assert offer(job, solved(job, Plan())).words.kind is ToDo.SPLIT_STOPS
    assert light_after(job, solved(job, Plan())) == "green"


def test_a_rule_with_advice_is_turned_on():
    document = crushed_and_lopsided()
    to_do = offer(document.job, *document.plans)
    assert (to_do.words.kind, to_do.needs_search) == (ToDo.BALANCED, True)
    assert Rule.BALANCE in check(to_do.job, *document.plans).broken


def test_a_plan_without_securing_is_offered_it():
    job, plan = towers(0, kit=SecuringKit(strap=4))
    to_do = offer(job, plan)
    assert (to_do.words, to_do.job) == ("Secure the load: it takes a strap", None)
    assert (to_do.boxes, light_after(job, plan)) == (((0, 0),), "green")


def test_a_kit_that_is_too_small_gains_no_more_than_it_needs():
    job, plan = towers(0, kit=SecuringKit())
    to_do = offer(job, plan)
    assert to_do.words == "One more strap would hold the rest"
    assert (to_do.job.vehicle.kit, light_after(job, plan)) == (SecuringKit(strap=1), "green")


def test_heavy_cargo_that_no_device_holds_must_be_braced():
    press = (300, 180, 60)
    job = job_of(VAN, cargo("press", press, weight=60_000), kit=SecuringKit(), tare=Decimal(10**6))
    to_do = offer(job, plan_of(("press", (0, 0, 0), press)))
    assert to_do.words == "Brace box 1 (press) toward the doors: the bracing must take 9,570 daN"
    assert (to_do.can_be_done, to_do.boxes) == (False, ((0, 0),))


def test_a_fleet_is_secured_a_few_kinds_of_load_at_a_time(monkeypatch):
    monkeypatch.setattr(improvement, "MOST_LOADS", 2)
    job, _ = towers(*range(4), count=4)
    plan = Plan(tuple(towers(x)[1].loads[0] for x in (0, 0, 100, 200)))
    first = offer(job, plan)
    assert first.words.startswith("Secure 3 loads: they take ")
    assert [bool(load.securing) for load in first.plan.loads] == [True, True, True, False]
    assert light_after(job, first.plan) == "green"


def random_case(seed):
    rng = random.Random(seed)
    lines = [
        cargo(
            f"line {k}",
            [rng.choice((30, 45, 60, 90, 140)) for _ in range(3)],
            quantity=rng.randint(1, 4),
            weight=rng.choice((5, 20, 45, 300)),
            stop=rng.randint(1, 2),
            upright=(False, False, True),
        )
        for k in range(3)
    ]
    job = job_of(
        (rng.choice((150, 300)), rng.choice((130, 180)), rng.choice((130, 190))),
        *lines,
        payload=Decimal(rng.choice((900, 9000))),
        body=rng.choice(("van", "container")),
        kit=SecuringKit(*(rng.randint(0, 2) for _ in range(4))),
    )
    plan = solve_briefly(job, 2, securing=rng.randint(0, 1)).plan
    return job, plan


def left(job, plan):
    return sum(own.quantity for own in check(job, plan).left_behind)


def points(job, plan):
    return sum(trouble_of(Stowage(job, load)).points.sum() for load in plan.loads)


@pytest.mark.parametrize("seed", range(8))
def test_each_offer_helps_until_the_plan_is_green_or_left_to_people(seed):
    job, plan = random_case(seed)
    for _ in range(12):
        if not ((to_do := offer(job, plan)) and to_do.can_be_done):
            break
        before, (job, plan) = (job, plan), followed(job, plan, to_do)
        report = check(job, plan)
        assert report.ok
        if advised := [rule for rule, words in TURN_ON.items() if words is to_do.words.kind]:
            assert advised[0] not in {finding.rule for finding in report.advice}
        elif left(*before):
            assert left(job, plan) < left(*before)
        else:
            assert points(job, plan) < points(*before)
        if to_do.words.kind in (ToDo.HOLD_THE_REST, ToDo.FILL_THE_GAPS):
            assert report.light == "green"
    else:
        pytest.fail(f"the offers do not end: {to_do.words}")
    assert (to_do is None) == (check(job, plan).light == "green")
