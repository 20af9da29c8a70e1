"""The file of known articles: a Loadbay file in millimetres, whose cargo lines are the articles."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import count
from pathlib import Path

from engine.formats.files import decode, naming, read_bytes
from engine.formats.loadbay_reader import loads
from engine.formats.loadbay_writer import save
from engine.formats.presets import user_folder
from engine.model import TICKS, Cargo, Document, InputError, Job, Unit, Vehicle
from engine.model.limits import MAX_LENGTH
from engine.model.pallet import standard_pallets
from engine.model.units import MILLIMETRES

MOST_ARTICLES = 2_000
PALLETS = standard_pallets("mm")


class DamagedError(InputError):
    """The file made no sense, and has been set aside."""


def article_path() -> Path:
    return user_folder() / "articles.json"


def as_articles(lines: Iterable[Cargo], unit: Unit) -> list[Cargo]:
    """The lines in millimetres, without what belongs to their job, such as its own pallets.

    Sizes are rounded down, so that `size_in_unit`, which rounds up, gives back the very same.
    """
    scale, standard, articles = MILLIMETRES[unit], {pallet.id for pallet in PALLETS}, []
    for line in lines:
        x, y, z = (side * scale.numerator // scale.denominator for side in line.size)
        if line.name.strip() and max(x, y, z) <= MAX_LENGTH * TICKS:
            pallet = line.pallet if line.pallet in standard else None
            bare = replace(line, id="", quantity=1, stop=1, priority=0, pallet=pallet)
            articles.append(replace(bare, name=line.name.strip(), size=(x, y, z)))
    return articles


@lru_cache(maxsize=1)
def _parsed(data: bytes) -> tuple[Cargo, ...]:
    job = loads(decode(data)).job
    return tuple(as_articles(job.cargo[:MOST_ARTICLES], job.unit))


def _free_name_beside(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-damaged{f'-{k}' if k > 1 else ''}") for k in count(1))
    return next(name for name in names if not name.exists())


def read_articles() -> list[Cargo]:
    """The last used come first."""
    path = article_path()
    with naming(path):
        try:
            data = read_bytes(path) if path.exists() else None
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None
    if data is None:
        return []
    try:
        return list(_parsed(data))
    except InputError as error:
        aside = _free_name_beside(path)
        try:
            path.replace(aside)
        except OSError:
            raise InputError(f"{path} is damaged: {error}") from None
        raise DamagedError(
            f"The list of known articles was damaged, so a new one begins. The old one is now "
            f"{aside}. Its fault: {error}"
        ) from None


def write_articles(articles: Iterable[Cargo]) -> None:
    """Those beyond `MOST_ARTICLES` are dropped."""
    numbered = zip(range(1, MOST_ARTICLES + 1), articles, strict=False)
    cargo = tuple(replace(article, id=str(number)) for number, article in numbered)
    side = MAX_LENGTH * TICKS
    with suppress(OSError):
        user_folder().mkdir(parents=True, exist_ok=True)
    job = Job(Vehicle(side, side, side), cargo, unit="mm", name="Known articles", pallets=PALLETS)
    save(Document(job), article_path())
