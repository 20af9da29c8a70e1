from dataclasses import replace

import imageio_ffmpeg
import numpy as np
import psutil
import pytest
from PySide6.QtCore import Qt

from engine import Device, Document, Rules
from gui.app import main
from gui.dialogs.papers import PapersDialog
from gui.scene.cargo.road_test import FALLEN
from tests.gui.user import press
from tests.support import cargo, job_of, plan_of, ticks

TOWER, CRATE = (40, 40, 150), (99, 99, 99)
JOB = replace(
    job_of((300, 200, 200), cargo("tower", TOWER, stop=2), cargo("crate", CRATE)),
    stop_names=((2, "<b>A & B</b>"),),
)
PLAN = plan_of(("tower", (0, 160, 0), TOWER), ("crate", (40, 101, 0), CRATE))


def played(user):
    road = user.stage.road
    user.wait(lambda: road.outcome)
    user.key(Qt.Key.Key_End)
    return user.view.scene.caption


def marked_as_fallen(pixels):
    """The share of the view that has the colour of fallen boxes, in any shade."""
    scaled = pixels / pixels[..., :1].clip(1) * FALLEN[0]
    return (abs(scaled - FALLEN).max(-1) < 8).mean()


def test_a_manoeuvre_plays_and_the_tower_is_seen_to_fall(user):
    user.session.open(Document(JOB, (PLAN,)))
    road, bar, planned = user.stage.road, user.space.road, user.pixels()
    press(user.space.playback, "Road test")
    assert played(user).endswith("0 of 2 boxes fallen.")
    user.key(Qt.Key.Key_PageDown)
    user.key(Qt.Key.Key_6)
    assert bar.leg.currentText() == "To stop 2 (<b>A & B</b>)"
    assert (bar.direction.currentText(), bar.g.number()) == ("Pulling away", 0.5)
    user.wait(lambda: road.outcome and road.frame == road.last_frame)
    assert user.view.scene.caption.endswith("1 of 1 box fallen, 1 harmed.")
    after = user.pixels()
    user.space.playback.slider.setValue(0)
    before = user.pixels()
    assert user.view.scene.caption.endswith("0 of 1 box fallen.")
    assert (before != after).any(-1).mean() > 0.02
    assert marked_as_fallen(after) > marked_as_fallen(before) + 0.005
    assert "Strap" not in dict(user.view.scene.sketch.keys)
    bar.secured.click()
    assert played(user).endswith("0 of 1 box fallen, with 1 securing device.")
    assert "Strap" in dict(user.view.scene.sketch.keys)
    user.key(Qt.Key.Key_9)
    assert not bar.secured.isChecked()
    user.type_into(bar.g, "0,1")
    assert played(user).startswith("Pulling away at 0.1 g")
    assert road.outcome.fallen == ()
    user.key(Qt.Key.Key_L)
    assert not bar.isVisible()
    user.wait(lambda: user.pixels().shape == planned.shape)
    assert (user.pixels() == planned).all()


def test_saved_securing_is_fitted_from_the_start_and_the_sea_pushes_harder(user):
    net = Device("net", (ticks(40, 0, 0),))
    plan = replace(PLAN, loads=(replace(PLAN.loads[0], securing=(net,)),))
    user.session.open(Document(replace(JOB, rules=Rules(journey="sea")), (plan,)))
    user.stage.road.choose(2, direction="cornering left")
    assert played(user).endswith("0 of 1 box fallen, with 1 securing device.")
    assert (user.space.road.secured.isChecked(), user.space.road.g.number()) == (True, 0.8)


def test_a_run_can_be_stopped_and_follows_the_plan_and_says_when_it_diverges(user):
    road = user.stage.road
    road.runner.changed.connect(lambda: user.do("stop"), Qt.ConnectionType.SingleShotConnection)
    before = set(psutil.Process().children())
    user.key(Qt.Key.Key_O)
    user.wait(lambda: "stopped" in user.view.scene.caption)
    assert set(psutil.Process().children()) <= before
    user.key(Qt.Key.Key_Space)
    assert f"of {user.stage.stowage.count} boxes fallen" in played(user)
    box = user.stage.load.boxes[0]
    user.session.edit_plan("move", plan_of((box.cargo, (2000, 0, 0), CRATE)))
    assert "diverged" in played(user)
    user.stage.select(0)
    assert not road.on
    assert user.window.commands["load"].isChecked()


def test_the_run_on_screen_exports_as_a_film(user, tmp_path):
    user.session.open(Document(JOB, (PLAN,)))
    user.stage.road.choose(2, direction="pulling away")
    user.window.exporting.export(tmp_path / "road.gif")
    user.wait(lambda: user.window.exporting.process is None)
    about, *frames = imageio_ffmpeg.read_frames(str(tmp_path / "road.gif"))
    first, last = (
        np.frombuffer(frames[k], np.uint8).reshape(*about["size"][::-1], 3) for k in (0, -1)
    )
    assert len(set(frames)) > 30
    assert marked_as_fallen(last) > marked_as_fallen(first) + 0.005


def test_settings_of_a_road_film_need_its_flag(capsys):
    with pytest.raises(SystemExit):
        main(["plan.json", "--export", "road.gif", "--friction", "0.3"])
    assert "need --playback road" in capsys.readouterr().err


def test_the_vehicles_papers_are_in_a_menu(user):
    user.do("papers")
    assert isinstance(user.dialog(), PapersDialog)
