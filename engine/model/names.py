"""Sets users' names into the program's sentences."""

import unicodedata

_OPEN, _CLOSE = "\N{FIRST STRONG ISOLATE}", "\N{POP DIRECTIONAL ISOLATE}"
_ISOLATES = frozenset(("LRI", "RLI", "FSI", "PDI"))
_REORDERING = _ISOLATES | {"R", "AL", "AN", "LRE", "RLE", "LRO", "RLO", "PDF"}


def isolated(name: str) -> str:
    """A name that runs from right to left would take the figures beside it along.

    Such a name gets Unicode's invisible brackets, and loses what would end them early: brackets of
    its own, and line breaks. Any other name stays as it is.
    """
    if name.isascii() or _REORDERING.isdisjoint(map(unicodedata.bidirectional, name)):
        return name
    kept = "".join(c for c in name if unicodedata.bidirectional(c) not in _ISOLATES)
    return _OPEN + " ".join(kept.splitlines()) + _CLOSE
