"""What the crew calls the cargo, and how much of it a load holds."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from engine.checks.report import counted
from engine.checks.stowage import Stowage
from engine.model import Triple
from engine.model.display import Display
from engine.steps.grids import article_of

# "Euro pallet" and "Pallet of tiles" are pallets, but "Pallet wrap" is not.
_PACKAGE = re.compile(r"\b(pallet|carton|crate|ibc)s?\b(?![ -]+[a-z]{3})", re.IGNORECASE)


class Article(NamedTuple):
    """`name` tells it from others of its `label`. `size` is as the cargo list gives it."""

    label: str
    name: str
    size: Triple
    weight: float
    package: str

    def counted(self, number: int) -> str:
        many = "boxes" if self.package == "box" else f"{self.package}s"
        return counted(number, self.package, many)


def _package(label: str) -> str:
    found = _PACKAGE.search(label)
    return found[1].lower().replace("ibc", "IBC") if found else "box"


def articles(stowage: Stowage, display: Display) -> list[Article]:
    """The article of each step. A name that is not enough at a stop gets a size and a weight."""
    keys = list(map(article_of, stowage.boxes, stowage.cargo))
    listed = {(line.label, line.stop, line.size, line.weight) for line in stowage.job.cargo}
    sharing = Counter((label, stop) for label, stop, _, _ in listed)
    namesakes = {label for (label, _), lines in sharing.items() if lines > 1}

    def named(label: str, size: Triple, weight: float) -> Article:
        marks = display.size(size) + f", {display.weight(weight)}" * bool(weight)
        name = f"{label} ({marks})" if label in namesakes else label
        return Article(label, name, size, weight, _package(label))

    found = {key: named(*key) for key in set(keys)}
    return [found[key] for key in keys]


def totals(some: Iterable[Article]) -> list[tuple[Article, int]]:
    """By name, with numbers in names in the order of their values."""

    def place(total: tuple[Article, int]) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), total[0].name.casefold())

    return sorted(Counter(some).items(), key=place)
