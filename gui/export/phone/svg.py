"""Writes pictures as SVG. A shape's style is its class in the style sheet."""

from collections.abc import Iterable
from functools import cache
from itertools import pairwise

from markupsafe import Markup, escape

from gui.export.drawing.shapes import Label, Path, Picture, Shape, Symbol


class Svg:
    """A symbol is defined once, however many pictures show it."""

    def __init__(self) -> None:
        self._ids: dict[str, str] = {}
        self._id = cache(self._define)

    def picture(self, picture: Picture) -> Markup:
        frame = " ".join(f"{each:.0f}" for each in picture.frame.getRect())  # type: ignore[attr-defined]
        return Markup(f'<svg viewBox="{frame}">{self._shapes(picture.shapes)}</svg>')

    def definitions(self) -> Markup:
        """Of the symbols in the pictures so far."""
        return Markup("\n".join(f'<g id="{name}">{svg}</g>' for svg, name in self._ids.items()))

    def _define(self, symbol: Symbol) -> str:
        svg = self._shapes(symbol.shapes)
        return self._ids.setdefault(svg, f"s{len(self._ids):x}")

    def _shapes(self, shapes: Iterable[Shape]) -> str:
        return "".join(map(self._shape, shapes))

    def _shape(self, shape: Shape) -> str:
        style = f' class="{shape.style}"' if shape.style else ""
        if isinstance(shape, Path):
            outline = "".join(dict.fromkeys(_outlines(shape)))
            return f'<path{style} d="{outline}"/>' if outline else ""
        if isinstance(shape, Label):
            x, y, text, size, _ = shape
            place = f'x="{x:.0f}" y="{y + 0.36 * size:.0f}" font-size="{size:.0f}"'
            return f"<text {place}{style}>{escape(text)}</text>"
        place = f' x="{shape.x:.0f}" y="{shape.y:.0f}"' if shape.x or shape.y else ""
        return f'<use href="#{self._id(shape.symbol)}"{place}{style}/>'


def _outlines(path: Path) -> Iterable[str]:
    """In the short forms, since outlines are much of a file's size."""
    for corners in path.corners.round().astype(int).tolist():
        outline = "M{} {}".format(*corners[0])
        for (x, y), (to_x, to_y) in pairwise(corners):
            right, down = to_x - x, to_y - y
            outline += f"l{right} {down}" if right and down else f"v{down}" if down else f"h{right}"
        yield f"{outline}z" if path.is_closed else outline
