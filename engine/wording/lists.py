"""Several things named in one phrase."""

from collections.abc import Sequence

import numpy as np

from engine.wording.language import _, plural


def listed(words: Sequence[str]) -> str:
    if len(words) < 2:
        return "".join(words)
    return _("{some} and {last}", some=", ".join(words[:-1]), last=words[-1])


def ranges(numbers: Sequence[int], letter: str = "") -> str:
    """The numbers are in order. Three or more in a row are given by their ends."""
    words = list[str]()
    for run in np.split(np.array(numbers), np.flatnonzero(np.diff(numbers) > 1) + 1):
        named = [f"{letter}{number}" for number in run]
        words += [f"{named[0]}–{named[-1]}"] if len(run) > 2 else named
    return listed(words)


def groups_named(numbers: Sequence[int]) -> str:
    return plural("group {numbers}", "groups {numbers}", len(numbers), numbers=ranges(numbers))
