"""The size of paper that is the custom where the user is."""

import os

from PySide6.QtCore import QLocale
from PySide6.QtGui import QPageSize

PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
# As in the paper sizes of Unicode's locale data, CLDR.
LETTER_REGIONS = frozenset(
    ("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE")
)


def usual_paper() -> str:
    """A key of `PAPERS`. Linux has a setting for paper, apart from that for the language."""
    name = os.environ.get("LC_ALL") or os.environ.get("LC_PAPER")
    region = (QLocale(name) if name else QLocale()).territory()
    return "letter" if QLocale.territoryToCode(region) in LETTER_REGIONS else "a4"
