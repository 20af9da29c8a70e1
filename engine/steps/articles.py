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
    """`size` is as the cargo list gives it, and `weight` is that of one."""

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
    """The article of each step. Those that share a name get their size and weight added to it."""
    keys = list(map(article_of, stowage.boxes, stowage.cargo))
    listed = {(line.label, line.size, float(line.weight)) for line in stowage.job.cargo}
    namesakes = Counter(label for label, _, _ in listed)

    def named(label: str, size: Triple, weight: float) -> Article:
        marks = display.size(size) + f", {display.weight(weight)}" * bool(weight)
        name = f"{label} ({marks})" if namesakes[label] > 1 else label
        return Article(name, size, weight, _package(label))

    found = {key: named(*key) for key in set(keys)}
    return [found[key] for key in keys]


def totals(some: Iterable[Article]) -> list[tuple[Article, int]]:
    """By name, with numbers in names in the order of their values."""

    def place(total: tuple[Article, int]) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), total[0].name.casefold())

    return sorted(Counter(some).items(), key=place)
