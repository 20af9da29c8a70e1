from dataclasses import replace
from decimal import Decimal

import pytest

from engine import InputError, Papers, Vehicle
from engine.formats.presets import get_preset, presets
from engine.model.axle_loads import axles_conflict, papers_conflict, weighbridge, with_papers
from engine.model.display import Display


@pytest.mark.parametrize("key", ["curtain-trailer", "53ft"])
def test_a_trailers_limits_for_cargo_follow_from_its_papers(key):
    vehicle = get_preset(key).vehicle
    places = (axle.x for axle in vehicle.axles)
    assert with_papers(replace(vehicle, axles=()), vehicle.papers, *places).axles == vehicle.axles


def test_a_full_kingpin_fills_the_drive_axle():
    loads = weighbridge(get_preset("curtain-trailer").vehicle, (8430, 18940))
    assert [(name, round(kg), limit) for name, kg, limit in loads] == [
        ("steering axle", 6992, 10000),
        ("drive axle", 11494, 11500),
        ("trailer axles", 23992, 24000),
    ]


def test_a_truck_gets_its_axles_and_payload_from_its_papers():
    papers = Papers((Decimal(2800), Decimal(2100)), (Decimal(3400), Decimal(5000)), Decimal(7490))
    truck = with_papers(Vehicle(60, 24, 24), papers, -6, 36)
    assert ([axle.max_load for axle in truck.axles], truck.payload) == ([600, 2900], 2590)
    assert weighbridge(truck, (100, 900)) == [("front axle", 2900, 3400), ("rear axle", 3000, 5000)]
    with pytest.raises(InputError, match="rear axle leaves nothing"):
        with_papers(truck, replace(papers, limits=(Decimal(3400), Decimal(2000))), -6, 36)


def test_with_no_papers_the_loads_are_the_cargos_share():
    assert weighbridge(get_preset("van").vehicle, (1, 2)) == [
        ("front axle", 1, 500),
        ("rear axle", 2, 1100),
    ]


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in"])
def test_no_preset_contradicts_its_papers_in_any_unit(unit):
    assert {papers_conflict(p.in_unit(unit), Display(unit, unit)) for p in presets()} == {""}


def test_a_payload_beyond_the_gross_weight_and_missing_axles_contradict_the_papers():
    trailer, display = get_preset("53ft").vehicle, Display("in", "in")
    heavier = replace(trailer, payload=Decimal(22000))
    assert "21,310 kg of cargo in all, not 22,000 kg" in papers_conflict(heavier, display)
    assert "the job does not" in papers_conflict(replace(trailer, axles=()), display)


def test_axle_limits_that_are_another_vehicles_get_a_warning():
    van, display = get_preset("van").vehicle, Display("mm", "mm")
    assert {axles_conflict(preset.vehicle, display) for preset in presets()} == {""}
    heavy, long = replace(van, payload=Decimal(4500)), replace(van, length=2 * van.length)
    assert "1,600 kg of cargo in all, less than the payload of 4,500" in axles_conflict(
        heavy, display
    )
    assert "ahead of the middle" in axles_conflict(long, display)
    assert not axles_conflict(replace(heavy, axles=()), display)
