"""Inside the method: what the solver saw at the current step."""

import numpy as np

from engine.model import Note, Shape
from gui.scene.colours import Colour, Look
from gui.scene.drawing.sketch import Label, Sketch

FREE: Colour = (30, 130, 255)
TAKEN: Colour = (255, 176, 0)
SET_ASIDE: Colour = (176, 96, 230)

# These stay in the picture once they are made, so that a finished plan shows its whole pattern.
LASTING = ("wall", "strip", "cut")


def sketch_notes(notes: list[Note], look: Look, current: bool) -> Sketch:
    """`current`: with the last note's passing shapes, and not only the lasting ones."""
    sketch = Sketch()
    shapes = [shape for note in notes for shape in note.shapes if shape.kind in LASTING]
    if notes and current:
        shapes += [shape for shape in notes[-1].shapes if shape.kind not in LASTING]
    for shape in dict.fromkeys(shapes):
        _add(sketch, shape, look, labelled=current and shape in notes[-1].shapes)
    return sketch


def _add(sketch: Sketch, shape: Shape, look: Look, labelled: bool) -> None:
    low = np.array(shape.position, float)
    high = low + shape.size
    base = (high[0], high[1], low[2] + 0.004 * shape.size[2])
    top = (low[0], low[1], high[2])
    if shape.kind == "space":
        sketch.veils.append((low, base, FREE))
        sketch.outline(low, base, FREE, bold=True)
        sketch.outline(low, high, FREE)
        sketch.key("Free space", FREE)
    elif shape.kind in ("chosen", "block"):
        sketch.veils.append((low, high, TAKEN))
        sketch.outline(low, high, TAKEN, bold=True)
        sketch.key("Chosen" if shape.kind == "chosen" else "Block", TAKEN)
    elif shape.kind == "hidden":
        sketch.veils.append((low, base, SET_ASIDE))
        sketch.outline(low, high, SET_ASIDE, bold=True)
        sketch.key("Trimmed as hidden", SET_ASIDE)
    elif shape.kind == "candidate":
        sketch.outline(low, high, SET_ASIDE)
        sketch.key("Candidate not taken", SET_ASIDE)
    elif shape.kind == "wall":
        sketch.outline(top, high, TAKEN, bold=True)
        sketch.key("Wall", TAKEN)
    elif shape.kind == "strip":
        sketch.outline(low, high, FREE)
        sketch.key("Strip", FREE)
    elif shape.kind == "cut":
        sketch.bold.append(([np.multiply(top, (1, 1, 1.004)), high * (1, 1, 1.004)], look.ink))
        sketch.key("Guillotine cut", look.ink)
    elif shape.kind == "corner":
        sketch.labels.append(Label(low, shape.label, FREE))
        sketch.key("Free corner", FREE)
    if labelled and shape.kind in ("wall", "candidate") and shape.label:
        colour = TAKEN if shape.kind == "wall" else SET_ASIDE
        sketch.labels.append(Label(top + (high - top) * 0.85, shape.label, colour))
