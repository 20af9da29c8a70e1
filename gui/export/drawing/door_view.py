"""Pictures of a load from one of its doors: some blocks strong, and others muted around them."""

from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cache

import numpy as np
from PySide6.QtCore import QRectF

from engine.checks.report import Floats, Ints
from engine.model import Device, Side, Vehicle
from gui.export.drawing.blocks import Blocks
from gui.export.drawing.devices import middle_of, paths_of
from gui.export.drawing.oblique import (
    AWAY,
    PROJECTION,
    RIGHT,
    SIDE,
    TOP,
    cuboid,
    drawing_order,
    outlines,
    projected,
)
from gui.export.drawing.shapes import DEVICE, TO_MOVE, Label, Path, Picture, Shape, Stamp, Symbol
from gui.export.drawing.sight import MOST_COMPARED, Sight, Window, as_polygon

SECTION = 900  # units of the page to the vehicle's width or height, whichever is more
# For each side, the vehicle's axes that run to the right, away and up, and which of them run backward.
AXES = {"rear": [1, 0, 2], "left": [0, 1, 2], "right": [0, 1, 2]}
BACKWARD = {"rear": (0, 1, 0), "left": (0, 0, 0), "right": (1, 1, 0)}
MOST_STRONG, MOST_VEILED, MOST_TAGS, MOST_ALL_TAGGED = 1200, 60, 40, 12
COMPARED_FOR_EACH_DRAWN = 5


def _lettering(window: Window, labels: Iterable[Label]) -> list[Label]:
    """Each is moved in from the picture's edge, and left out if it would touch an earlier one."""
    kept = list[Label]()
    for label in labels:
        across, up = label.box.width() / 2 + 0.1 * label.size, label.size / 2
        x = min(max(label.x, window.left + across), window.left + window.side - across)
        y = min(max(label.y, window.top + up), window.top + window.side - up)
        if not (moved := label._replace(x=x, y=y)).touches(kept):
            kept.append(moved)
    return kept


