"""The load space: its floor, the walls that lie behind the cargo, its frame and its open doors."""

import itertools

import numpy as np

from engine.model import Door, Triple, Vehicle
from gui.scene.colours import DOOR, HUB, Look
from gui.scene.drawing.facing import Facing
from gui.scene.drawing.meshes import FACES, corners
from gui.scene.drawing.shapes import Shapes
from gui.scene.drawing.sketch import Cuboid, Label, Sketch
from gui.scene.vehicle.chassis import FLOOR, body_of

FRONT, REAR, LEFT, RIGHT, BOTTOM = range(5)
WALLS = {"rear": REAR, "left": LEFT, "right": RIGHT}
HAIR = 0.002  # of the least side: walls stand that far out, or they would flicker against boxes
LEAF_DEGREES = 105
CUT = 0.04  # of its height: what is left of a leaf that would hide the cargo
CURTAIN_FROM = 0.6  # of its wall: a side door so long is a curtain
# In widths: from one rib to the next, a rib, and a post of the frame.
RIBS = {"container": (0.12, 0.05), "van": (0.42, 0.035), "truck": (0.3, 0.02)}
STRAPS = (0.24, 0.018)
POSTS = {"container": 0.055, "trailer": 0.035, "truck": 0.03, "van": 0.03}
MOST_RIBS = 150
FOLD, FOLDS = (
    0.04,
    (1, 0.96, 0.89, 0.94),
)  # the width of a strip of curtain, and their shades in turn


def door_frame(vehicle: Vehicle, door: Door) -> np.ndarray:
    """Its four corners: along the sill, then back along the top."""
    start, end, height = vehicle.opening(door)
    start, end = max(start, 0), min(end, vehicle.width if door.side == "rear" else vehicle.length)
    top = min(height, vehicle.height)
    flat = ((start, 0), (end, 0), (end, top), (start, top))
    if door.side == "rear":
        return np.array([(vehicle.length, along, z) for along, z in flat], float)
    y = vehicle.width if door.side == "right" else 0
    return np.array([(along, y, z) for along, z in flat], float)


def outward(side: str) -> np.ndarray:
    return np.array({"rear": (1, 0, 0), "right": (0, 1, 0), "left": (0, -1, 0)}[side], float)


def door_swing(vehicle: Vehicle) -> np.ndarray:
    """The corners that open leaves reach."""
    leaves = [_leaves(vehicle, door) for door in vehicle.doors if door.side == "rear"]
    return np.reshape(leaves, (-1, 3))


def draw_room(shapes: Shapes, size: Triple, look: Look, with_floor: bool = True) -> None:
    hair = HAIR * min(size)
    for face in (FRONT, REAR, LEFT, RIGHT, BOTTOM)[: 4 + with_floor]:
        colour = look.floor if face == BOTTOM else look.wall
        shapes.sheet(np.full(3, -hair), np.add(size, hair), face, colour)


def draw_floor(shapes: Shapes, vehicle: Vehicle, look: Look) -> None:
    length, width, _ = vehicle.size
    slab = corners((0, 0, -FLOOR * width), (length, width, -HAIR * min(vehicle.size)))[0]
    shapes.solid(slab[FACES[:-1]], look.trim)
    shapes.faces(slab[FACES[-1]], (0, 0, 1), look.floor, lit=False)


def draw_load_space(shapes: Shapes, vehicle: Vehicle, facing: Facing, look: Look) -> None:
    body = body_of(vehicle) or ""
    draw_room(shapes, vehicle.size, look, with_floor=False)
    draw_floor(shapes, vehicle, look)
    rib = np.multiply(look.wall, 0.92) if look.is_light else np.add(look.wall, 9)
    spacing = STRAPS if body == "trailer" else RIBS.get(body)
    for face in (FRONT, LEFT, RIGHT):
        if face in _curtains(vehicle):
            _curtain(shapes, vehicle, face, look)
        elif spacing:
            shapes.sheet(*_ribs(vehicle, face, *spacing), face, rib)
    if body in POSTS:
        _frame(shapes, vehicle, POSTS[body] * vehicle.width, facing, look)
    for door in vehicle.doors:
        _door(shapes, vehicle, door, facing, look)


def _curtains(vehicle: Vehicle) -> list[int]:
    """The sides that bear no cargo."""
    return [WALLS[side] for side in ("left", "right") if side not in vehicle.bearing_walls]


def _curtain(shapes: Shapes, vehicle: Vehicle, face: int, look: Look) -> None:
    """Cloth that hangs in folds."""
    low, high = _ribs(vehicle, face, FOLD, 0)
    edges = np.linspace(0, vehicle.length, len(low) + 1)
    low[:, 0], high[:, 0] = edges[:-1], edges[1:]
    light = np.resize(FOLDS, len(low))[:, None]
    shapes.sheet(low, high, face, light * look.curtain)


def _ribs(vehicle: Vehicle, face: int, pitch: float, rib: float) -> tuple[np.ndarray, np.ndarray]:
    along, hair = int(face == FRONT), HAIR * min(vehicle.size) * 2 / 3
    count = min(MOST_RIBS, max(1, round(vehicle.size[along] / vehicle.width / pitch)))
    middles = (np.arange(count) + 0.5) * vehicle.size[along] / count
    low, high = np.full((count, 3), -hair), np.tile(np.add(vehicle.size, hair), (count, 1))
    low[:, along], high[:, along] = (middles + k * rib * vehicle.width / 2 for k in (-1, 1))
    return low, high


