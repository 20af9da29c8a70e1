"""What the crew calls the cargo, and how much of it a load holds."""

import re
from collections import Counter
from collections.abc import Iterable
from string import ascii_uppercase
from typing import NamedTuple

from engine.checks.geometry.stowage import UNKNOWN, Stowage
from engine.model import Box, Job, Triple
from engine.model.display import Display
from engine.model.names import isolated
from engine.steps.handling import article_of

# "Euro pallet" and "Pallet of tiles" are pallets, but "Pallet wrap" is not.
_PACKAGE = re.compile(r"\b(pallet|carton|crate|drum|ibc)s?\b(?![ -]+[a-z]{3})", re.IGNORECASE)


class Article(NamedTuple):
    """`name` is for sentences, and tells it from others of its `label`. `size` is as listed."""

    label: str
    name: str
    size: Triple
    weight: float
    package: str


def package_of(label: str) -> str:
    found = _PACKAGE.search(label)
    return found[1].lower().replace("ibc", "IBC") if found else "box"


def articles(stowage: Stowage, display: Display) -> list[Article]:
    """The article of each step. A name that is not enough at a stop gets a size and a weight."""
    return articles_of(stowage.job, stowage.boxes, display)


def articles_of(job: Job, boxes: Iterable[Box], display: Display) -> list[Article]:
    boxes = list(boxes)
    kinds = {box.cargo: box for box in boxes}
    keys = {own: article_of(box, job.cargo_by_id.get(own, UNKNOWN)) for own, box in kinds.items()}
    listed = {(line.label, line.stop, line.size, line.weight) for line in job.cargo}
    sharing = Counter((label, stop) for label, stop, _, _ in listed)
    namesakes = {label for (label, _), lines in sharing.items() if lines > 1}

    def named(label: str, size: Triple, weight: float) -> Article:
        name = isolated(label)
        if label in namesakes:
            weighing = f", {display.weight(weight)}" if weight else ""
            name += f" ({display.size(size)}{weighing})"
        return Article(label, name, size, weight, package_of(label))

    found = {own: named(*key) for own, key in keys.items()}
    return [found[box.cargo] for box in boxes]


def letters(number: int) -> str:
    """The mark of an article in a picture: A to Z, then AA."""
    before, last = divmod(number, len(ascii_uppercase))
    return (letters(before - 1) if before else "") + ascii_uppercase[last]


def natural(name: str) -> str:
    """A key that sorts numbers in names by their values."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


def totals(some: Iterable[Article]) -> list[tuple[Article, int]]:
    return sorted(Counter(some).items(), key=lambda total: natural(total[0].name))
