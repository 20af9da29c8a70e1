"""Finds the code page of a list that is not Unicode, where the list itself shows it."""

import re
from contextlib import suppress

from charset_normalizer import from_bytes

from engine.formats.cargo_list.files.sheets import best_split, refuse_binary
from engine.formats.cargo_list.options import Ambiguous, Question
from engine.formats.files import decode, unicode_encoding
from engine.model import InputError

WESTERN, CHINESE = "cp1252", "gb18030"
CODE_PAGES = (WESTERN, CHINESE, "big5", "cp949", "cp932", "cp850", "mac_roman", "cp1250", "cp1251")
ENCODINGS = ("utf-8", *CODE_PAGES)

# Text in another code page seldom decodes to these letters alone, singly or in pairs.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7fäöüßÄÖÜàâçéèêëîïôùûœÀÇÉÈÊáíóúñÁÍÓÚÑãõÃÕìò¿¡×°²³½¼¾€£–—’“”«»\xa0ºª]|[^\x00-\x7f]{4}|[a-z][À-Ü]|[a-zA-Z][“½¼¾²³¿¡£€×][a-z]"
)
_ACCENT_ALONE = re.compile(r"(?<![A-Za-z])[À-ÖØ-öø-ÿ]{2,}(?![A-Za-z])")


def decode_list(data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and a remark if its code page had to be worked out."""
    if encoding:
        return decode(data, encoding), None
    try:
        return decode(data), None
    except InputError:
        if unicode_encoding(data) != "utf-8" or data.startswith(b"\xef\xbb\xbf"):
            raise
    refuse_binary(data.decode("latin-1"))
    texts = {}
    for candidate in CODE_PAGES:
        with suppress(InputError):
            texts[candidate] = decode(data, candidate)
    headings = {candidate: best_split(text)[0][0] for candidate, text in texts.items()}
    leaders = [candidate for candidate in texts if headings[candidate] == max(headings.values())]
    if len({texts[candidate] for candidate in leaders}) > 1:
        likely = [candidate for candidate in leaders if _is_plausible(candidate, texts[candidate])]
        # Korean decodes to common Chinese characters, so only the headings can vouch for Chinese.
        if len(likely) != 1 or (likely == [CHINESE] and "cp850" in leaders):
            guess = from_bytes(data[:100_000]).best()
            choices = dict.fromkeys([*likely, *([guess.encoding] if guess else []), *leaders])
            doubt = "The file does not say how its text is encoded."
            raise Ambiguous(Question("encoding", doubt, tuple(choices)))
        leaders = likely
    remark = f"The text is read as {leaders[0]}. If names look wrong, choose another encoding."
    return texts[leaders[0]], remark


def _is_plausible(encoding: str, text: str) -> bool:
    if encoding == WESTERN:
        return not (_NOT_WESTERN.search(text) or _ACCENT_ALONE.search(text))
    if encoding != CHINESE:
        return False
    # The commonest 3,755 characters, and punctuation, lie in these rows of the code page.
    rows = [ch.encode("gb2312", "replace")[0] for ch in text[:100_000] if not ch.isascii()]
    return len(rows) > 1 and all(0xB0 <= row <= 0xD7 or row in (0xA1, 0xA3) for row in rows)
