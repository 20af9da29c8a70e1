"""Findings and reasons say what they mean without being read, and can be translated."""

import gettext
import json
import pickle
from dataclasses import replace

import pytest

from engine import Document, ListOptions, Rule, check, dumps, loads
from engine.formats.cargo_list.reading import CargoList
from engine.wording import language
from engine.wording.figures import NamedBox, Stops
from engine.wording.findings import Fault
from engine.wording.flag_hints import without_hint
from engine.wording.marks import Mark, mark_of
from engine.wording.reasons import Reason, lacks_room
from tests.support import cargo, job_of, plan_of

CUBE = (10, 10, 10)


def report():
    job = job_of((20, 10, 10), cargo("{A}", CUBE, quantity=2), cargo("mast", (99, 1, 1)))
    return check(job, plan_of(("{A}", (0, 0, 0), CUBE), ("{A}", (5, 0, 0), CUBE)))


def test_a_report_keeps_its_kinds_and_figures_between_processes():
    copy = pickle.loads(pickle.dumps(report()))
    rule, message, _ = copy.findings[0]
    assert (rule, message.kind) == (Rule.OVERLAP, Fault.OVERLAPS)
    assert message.figures == {"box": NamedBox(1, "{A}"), "other": NamedBox(0, "{A}")}
    assert json.dumps(message) == '"Box 2 ({A}) overlaps box 1 ({A})."'
    assert copy.left_behind == (("mast", 1, "too big for the vehicle"),)
    assert copy.left_behind[0].reason.kind is Reason.TOO_BIG


def test_a_translation_may_reorder_the_places_and_changes_no_kind(monkeypatch):
    class German(gettext.NullTranslations):
        def gettext(self, message):
            return {
                "{box} overlaps {other}.": "in {other} ragt {box}.",
                "box {number} ({cargo})": "Karton {number}",
                "no room": "kein Platz",
            }.get(message, message)

    monkeypatch.setattr(language, "_CATALOGUE", German())
    assert report().findings[0].message == "In Karton 1 ragt Karton 2."
    assert Reason.NO_ROOM() == "kein Platz"
    assert lacks_room(Reason.PARTLY_ADDED(reason=Reason.NO_ROOM(), count=1))
    assert not lacks_room(Reason.PARTLY_ADDED(reason=Reason.ALL_IN_USE(), count=1))


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (Fault.TOO_MANY(count=1, cargo="A", listed=0), "1 of A is loaded, but the list has 0."),
        (Fault.TOO_MANY(count=2, cargo="A", listed=1), "2 of A are loaded, but the list has 1."),
        (Stops([3]), "stop 3"),
        (Stops(range(1, 8)), "stops 1, 2, 3, 4, 5, 6 and 1 other"),
    ],
)
def test_a_count_chooses_its_form(words, expected):
    assert str(words) == expected


def test_a_saved_plan_is_still_known_to_be_edited_by_hand(monkeypatch):
    monkeypatch.setattr(language._CATALOGUE, "gettext", lambda message: "Von Hand.")
    plan = replace(plan_of(("A", (0, 0, 0), CUBE)), message=Mark.EDITED())
    text = dumps(Document(job_of(CUBE, cargo("A", CUBE)), (plan,)))
    assert "Edited by hand." in text
    (opened,) = loads(text).plans
    assert (mark_of(opened), opened.message) == (Mark.EDITED, "Von Hand.")


def test_the_window_is_told_of_no_flags():
    reading = CargoList(b"Name,Length cm,Width cm,Height cm\nA,10,20,30").read(ListOptions())
    assert reading.remarks[0].endswith("kept upright; see --lay-down.")
    assert without_hint(reading.remarks[0]).endswith("kept upright.")
