"""Which files `solve` reads, and what it calls their plans in an output folder."""

import glob
import os
from collections.abc import Sequence
from itertools import chain, count
from pathlib import Path


def expanded(words: Sequence[str]) -> list[Path]:
    """Each file once. A pattern that matches nothing stays, and is reported as a missing file."""
    paths: dict[str, Path] = {}
    for word in words:
        matches = [] if os.path.lexists(word) else sorted(glob.glob(word, recursive=True))  # noqa: PTH207 (it may be absolute)
        for path in [path for path in map(Path, matches) if not path.is_dir()] or [Path(word)]:
            paths.setdefault(os.path.normcase(os.path.realpath(path)), path)
    return list(paths.values())


def names_a_folder(out: str) -> bool:
    return out.endswith(("/", os.sep)) or os.path.isdir(out)  # noqa: PTH112 (it never raises)


def plan_paths(files: Sequence[Path], folder: Path) -> list[Path]:
    """NAME.json, or NAME-2.json and so on where that is an input or another input's plan."""

    def key(path: Path) -> str:
        return os.path.realpath(path).casefold()  # not every disk tells the cases apart

    taken, paths = set(map(key, files)), []
    plain = {key(folder / f"{file.stem}.json") for file in files}
    for file in files:
        numbered = (folder / f"{file.stem}-{number}.json" for number in count(2))
        choices = chain(
            [folder / f"{file.stem}.json"], (p for p in numbered if key(p) not in plain)
        )
        paths.append(next(path for path in choices if key(path) not in taken))
        taken.add(key(paths[-1]))
    return paths