class DoorView:
    """Blocks are known by their rows in `blocks`. The near and the right wall are cut away."""

    def __init__(self, vehicle: Vehicle, blocks: Blocks, side: Side) -> None:
        self._vehicle, self._side = vehicle, side
        self._scale = SECTION / max(vehicle.width, vehicle.height)
        self._size = np.array(vehicle.size)[AXES[side]] * self._scale
        self._obstacles = len(blocks.low) + np.arange(len(vehicle.obstacles))
        blocks = blocks.with_cuboids([(each.position, each.size) for each in vehicle.obstacles])
        self._low, self._high = self._turned(blocks.low, blocks.high)
        self._box, self._deck = blocks.box[:, AXES[side]] * self._scale, blocks.deck * self._scale
        self._outlines = outlines(self._low, self._high)
        self._polygon = cache(lambda block: as_polygon(self._outlines[block]))
        self._symbol = cache(self._make_symbol)
        self._shell = [] if vehicle.body == "pallet" else [Stamp(self._make_shell())]

    def picture(
        self,
        strong: Mapping[int, str],
        muted: Ints,
        most: int,
        marks: Mapping[int, str] | None = None,
        devices: Mapping[str, Device] = {},
    ) -> Picture:
        """`strong` gives blocks their tones, and `marks` their letters.

        Of the muted blocks that show, the `most` nearest are drawn, and the rest are one flat shape.
        `devices` are drawn over them all, each with its mark.
        """
        chosen = np.array(list(strong), int)
        spots = {
            name: self._in_view(middle_of(own, self._vehicle)) for name, own in devices.items()
        }
        corners = np.vstack([self._low[chosen], self._high[chosen], *spots.values()])
        low, high = corners.min(0), corners.max(0)
        window = self._window(low, high)
        ranked = self._ranked(chosen, muted, low, high, window)
        count = max(most, min(MOST_COMPARED, len(chosen) + COMPARED_FOR_EACH_DRAWN * most))
        compared = ranked[:count]
        order = compared[drawing_order(self._low[compared], self._high[compared])].tolist()
        sight = Sight(window, ((k, self._polygon(k)) for k in order))
        seen = compared[np.isin(compared, sight.seen)]
        drawn = set(seen[: most + min(len(chosen), MOST_STRONG)].tolist())
        rest = np.concatenate([seen[len(drawn) :], ranked[count:]])
        wanted = np.array([k for k, style in strong.items() if style != TO_MOVE], int)
        veiled = {k for k in wanted[:MOST_VEILED].tolist() if self._is_veiled(k, sight, wanted)}
        styles = {**dict.fromkeys(self._obstacles.tolist(), "obstacle"), **strong}
        marks = {k: mark for k, mark in (marks or {}).items() if k in drawn or k in veiled}
        size = window.side / 15
        labels = [
            Label(x, y, name, size, DEVICE)
            for name, spot in spots.items()
            for x, y in [spot @ PROJECTION]
        ]
        labels += self._tags(marks, strong, sight, veiled, size)
        shapes: list[Shape] = [
            *self._shell,
            *self._backdrop(rest, high[AWAY]),
            *(self._block(k, styles.get(k, "")) for k in order if k in drawn),
            *(self._block(k, f"{strong[k]} veiled", flat=True) for k in order if k in veiled),
            *self._section(low[AWAY]),
            *(path for own in devices.values() for path in self._device(own)),
            *_lettering(window, labels),
        ]
        return Picture(QRectF(*window, window.side), shapes)

    def _turned(self, low: Ints, high: Ints) -> tuple[Floats, Floats]:
        axes, backward = AXES[self._side], BACKWARD[self._side]
        size, low, high = np.array(self._vehicle.size)[axes], low[:, axes], high[:, axes]
        return (
            np.where(backward, size - high, low) * self._scale,
            np.where(backward, size - low, high) * self._scale,
        )

    def _in_view(self, points: Floats) -> Floats:
        inside = points.clip(0, self._vehicle.size)[..., AXES[self._side]] * self._scale
        return np.where(BACKWARD[self._side], self._size - inside, inside)

    def _device(self, device: Device) -> Iterator[Path]:
        return paths_of(device, self._vehicle, lambda own: self._in_view(own) @ PROJECTION, True)

    def _window(self, low: Floats, high: Floats) -> Window:
        """From floor to roof, and from wall to wall unless those are far apart."""
        width, depth, height = self._size.tolist()
        span = min(width, max(high[RIGHT] - low[RIGHT] + 0.2 * SECTION, 1.15 * SECTION))
        left = min(max(0, (low[RIGHT] + high[RIGHT] - span) / 2), width - span)
        start = np.minimum(low, (left, max(0, low[AWAY] - 0.15 * SECTION), 0))
        end = np.maximum(high, (left + span, min(depth, high[AWAY] + 0.15 * SECTION), height))
        outline = outlines(start, end)
        least, most = outline.min(0), outline.max(0)
        side = 1.04 * float((most - least).max())
        x, y = ((least + most - side) / 2).tolist()
        return Window(x, y, side)

    def _ranked(self, chosen: Ints, muted: Ints, low: Floats, high: Floats, window: Window) -> Ints:
        """The strong blocks from the outside in, and then the others from near to far."""
        inside = high - self._high[chosen]
        inside[:, AWAY] = self._low[chosen, AWAY] - low[AWAY]
        others = np.concatenate([self._obstacles, muted])
        others = others[window.meets(self._outlines[others])]
        gaps = np.maximum(low - self._high[others], self._low[others] - high).clip(0)
        gaps[:, AWAY] *= 3  # what stands beside the strong blocks says more than what is behind
        strong_first = chosen[inside.min(1).argsort(kind="stable")]
        return np.concatenate([strong_first, others[gaps.sum(1).argsort(kind="stable")]])

    def _is_veiled(self, block: int, sight: Sight, chosen: Ints) -> bool:
        """Whether muted blocks, and hardly any strong ones, cover much of its near face."""
        there = sight.within(*self._near_face(block))
        covering = there[(there != block) & (there >= 0)]
        strong = int(np.isin(covering, chosen).sum())
        return len(covering) - strong > 0.3 * len(there) and strong < 0.15 * len(there)

    def _near_face(self, block: int) -> Floats:
        """Two opposite corners."""
        lower_left, lower_right, *_, upper_left = self._outlines[block]
        return np.array([lower_left, (lower_right[0], upper_left[1])])

    def _tags(
        self,
        marks: Mapping[int, str],
        strong: Container[int],
        sight: Sight,
        veiled: set[int],
        size: float,
    ) -> Iterator[Label]:
        """Each mark on the block of which most shows, and then on a few more of the strong ones."""
        showing = sorted((k for k in marks if sight.area(k) or k in veiled), key=sight.area)
        best = {marks[k]: k for k in showing}.values()
        first = sorted(best, key=lambda k: (k not in strong, -sight.area(k)))[:MOST_TAGS]
        again = [k for k in reversed(showing) if k in strong and k not in best]
        for block in first + again if len(showing) <= MOST_ALL_TAGGED else first:
            if block in veiled:  # off the middle, where what hides it may have its own mark
                (x, y), has_room = np.average(self._near_face(block), 0, (3, 1)), True
            else:
                (x, y), has_room = sight.spot(block)
            if has_room or (block in strong and block in first):
                label = Label(x, y, marks[block], size)
                yield label if block in strong else label._replace(size=0.85 * size, style="old")

    def _make_symbol(self, block: int, flat: bool) -> Symbol:
        size = (self._high[block] - self._low[block]) * (1, 0 if flat else 1, 1)
        return cuboid(size, self._box[block], self._deck[block])

    def _block(self, block: int, style: str, flat: bool = False) -> Stamp:
        x, y = self._outlines[block, 0].tolist()
        return Stamp(self._symbol(block, flat), x, y, style)

    def _backdrop(self, blocks: Ints, nearest: float) -> Iterator[Path]:
        """The cuboid that holds the blocks, from `nearest` on."""
        if len(blocks):
            low, high = self._low[blocks].min(0), self._high[blocks].max(0)
            low[AWAY] = max(low[AWAY], nearest)
            if low[AWAY] < high[AWAY]:
                yield Path("mass", outlines(low, high)[None])

    def _section(self, away: float) -> Iterator[Path]:
        """Where the roof and the right wall are, level with the strong blocks."""
        if self._side == "rear":
            width, _, height = self._size
            corners = [(0, away, height), (width, away, height), (width, away, 0)]
            yield projected("cut", [corners], False)

    def _make_shell(self) -> Symbol:
        """The floor, the left and the far wall, and the sills of this side's doors."""
        left, far = SIDE * (0, 1, 1), np.array([(0, 1, 0), (1, 1, 0), (1, 1, 1), (0, 1, 1)])
        paths = [projected("floor", [TOP * (1, 1, 0) * self._size])]
        paths += [projected("wall", [wall * self._size]) for wall in (left, far)]
        for door in self._vehicle.doors:
            if door.side == self._side:
                ends = np.array(self._vehicle.opening(door)[:2]) * self._scale
                start, end = self._size[RIGHT] - ends if BACKWARD[self._side][RIGHT] else ends
                paths.append(projected("door", [[(start, 0, 0), (end, 0, 0)]], False))
        return Symbol(paths)
