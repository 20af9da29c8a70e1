"""A name that runs from right to left leaves the sentence round it in order."""

import re
from dataclasses import replace

import pypdfium2
import pytest
from PySide6.QtGui import QFont, QTextLayout

from engine import check
from engine.model.names import isolated
from gui.export.sheet.document import write_sheet
from gui.export.shown import ShownPlan
from tests.engine.steps.loads import block
from tests.fleets import mixed_fleet
from tests.gui.export.phone.pages import words, write
from tests.support import cargo, job_of, plan_of

FRIDGE, TRUCK, SHOP = "מקרר", "משאית", "دكان"


def from_left_to_right(sentence):
    """Its ASCII letters and digits, in the order in which Qt sets them."""
    layout = QTextLayout(sentence, QFont())
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    places = [k for k, c in enumerate(sentence) if c.isascii() and c.isalnum()]
    places.sort(key=lambda k: line.glyphRuns(k, 1)[0].positions()[0].x())
    return "".join(sentence[k] for k in places)


@pytest.mark.parametrize(
    "name", [FRIDGE, SHOP, "\u202e!", f"\u2069{FRIDGE}", f"\u2067{FRIDGE}", f"{SHOP}\n{SHOP}"]
)
def test_no_name_moves_the_figures_after_it(qapp, name):
    assert from_left_to_right(f"{isolated(name)}, 330 × 170 cm") == "330170cm"
    assert from_left_to_right(f"{FRIDGE}, 330 × 170 cm") != "330170cm"


def test_other_names_stay_as_they_are():
    assert [isolated(name) for name in ("Tea", "Käse", "水")] == ["Tea", "Käse", "水"]


def test_the_sheet_gives_a_count_and_a_size_in_order(qapp, tmp_path):
    job = job_of((330, 170, 180), cargo(FRIDGE, (160, 80, 170), 4))
    job = replace(job, vehicle=replace(job.vehicle, name=TRUCK))
    plan = plan_of(*block(FRIDGE, (0, 0, 0), (160, 80, 170), 2, 2))
    write_sheet(ShownPlan(job, plan), tmp_path / "a.pdf", lambda share: None)
    with pypdfium2.PdfDocument(tmp_path / "a.pdf") as pdf:
        lines = {}
        for number, text in enumerate(page.get_textpage() for page in pdf):
            for k in range(text.count_chars()):
                left, bottom, *_ = text.get_charbox(k, loose=True)
                lines.setdefault((number, round(bottom)), []).append(
                    (left, text.get_text_range(k, 1).strip())
                )
    seen = " ".join("".join(c for _, c in sorted(line)) for line in lines.values())
    assert (",330×170×180cm" in seen, ",4boxes:" in seen) == (True, True)


def test_every_name_on_the_phone_and_in_the_findings_is_isolated(qapp, tmp_path):
    job, plan = mixed_fleet()
    job = replace(
        job,
        cargo=tuple(replace(line, name=FRIDGE, quantity=line.quantity + 1) for line in job.cargo),
        vehicle=replace(job.vehicle, name=TRUCK, available=0),
        pallets=tuple(replace(own, name=SHOP, max_height=own.size[2] + 1) for own in job.pallets),
        stop_names=((1, SHOP), (2, SHOP)),
    )
    report = check(job, plan)
    said = [own.message for own in report.findings] + [own.reason for own in report.left_behind]
    text = " ".join([words(write(tmp_path / "crew.html", job, plan)), *said])
    assert all(name in text for name in (FRIDGE, TRUCK, SHOP))
    assert not re.findall(".{20}[\u0590-\u06ff]+", re.sub("\u2068.*?\u2069", "", text))
