"""The gettext catalogue that all wording goes through. Without one, the words are English.

`xgettext -k_ -kN_ -kNn_:1,2 -kplural:1,2` finds every text.
"""

import gettext
from pathlib import Path

_CATALOGUE = gettext.translation("loadbay", Path(__file__).with_name("locale"), fallback=True)


def _(text: str, /, **places: object) -> str:
    """The text in the user's language, with its places filled in.

    >>> _("Stop {stop} is only partly loaded.", stop=2)
    'Stop 2 is only partly loaded.'
    """
    return _CATALOGUE.gettext(text).format(**places)


def N_(text: str) -> str:
    """Marks a text in a table, which `_` translates when it is used."""
    return text


def Nn_(one: str, many: str) -> tuple[str, str]:
    """The same for a singular and its plural."""
    return one, many


def plural(one: str, many: str, count: int, /, **places: object) -> str:
    """The form that goes with `count`, which is also a place.

    >>> plural("{count:,} box", "{count:,} boxes", 1200)
    '1,200 boxes'
    """
    return _CATALOGUE.ngettext(one, many, count).format(count=count, **places)


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the names in the text as they are."""
    return text[:1].upper() + text[1:]
