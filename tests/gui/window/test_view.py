import itertools
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtTest import QTest

from engine import Axle, Box, Cargo, Job, Load, Plan, check
from engine.formats.presets import get_preset, presets
from gui.scene import colours
from gui.scene.cargo.box_faces import NOTHING_ON_TOP, THIS_SIDE_UP, marks_of
from gui.scene.drawing.shapes import Shapes
from gui.scene.vehicle.chassis import Chassis
from gui.state.view.camera import VIEWS, Camera
from tests.support import cargo, job_of, overlap, ticks

LEFT = Qt.MouseButton.LeftButton


def show(user, job, *boxes):
    plan = Plan((Load(tuple(Box(key, ticks(*at), ticks(*size)) for key, at, size in boxes)),))
    user.stage.show(job, plan, check(job, plan))


def at_rest(user):
    user.view.rest()
    return user.pixels()


def labels(user):
    at_rest(user)
    return {label.text: (label, box) for label, box in user.view.labels}


def click_legend(user, key, modifier=Qt.KeyboardModifier.NoModifier):
    user.pixels()
    box = next(box for box, own in user.view.heading.targets if own == key)
    QTest.mouseClick(user.view, LEFT, modifier, box.center().toPoint())


def test_each_body_has_its_own_look_and_none_hides_the_cargo(user):
    scene, pictures = user.view.scene, []
    user.stage.set_options(gauges=False, names=False, fields=False)
    for key in ("van", "box-truck", "curtain-trailer", "20ft"):
        vehicle = replace(get_preset(key).in_unit("cm"), obstacles=())
        full = Plan((Load((Box("A", (0, 0, 0), vehicle.size),)),))
        job = Job(vehicle, (Cargo("A", vehicle.size),))
        user.stage.show(job, full, check(job, full))
        assert (scene.coachwork.data.GetBounds()[0] < -vehicle.width / 2) == (key != "20ft")
        for azimuth in (54, 130, 220, 330):
            user.stage.look(Camera(azimuth, 24))
            dressed = user.pixels()
            scene.coachwork.actor.VisibilityOff()
            bare = user.pixels()
            is_cargo = (bare == scene.colours[0]).all(2) | (np.ptp(bare, axis=2) > 70)
            assert is_cargo.mean() > 0.06
            assert (dressed == bare).all(2)[is_cargo].mean() > 0.95, (key, azimuth)
        pictures.append(scene.coachwork.data.GetNumberOfCells())
    assert len(set(pictures)) == 4


def test_a_box_is_lettered_only_where_it_can_be_seen_and_once_the_view_rests(user):
    lines = (
        replace(cargo("A", (80, 80, 80)), name="<b>Safe</b>"),
        cargo("B", (40, 40, 40), stop=2),
    )
    show(
        user,
        job_of((120, 100, 90), *lines),
        ("B", (0, 0, 0), (40, 40, 40)),
        ("A", (40, 0, 0), (80, 80, 80)),
    )
    user.stage.look(VIEWS["rear"])
    assert user.view.finish is None
    user.wait(lambda: user.view.finish)
    assert user.view.finish.lettered == {1: ["<b>Safe</b>", "Stop 1"]}
    user.stage.look(VIEWS["side"])
    lettered = at_rest(user)
    assert user.view.finish.lettered[0] == ["B", "Stop 2"]
    user.space.filters.ticks["names"].click()
    assert (at_rest(user) != lettered).any() and not user.view.finish.lettered


@pytest.mark.parametrize(
    ("name", "size", "has_deck"),
    [
        ("Euro pallet", (120, 80, 150), True),
        ("IBC", (100, 120, 116), True),
        ("Pallet wrap", (120, 80, 150), False),
        ("Toy pallet", (30, 20, 40), False),
        ("Cupboard", (120, 80, 150), False),
    ],
)
def test_a_line_that_is_a_loaded_pallet_stands_on_a_deck(user, name, size, has_deck):
    show(user, job_of((200, 200, 200), cargo(name, size)), (name, (0, 0, 0), size))
    cuboids = user.view.scene.cargo
    assert cuboids.pieces.is_deck.any() == has_deck
    assert cuboids.data.GetBounds()[1::2] == pytest.approx(ticks(*size))


