"""Finds the column that names a pallet for each line, and the type that a name stands for."""

import re
from collections.abc import Sequence

from engine.formats.cargo_list.columns.column import Column, in_doubt
from engine.formats.cargo_list.language.numbers import has_digit
from engine.formats.cargo_list.language.words import NO, YES, plain, scan
from engine.model.pallet import Pallet

# What `standard_named` gives for a pallet of no particular type.
ANY_TYPE = ""

_BY = r" ?[x×*/] ?"
_STANDARD = {
    "IND": rf"(?:eur|epal) ?-?[23]|industr[a-z]*?|ind|120{_BY}100|100{_BY}120|1200{_BY}1000"
    rf"|1000{_BY}1200|工业",
    "EUR": rf"(?:eur|epal)(?: ?-?1)?|euro|europe[a-z]*?|ep|120{_BY}80|80{_BY}120|1200{_BY}800"
    rf"|800{_BY}1200|欧标|欧式|欧",
    "GMA": rf"gma|48\"?{_BY}40|40\"?{_BY}48|american[oa]?|americaine|us|美标|美式",
}
_NAMES = {key: re.compile(rf"(?<![a-z\d])(?:{own})(?![a-z\d])") for key, own in _STANDARD.items()}
_PALLET = re.compile(
    r"pall?et+i[sz](?:e|ed|er|ar|ado|ee)\b|palettier(?:en|t)|e?pallets?|paletten?|palettes"
    r"|palets?|\b(?:pales?|plts?|skids?|tarimas?)\b|托盘|托盤|栈板|打托|码托"
)
_BESIDE = re.compile(
    r"\b(?:on|onto|an?|put|build|load|please|auf|bitte|sur|mettre|en|sobre|cm|mm|in|inch)\b|\W"
)
_LOOSE = frozenset({"loose", "none", "lose", "keine", "ohne", "vrac", "en vrac", "suelto", "散装"})
_TYPE_WORDS = frozenset({"type", "kind", "typ", "art", "tipo", "类型", "种类"})


def standard_named(text: str) -> str | None:
    """The id of a standard type, `ANY_TYPE` for a bare "pallet", or None if more is said."""
    word = plain(text[:200])
    rest, named = _PALLET.sub(" ", word), []
    has_pallet = rest != word
    for key, pattern in _NAMES.items():
        rest, count = pattern.subn(" ", rest)
        if count:
            named.append(key)
    if _BESIDE.sub("", rest) or named[1:]:
        return None
    return named[0] if named else ANY_TYPE if has_pallet else None


def speaks_of_a_pallet(text: str) -> bool:
    """A bare "EUR" may be a currency, so the word for a pallet must be there."""
    return bool(_PALLET.search(plain(text[:200]))) and standard_named(text) is not None


def own_named(text: str, own: Sequence[Pallet]) -> Pallet | None:
    """An id counts before a name, and the exact spelling before any other."""
    matches = (
        *(pallet for pallet in own if pallet.id == text),
        *(pallet for pallet in own if pallet.name == text),
        *(pallet for pallet in own if plain(text) in (plain(pallet.id), plain(pallet.label))),
    )
    return matches[0] if matches else None


def means_loose(text: str) -> bool:
    """As "no", "loose" and "carton" do."""
    concepts = set(scan(text).concepts)
    is_package = concepts <= {"box", "plural", "either", "round", "angular"}
    is_denied = concepts & {"pallet", "build"} and ("not" in concepts or "no" in scan(text).words)
    return plain(text) in NO | _LOOSE or bool(concepts and is_package) or bool(is_denied)


def judge_pallets(columns: list[Column], own: Sequence[Pallet]) -> None:
    """Under "Pallet", numbers count or number pallets. Names of types, yes and no are for building."""
    for column in in_doubt(columns, "quantity", "ignore"):
        if _is_headed_pallet(column) and _names_types(column, own):
            column.meaning = "pallet"
    for column in in_doubt(columns, "size"):
        if column.says("pallet") and all(map(standard_named, set(column.texts))):
            column.meaning = "pallet"


def _is_headed_pallet(column: Column) -> bool:
    is_plain = column.concepts <= {"box", "pallet", "palletised", "plural", "kind", "unknown"}
    return column.says("pallet") and is_plain and (_says_type(column) or not column.says("kind"))


def _says_type(column: Column) -> bool:
    return not _TYPE_WORDS.isdisjoint(scan(column.heading).words)


def _names_types(column: Column, own: Sequence[Pallet]) -> bool:
    words = set(scan(column.heading).words)
    says_on = bool(words & {"on", "auf", "sur", "sobre", "en"})
    if column.says("unknown") and not (says_on or words & {"required", "needed"}):
        return False
    texts = set(column.texts)
    if column.is_numeric:
        return says_on and texts <= {"0", "1"}
    if any(own_named(t, own) or standard_named(t) or plain(t) in YES | NO for t in texts - {"1"}):
        return True
    is_label = any(len(text) < 3 or has_digit(text) for text in texts)
    return _says_type(column) or not (is_label or column.says("plural"))
