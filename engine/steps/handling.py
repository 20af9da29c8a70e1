"""What a crew tells boxes apart by."""

from collections.abc import Hashable

from engine.model import Box, Cargo, Triple


def article_of(box: Box, line: Cargo) -> tuple[str, Triple, float]:
    """All that a crew can tell cargo lines apart by, except for the stop."""
    return line.label or box.cargo, line.size, float(line.weight)


def likeness(box: Box, line: Cargo) -> Hashable:
    """Equal for boxes that are one article, are handled alike and stand alike."""
    limits = line.max_load, line.turn, line.floor_only, line.max_layers, line.like_on_top
    return article_of(box, line), limits, box.size
