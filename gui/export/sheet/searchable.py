"""Makes the Chinese in a PDF searchable as it was typed.

Many fonts draw a character and the radical that looks like it with one glyph. Qt tells PDF readers
that such a glyph stands for the radical, so a search for 水 would not find it.
"""

import re
from collections.abc import Iterable

from PySide6.QtGui import QFont, QTextLayout

RADICALS = "".join(map(chr, range(0x2E80, 0x2FD6)))


def _radical_twins(characters: Iterable[str]) -> dict[bytes, bytes]:
    """From a radical's code to that of the typed character with the same glyph."""
    twins = {}
    for character in characters:
        if "\u3400" <= character <= "\u9fff":
            layout = QTextLayout(character, QFont())
            layout.beginLayout()
            layout.createLine()
            layout.endLayout()
            for run in layout.glyphRuns():
                glyphs = run.rawFont().glyphIndexesForString(RADICALS)
                for radical, glyph in zip(RADICALS, glyphs, strict=False):
                    if glyph and glyph in run.glyphIndexes():
                        twins[b"<%04X>" % ord(radical)] = b"<%04X>" % ord(character)
    return twins


def with_typed_characters(pdf: bytes, characters: set[str]) -> bytes:
    """Mends the PDF's maps from glyphs to characters. Their length stays the same."""
    twins = _radical_twins(characters)

    def mended(table: re.Match[bytes]) -> bytes:
        return re.sub(rb"<[0-9A-F]{4}>", lambda code: twins.get(code[0], code[0]), table[0])

    return re.sub(rb"(?s)beginbfrange.*?endbfrange", mended, pdf) if twins else pdf
