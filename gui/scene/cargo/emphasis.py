"""Makes what is in focus stand out: a box with its untakeout field, marked boxes, or a group.

These change `shown` and `painted` in place, and the text that they return is the caption. An
outline lies `hair` outside its box, which is where `stowage` has it.
"""

import numpy as np

from engine.checks.geometry.stowage import Stowage
from engine.checks.rules.fields import field_of
from engine.steps import Group
from gui.scene import colours
from gui.scene.cargo.fields import sketch_fields
from gui.scene.colours import Look
from gui.scene.drawing.sketch import Label, Sketch, columns
from gui.state.view.stage import Stage

MOST_OUTLINED = 1500
MOST_PIN_LABELS = 30
FADING = 0.55


def show_takeout(
    stage: Stage, step: int, shown: np.ndarray, painted: np.ndarray, look: Look
) -> tuple[Sketch, str]:
    """Boxes in the field that will have gone by this stop are outlines only."""
    stowage = stage.stowage
    takeout = field_of(stowage, step)
    sketch = sketch_fields(stage, step, takeout)
    gone = np.zeros(stowage.count, bool)
    for low, high, _ in zip(*columns(sketch.veils), strict=True):
        gone |= ((stowage.low < high) & (stowage.high > low)).all(1)
    gone &= shown & (
        (stowage.rank < stowage.rank[step])
        | ((stowage.stop == stowage.stop[step]) & (stage.steps > step))
    )
    if gone.any():
        outlined = np.flatnonzero(gone)[:MOST_OUTLINED]
        sketch.outline(stowage.low[outlined], stowage.high[outlined], look.line)
        sketch.key("Outline: delivered before it", look.line)
    shown &= ~gone
    if blockers := list(takeout.best.blockers if takeout.best else ()):
        painted[blockers] = colours.IN_THE_WAY
        low, high = (ends[blockers[:MOST_OUTLINED]] for ends in (stowage.low, stowage.high))
        sketch.outline(low, high, colours.IN_THE_WAY, bold=True)
        sketch.key("Must be moved first", colours.IN_THE_WAY)
        if stage.playback.mode == "deliver" and stage.moving is not None:
            shown[blockers] = False
    return sketch, takeout.sentence


def mark_boxes(
    stage: Stage, stowage: Stowage, sketch: Sketch, shown: np.ndarray, hair: float, look: Look
) -> None:
    """Outlines the marked boxes, and labels the pinned ones and the one in focus."""
    marked = [*stage.marked[:MOST_OUTLINED], *([] if stage.focus is None else [stage.focus])]
    sketch.outline(stowage.low[marked] - hair, stowage.high[marked] + hair, look.ink, bold=True)
    tops = (stowage.low + stowage.high) / 2 + stowage.size * (0, 0, 0.5)
    pins = [step for step, box in enumerate(stowage.boxes) if box.pinned and shown[step]]
    sketch.labels += [
        Label(tops[step], "pinned", look.line, can_hide=True)
        for step in pins[-MOST_PIN_LABELS:]
        if step != stage.focus
    ]
    if stage.focus is not None and stage.moving is None:
        text = f"no. {stage.focus + 1}" + (", pinned" if stowage.boxes[stage.focus].pinned else "")
        sketch.labels.append(Label(tops[stage.focus], text, look.ink))


def mark_group(
    stage: Stage,
    stowage: Stowage,
    group: Group,
    sketch: Sketch,
    painted: np.ndarray,
    hair: float,
    look: Look,
) -> str:
    """The group keeps its colour and is outlined. The rest fades, but for what breaks a rule."""
    steps = stage.group_steps
    faded = ~stage.at_fault
    faded[steps] = False
    painted[faded] = painted[faded] * (1 - FADING) + np.multiply(look.wall, FADING)
    outlined = steps[-MOST_OUTLINED:]
    low, high = stowage.low[outlined], stowage.high[outlined]
    if stage.moving is None:
        sketch.outline(low - hair, high + hair, look.ink)
    else:
        sketch.outline(low.min(0), high.max(0), look.ink, bold=True)
    instructions = stage.instructions
    say = instructions.say if stage.playback.mode == "load" else instructions.say_unloading
    return f"Group {group.number}. {say(group)}"
