"""The phone's page for each pattern of pallet: a picture, its figures, and its distinct layers."""

from dataclasses import replace

import numpy as np

from engine.model.names import isolated
from engine.steps.articles import letters
from engine.steps.layers import Layer, distinct_layers, layer_numbers
from engine.steps.patterns import Pattern
from gui.export.pattern_facts import DO_NOT_BUILD, HOW_TO_READ, PatternFacts
from gui.export.phone.blocks import box_by_box
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.phone.door_view import DoorView
from gui.export.phone.svg import Shapes, tone
from gui.export.phone.top_view import TopView
from gui.export.sheet.layer_views import layer_contents, layer_title
from gui.export.shown import ShownPlan


def pallet_page(shapes: Shapes, shown: ShownPlan, pattern: Pattern, number: int) -> Page:
    facts, stowage = PatternFacts(shown, pattern), pattern.stowage
    above, levels = TopView(shapes, stowage.job.vehicle), layer_numbers(stowage)
    articles = [
        (mark, f"{count} × {name}, {size} {shown.tape.unit}" + f", {each} each" * bool(each))
        for mark, name, size, count, each in facts.article_rows()
    ]
    copies = [Item(f"Pallet {isolated(copy.id)}", kind="needed") for copy in pattern.copies]
    parts = [
        Part(
            notices=[Notice("red", DO_NOT_BUILD, "start")] * facts.breaks_a_rule(),
            figures=[_picture(shapes, facts)],
            facts=[*facts.figures(), *articles],
        ),
        Part(text=HOW_TO_READ),
        *(_layer(above, facts, layer, levels) for layer in distinct_layers(stowage)),
    ]
    if len(copies) > 1:
        parts.append(Part(heading="Built so far", items=copies))
    return Page(f"p{number}", facts.title(), parts)


def _picture(shapes: Shapes, facts: PatternFacts) -> Figure:
    """From the side that is at the bottom of a layer's picture."""
    stowage = facts.stowage
    space = replace(stowage.job.vehicle, height=max(1, int(stowage.high[:, 2].max())))
    deck = (0, 0, -facts.deck), (space.length, space.width, facts.deck)
    view = DoorView(shapes, space, box_by_box(stowage).with_cuboids([deck]), "left")
    strong = dict(enumerate([*map(tone, facts.numbers), "wood"]))
    return view.figure(strong, np.arange(0), 0, dict(enumerate(facts.marks)))


def _layer(above: TopView, facts: PatternFacts, layer: Layer, levels: np.ndarray) -> Part:
    stowage, steps = facts.stowage, np.array(layer.steps)
    under, numbers = levels == layer.numbers[0] - 1, np.array(facts.numbers)[steps]
    low, high = stowage.low[steps], stowage.high[steps]
    svg = above.patches(stowage.low[under], stowage.high[under])
    for number in np.unique(numbers).tolist():
        svg += above.patches(low[numbers == number], high[numbers == number], tone(number))
    svg += above.letters(low, high, map(letters, numbers.tolist()))
    return Part(
        heading=layer_title(layer),
        text=layer_contents(layer, stowage, facts.marks, facts.shown.tape),
        figures=[Figure("layer", above.picture(svg))],
    )
