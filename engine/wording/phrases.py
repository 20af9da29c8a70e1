"""Words that keep their meaning with them, so that no code has to read them."""

from collections.abc import Mapping
from enum import Enum
from string import Formatter
from typing import Any

from engine.wording.language import _, plural


class Phrase(str):
    """A text to show. Code that wants its meaning asks for its `kind` and its `figures`."""

    kind: "Kind"
    figures: Mapping[str, Any]


class Kind(Enum):
    """Something that can be said. Call a member with its figures to get the `Phrase`.

    Its value is the template, or a singular and a plural one, between which `count` chooses.
    """

    def __init__(self, *templates: str) -> None:
        self.templates = templates
        self.places = {place for _text, place, *_rest in Formatter().parse(templates[-1])}

    def __call__(self, **figures: Any) -> Phrase:
        phrase = Phrase(self.words(**figures))
        phrase.kind, phrase.figures = self, figures
        return phrase

    def words(self, **figures: Any) -> str:
        if len(self.templates) == 1:
            return _(self.templates[0], **figures)
        one, many = self.templates
        return plural(one, many, figures.pop("count"), **figures)
