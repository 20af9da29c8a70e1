"""The sample jobs that come with Loadbay."""

from pathlib import Path

from engine.formats.files import INSTALLED
from engine.formats.opening import load
from engine.model import Document
from engine.steps.articles import natural

FIRST_SAMPLE = "van-round"

SAMPLE_FOLDER = INSTALLED / "sample_instances"


def sample(key: str) -> Document:
    return load(SAMPLE_FOLDER / f"{key}.json")


def sample_keys(folder: str = "") -> list[str]:
    """In natural order, so that huang-2 comes before huang-10."""
    keys = (Path(folder, path.stem).as_posix() for path in (SAMPLE_FOLDER / folder).glob("*.json"))
    return sorted(keys, key=lambda key: (key != FIRST_SAMPLE, natural(key)))
