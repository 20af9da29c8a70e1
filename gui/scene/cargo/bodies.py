"""What the boxes of a load look like: cuboids, cylinders, and pallets with what is on them."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from vtkmodules.vtkRenderingCore import vtkRenderer

from engine.checks.geometry.stowage import Stowage
from engine.model import TICKS, Box, BuiltPallet, Cargo, Job, Triple, Unit, convert_ticks
from engine.steps.articles import package_of
from gui.scene.colours import BROKEN, WOOD, Colour
from gui.scene.drawing.meshes import Cylinders, Solids, corners

MOST_CARTONS = 12_000  # beyond that, each layer of a pallet is drawn as one slab
SQUARE = -1
LEAST_PALLET, DECK = (75, 55, 30), 14  # cm


class Pieces(NamedTuple):
    """A row for each thing to draw. `low` and `high` are shares of the box at step `owner`.

    `axis` is the one that it is round about, or `SQUARE`. `cargo` is a carton's id, and else empty.
    """

    owner: np.ndarray
    low: np.ndarray
    high: np.ndarray
    axis: np.ndarray
    is_deck: np.ndarray
    cargo: np.ndarray


def deck_boards(size: Triple) -> tuple[np.ndarray, np.ndarray]:
    """The lowest and highest corners of a deck's top and of its three runners."""
    low = [(0, 0, 0.7), *((0, y, 0) for y in (0, 0.43, 0.86))]
    high = [(1, 1, 1), *((1, y, 0.7) for y in (0.14, 0.57, 1))]
    return np.multiply(low, size), np.multiply(high, size)


def _round_axis(line: Cargo | None, size: Triple) -> int:
    if line is None or line.shape != "cylinder":
        return SQUARE
    return next((axis for axis in (2, 0, 1) if size[axis] == line.size[2]), 2)


def _layers(boxes: tuple[Box, ...]) -> list[Box]:
    by_level = defaultdict(list)
    for box in boxes:
        by_level[box.position[2], box.size[2]].append(box)
    slabs = []
    for layer in by_level.values():
        low = np.min([box.position for box in layer], 0)
        high = np.max([np.add(box.position, box.size) for box in layer], 0)
        slabs.append(Box(layer[0].cargo, tuple(low.tolist()), tuple((high - low).tolist())))
    return slabs


def _pallet_pieces(job: Job, unit: BuiltPallet, size: Triple, merged: bool) -> Pieces:
    """`size` is that of the box which the pallet is in its load. The owner is 0."""
    deck, boxes = job.pallets_by_id[unit.pallet].size, _layers(unit.boxes) if merged else unit.boxes
    boards = deck_boards(deck)
    starts = np.reshape([box.position for box in boxes], (-1, 3)) + np.array((0, 0, deck[2]))
    ends = starts + np.reshape([box.size for box in boxes], (-1, 3))
    low, high = np.vstack([boards[0], starts]), np.vstack([boards[1], ends])
    axes = [SQUARE] * len(boards[0]) + [
        SQUARE if merged else _round_axis(job.cargo_by_id.get(box.cargo), box.size) for box in boxes
    ]
    if size[:2] != deck[:2] and size[:2] == (deck[1], deck[0]):
        low, high = (
            np.column_stack([deck[1] - across[:, 1], own[:, 0], own[:, 2]])
            for own, across in ((low, high), (high, low))
        )
        axes = [{0: 1, 1: 0}.get(axis, axis) for axis in axes]
    return Pieces(
        np.zeros(len(low), int),
        low / size,
        high / size,
        np.array(axes),
        np.arange(len(low)) < len(boards[0]),
        np.array([""] * len(boards[0]) + [box.cargo for box in boxes], object),
    )


def _deck_share(line: Cargo, unit: Unit) -> float:
    """Of its height, if a line's name and size show that it is a loaded pallet. Else 0."""
    if line.shape == "cylinder" or package_of(line.label) not in ("pallet", "IBC"):
        return 0
    centimetre = convert_ticks(TICKS, "cm", unit)
    size = np.divide([*sorted(line.size[:2], reverse=True), line.size[2]], centimetre)
    return DECK / size[2] if (size >= LEAST_PALLET).all() else 0