def test_edges_are_smooth_once_the_view_rests(user):
    show(user, job_of((100, 100, 100), cargo("A", (80, 80, 80))), ("A", (0, 0, 0), (80, 80, 80)))
    user.stage.set_options(names=False, gauges=False)
    user.view.scene.coachwork.actor.VisibilityOff()
    user.view.scene.cargo.actor.VisibilityOff()
    door = at_rest(user)[60:]
    # A line with nothing behind it has no shadow beside it, so its blends come from smoothing.
    is_blend = (door[..., 0] > 60) & (door[..., 0] < 200) & (np.ptp(door, axis=2) > 25)
    assert is_blend.sum() > 200


def test_hovering_outlines_a_box_without_rendering_again(user):
    before, finish = at_rest(user), user.view.finish
    step, point = user.highest_box()
    QTest.mouseMove(user.view, point)
    user.wait(lambda: user.view.scene.hovered == step)
    assert (user.pixels() != before).any() and user.view.finish is finish


def test_handling_marks():
    line = cargo("A", (1, 1, 1))
    assert marks_of(line) == []
    careful = replace(line, upright=(False, False, True), max_load=Decimal(0))
    assert marks_of(careful) == [THIS_SIDE_UP, NOTHING_ON_TOP]


@pytest.mark.parametrize("view", ["iso", "top"])
def test_a_gap_lies_in_shadow_and_an_open_top_does_not(user, view):
    size = (90, 100, 20)
    show(
        user,
        job_of((190, 100, 60), cargo("A", size, 2)),
        ("A", (0, 0, 0), size),
        ("A", (100, 0, 0), size),
    )
    user.stage.set_options(names=False)
    user.stage.look(VIEWS[view])
    picture = at_rest(user).astype(int)
    gap, top = (
        user.view.point_of(np.array(ticks(*at))).toPoint() for at in ((95, 90, 0), (45, 50, 20))
    )
    assert (picture[gap.y(), gap.x()] < np.array(user.view.scene.look.floor) - 15).all()
    assert (abs(picture[top.y(), top.x()] - user.view.scene.colours[0]) < 6).all()


def test_the_ruler_and_the_axle_bars_follow_the_load(user):
    axles = (Axle(*ticks(-100), Decimal(300)), Axle(*ticks(300), Decimal(1000)))
    job = job_of((400, 240, 200), cargo("A", (200, 120, 50), weight=500), axles=axles)
    show(user, job, ("A", (0, 0, 0), (200, 120, 50)))
    shown = labels(user)
    assert {"Used 200 cm\n1.0 loading metres", "Free 200 cm"} <= shown.keys()
    front, _ = shown["Front axle, cargo\n250 of 300 kg"]
    assert (front.bar, front.colour) == (pytest.approx(250 / 300), colours.SOUND)
    assert (
        "CG: centre of gravity, in its dashed zone",
        user.view.scene.look.ink,
    ) in user.view.scene.sketch.keys
    user.stage.playback.seek(0)
    assert "Front axle, cargo\n0 of 300 kg" in labels(user)
    heavy = replace(job, cargo=(replace(job.cargo[0], weight=Decimal(700)),))
    show(user, heavy, ("A", (0, 0, 0), (200, 120, 50)))
    assert labels(user)["Front axle, cargo\n350 of 300 kg"][0].colour == colours.BROKEN
    outside = ("CG: centre of gravity, outside its dashed zone", colours.BROKEN)
    assert outside in user.view.scene.sketch.keys


def test_labels_keep_clear_of_each_other_and_inside_the_view(user):
    whole = QRectF(user.view.rect())
    for view in VIEWS.values():
        user.stage.look(view)
        boxes = [box for _, box in labels(user).values()]
        assert boxes and all(map(whole.contains, boxes))
        assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))


