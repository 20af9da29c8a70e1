from dataclasses import replace
from decimal import Decimal

from engine import Door, Lift, Pallet, Rule, Rules
from engine.checks.geometry.contacts import find_contacts
from engine.checks.geometry.stowage import Stowage
from engine.checks.pins import pinned_part
from engine.formats.presets import get_preset
from engine.model.parts import opened_pallet
from engine.model.usual_rules import usual_rules
from tests.support import cargo, job_of, solve_briefly, ticks

UP = (False, False, True)
DECK = Pallet("P", ticks(120, 100, 15), Decimal(25), *ticks(140))


def cartons(name, size, quantity, weight=1, **fields):
    return cargo(name, size, quantity, weight, upright=UP, pallet="P", **fields)


def pallet_job(*lines, deck=DECK, space=(1200, 240, 240), **fields):
    return replace(job_of(space, *lines, **fields), pallets=(deck,))


def counts(result):
    assert result.report.ok
    return [len(unit.boxes) for unit in result.plan.units]


def test_1450_cartons_go_on_ten_pallets():
    assert counts(solve_briefly(pallet_job(cartons("a", (22, 18, 25), 1450)))) == [145] * 10


def test_full_pallets_come_first_and_the_rest_of_each_stop_is_mixed():
    lines = cartons("a", (60, 50, 25), 25), cartons("b", (60, 50, 25), 26)
    result = solve_briefly(pallet_job(*lines, cartons("c", (60, 50, 25), 2, stop=2)))
    contents = [dict(unit.contents) for unit in result.plan.units]
    assert contents == [{"c": 2}, {"a": 20}, {"b": 20}, {"a": 5, "b": 6}]


def test_heavy_goods_go_below_although_no_rule_asks_for_it():
    lines = cartons("light", (60, 50, 30), 8, 4), cartons("heavy", (60, 50, 20), 8, 8)
    (unit,) = solve_briefly(pallet_job(*lines), 16).plan.units
    assert [box.cargo for box in unit.boxes] == ["heavy"] * 8 + ["light"] * 8


def test_layers_interlock_where_that_costs_nothing():
    job = pallet_job(cartons("a", (40, 20, 25), 75))
    (unit,) = solve_briefly(job).plan.units
    own, plan = opened_pallet(job, unit)
    contacts = find_contacts(Stowage(own, plan.loads[0]))
    assert len(unit.boxes) == 75
    assert len(contacts.upper) > 1.3 * 60


def test_a_pallet_keeps_to_its_weight_the_handling_and_the_door():
    line = cartons("a", (60, 50, 25), 16, 10)
    light = replace(DECK, max_weight=Decimal(85))
    assert counts(solve_briefly(pallet_job(line, deck=light))) == [8, 8]
    assert counts(solve_briefly(pallet_job(replace(line, max_layers=3)))) == [12, 4]
    low_door = (Door(height=ticks(70)[0]),)
    assert counts(solve_briefly(pallet_job(line, doors=low_door))) == [8, 8]


def test_a_pallet_of_boxes_that_may_not_be_turned_is_not_turned():
    job = pallet_job(cartons("a", (60, 50, 25), 20, turn=False), space=(100, 120, 240))
    assert not solve_briefly(job).report.boxes


def test_a_carton_too_large_for_its_pallet_is_named_and_the_rest_go():
    lines = cartons("a", (60, 50, 25), 4), cartons("Door leaf", (200, 80, 4), 1)
    result = solve_briefly(pallet_job(*lines, goal="vehicles"))
    assert (result.report.boxes, result.report.broken) == (4, (Rule.COMPLETE,))
    assert "Door leaf: too big for its pallet" in result.plan.message


def test_pallets_that_stay_behind_are_not_built():
    result = solve_briefly(pallet_job(cartons("a", (60, 50, 25), 100), space=(240, 100, 240)))
    assert (counts(result), result.report.left_behind[0].quantity) == ([20, 20], 60)


def test_whole_kits_travel_together_on_pallets():
    lines = cartons("a", (60, 50, 25), 40), cargo("b", (20, 20, 20), 2)
    rules = Rules(kits=((("a", 20), ("b", 1)),))
    result = solve_briefly(pallet_job(*lines, space=(150, 100, 240), rules=rules, goal="vehicles"))
    assert (result.report.ok, result.report.vehicles) == (True, 2)


def test_a_pinned_pallet_stays_where_and_as_it_is():
    job = pallet_job(cartons("a", (60, 50, 25), 30))
    first = solve_briefly(job).plan
    *others, last = first.loads[0].boxes
    last = last._replace(position=ticks(600, 0, 0), pinned=True)
    start = pinned_part(
        job, replace(first, loads=(replace(first.loads[0], boxes=(*others, last)),))
    )
    result = solve_briefly(job, start=start)
    assert sorted(counts(result)) == [10, 20]
    assert last in result.plan.loads[0].boxes
    assert start.units[0] in result.plan.units


def test_the_preset_pallet_gives_a_pattern_layer_by_layer():
    deck = get_preset("industrial-pallet").in_unit("cm")
    job = job_of((1, 1, 1), cargo("a", (22, 18, 25), 500, 1, upright=UP))
    result = solve_briefly(replace(job, vehicle=deck, rules=usual_rules(deck, "cm", False)))
    levels = [box.position[2] for box in result.plan.loads[0].boxes]
    assert (len(levels), levels) == (6 * 29, sorted(levels))
    assert (result.report.ok, result.report.advice) == (True, ())


def test_a_pallet_leaves_a_machine_its_headroom_unless_it_is_light_enough_to_go_by_hand():
    rules = Rules(lift=Lift((), Decimal(100), *ticks(8)))
    lines = cartons("a", (60, 50, 25), 20, 10), cartons("tall", (120, 50, 125), 2, 40)
    result = solve_briefly(pallet_job(*lines, space=(1200, 240, 140), rules=rules))
    assert counts(result) == [16, 4, 1, 1]


def test_a_pallet_is_no_heavier_than_the_floor_bears():
    job = pallet_job(cartons("a", (60, 50, 25), 20, 100), line_load=Decimal(1000))
    assert counts(solve_briefly(replace(job, unit="cm"))) == [11, 9]


def test_nothing_stands_on_a_slender_carton_of_another_line():
    lines = *(cartons(key, (20, 100, 65), 3) for key in "ab"), cartons("flat", (120, 100, 10), 2)
    (unit,) = solve_briefly(pallet_job(*lines, rules=Rules(firm_base=Decimal(3))), 16).plan.units
    assert [box.position[2] for box in unit.boxes if box.size[0] == DECK.size[0]] == [0, *ticks(10)]