def _frame(shapes: Shapes, vehicle: Vehicle, post: float, facing: Facing, look: Look) -> None:
    """It lies outside the walls. The post and the rails that are nearest the eye are left out."""
    (length, width, height), floor = vehicle.size, -FLOOR * vehicle.width
    ends, sides = ((-post, 0), (length, length + post)), ((-post, 0), (width, width + post))
    near = (int(not facing.ahead), int(facing.right))
    for (i, x), (j, y) in itertools.product(enumerate(ends), enumerate(sides)):
        is_in_the_way = (i, j) == near and not (facing.end_on or facing.abreast)
        top = 0 if is_in_the_way else height + post
        shapes.block((x[0], y[0], floor), (x[1], y[1], top), look.trim)
        for z in (floor, height)[: 2 - is_in_the_way] if vehicle.body == "container" else ():
            low = np.array([x[0], y[0], z])
            shapes.block(low - 0.15 * post, low + 1.15 * post, look.steel)
    x, y = ends[1 - near[0]], sides[1 - near[1]]
    shapes.block((0, y[0], height), (length, y[1], height + post), look.trim)
    shapes.block((x[0], 0, height), (x[1], width, height + post), look.trim)


def _leaves(vehicle: Vehicle, door: Door) -> list[np.ndarray]:
    """The left and the right one, each from the foot of its hinge, out along the foot and back."""
    frame, angle = door_frame(vehicle, door), np.radians(LEAF_DEGREES)
    leaves, half = [], (frame[1, 1] - frame[0, 1]) / 2
    for foot, head, inward in ((frame[0], frame[3], 1), (frame[1], frame[2], -1)):
        swing = half * np.array([np.sin(angle), inward * np.cos(angle), 0])
        leaves.append(np.array([foot, foot + swing, head + swing, head]))
    return leaves


def _is_in_the_way(is_right: int, facing: Facing) -> bool:
    return is_right == facing.right and not (facing.ahead or facing.abreast or facing.end_on)


def _door(shapes: Shapes, vehicle: Vehicle, door: Door, facing: Facing, look: Look) -> None:
    frame, out, width = door_frame(vehicle, door), outward(door.side), vehicle.width
    if door.side == "rear" or frame[1, 0] - frame[0, 0] < CURTAIN_FROM * vehicle.length:
        gap = HAIR * min(vehicle.size) / 3 * out
        shapes.sheet(frame[0] + gap, frame[2] + gap, WALLS[door.side], look.background)
    paint = look.trim if vehicle.body == "container" else look.paint
    for is_right, leaf in enumerate(_leaves(vehicle, door) if door.side == "rear" else ()):
        along, up = leaf[1] - leaf[0], leaf[3] - leaf[0]
        through = np.cross(along, (0, 0, 1)) / np.linalg.norm(along).clip(1) * width
        is_cut = _is_in_the_way(is_right, facing)
        parts: list[Cuboid] = [((0, -0.012, -CUT * is_cut), (1, 0.012, not is_cut), paint)]
        if vehicle.body == "van" and not is_cut:
            parts.append(((0.14, -0.015, 0.1), (0.86, 0.015, 0.9), look.wall))
        elif vehicle.body and not is_cut:
            parts += [((at, -0.02, 0.02), (at + 0.03, 0.02, 0.98), HUB) for at in (0.4, 0.75)]
        for low, high, colour in parts:
            shapes.solid(leaf[0] + corners(low, high)[0, FACES] @ (along, through, up), colour)


def sketch_load_space(vehicle: Vehicle, facing: Facing, look: Look) -> Sketch:
    """What is near the eye is only outlined. A far door is named at its top, a near one at its sill."""
    sketch, (_, width, height) = Sketch(), vehicle.size
    sketch.outline((0, 0, 0), vehicle.size, look.line)
    if body_of(vehicle) in (None, "container") or facing.ahead:
        z = height * (1.08 if facing.ahead else 0.85)
        sketch.labels.append(Label((0, width / 2, z), "Front", spare=True))
    if _curtains(vehicle):
        sketch.key("Curtain: bears no cargo", look.curtain)
    for obstacle in vehicle.obstacles:
        high = np.add(obstacle.position, obstacle.size)
        sketch.solids.append((obstacle.position, high, look.obstacle))
    for door in vehicle.doors:
        frame, out = door_frame(vehicle, door), outward(door.side)
        sketch.loop(frame, DOOR, bold=True)
        is_near = not facing.ahead if door.side == "rear" else door.side == facing.side
        if len(vehicle.doors) > 1 and (door.side == "rear" or not facing.end_on):
            name, at = f"{door.side.capitalize()} door", frame[2:].mean(0)
            label = Label(at, name, DOOR, spare=True)
            sill = frame[:2].mean(0) + (out * (0.2, 0.08, 0) - (0, 0, FLOOR)) * width
            hung = label._replace(at=sill, hangs=True, edge=int(door.side == "rear"))
            sketch.labels.append(hung if is_near else label)
        for is_right, leaf in enumerate(_leaves(vehicle, door) if door.side == "rear" else ()):
            if _is_in_the_way(is_right, facing):
                sketch.loop(leaf, look.line)
    return sketch
