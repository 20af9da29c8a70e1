"""Paints pictures on the sheet, in lines and greys that any printer keeps."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPen

from gui.export.drawing.shapes import DEVICE, Label, Path, Picture, Shape, tone
from gui.export.sheet.pages import MILLIMETRE, POINT, Pages

BLACK, WHITE = 0, 255


class Ink(NamedTuple):
    """Levels of grey, and the width of the edge."""

    fill: int | None
    edge: int = BLACK
    millimetres: float = 0.15


GROUPS = {f"group{k}": Ink(fill, BLACK, 0.4) for k, fill in enumerate((190, 160, 210))}
MARKS = {f"mark{k}": Ink(fill) for k, fill in enumerate((250, 190, 110, 222, 155, 70))}
DARK_MARKS = ("mark2", "mark5")
INKS = {
    **GROUPS,
    **MARKS,
    **{
        tone(k): Ink(fill, BLACK, 0.25)
        for k, fill in enumerate((232, 190, 150, 212, 170, 132, 245))
    },
    **dict.fromkeys(("floor", "mass"), Ink(None, WHITE)),
    "": Ink(246, 170),
    "cargo": Ink(215),
    "wood": Ink(150, BLACK, 0.25),
    "filler": Ink(WHITE, BLACK, 0.45),
    "halo": Ink(None, WHITE, 1.5),
    "strap": Ink(None, BLACK, 0.7),
    "bar": Ink(None, BLACK, 1.1),
    "net": Ink(None, BLACK, 0.25),
    "hook": Ink(BLACK, WHITE),
    "fitted": Ink(None, BLACK, 0.25),
    DEVICE: Ink(WHITE, BLACK, 0.3),
    "dark": Ink(BLACK),
    "obstacle": Ink(WHITE),
    "disc": Ink(WHITE, BLACK, 0.35),
    "number": Ink(BLACK, WHITE),
    "line": Ink(None, BLACK, 0.1),
    "walls": Ink(None, BLACK, 0.5),
    "door": Ink(None, WHITE, 0.6),
}
LIGHT = {"": 0.88, "top": 1.0, "side": 0.74}  # on the faces of a stamp that has a style


def paint(
    pages: Pages, picture: Picture, room: QRectF | None = None, line_weight: float = 1
) -> None:
    """Scaled to the width of `room`. Without one, the picture is in the page's own units."""
    room = room or picture.frame
    scale = room.width() / picture.frame.width()
    pages.painter.save()
    pages.painter.translate(room.topLeft() - picture.frame.topLeft() * scale)
    pages.painter.scale(scale, scale)
    for shape in picture.shapes:
        _shape(pages, shape, line_weight / scale)
    pages.painter.restore()


def _shape(pages: Pages, shape: Shape, line_weight: float, inherited: str = "") -> None:
    painter = pages.painter
    if isinstance(shape, Label):
        _label(pages, shape)
    elif isinstance(shape, Path):
        is_face = inherited and shape.style in LIGHT
        style, light = (inherited, LIGHT[shape.style]) if is_face else (shape.style, 1)
        _set_ink(pages, style, line_weight, light)
        draw = painter.drawPolygon if shape.is_closed else painter.drawPolyline
        for corners in shape.corners.round(1).tolist():
            draw([QPointF(x, y) for x, y in corners])
    else:
        painter.translate(shape.x, shape.y)
        for part in shape.symbol.shapes:
            _shape(pages, part, line_weight, shape.style)
        painter.translate(-shape.x, -shape.y)


def _set_ink(pages: Pages, style: str, line_weight: float = 1, light: float = 1) -> None:
    fill, edge, millimetres = INKS[style]
    pen = QPen(_grey(edge), millimetres * MILLIMETRE * line_weight, c=Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    if style in ("door", "fitted"):
        pen.setDashPattern([2, 2])
    pages.painter.setPen(pen)
    pages.painter.setBrush(QBrush() if fill is None else _grey(round(fill * light)))


def _label(pages: Pages, label: Label) -> None:
    """One that has a style is white, but for a device's mark."""
    box, is_number, is_device = label.box, label.style == "number", label.style == DEVICE
    pages.font(label.size / POINT, bold=is_number or is_device)
    if is_number:
        _set_ink(pages, "number")
        pages.painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
    elif is_device:
        _set_ink(pages, DEVICE)
        pages.painter.drawRect(box)
    pages.painter.setPen(_grey(WHITE if label.style and not is_device else BLACK))
    pages.painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, label.text)


def _grey(level: int) -> QColor:
    return QColor(level, level, level)
