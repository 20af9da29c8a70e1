"""The picture of a built pallet, which the sheet and the phone share."""

from engine.steps.patterns import find_patterns
from gui.export.drawing import door_view
from gui.export.drawing.shapes import Stamp
from gui.export.pattern_facts import PatternFacts
from gui.export.shown import ShownPlan
from tests.fleets import mixed_fleet


def test_a_pallet_is_drawn_whole_beyond_the_limits_for_a_vehicles_picture(qapp, monkeypatch):
    job, plan = mixed_fleet()
    facts = PatternFacts(ShownPlan(job, plan), find_patterns(job, plan)[0])

    def blocks():
        return [shape[1:] for shape in facts.picture().shapes if isinstance(shape, Stamp)]

    whole = blocks()
    monkeypatch.setattr(door_view, "MOST_COMPARED", 5)
    monkeypatch.setattr(door_view, "MOST_STRONG", 5)
    assert len(whole) > 20
    assert blocks() == whole