def test_the_ruler_keeps_off_the_wheels_and_legs_of_every_preset(user):
    scene = user.view.scene
    for preset in presets():
        vehicle, shapes = preset.in_unit("cm"), Shapes()
        if not (chassis := Chassis(vehicle)).build:
            continue
        chassis.draw(shapes, scene.look, with_cab=False)
        feet = shapes.quads[shapes.quads[..., 2].min(1) < 0.7 * chassis.ground]
        near = feet[feet[..., 1].min(1) > 0.75 * vehicle.width]
        show(user, Job(vehicle, (cargo("A", (50, 50, 50)),)))
        user.stage.look(VIEWS["iso"])
        ruler = [box for label, box in labels(user).values() if label.edge == 0]
        assert ruler, preset.key
        seen = scene.lens.project_all(near)[..., :2] * user.view.size().toTuple()
        faces = [QRectF(*face.min(0), *np.ptp(face, axis=0)) for face in seen]
        assert not any(box.intersects(face) for box in ruler for face in faces), preset.key


def test_the_totals_hang_under_the_ruler_and_the_legend_names_no_zone_where_there_is_none(user):
    for view in ("iso", "side"):
        user.stage.look(VIEWS[view])
        ruler = {text: box for text, (label, box) in labels(user).items() if label.edge == 0}
        assert {"Used", "Free"} < {text.split()[0] for text in ruler}
    assert [text for text, _ in user.view.scene.sketch.keys] == ["CG: centre of gravity"]
    user.stage.look(VIEWS["iso"])
    user.stage.select(0)  # its caption takes the room under the wheels
    for label, box in labels(user).values():
        assert not label.hangs or box.bottom() >= user.view.point_of(label.at).y() - box.height()


def test_a_label_behind_the_cargo_is_not_shown(user):
    job = replace(user.stage.job, cargo=(cargo("A", (200, 178, 182)),))
    show(user, job, ("A", (0, 0, 0), (200, 178, 182)))
    user.stage.look(Camera(270, 10))
    assert "Right door" not in labels(user)
    user.stage.playback.seek(0)
    assert "Right door" in labels(user)


def test_clicking_the_legend_isolates_a_stop_or_an_article(user):
    scene, stowage = user.view.scene, user.stage.stowage
    click_legend(user, 3)
    assert set(stowage.stop[scene.shown]) == {3}
    click_legend(user, 5, Qt.KeyboardModifier.ControlModifier)
    assert set(stowage.stop[scene.shown]) == {3, 5}
    click_legend(user, 5)
    click_legend(user, 5)
    assert len(scene.shown) == stowage.count
    user.do("colour_type")
    click_legend(user, "Books")
    assert {stowage.cargo[step].name for step in scene.shown} == {"Books"}
    lamp = next(step for step, line in enumerate(stowage.cargo) if line.name == "Lamp")
    user.stage.select(lamp)
    assert lamp in scene.shown
    user.window.files.open_sample("container-of-cartons")
    assert not user.stage.options.hidden_articles


@pytest.mark.parametrize("choice", [1, 2], ids=["stops", "layers"])
def test_boxes_drawn_apart_do_not_meet_and_can_be_clicked_but_not_dragged(user, choice):
    plan, combo = user.stage.plan, user.space.filters.apart
    for _ in range(choice):
        QTest.keyClick(combo, Qt.Key.Key_Down)
    drawn = user.view.scene.stowage
    assert (drawn.low != user.stage.stowage.low).any()
    boxes = [
        Box("", tuple(at), tuple(size)) for at, size in zip(drawn.low, drawn.size, strict=True)
    ]
    assert not any(overlap(one, other) for one, other in itertools.combinations(boxes, 2))
    step = int(drawn.high[:, 2].argmax())
    point = user.view.point_of(drawn.low[step] + drawn.size[step] * (0.5, 0.5, 1)).toPoint()
    user.click(point)
    assert user.stage.selected == step
    user.drag(point, point * 1.1)
    assert user.stage.plan is plan
