"""The sample jobs that come with Loadbay."""

import re
from pathlib import Path

from engine.formats.files import INSTALLED
from engine.formats.opening import load
from engine.model import Document

FIRST_SAMPLE = "van-round"


def sample_folder() -> Path:
    return INSTALLED / "sample_instances"


def sample(key: str) -> Document:
    return load(sample_folder() / f"{key}.json")


def sample_keys(folder: str = "") -> list[str]:
    """In natural order, so that huang-2 comes before huang-10."""
    keys = (
        path.relative_to(sample_folder()).with_suffix("").as_posix()
        for path in (sample_folder() / folder).glob("*.json")
    )
    return sorted(
        keys, key=lambda key: (key != FIRST_SAMPLE, re.sub(r"\d+", lambda n: n[0].zfill(3), key))
    )
