"""Other patterns of the same count as a given one, from which a pair that interlocks is chosen.

They are built without a kernel, from plain grids: up to three by straight cuts, or five in a
pinwheel. Those that leave the least of their extent bare come first, because they carry the next
layer best.
"""

from collections.abc import Iterator
from itertools import chain, islice, product

from engine.solvers.layers.floor import Floor
from engine.solvers.layers.layer import Layer, Patch, count_of, transposed
from engine.solvers.layers.tidying import squared, tidied

_MOST_OF_A_FAMILY = 100
_MOST_ROWS = 32
_SLACK_ROWS = 4  # a pattern stops fewer than so many rows short of the floor's edge


def variants(layer: Layer, length: int, width: int, most: int) -> list[Layer]:
    """`layer` and up to `most` others, each as it is and with its gaps moved to the inside."""
    short, long = sorted((layer.patches[0].length, layer.patches[0].width))
    if short == long:
        return [layer]
    floor, count = Floor(length, width, long, short), layer.count
    families = [
        _straight_cuts(floor, count),
        map(transposed, _straight_cuts(floor.transposed(), count)),
        _pinwheels(floor, count),
    ]
    found = chain.from_iterable(islice(family, _MOST_OF_A_FAMILY) for family in families)
    layers = dict.fromkeys(Layer(tuple(tidied(patches))) for patches in found)
    chosen = [layer, *sorted(layers, key=_bareness)[:most]]
    forms = (form for one in chosen for form in (one.patches, squared(list(one.patches))))
    return list(dict.fromkeys(Layer(tuple(form)) for form in forms))


def _bareness(layer: Layer) -> tuple[int, int]:
    length, width = layer.extent
    return length * width, len(layer.patches)


def _both_ways(floor: Floor) -> list[tuple[int, int]]:
    return [(floor.long, floor.short), (floor.short, floor.long)]


def _up_to(span: int, side: int, first: int = 1) -> range:
    return range(first, min(span // side, _MOST_ROWS) + 1)


def _straight_cuts(floor: Floor, count: int) -> Iterator[list[Patch]]:
    """A grid, and beside it a band of rows that lie one way and then the other."""
    for length, width in _both_ways(floor):
        for across in reversed(_up_to(floor.width, width)[-_SLACK_ROWS:]):
            for along in _up_to(floor.length, length, first=0):
                grid = Patch(0, 0, along, across, length, width)
                for band in _bands(floor, grid.x_end, count - grid.boxes):
                    yield [patch for patch in (grid, *band) if patch.boxes]


def _bands(floor: Floor, x: int, count: int) -> Iterator[list[Patch]]:
    """Two grids of about the same length from `x` on, with `count` boxes in all."""
    _, _, long, short = floor
    lengths = _up_to(floor.length - x, short)[-_SLACK_ROWS:]
    for rows, along in product(_up_to(floor.width, long, 0), lengths):
        first = Patch(x, 0, along, rows, short, long)
        rest = count - first.boxes
        if rest == 0:
            yield [first]
        for columns in {along * short // long, -(-along * short // long)}:
            if rest > 0 and columns and rest % columns == 0:
                second = Patch(x, first.y_end, columns, rest // columns, long, short)
                if second.x_end <= floor.length and second.y_end <= floor.width:
                    yield [first, second]


def _pinwheels(floor: Floor, count: int) -> Iterator[list[Patch]]:
    """Two grids side by side with their half turn above, and a plain grid in the hole."""
    _, _, long, short = floor
    for along, across in product(_up_to(floor.length, long), _up_to(floor.width, short)):
        one = Patch(0, 0, along, across, long, short)
        room = _up_to(floor.length - one.x_end, short), _up_to(floor.width - one.y_end, long)
        for columns, rows in product(*(numbers[-_SLACK_ROWS:] for numbers in room)):
            two = Patch(one.x_end, 0, columns, rows, short, long)
            x, y = columns * short, two.y_end
            if (one.x_end - x) * (y - one.y_end) < 0:  # opposite grids would overlap
                continue
            hole = Floor(abs(one.x_end - x), abs(y - one.y_end), long, short).grid()
            if 2 * (one.boxes + two.boxes) + count_of(hole) == count:
                corner = min(x, one.x_end), min(y, one.y_end)
                middle = [patch.moved(*corner) for patch in hole]
                yield [one, two, one.moved(x, y), two._replace(x=0, y=one.y_end), *middle]
