"""Complete shipment (Section 4.4): surplus kit boxes come out, and other boxes take their room."""

from collections.abc import Sequence

from engine.model import Triple
from engine.solvers.hagc.strips import Layer

Stack = tuple[tuple[int, int], list[Layer]]


def ship_complete(
    stacks: list[Stack],
    kits: Sequence[dict[int, int]],
    quantities: Sequence[int],
    ways: Sequence[Sequence[Triple]],
    height: int,
) -> None:
    """Changes each stack, a footprint and its boxes, in place. Every box stays fully supported."""
    loaded = [0] * len(quantities)
    for _, layers in stacks:
        for layer in layers:
            loaded[layer.type] += 1
    kept, before = list(loaded), list[int]()
    while kept != before:
        before = list(kept)
        for kit in kits:
            whole = min(kept[kind] // each for kind, each in kit.items())
            for kind, each in kit.items():
                kept[kind] = whole * each

    in_kits = {kind for kit in kits for kind in kit}
    fillers = sorted(
        (
            Layer(k, max(w[:2]), min(w[:2]), w[2])
            for k, own in enumerate(ways)
            if k not in in_kits
            for w in own
        ),
        key=lambda layer: (-layer.long * layer.short * layer.tall, layer.tall),
    )
    for footprint, layers in reversed(stacks):
        count = len(layers)
        for k in reversed(range(count)):
            if loaded[layers[k].type] > kept[layers[k].type] and layers[k].type in in_kits:
                loaded[layers.pop(k).type] -= 1
        for filler in fillers if len(layers) < count else ():
            while loaded[filler.type] < quantities[filler.type] and _insert(
                layers, filler, footprint, height
            ):
                loaded[filler.type] += 1


def _insert(layers: list[Layer], new: Layer, footprint: tuple[int, int], height: int) -> bool:
    is_too_tall = sum(x.tall for x in layers) + new.tall > height
    if is_too_tall or new.long > max(footprint) or new.short > min(footprint):
        return False
    below = [x for x in layers if x.long >= new.long and x.short >= new.short]
    if any(x.long > new.long or x.short > new.short for x in layers[len(below) :]):
        return False
    layers.insert(len(below), new)
    return True
