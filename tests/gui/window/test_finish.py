import os
import re
import sys

import pytest
from PySide6.QtWidgets import QMenu

from engine import check
from gui.state.document.samples import sample, sample_keys
from gui.window import main_window
from gui.window.main_window import MainWindow
from tests.support import python

PICKING = """
from PySide6.QtWidgets import QApplication
from PySide6.QtTest import QTest
from gui.window.launch import MainWindow, sample
from tests.gui.user import User
application = QApplication([])
window = MainWindow(sample("van-round"))
window.show()
user = User(window, None, None)
while not user.view.frames:
    QTest.qWait(20)
step, point = user.highest_box()
ratio = user.view.devicePixelRatioF()
drawn = user.pixels()[round(point.y() * ratio), round(point.x() * ratio)]
user.click(point)
is_its_colour = (abs(drawn.astype(int) - user.view.scene.colours[step]) < 3).all()
print(ratio, user.stage.selected == step, is_its_colour)
window.close()
"""


@pytest.mark.parametrize("ratio", [1.5, 2.0])
def test_what_is_drawn_is_what_is_clicked_at_a_higher_pixel_ratio(ratio):
    done = python("-c", PICKING, env=os.environ | {"QT_SCALE_FACTOR": str(ratio)})
    assert (done.stdout.split(), done.returncode) == ([str(ratio), "True", "True"], 0), done.stderr


def test_light_and_dark(user):
    user.do("theme_dark")
    assert user.pixels()[-1, 0].max() < 60
    assert user.window.palette().window().color().lightness() < 60
    user.do("theme_light")
    assert user.pixels()[-1, 0].min() > 200


def test_every_command_is_in_a_menu_under_a_letter_of_its_own(user):
    menus = user.window.menuBar().findChildren(QMenu)
    assert set(user.window.commands.values()) <= {
        action for menu in menus for action in menu.actions()
    }
    for menu in [user.window.menuBar(), *menus]:
        letters = [
            re.search("&(.)", a.text())[1].lower()
            for a in menu.actions()
            if a.text() not in ("", "…")
        ]
        assert len(set(letters)) == len(letters), letters


def test_the_shortcut_list_and_the_about_box(user):
    user.do("shortcuts")
    assert ("Play or pause", "Space") in user.dialog().rows
    user.do("about")
    assert "vtk 9" in user.dialog().text()
    assert not user.window.windowIcon().pixmap(32).isNull()


def test_layout_units_and_theme_are_remembered(user):
    user.do("unit_in")
    user.do("theme_dark")
    user.space.across.setSizes([330, 600, 330])
    sizes = user.space.across.sizes()
    user.window.close()
    again = MainWindow(sample("van-round"))
    again.show()
    user.wait(lambda: again.workspace.view.frames)
    assert (again.stage.options.unit, again.theme, again.workspace.across.sizes()) == (
        "in",
        "dark",
        sizes,
    )
    again.set_theme("light")
    again.close()


def test_settings_are_on_disk_as_soon_as_they_change(user, user_folder):
    file = user_folder / "settings.ini"
    for command in ("unit_in", "weight_lb", "theme_dark", "colour_type"):
        user.do(command)
    kept = {"unit=in", "weight_unit=lb", "theme=dark", "colouring=type"}
    assert kept <= set(file.read_text().splitlines())
    user.space.across.setSizes([330, 600])
    user.wait(lambda: user.window.settings.value("split/left") == user.space.across.saveState())
    user.do("theme_light")


def test_the_totals_return_after_an_export(user, tmp_path, monkeypatch):
    monkeypatch.setattr(main_window, "READING_MILLISECONDS", 50)
    monkeypatch.setattr(main_window, "MILLISECONDS_A_LETTER", 0)
    user.window.exporting.export(tmp_path / "view.png")
    assert user.window.statusBar().currentMessage().startswith("Wrote")
    assert not user.space.totals.isVisible()
    user.wait(user.space.totals.isVisible)


def test_it_fits_a_small_screen_and_gives_the_view_most_room(user):
    assert user.window.minimumSizeHint().width() <= 1280
    assert user.window.minimumSizeHint().height() <= 680
    assert user.view.width() > user.window.width() / 2


def test_an_empty_job_says_what_to_do(user):
    user.do("new")
    assert "drop a spreadsheet" in user.view.hint()
    assert not user.window.commands["solve"].isEnabled()
    user.space.cargo.add()
    assert "Press Solve" in user.view.hint()


@pytest.mark.parametrize("key", [*sample_keys(), *sample_keys("papers")])
def test_every_sample_opens_and_its_plans_are_sound(key):
    document = sample(key)
    assert document.job.name
    assert all(
        check(document.job, plan).ok and not plan.is_stale(document.job) for plan in document.plans
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can be without a display")
def test_with_no_display_it_points_to_the_command_line():
    done = python("-m", "gui.app", env={k: v for k, v in os.environ.items() if "DISPLAY" not in k})
    assert (done.returncode, "loadbay-cli" in done.stderr) == (2, True)


def test_missing_opengl_gets_advice_and_no_crash():
    done = python("-m", "gui.app", env=os.environ | {"QT_QPA_PLATFORM": "minimal"})
    assert (done.returncode, "needs OpenGL" in done.stderr, "Traceback" in done.stderr) == (
        2,
        True,
        False,
    )
