"""A picture of the plan, and its playback or its road test as a film."""

from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from imageio_ffmpeg import write_frames
from PySide6.QtGui import QImage

from engine.formats.files import replacing
from gui.export.png import save_png
from gui.export.shot import Shot, set_stage
from gui.export.shown import ShownPlan
from gui.export.studio import Studio
from gui.state.view.playback import SLIDING_SHARE, Playback
from gui.state.view.stage import Stage

MOST_FRAMES = 600
READING = 4  # moves of a box, in whose time a sentence is read
PALETTE = "split[a][b];[a]palettegen=max_colors=96[p];[b][p]paletteuse=dither=none"
GIF = {"codec": "gif", "pix_fmt_out": "pal8", "quality": None, "output_params": ["-vf", PALETTE]}


def write_png(shown: ShownPlan, shot: Shot, path: Path) -> None:
    with closing(Studio(set_stage(shown, shot), 1600, 1000)) as studio:
        save_png(studio.picture(20), path)


def _moments(playback: Playback, rate: int) -> Iterator[tuple[int, int, float]]:
    """What `Playback.put` takes. A long load gets fewer frames a move, then fewer than one.

    A step of securing stands still, for long enough to be read.
    """
    halts, still = playback.halts, set(playback.moments_after())
    moves = len(halts) - 1
    each = max(1, min(rate // 3, MOST_FRAMES // max(1, moves)))
    yield from [(0, -1, 1.0)] * (rate // 2)
    filmed = np.unique(np.linspace(1, moves, min(moves, MOST_FRAMES)).round().astype(int))
    for move in filmed.tolist():
        ends = halts[move], halts[move - 1]
        if halts[move] in still:
            yield from [(*ends, 0.0)] * (READING * each)
        else:
            yield from ((*ends, SLIDING_SHARE * frame / each) for frame in range(1, each + 1))
    yield from [(halts[-1], -1, 1.0)] * (2 * rate)


def _road_frames(last: int, rate: int) -> list[int]:
    """At about half speed."""
    frames = range(0, last, 2 if rate < 20 else 1)
    return [*[0] * (rate // 2), *frames, *[last] * (2 * rate)]


def _shots(stage: Stage, rate: int) -> Iterator[tuple[float, bool]]:
    """Moves the stage on. For each frame: the share done, and whether it differs from the last."""
    playback, road = stage.playback, stage.road
    moments: list[Any] = (
        _road_frames(road.last_frame, rate) if road.on else list(_moments(playback, rate))
    )
    for number, moment in enumerate(moments):
        if road.on:
            road.frame = moment
        else:
            playback.put(*moment)
        yield number / len(moments), number == 0 or moment != moments[number - 1]


def write_film(shown: ShownPlan, shot: Shot, path: Path, progress: Callable[[float], None]) -> None:
    stage, is_gif = set_stage(shown, shot), path.suffix.lower() == ".gif"
    if shot.playback != "road":
        stage.playback.set_pace(shot.by)
        stage.playback.set_mode(shot.playback)
    size, rate = ((720, 448), 12) if is_gif else ((1280, 720), 24)
    encoding = GIF if is_gif else {}
    scale = 2 if is_gif else 1.25
    with replacing(path) as scratch, closing(Studio(stage, *size, scale)) as studio:
        film = write_frames(str(scratch), size, fps=rate, ffmpeg_log_level="error", **encoding)
        with closing(film):
            film.send(None)
            for share, is_new in _shots(stage, rate):
                if is_new:
                    studio.scene.refresh()
                    picture = studio.picture(size[1] // 36)
                    frame = picture.convertToFormat(QImage.Format.Format_RGB888)
                film.send(bytes(frame.constBits()))
                progress(share)
        if not scratch.stat().st_size:
            raise OSError(0, "the video encoder wrote nothing")
