"""The phone's page for each pattern of pallet: a picture, its figures, and its distinct layers."""

from engine.model.names import isolated
from engine.steps.patterns import Pattern
from gui.export.pattern_facts import DO_NOT_BUILD, HOW_TO_READ, PatternFacts
from gui.export.phone.content import Figure, Item, Notice, Page, Part
from gui.export.shown import ShownPlan
from gui.state.phrasing import listed


def pallet_page(shown: ShownPlan, pattern: Pattern, number: int) -> Page:
    facts = PatternFacts(shown, pattern)
    articles = [
        (mark, listed(f"{count} × {name}", f"{size} {shown.tape.unit}", each and f"{each} each"))
        for mark, name, size, count, each in facts.article_rows()
    ]
    copies = [Item(f"Pallet {isolated(copy.id)}", kind="needed") for copy in pattern.copies]
    parts = [
        Part(
            notices=[Notice("red", DO_NOT_BUILD, "start")] if facts.breaks_a_rule() else [],
            figures=[Figure("scene", facts.picture())],
            facts=[*facts.figures(), *articles],
        ),
        Part(text=HOW_TO_READ),
    ]
    for layer in facts.layers:
        heading, text = facts.layer_title(layer), facts.layer_contents(layer)
        figure = Figure("layer", facts.layer_picture(layer))
        parts.append(Part(heading=heading, text=text, figures=[figure]))
    if len(copies) > 1:
        parts.append(Part(heading="Built so far", items=copies))
    return Page(f"p{number}", facts.title(), parts)