def _loose_pieces(stowage: Stowage, owners: np.ndarray) -> list[Pieces]:
    """The boxes that are no built pallets, and the decks of those that came on one."""
    sizes, count = stowage.size[owners], len(owners)
    is_upright = sizes[:, 2] == stowage.by_line(lambda line: line.size[2])[owners]
    decks = stowage.by_line(lambda line: _deck_share(line, stowage.job.unit))[owners] * is_upright
    axes = np.full(count, SQUARE)
    for k in np.flatnonzero(stowage.by_line(lambda line: line.shape == "cylinder")[owners]):
        axes[k] = _round_axis(stowage.cargo[owners[k]], stowage.boxes[owners[k]].size)
    low, no_cargo = np.outer(decks, (0, 0, 1)), np.full(count, "", object)
    parts = [Pieces(owners, low, np.ones((count, 3)), axes, np.zeros(count, bool), no_cargo)]
    for k in np.flatnonzero(decks):
        order = [0, 1, 2] if sizes[k][0] >= sizes[k][1] else [1, 0, 2]
        low, high = (own[:, order] * (1, 1, decks[k]) for own in deck_boards((1, 1, 1)))
        owner, axis, is_deck, cargo = (
            np.full(len(low), own) for own in (owners[k], SQUARE, True, "")
        )
        parts.append(Pieces(owner, low, high, axis, is_deck, cargo.astype(object)))
    return parts


def pieces_of(stowage: Stowage, pallets: Mapping[str, BuiltPallet]) -> Pieces:
    is_built = stowage.by_line(lambda line: line.id in pallets).astype(bool)
    parts = _loose_pieces(stowage, np.flatnonzero(~is_built))
    built = [(step, stowage.boxes[step]) for step in np.flatnonzero(is_built).tolist()]
    merged = sum(len(pallets[box.cargo].boxes) for _, box in built) > MOST_CARTONS
    for step, box in built:
        own = _pallet_pieces(stowage.job, pallets[box.cargo], box.size, merged)
        parts.append(own._replace(owner=own.owner + step))
    return Pieces(*map(np.concatenate, zip(*parts, strict=True)))


class Bodies:
    """Draws boxes as their pieces, with one actor for the cuboids and one for the cylinders.

    `actor` and `data` are those of the cuboids, which alone have edges. A box `is_uneven` if it
    does not fill its cuboid.
    """

    def __init__(self, renderer: vtkRenderer) -> None:
        self.cuboids, self.cylinders = Solids(renderer), Cylinders(renderer)
        self.actor, self.data = self.cuboids.actor, self.cuboids.data

    def dress(
        self, pieces: Pieces, plain: np.ndarray, cartons: Mapping[str, Colour], edge: Colour
    ) -> None:
        """While a box has its `plain` colour, the cartons on it have theirs from `cartons`."""
        self.pieces, self._plain = pieces, plain
        self._own = plain[pieces.owner].astype(float)
        if cartons:
            known = [k for k, key in enumerate(pieces.cargo) if key in cartons]
            self._own[known] = np.reshape([cartons[key] for key in pieces.cargo[known]], (-1, 3))
        is_broken = (plain == BROKEN).all(1)[pieces.owner]
        self._own[is_broken] = BROKEN
        self._is_round = pieces.axis != SQUARE
        self._is_whole = ((pieces.low == 0) & (pieces.high == 1)).all(1)
        self.is_uneven = np.zeros(len(plain), bool)
        self.is_uneven[pieces.owner[self._is_round | ~self._is_whole]] = True
        self.cuboids.set_edges(edge)
        self.cylinders.edge = edge

    def place(self, points: np.ndarray) -> None:
        """`points[box, corner, axis]` has the corners of every box of the load."""
        pieces, parts = self.pieces, ~self._is_whole
        own = points[pieces.owner].astype(float)
        origin = own[parts, :1]
        sides = own[parts][:, (1, 2, 4)] - origin
        own[parts] = origin + corners(pieces.low[parts], pieces.high[parts]) @ sides
        self.cuboids.place_corners(own[~self._is_round])
        self.cylinders.place_corners(own[self._is_round], pieces.axis[self._is_round])

    def paint(self, steps: np.ndarray, colours: np.ndarray, light: np.ndarray | None) -> None:
        """Shows these boxes in these colours. `light[box, face, 1]` is for those that have turned."""
        pieces, shown = self.pieces, np.zeros(len(self._plain), bool)
        painted = self._plain.astype(float)
        shown[steps], painted[steps] = True, colours
        is_plain = (painted == self._plain).all(1)[pieces.owner, None]
        tints = np.where(is_plain, self._own, painted[pieces.owner])
        tints[pieces.is_deck & (tints != BROKEN).any(1)] = WOOD
        lit = tints[:, None] * (1 if light is None else light[pieces.owner])
        shown, is_round = shown[pieces.owner], self._is_round
        self.cuboids.paint(np.flatnonzero(shown[~is_round]), lit[shown & ~is_round])
        self.cylinders.paint(np.flatnonzero(shown[is_round]), tints[shown & is_round])

    @property
    def faces(self) -> int:
        return int(self.data.GetNumberOfCells() + self.cylinders.data.GetNumberOfCells())

    def move(self, by: np.ndarray, visible: bool) -> None:
        for mesh in (self.cuboids, self.cylinders):
            mesh.actor.SetPosition(*by)
            mesh.actor.SetVisibility(visible and mesh.data.GetNumberOfCells() > 0)
