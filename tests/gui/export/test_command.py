"""`loadbay FILE --export OUT`. Each kind of file is made at least once with no display."""

import os

import imageio_ffmpeg
import numpy as np
import pypdfium2
import pytest
from PySide6.QtGui import QImage

from engine import Document, save
from gui.app import main
from tests.fleets import mixed_fleet
from tests.gui.user import pdf_pages
from tests.support import FIXTURES, VAN_ROUND, cargo, job_of, plan_of, python

SMALL = FIXTURES / "format-1.json"
CUBE = (10, 10, 10)


def export(source, out, *flags, **environment):
    bare = {
        key: value
        for key, value in os.environ.items()
        if "DISPLAY" not in key and key != "QT_QPA_PLATFORM"
    }
    return python("-m", "gui.app", source, "--export", out, *flags, env=bare | environment)


def export_here(source, out, *flags):
    return main([str(source), "--export", str(out), *flags])


def test_a_picture(tmp_path):
    done = export(VAN_ROUND, tmp_path / "plan.png")
    image = QImage(str(tmp_path / "plan.png"))
    assert (done.returncode, done.stderr, image.width()) == (0, "", 1600)
    assert len(np.unique(np.frombuffer(image.constBits(), np.uint32))) > 100


def test_a_loading_sheet_has_every_step_and_every_stop(qapp, tmp_path):
    assert export_here(VAN_ROUND, tmp_path / "plan.pdf", "--unit=mm", "--boxes") == 0
    text = " ".join(pdf_pages(tmp_path / "plan.pdf"))
    assert all(
        words in text
        for words in ("3650 × 1780 × 1820 mm", "Unloading, stop by stop", "Every box", "Fridge")
    )
    assert text.partition("Every box")[2].count("Washer") == 2


def test_a_sheet_has_prices_if_the_flag_asks(qapp, tmp_path):
    job, plan = mixed_fleet()
    save(Document(job, (plan,)), tmp_path / "plan.json")
    export_here(tmp_path / "plan.json", tmp_path / "plan.pdf", "--prices")
    assert "Price" in pdf_pages(tmp_path / "plan.pdf")[0]


def test_a_page_for_phones_is_in_the_units_asked_for(tmp_path):
    done = export(VAN_ROUND, tmp_path / "crew.html", "--unit=mm", "--progress")
    assert (done.returncode, done.stderr, done.stdout.split()[-1]) == (0, "", "1.000")
    assert "3650 × 1780 × 1820 mm" in (tmp_path / "crew.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("region", "flags", "points"),
    [("en_US", (), (612, 792)), ("en_GB", (), (595, 842)), ("en_US", ("--paper=a4",), (595, 842))],
)
def test_a_loading_sheet_is_on_the_paper_of_the_region(tmp_path, region, flags, points):
    assert export(SMALL, tmp_path / "plan.pdf", *flags, LC_ALL=f"{region}.UTF-8").returncode == 0
    with pypdfium2.PdfDocument(tmp_path / "plan.pdf") as pdf:
        assert {tuple(map(round, page.get_size())) for page in pdf} == {points}


@pytest.mark.parametrize(("kind", "flags"), [("gif", ()), ("mp4", ("--by=group",))])
def test_a_film_moves(tmp_path, kind, flags):
    job = job_of((30, 10, 10), cargo("a", CUBE), cargo("b", CUBE))
    plan = plan_of(("a", (0, 0, 0), CUBE), ("b", (10, 0, 0), CUBE))
    save(Document(job, (plan,)), source := tmp_path / "plan.json")
    assert export(source, tmp_path / f"plan.{kind}", *flags).returncode == 0
    _, *frames = imageio_ffmpeg.read_frames(str(tmp_path / f"plan.{kind}"))
    assert len(set(frames)) > 6


def test_a_film_builds_one_pallet_and_an_unknown_one_is_refused(qapp, capsys, tmp_path):
    job, plan = mixed_fleet()
    source, film = tmp_path / "plan.json", tmp_path / "plan.gif"
    save(Document(job, (plan,)), source)
    assert export(source, film, "--pallet-id=P4", "--by=group").returncode == 0
    _, *frames = imageio_ffmpeg.read_frames(str(film))
    assert len(set(frames)) > 4
    assert export_here(source, film, "--pallet-id=P9") == 2
    assert "P1 to P4" in capsys.readouterr().err


def test_a_broken_plan_is_exported_with_status_1(tmp_path):
    save(
        Document(job_of((5, 5, 5), cargo("a", (9, 9, 9))), (plan_of(("a", (0, 0, 0), (9, 9, 9))),)),
        tmp_path / "bad.json",
    )
    assert export(tmp_path / "bad.json", tmp_path / "bad.csv").returncode == 1
    assert "Breaks" in (tmp_path / "bad.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("source", "out", "said"),
    [
        (SMALL, "plan.doc", "must end in"),
        (FIXTURES / "cargo_lists" / "clean.csv", "plan.pdf", "no plan"),
        (SMALL, "no/such/plan.png", "cannot be written"),
    ],
)
def test_what_cannot_be_exported_is_refused(tmp_path, source, out, said):
    done = export(source, tmp_path / out)
    assert (done.returncode, said in done.stderr, "Traceback" in done.stderr) == (2, True, False)
