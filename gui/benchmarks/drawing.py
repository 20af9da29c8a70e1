"""What a frame costs, and what judging a moved box costs beside it."""

import itertools
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from statistics import median

import numpy as np
import pyvista as pv
from PySide6.QtWidgets import QApplication
from pyvistaqt import QtInteractor

from engine import BoxRef, Plan, Report
from engine.benchmarks.bench import Table
from engine.checks.checker import check_rules, check_without_advice
from engine.checks.securing.renewal import bare, until_renewed
from gui.benchmarks.loads import solved
from gui.panels.view.viewport import Viewport
from gui.state.by_hand import editing
from gui.state.view.stage import Stage

SIZE, ROUNDS, DEGREES_A_FRAME = (1000, 640), 30, 1
REFRESH = 0.02  # s. Qt skips a repaint that comes sooner than this after the last


def milliseconds(*tasks: Callable[[], object]) -> list[float]:
    """The median time of each task. They take turns, so that noise falls on all alike."""
    times = [list[float]() for _ in tasks]
    for _ in range(ROUNDS):
        for task, taken in zip(tasks, times, strict=True):
            time.sleep(REFRESH)
            began = time.perf_counter()
            task()
            taken.append(time.perf_counter() - began)
    return [1000 * median(taken) for taken in times]


@contextmanager
def _shown(view: QtInteractor) -> Iterator[Callable[[], None]]:
    """Yields a function that draws one frame, and waits until it is complete."""

    def frame() -> None:
        view.repaint()
        view.makeCurrent()
        view.context().functions().glFinish()

    view.resize(*SIZE)
    view.show()
    for _ in range(20):
        QApplication.processEvents()
        time.sleep(0.01)
    yield frame
    view.close()


def _stage(boxes: int) -> Stage:
    return Stage(*solved(boxes), parent=QApplication.instance() or QApplication([]))


def _bare(view: Viewport) -> QtInteractor:
    """The same boxes as one PyVista mesh, with edges, seen through the same camera."""
    stowage, cube = view.stage.stowage, pv.Cube(center=(0.5, 0.5, 0.5))
    points = stowage.low[:, None] + cube.points * stowage.size[:, None]
    faces = np.add(cube.regular_faces, cube.n_points * np.arange(stowage.count)[:, None, None])
    mesh = pv.PolyData.from_regular_faces(points.reshape(-1, 3), faces.reshape(-1, 4))
    bare = QtInteractor(multi_samples=view.GetRenderWindow().GetMultiSamples(), auto_update=False)
    mesh.cell_data["colour"] = np.repeat(view.scene.colours, 6, axis=0).astype(np.uint8)
    bare.add_mesh(mesh, scalars="colour", rgb=True, show_edges=True)
    bare.camera.DeepCopy(view.camera)
    bare.renderer.camera_set = True
    return bare


def _frame_row(boxes: int) -> tuple[int, float, float, float, float, float, int]:
    stage = _stage(boxes)
    view = Viewport(stage)
    peer = _bare(view)
    with _shown(view) as ours, _shown(peer) as bare:

        def turn() -> None:
            stage.look(stage.camera.turned(DEGREES_A_FRAME, 0))
            ours()

        def follow() -> None:
            peer.camera.DeepCopy(view.camera)
            bare()

        def rest() -> None:
            view.finish = None
            view.rest()
            ours()

        before = view.frames
        frame, theirs = milliseconds(turn, follow)
        (finished,) = milliseconds(rest)
        if view.frames < before + 2 * ROUNDS:
            raise RuntimeError("frames were skipped, so their times mean nothing")
        rebuilds = view.scene.rebuilds
        stage.playback.set_pace("box")
        (step,) = milliseconds(stage.playback.back)
        rebuilds = view.scene.rebuilds - rebuilds
        return stage.plan.box_count, frame, theirs, frame / theirs, finished, step, rebuilds


def frames() -> Table:
    return Table(
        f"One frame while turning, at {SIZE[0]} × {SIZE[1]}",
        ("Boxes", "Loadbay, ms", "Bare mesh, ms", "Ratio", "At rest, ms", "Step, ms", "Rebuilds"),
        [_frame_row(boxes) for boxes in (150, 10_000)],
    )


def judging() -> Table:
    """The box goes onto the free floor by the door, where it shuts others in."""
    stage = _stage(2000)
    job, plan, steps = stage.job, stage.plan, itertools.cycle(range(0, stage.stowage.count, 61))

    def move_and_judge(judge: Callable[[Plan], Report]) -> None:
        x, y = job.vehicle.length, job.vehicle.width // 3
        moved, _ = editing.moved(job, plan, BoxRef(0, next(steps)), x, y)
        judge(moved)

    checks = (
        partial(move_and_judge, lambda moved: check_without_advice(job, bare(moved))),
        partial(move_and_judge, lambda moved: check_rules(job, until_renewed(job, moved))),
    )
    with _shown(Viewport(stage)) as draw:
        dragged, rested, frame = milliseconds(*checks, draw)
    return Table(
        "Moving a box and checking the whole plan",
        ("Boxes", "While dragged, ms", "At rest, with advice, ms", "Frame, ms", "Ratio"),
        [(plan.box_count, dragged, rested, frame, dragged / frame)],
    )
