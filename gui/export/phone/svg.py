"""What the phone's pictures share: shapes that are written once, colours, and lettering."""

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup, escape

TONES = 7  # the classes t0 to t6 of the style sheet
BROKEN, TO_MOVE = "broken", "move"


def tone(number: int) -> str:
    return f"t{number % TONES}"


class Shapes:
    """Pieces of SVG that the page defines once, however many pictures show them."""

    def __init__(self) -> None:
        self._ids: dict[str, str] = {}

    def use(self, svg: str, attributes: str = "") -> str:
        name = self._ids.setdefault(svg, f"s{len(self._ids):x}")
        return f'<use href="#{name}"{attributes}/>'

    @property
    def definitions(self) -> Markup:
        return Markup("\n".join(f'<g id="{name}">{svg}</g>' for svg, name in self._ids.items()))


class Tag(NamedTuple):
    x: float
    y: float
    text: str
    style: str = ""


def styled(style: str) -> str:
    return f' class="{style}"' * bool(style)


def path(outline: str, style: str = "") -> str:
    return f'<path{styled(style)} d="{outline}"/>' * bool(outline)


def lettering(tags: Iterable[Tag], size: float) -> str:
    """A tag that would touch an earlier one is left out."""
    kept = list[Tag]()
    for tag in tags:
        if not any(
            abs(tag.y - other.y) < size
            and abs(tag.x - other.x) < 0.4 * size * (len(tag.text) + len(other.text))
            for other in kept
        ):
            kept.append(tag)
    texts = "".join(
        f'<text x="{x:.0f}" y="{y + 0.36 * size:.0f}"{styled(style)}>{escape(text)}</text>'
        for x, y, text, style in kept
    )
    return f'<g font-size="{size:.0f}">{texts}</g>' * bool(kept)


def framed(left: float, top: float, width: float, height: float, svg: str) -> Markup:
    return Markup(f'<svg viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}">{svg}</svg>')
