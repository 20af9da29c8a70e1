"""What the template sets. Every `str` is escaped there."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gui.export.drawing.shapes import Picture
from gui.export.sheet.table import Row


class Figure(NamedTuple):
    """A `scene` is square. A `plan` is low, and has the words Front and Rear at its ends."""

    kind: Literal["scene", "plan", "layer"]
    picture: Picture
    caption: str = ""


class Notice(NamedTuple):
    """With a `link`, it leads to the page of that id."""

    light: Literal["red", "amber", "plain"]
    text: str
    link: str = ""


class Item(NamedTuple):
    """A row that can be ticked. `mark` and `tone` are those that it has in the picture.

    A `lot` leaves the vehicle. A step is not done without a word on each row that is `needed`.
    """

    title: str
    text: str = ""
    mark: str = ""
    tone: str = ""
    figure: Figure | None = None
    kind: Literal["", "lot", "needed"] = ""


class Verdict(NamedTuple):
    """`in_full` is folded away, and is empty if `reasons` has them all."""

    light: str
    headline: str
    reasons: Sequence[str]
    in_full: Sequence[str]
    to_do: str


class Part(NamedTuple):
    """The fields are set in this order, and empty ones are left out."""

    verdict: Verdict | None = None
    notices: Sequence[Notice] = ()
    heading: str = ""
    text: str = ""
    cautions: Sequence[str] = ()
    figures: Sequence[Figure] = ()
    facts: Sequence[Row] = ()
    items: Sequence[Item] = ()


class Page(NamedTuple):
    """One screen. A step can be ticked off. `short` stands for the title in the contents.

    A stop's `behind` is hexadecimal, with a bit set for each earlier `lot` that is in its way.
    """

    id: str
    title: str
    parts: Sequence[Part]
    short: str = ""
    is_step: bool = True
    behind: str = ""


class Chapter(NamedTuple):
    """Pages whose progress is counted together."""

    title: str
    pages: Sequence[Page]
